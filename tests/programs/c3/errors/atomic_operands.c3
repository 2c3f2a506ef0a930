fn void main()
{
	double real;
	bool flag;
	int* pointer;
	fault excuse;
	$$atomic_fetch_inc_wrap(&real, 2, false, 6, 8); // error: cannot work on 'double'
	$$atomic_fetch_or(&real, 2, false, 6, 8); // error: cannot work on 'double'
	$$atomic_fetch_sub(&flag, true, false, 6, 1); // error: cannot work on 'bool'
	$$atomic_fetch_nand(&flag, true, false, 6, 1); // error: cannot work on 'bool'
	$$atomic_fetch_max(&pointer, pointer, false, 6, 8); // error: cannot work on 'int*'
	$$atomic_fetch_xor(&excuse, excuse, false, 6, 8); // error: cannot work on 'fault'
}
