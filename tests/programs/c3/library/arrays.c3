import std::io;

fn void main() => @pool()
{
	int[] numbers = { 3, 1, 4, 1, 5 };
	io::printfn("%d %d %s", array::index_of(numbers, 1)!!, array::rindex_of(numbers, 1)!!, array::contains(numbers, 2));
	io::printfn("%d %d %s", array::@sum(numbers), array::@product(numbers), array::tconcat(numbers[:2], numbers[^1..]));
	io::printn(array::@tfilter(numbers, fn (n, i) => n > 2));
	io::printn(array::@reduce(numbers, 0, fn (total, n, i) => total * 10 + n));
	io::printn(array::@tzip(numbers, (int[2]){ 10, 20 }, fn int(int a, int b) => a + b, 100));

	int[3][3] grid = { { 1, 2, 3 }, { 4, 5, 6 }, { 7, 8, 9 } };
	Slice2d{int} corner = array::slice2d(&grid, 1, 0, 1);
	corner.set_xy(0, 1, 0);
	foreach (row : corner) io::print(row);
	io::printn(grid[2]);

	char[5] bytes;
	bitorder::write(0x0a0b0c0d, bytes[1..], UIntBE);
	io::printfn("%h %x", bytes, bitorder::read(bytes[1..], UShortLE));
}
