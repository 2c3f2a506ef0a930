// needs: cc
import std::io;
import support::gadget;
import stdio, stdlib;
import cstring @from("string.h");

fn int add(int* sum, int item) => *sum += item;

fn void main()
{
	io::printfn("%s %d %.1f %d %d %d", gadget::GADGET_NAME, gadget::GADGET_ALL, gadget::GADGET_RATE, gadget::GADGET_MAX,
		gadget::LOOSE, gadget::gadget_count);
	int size = 5;
	Mode both = gadget::MODE_READ | gadget::MODE_WRITE;
	Struct_pair pair = { 1, 2 };
	io::printfn("%d %d %d", gadget::gadgetOpen(both, size, true), gadget::gadgetOpen(size, 0, false), gadget::pair(pair));
	Gadget_event event = { .type = 1, .x = 3, .module_ = "name" };
	event.y = 4;
	Value value = { .whole = 258 };
	Handle* opened = gadget::gadget_handle();
	io::printfn("%d %d %s %d", gadget::gadget_area(&event), value.bytes[0], opened == null, Gadget_event.sizeof);
	int sum;
	io::printfn("%d %d", gadget::gadget_walk(&add, &sum), gadget::gadget_walk(null, null));

	String part = "braided";
	part = part[:5];
	stdio::printf("%s %s %d %d\n", "literal", part, (int)cstring::strlen(part), stdlib::abs(-3));
	stdio::File* theirs = stdio::stdout;
	File* ours = io::stdout();
	ours.write_byte('>')!!;
	stdio::fputs("done\n", theirs);
}
