import std::io;

int counter;

fn int next() => ++counter;

struct Point { int x, y; }

fn void show(int a, int b, int c) => io::printfn("%d %d %d", a, b, c);

macro int @twice(#value) => #value * 10 + #value;
macro int once(value) => value * 10 + value;
macro int first_twice(...) => $vaarg[0] * 10 + $vaarg[0];

fn void main()
{
	show(counter, next(), counter);
	io::printn(counter + next() * counter);

	// The right side of an assignment comes first.
	int[8] cells;
	cells[next()] = next();
	io::printn(cells);

	Point p = { 1, 2 };
	p = { p.y, p.x };
	io::printfn("%d %d", p.x, p.y);

	counter = 0;
	io::printfn("%d %d %d", @twice(next()), once(next()), first_twice(next()));
	int i = 1;
	show(i++, i++, --i);
	bool skipped = counter < 0 && next() > 0;
	io::printfn("%s %d", skipped, counter);
}
