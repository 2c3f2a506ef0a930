import std::io;

typedef Meters @constinit = int;
typedef Index @constinit = inline uint;

fn void main()
{
	char small = 200;
	io::printfn("%s %s %s", $typeof(small + small).nameof, $typeof(small + 1).nameof, $typeof(1u + 1L).nameof);
	char sum = small + small;
	io::printn(sum);

	// Signed and unsigned compare by their true values.
	int negative = -1;
	uint large = uint.max;
	io::printfn("%s %s %s", negative < large, negative == large, large > negative);
	ulong huge = ulong.max;
	io::printfn("%d %d", huge / 2, huge % 10);

	io::printfn("%d %d %d", 1 + 2 << 3, 6 & 3 + 1, -7 % 3);
	int128 wide = 1LL << 100;
	io::printfn("%d %x", wide / 3, uint128.max);
	io::printfn("%s %s %s", $typeof(0xFF).nameof, $typeof(-0xFF).nameof, $typeof(4000000000).nameof);
	io::printfn("%.3f %.3f %d", 0x1.8p1, 7.5 % 2, (int)-2.9);

	Meters far = 5;
	far = far * 2 + 1;
	Index at = 2;
	int[3] cells = { 4, 5, 6 };
	io::printfn("%d %s %d", far, $typeof(far + 1).nameof, cells[at]);
}
