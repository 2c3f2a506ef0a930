// Maps and sets reuse the memory of removed entries, align it, never move it, and give it all back.
import std::io, std::collections::map, std::collections::set;

struct Wide @align(64) { char[1000] bytes; }

fn void main()
{
	TrackingAllocator tracker;
	tracker.init(mem);
	defer tracker.free();

	HashMap{int, int} squares;
	squares.init(&tracker);
	squares.set(-1, 1);
	int* first = squares.get_ref(-1)!!;
	for (int i = 0; i < 1000; i++) squares.set(i, i * i);
	usz full = tracker.allocated();
	for (int i = 0; i < 5000; i++)
	{
		squares.remove(i);
		squares.set(i + 1000, i);
	}
	io::printfn("%s %s %d", first == squares.get_ref(-1)!!, tracker.allocated() == full, squares[5999]!!);
	squares.clear();
	squares.set(7, 49);
	io::printn(squares);
	squares.remove(7);
	squares.free();

	HashMap{String, Wide} wide;
	wide.init(&tracker);
	foreach (key : (String[]){ "a", "b", "c", "d" }) io::print((uptr)wide.get_or_create_ref(key) % 64);
	wide.remove("b");
	wide.free();

	HashSet{long} seen;
	seen.init(&tracker);
	for (long i = 0; i < 100; i++) seen.add(i % 60);
	for (long i = 0; i < 60; i++) seen.remove(i);
	seen.free();
	io::printfn(" %d", tracker.allocated());
}
