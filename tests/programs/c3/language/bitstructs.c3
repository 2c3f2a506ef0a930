import std::io;

enum Mode : char { IDLE, BUSY, DONE }

bitstruct Status : ushort
{
	bool ready : 0;
	int delta : 1..5;
	Mode mode : 6..7;
	uint count : 8..15;
}

bitstruct Header : char[4] @bigendian
{
	ushort length : 0..15;
	char flags : 20..23;
}

bitstruct Spread : char[3]
{
	uint middle : 5..18;
}

bitstruct Rights : char { bool read; bool write; bool run; }

fn void main()
{
	Status status = { .ready, .delta = -3, .mode = DONE };
	status.count = 200;
	status.delta++;
	io::printfn("%x %d %s", (ushort)status, status.delta, status.mode);

	Header header;
	header.length = 0x1234;
	header.flags = 9;
	io::printfn("%s %x", (char[4])header, header.length);

	Spread spread = { 0x2abc };
	spread.middle += 1;
	io::printfn("%s %x", (char[3])spread, spread.middle);

	Rights rights = { .read, .run };
	io::printfn("%d %s", (char)(rights ^ (Rights){ .write, .run }), (rights & (Rights){ .write }) == (Rights){});
}
