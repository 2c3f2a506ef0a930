// Recursion and calls: Fibonacci numbers, Takeuchi's function and the placing of queens.
import std::io;

fn int fibonacci(int n)
{
	if (n < 2) return n;
	return fibonacci(n - 1) + fibonacci(n - 2);
}

fn int takeuchi(int x, int y, int z)
{
	if (y >= x) return z;
	return takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y));
}

fn bool is_safe(int[] columns, int row, int column)
{
	for (int earlier = 0; earlier < row; earlier++)
	{
		int distance = columns[earlier] - column;
		if (distance == 0 || distance == row - earlier || distance == earlier - row) return false;
	}
	return true;
}

fn int place_queens(int[] columns, int row)
{
	if (row == columns.len) return 1;
	int count;
	for (int column = 0; column < columns.len; column++)
	{
		if (!is_safe(columns, row, column)) continue;
		columns[row] = column;
		count += place_queens(columns, row + 1);
	}
	return count;
}

fn void main()
{
	int[11] columns;
	io::printfn("%d %d %d", fibonacci(35), takeuchi(30, 20, 11), place_queens(&columns, 0));
}
