import std::io;

bitstruct Mode : ushort
{
	bool on : 0;
	uint level : 4..6;
}

fn void main()
{
	const Mode ON = { .on };
	Mode mode = ON;
	io::printfn("%x %x", (ushort)~ON, (ushort)~mode);
}
