import std::io, std::collections;

enum Colour { RED, GREEN, BLUE }

fn void main() => @pool()
{
	Maybe{int} maybe;
	io::printfn("%s %s", maybe, @catch(maybe.get()));
	maybe.set(4);
	io::printfn("%s %s", maybe, maybe == maybe::value{int}(4));
	io::printfn("%s %s", (Pair{int, String}){ 1, "a" }, (Triple{int, bool, char}){ 1, true, 2 });

	Range{int} range = { -1, 2 };
	foreach (value : range) io::printf("%d ", value);
	io::printfn("%s %s", range, (ExclusiveRange{int}){ 0, 3 });

	EnumMap{Colour, String} names;
	names.init("none");
	names[GREEN] = "leaf";
	io::printn(names);
	EnumSet{Colour} warm;
	EnumSet{Colour} dark;
	warm.add(RED);
	dark.add(RED);
	dark.add(BLUE);
	io::printfn("%s %s %s %s", dark, dark.and_of(warm), dark.xor_of(warm), warm.diff_of(dark));

	BitSet{100} bits;
	bits[3] = true;
	bits[99] = true;
	BitSet{100} other;
	other.set(3);
	io::printfn("%d %d %d %d", bits.len(), bits.cardinality(), (bits ^ other).cardinality(), (bits & other).data[0]);
	GrowableBitSet{char} growing;
	growing.set(1000);
	growing.set(2);
	io::printfn("%d %d %s", growing.len(), growing.cardinality(), growing[5000]);
}
