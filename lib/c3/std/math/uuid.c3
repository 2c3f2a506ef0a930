<* Random 128-bit identifiers (UUIDs). *>
module std::math::uuid;
import std::io, std::math::random;

typedef Uuid (Printable) = char[16];

<* A version 4 identifier, from the thread's default generator. *>
fn Uuid generate() => generate_from_random(random::thread_generator());

fn Uuid generate_from_random(Random random)
{
	char[16] bytes;
	random.next_bytes(&bytes);
	bytes[6] = (bytes[6] & 0x0f) | 0x40;
	bytes[8] = (bytes[8] & 0x3f) | 0x80;
	return (Uuid)bytes;
}

fn String Uuid.to_string(&self, Allocator allocator) => string::format(allocator, "%s", *self);

fn usz? Uuid.to_format(&self, Formatter* formatter) @dynamic
{
	usz written;
	foreach (i, byte : *(char[16]*)self)
	{
		written += formatter.printf(i == 4 || i == 6 || i == 8 || i == 10 ? "-%02x" : "%02x", byte)!;
	}
	return written;
}
