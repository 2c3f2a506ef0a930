import std::io;

float16 folded = 1.5;

fn float16 twice(float16 x) => x * 2;

fn void main()
{
	double[*] samples = { 0.1, -2049, 2051, 65519.9, 65520, 6e-8, 2.9e-8, 1e300, -double.inf, double.nan, 3.14159, 1e-40 };
	foreach (x : samples) io::printfn("%04x %04x", bitcast((float16)x, ushort), bitcast((bfloat)x, ushort));

	int changed;
	for (uint bits = 0; bits < 0x10000; bits++)
	{
		float wide = bitcast((ushort)bits, float16);
		if (wide == wide && bitcast((float16)wide, ushort) != bits) changed++;
	}

	float16 a = 0.1;
	a += 1;
	a++;
	float16 sum = a + folded;
	io::printfn("%d %s %s", changed, $typeof(a + a).nameof, $typeof(-a).nameof);
	io::printfn("%s %s %s %s %s", sum, (int)twice(sum), a < folded, !a, (float)float16.max);
}
