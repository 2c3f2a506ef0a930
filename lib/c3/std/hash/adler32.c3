<* The checksum of RFC 1950. *>
module std::hash::adler32;
import std::hash::blocks;

const uint MODULUS @local = 65521;

struct Adler32
{
	uint a;
	uint b;
}

fn void Adler32.init(&self)
{
	*self = { 1, 0 };
}

fn void Adler32.updatec(&self, char c) @inline
{
	self.a = (self.a + c) % MODULUS;
	self.b = (self.b + self.a) % MODULUS;
}

fn void Adler32.update(&self, char[] data)
{
	foreach (c : data) self.updatec(c);
}

fn uint Adler32.final(&self) => self.b << 16 | self.a;
fn uint hash(char[] data) => blocks::hash_with(Adler32, data);
