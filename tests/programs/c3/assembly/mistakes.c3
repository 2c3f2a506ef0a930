fn int framed(int count) @naked
{
	return count; // error: holds nothing but 'asm'
}

fn void main()
{
	int[4] cells;
	asm { movl $eax, cells; } // error: does not fit a register
	asm { movl $eax, [$ax + $ecx]; } // error: differs in size
}
