<* The authenticator of RFC 8439. A key must be used for one message only. *>
module std::hash::poly1305;
import std::hash::blocks;

const TAG_SIZE = 16;
const BLOCK_SIZE = 16;
const KEY_SIZE = 32;

struct Poly1305
{
	<* The sum so far, not fully reduced: its low 128 bits, and the few above them. *>
	uint128 low;
	ulong top;
	uint128 r;
	uint128 nonce;
	ulong length;
	char[BLOCK_SIZE] buffer;
}

fn char[TAG_SIZE] hash(char[] input, char[KEY_SIZE] key)
{
	Poly1305 hasher @noinit;
	hasher.init(key);
	hasher.update(input);
	return hasher.final();
}

alias mac = hash;
alias tag = hash;

fn void Poly1305.init(&self, char[KEY_SIZE] key)
{
	*self = {
		.r = blocks::load(uint128, &key[0]) & 0x0ffffffc0ffffffc0ffffffc0fffffff,
		.nonce = blocks::load(uint128, &key[16]),
	};
}

fn void Poly1305.update(&self, char[] input)
{
	blocks::@absorb(&self.buffer, &self.length, input; char* block) { self.absorb(blocks::load(uint128, block), 1); };
}

fn char[TAG_SIZE] Poly1305.final(&self)
{
	usz rest = (usz)(self.length % BLOCK_SIZE);
	if (rest)
	{
		self.buffer[rest..] = 0;
		self.buffer[rest] = 1;
		self.absorb(blocks::load(uint128, &self.buffer), 0);
	}
	// The sum is 2^130 - 5 or more exactly when adding 5 carries into bit 130.
	ulong excess = (self.top + (ulong)(self.low + 5u < self.low)) >> 2;
	uint128 result = self.low + (uint128)excess * 5u + self.nonce;
	mem::zero_volatile(@as_char_view(*self));
	return bitcast(result, char[TAG_SIZE]);
}

fn void Poly1305.add(&self, uint128 value) @inline
{
	self.low += value;
	self.top += (ulong)(self.low < value);
}

<* Adds a block and multiplies by r, modulo 2^130 - 5: whatever passes bit 130 comes back five times at bit 0. *>
fn void Poly1305.absorb(&self, uint128 block, ulong top_bit)
{
	self.add(block);
	uint128 h0 = (ulong)self.low;
	uint128 h1 = self.low >> 64;
	uint128 h2 = (uint128)self.top + top_bit;
	ulong r0 = (ulong)self.r;
	ulong r1 = (ulong)(self.r >> 64);
	ulong wrapped_r1 = r1 / 4 * 5;
	uint128 first = h0 * r0 + h1 * wrapped_r1;
	uint128 second = h0 * r1 + h1 * r0 + h2 * wrapped_r1 + (first >> 64);
	ulong third = (ulong)(h2 * r0 + (second >> 64));
	self.low = second << 64 | (ulong)first;
	self.top = third % 4u;
	self.add((uint128)(third / 4u) * 5u);
}
