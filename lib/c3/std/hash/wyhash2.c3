<* Wang Yi's wyhash, in the variant of the Rust crate wyhash2, for input of 16 bytes at most. *>
module std::hash::wyhash2;
import std::hash::blocks;

const ulong FIRST_SECRET @local = 0xa0761d6478bd642f;
const ulong SECOND_SECRET @local = 0xe7037ed1a0b428db;

macro ulong mix(ulong a, ulong b) @local
{
	blocks::multiply(a, b, &a, &b);
	return a ^ b;
}

<* One to three bytes as a number. *>
fn ulong wyr3(char* in, usz len) @inline => (ulong)in[0] << 16 | (ulong)in[len / 2] << 8 | in[len - 1];

<* @require input.len <= 16 : "wyhash2 takes 16 bytes at most" *>
fn ulong hash(char[] input, ulong seed = 0)
{
	char* end = input.ptr + input.len;
	ulong first;
	ulong last;
	switch
	{
		case input.len > 8:
			first = blocks::load(ulong, input.ptr);
			last = blocks::load(ulong, end - 8);
		case input.len >= 4:
			first = blocks::load(uint, input.ptr);
			last = blocks::load(uint, end - 4);
		case input.len > 0:
			first = wyr3(input.ptr, input.len);
	}
	return mix(SECOND_SECRET ^ input.len, mix(first ^ SECOND_SECRET, last ^ seed ^ FIRST_SECRET));
}
