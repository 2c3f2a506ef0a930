// panics: Memory leak detected (24 bytes allocated)
fn void main()
{
	@assert_leak()
	{
		free(malloc(8));
		(void)malloc(24);
	};
}
