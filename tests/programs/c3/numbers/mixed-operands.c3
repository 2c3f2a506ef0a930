import std::io;

typedef Ticks @structlike = long;
enum Side { NORTH, EAST, SOUTH, WEST }

fn void main()
{
	Ticks ticks = (Ticks)5000;
	ticks += 1;
	io::printfn("%d %d %s", ticks / 1000, 1 + ticks, $typeof(ticks % 2).nameof);
	io::printfn("%s %s", $defined(ticks == 1), $defined(ticks * 1.5));

	int[<2>] counts = { 1, 4 };
	long[<*>] letters = "ab";
	io::printfn("%s %s", 3 << counts, letters);

	Side[<2>] sides = { NORTH, EAST };
	sides++;
	sides += { 0, 1 };
	io::printfn("%s %s", sides[0], sides[1]);
}
