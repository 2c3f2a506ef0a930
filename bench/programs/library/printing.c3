// Printing: lines of a report, with text, integers and a float.
import std::io;

fn void main()
{
	String[*] names = { "bolt", "washer", "hexagonal nut", "spring" };
	for (int i = 0; i < 200000; i++)
	{
		double price = i % 1000 + 0.25;
		io::printfn("order %d: %d x %s at %.2f", i, i % 97 + 1, names[i % 4], price);
	}
}
