fn void missing_semicolon()
{
	int a = 1 // error: expected ';'
}

fn void unclear()
{
	int a = 1 & 2 | 3; // error: no order among themselves
}

struct lower { int a; } // error: expected a type's name

int LOUD = 1; // error: an upper-case name is for a constant

fn void unbraced(bool flag)
{
	if (flag) return; else return; // error: needs braces
}

fn void main()
{
	char c = '\q'; // error: not a complete, known escape
}
