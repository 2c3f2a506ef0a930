import std::io;

fn long add_five(long value) @naked
{
	asm
	{
		leaq $rax, [$rdi + 5];
		ret;
	}
}

fn void main()
{
	int[4] cells = { 1, 2, 3, 4 };
	int* first = &cells;
	usz index = 1;
	int total = 10;
	short ones;
	short bits = 0x71;
	long wide;
	asm
	{
		addl total, [first + index * 4 + 4];
		movl [first], (total * 5);
		movl $r15d, total;
		addl total, $r15d;
		popcnt ones, bits;
		movq [&wide], -2;
	}
	asm("movl $$1, %eax");
	io::printfn("%d %d %d %d %d", total, cells[0], ones, wide, add_five(2));
}
