import std::io;

fn void main()
{
	ichar[<2>] left = { 100, 3 };
	ichar[<2>] product;
	io::printfn("%s %s", $$overflow_mul(left, left, &product), product);

	io::printn($$get_rounding_mode());
	$$set_rounding_mode(2);
	double half = 0.5;
	io::printfn("%d %d", $$get_rounding_mode(), (int)$$rint(@volatile_load(half)));
	$$set_rounding_mode(1);

	double nan = double.nan;
	io::printfn("%g %g %g %g", $$min(nan, half), $$min(half, nan), $$max(half, 2.0), $$min(half, -1.0));

	uint ring = 1;
	for (int i = 0; i < 3; i++) io::print($$atomic_fetch_inc_wrap(&ring, 2u, false, 6, 4));
	for (int i = 0; i < 3; i++) io::print($$atomic_fetch_dec_wrap(&ring, 2u, false, 6, 4));
	io::printn();
}
