<* MD5 (RFC 1321). Collisions are easy to make. *>
module std::hash::md5;
import std::bits, std::hash::blocks, std::hash::hmac;

const BLOCK_BYTES = 64;
const HASH_BYTES = 16;

alias HmacMd5 = Hmac{Md5, HASH_BYTES, BLOCK_BYTES};
alias hmac = hmac::hash{Md5, HASH_BYTES, BLOCK_BYTES};
alias pbkdf2 = hmac::pbkdf2{Md5, HASH_BYTES, BLOCK_BYTES};

struct Md5
{
	uint[4] state;
	ulong length;
	char[BLOCK_BYTES] buffer;
}

fn char[HASH_BYTES] hash(char[] data) => blocks::hash_with(Md5, data);

fn void Md5.init(&self)
{
	*self = { .state = { 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476 } };
}

fn void Md5.update(&self, char[] data)
{
	blocks::@absorb(&self.buffer, &self.length, data; char* block) { compress(&self.state, block); };
}

fn char[HASH_BYTES] Md5.final(&self)
{
	blocks::pad(self, 8, false);
	return bitcast(self.state, char[HASH_BYTES]);
}

macro void step(uint* a, uint* b, uint* c, uint* d, uint mixed, uint word, usz i) @local
{
	uint next = *b + (*a + mixed + word + SINES[i]).rotl(ROTATIONS[i / 16 * 4 + i % 4]);
	*a = *d;
	*d = *c;
	*c = *b;
	*b = next;
}

fn void compress(uint[4]* state, char* block) @local
{
	uint[16] words @noinit;
	mem::copy(&words, block, BLOCK_BYTES);
	uint a = (*state)[0];
	uint b = (*state)[1];
	uint c = (*state)[2];
	uint d = (*state)[3];
	for (usz i = 0; i < 16; i++) step(&a, &b, &c, &d, (b & c) | (~b & d), words[i], i);
	for (usz i = 16; i < 32; i++) step(&a, &b, &c, &d, (d & b) | (~d & c), words[(5 * i + 1) % 16], i);
	for (usz i = 32; i < 48; i++) step(&a, &b, &c, &d, b ^ c ^ d, words[(3 * i + 5) % 16], i);
	for (usz i = 48; i < 64; i++) step(&a, &b, &c, &d, c ^ (b | ~d), words[7 * i % 16], i);
	foreach (i, word : (uint[4]){ a, b, c, d }) (*state)[i] += word;
}

const uint[16] ROTATIONS @local = { 7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21 };

<* The first 32 bits of |sin(i + 1)|. *>
const uint[64] SINES @local = {
	0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
	0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
	0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
	0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
	0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
	0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
	0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
	0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391,
};
