// A slice's length is no part of its type, so it cannot stand for a '*' within another type.
fn void main()
{
	String[] texts;
	int[]* pointer;
	int[][2] pair;
	String[*][] a = texts; // error: 'String[]'
	int[*]* b = pointer; // error: 'int[]*'
	int[*][*] c = pair; // error: 'int[][2]'
}
