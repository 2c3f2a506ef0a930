<* SHA-1 (FIPS 180-4). Collisions can be made. *>
module std::hash::sha1;
import std::bits, std::hash::blocks, std::hash::hmac;

const BLOCK_BYTES = 64;
const HASH_BYTES = 20;

alias HmacSha1 = Hmac{Sha1, HASH_BYTES, BLOCK_BYTES};
alias hmac = hmac::hash{Sha1, HASH_BYTES, BLOCK_BYTES};
alias pbkdf2 = hmac::pbkdf2{Sha1, HASH_BYTES, BLOCK_BYTES};

struct Sha1
{
	uint[5] state;
	ulong length;
	char[BLOCK_BYTES] buffer;
}

fn char[HASH_BYTES] hash(char[] data) => blocks::hash_with(Sha1, data);

fn void Sha1.init(&self)
{
	*self = { .state = { 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0 } };
}

fn void Sha1.update(&self, char[] data)
{
	blocks::@absorb(&self.buffer, &self.length, data; char* block) { compress(&self.state, block); };
}

fn char[HASH_BYTES] Sha1.final(&self)
{
	blocks::pad(self, 8, true);
	return blocks::big_endian_bytes(self.state);
}

fn void compress(uint[5]* state, char* block) @local
{
	uint[80] words @noinit;
	for (usz i = 0; i < 16; i++) words[i] = blocks::load_big_endian(uint, block + 4 * i);
	for (usz i = 16; i < 80; i++) words[i] = (words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16]).rotl(1);
	uint a = (*state)[0];
	uint b = (*state)[1];
	uint c = (*state)[2];
	uint d = (*state)[3];
	uint e = (*state)[4];
	foreach (i, word : words)
	{
		uint next = a.rotl(5) + e + word;
		switch
		{
			case i < 20: next += ((b & c) | (~b & d)) + 0x5a827999;
			case i < 40: next += (b ^ c ^ d) + 0x6ed9eba1;
			case i < 60: next += ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
			default: next += (b ^ c ^ d) + 0xca62c1d6;
		}
		e = d;
		d = c;
		c = b.rotl(30);
		b = a;
		a = next;
	}
	foreach (i, word : (uint[5]){ a, b, c, d, e }) (*state)[i] += word;
}
