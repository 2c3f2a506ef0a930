extern fn float16 halve(float16 value); // error: passing 'float16' to or from C is not supported

fn void main()
{
	halve(1);
	void* frame = $$frameaddress(0); // error: is not supported
}
