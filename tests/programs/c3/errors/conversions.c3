typedef Id = int;
enum Color { RED }

fn void main()
{
	int i;
	long l;
	uint u;
	char c = 300; // error: 300 does not fit 'char'
	int narrow = l; // error: expected 'int', found 'long'
	long product = i * i; // error: unclear at which step
	Id id = i; // error: expected 'Id', found 'int'
	int ordinal = Color.RED; // error: expected 'int', found 'Color'
	float* other = &i; // error: expected 'float*', found 'int*'
	void* pointer = (void*)i; // error: smaller than a pointer
	bool never = u < 0; // error: never below zero
	u = u / i; // error: divided by a signed one
	i = i << 32; // error: cannot be by 32
	int[2] pair = { 1 }; // error: takes 2 values, not 1
	i = pair[2];
}
