// panics: Index out of bounds (the index was 4, and the length 3)
// panics: out_of_bounds.c3:6
fn int main(String[] args)
{
	int[3] cells;
	return cells[args.len + 3];
}
