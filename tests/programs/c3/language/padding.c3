// The bytes between members are zero wherever a struct was zeroed, and travel with its copies.
import std::io;

struct Small { char tag; long value; }
struct Mixed { float weight; void* owner; }
struct Large { char tag; double weight; short kind; Small inner; char[3] code; }

Large preset = { 1, 0, 2, { 3, 4 }, { 5, 6, 7 } };

macro int count_set_bytes(pointer)
{
	int count;
	foreach (byte : ((char*)pointer)[:$sizeof(*pointer)]) count += byte ? 1 : 0;
	return count;
}

fn void store(Small* small, Mixed* mixed, Large* large, char tag) @noinline @export
{
	*small = { .tag = tag };
	*mixed = { .weight = tag };
	*large = { .tag = tag, .inner = { .value = tag } };
}

fn void main()
{
	Small small;
	Mixed mixed;
	Large large;
	mem::set(&small, 0xFF, Small.sizeof);
	mem::set(&mixed, 0xFF, Mixed.sizeof);
	mem::set(&large, 0xFF, Large.sizeof);
	store(&small, &mixed, &large, 2);
	io::printfn("%d %d %d", count_set_bytes(&small), count_set_bytes(&mixed), count_set_bytes(&large));
	io::printfn("%d %d %s", count_set_bytes(&preset), preset.inner.value, preset.code);
}
