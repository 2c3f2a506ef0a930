import std::io, libc;

<* The fast path for `%f` must agree with C in every digit. *>
fn int disagreements_with_c()
{
	int count;
	ulong state = 88172645463325252;
	for (int i = 0; i < 20_000; i++)
	{
		state ^= state << 13;
		state ^= state >> 7;
		state ^= state << 17;
		double value = (double)(long)(state >> (i % 50)) / (double)(1L << (i % 61));
		int decimals = i % 23;
		char[128] ours;
		char[128] theirs;
		int len = libc::snprintf(&theirs, theirs.len, "%.*f", decimals, value);
		if (io::bprintf(&ours, "%.*f", decimals, value)!! != theirs[:len]) count++;
	}
	return count;
}

fn void main()
{
	io::printfn("%.0f %.0f %.0f %.1f %.2f %#.0f", 0.5, 1.5, 2.5, 0.25, 99.999, 3.0);
	io::printfn("%f %f %f %f", -0.0, 1e22, 1e-9, 12);
	io::printfn("[%9.2f] [%-9.2f] [%09.2f] [%+.1f]", -1.25, 1.25, -1.25, 1.0f);
	io::printfn("%e %.2E %g %g %g %a", 1500.0, 0.00025, 100000.0, 1e6, 0.0001, 1.5);
	io::printfn("%f %F [%6f] %f", double.inf, -double.inf, double.inf, double.nan);
	io::printn(string::tformat("%.200f", 1e300).len);
	io::printn(disagreements_with_c());
}
