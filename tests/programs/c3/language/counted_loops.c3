// Release builds have a second, faster copy of these loops. Each is run where that copy applies and where it must not.
import std::io;

int[64] cells;

fn long sum_row(int* middle, int row, int width, int first, int end) @noinline
{
	long sum;
	for (int column = first; column < end; column++) sum += middle[row * width + column];
	return sum;
}

// The sum wraps, and the product brings it back.
fn long sum_wrapping(int* middle, int offset, int end) @noinline
{
	long sum;
	for (int i = 0; i < end; i++)
	{
		int at = (offset + i) * 2;
		if (at == 2) continue;
		sum += middle[at];
	}
	return sum;
}

// The counter wraps at the largest int, and only the break ends the loop.
fn long sum_past_the_end(int* middle, int first, int last) @noinline
{
	long sum;
	for (int i = first; i <= last; i += 2)
	{
		if (i == int.min + 4) break;
		sum += middle[i + int.min];
	}
	return sum;
}

fn long sum_from(int[] some, int first) @noinline
{
	long sum;
	int* start = some.ptr;
	for (int i = first; i < some.len; i++) sum += start[i];
	return sum;
}

// The body moves the bound, through a pointer.
fn int clear_until_bound(int* from, int* bound) @noinline
{
	int i;
	for (; i < *bound; i++) from[i + 1] = 0;
	return i;
}

fn void main()
{
	foreach (i, &cell : cells) *cell = (int)i;
	int* middle = &cells[32];
	io::printn(sum_row(middle, 2, 8, 0, 8));
	io::printn(sum_row(middle, -2, 8, -3, 2));
	io::printn(sum_row(middle, 1, int.min, int.max - 4, int.max));
	io::printn(sum_row(middle, 1, int.min, int.min, int.min + 4));
	io::printn(sum_row(middle, 1, 1, 5, 2));
	io::printn(sum_wrapping(middle, 0, 6));
	io::printn(sum_wrapping(middle, int.max - 2, 6));
	io::printn(sum_past_the_end(middle, int.max - 5, int.max - 3));
	io::printn(sum_past_the_end(middle, int.max - 5, int.max));
	io::printn(sum_from(cells[8:4], 1));
	io::printn(sum_from(cells[8:4], -3));
	io::printn(clear_until_bound(&cells[20], &cells[25]));
}
