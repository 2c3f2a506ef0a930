import std::io;

fn void main()
{
	io::printfn("%d %d %d %d", ichar.min, short.min, int.min, long.min);
	io::printfn("%d %d %d %d", char.max, ushort.max, uint.max, ulong.max);
	io::printfn("%d %d %d", int128.min, uint128.max, (uint128)1 << 64);
	io::printfn("%x %X %o %b", uint128.max, 0xbeefUL << 40, (int128)-8 << 64, -5);
	io::printfn("[%6d] [%-6d] [%06d] [%+d] [% d] [%+06d]", 17, 17, -17, 17, 17, 17);
	io::printfn("[%.4d] [%7.4d] [%.0d] [%*d] [%*d]", 17, -17, 0, 4, 1, -4, 1);
	io::printfn("[%#x] [%#X] [%#o] [%#b] [%#x] [%#06x] [%#6x]", 26, 26, 26, 26, 0, 26, 26);
	io::printfn("[%p] [%s] [%s]", (void*)(uptr)0x1f0, (int*)(uptr)0x1f0, (int*)null);
	io::printfn("[%c] [%c] [%3c] [%-3c] [%d] [%d]", 'q', 0x3b1, 'q', 0x3b1, true, -7.9);
	io::printfn("[%h] [%H] [%6h]", "Hi", (char[2]){ 0xfe, 0x0d }, "!");
}
