<* The RIPEMD hashes of Dobbertin, Bosselaers and Preneel. *>
module std::hash::ripemd;
import std::bits;

const usz[4] PERMISSIBLE_SIZES_BITS = { 128, 160, 256, 320 };
const BLOCK_SIZE = 64;

<* The first state of the left line, then of the right one. *>
const uint[10] H = {
	0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0,
	0x76543210, 0xfedcba98, 0x89abcdef, 0x01234567, 0x3c2d1e0f,
};

<* What each round adds: five for the left line, then the right line's but for its last, which adds nothing. *>
const uint[9] K = { 0, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xa953fd4e, 0x50a28be6, 0x5c4dd124, 0x6d703ef3, 0x7a6d76e9 };

<* Applied to the order of the words once more in each round. *>
const char[16] PERMUTATION @private = { 7, 4, 13, 1, 10, 6, 15, 3, 12, 0, 9, 5, 2, 14, 11, 8 };

<* By round and word. *>
const char[16][5] ROTATIONS @private = {
	{ 11, 14, 15, 12, 5, 8, 7, 9, 11, 13, 14, 15, 6, 7, 9, 8 },
	{ 12, 13, 11, 15, 6, 9, 9, 7, 12, 15, 11, 13, 7, 8, 7, 7 },
	{ 13, 15, 14, 11, 7, 7, 6, 8, 13, 14, 13, 12, 5, 5, 6, 9 },
	{ 14, 11, 12, 14, 8, 6, 5, 5, 15, 12, 15, 14, 9, 9, 8, 6 },
	{ 15, 12, 13, 13, 9, 5, 8, 6, 14, 11, 12, 11, 8, 6, 5, 5 },
};

fn uint mix(usz function, uint x, uint y, uint z) @private
{
	switch (function)
	{
		case 0: return x ^ y ^ z;
		case 1: return (x & y) | (~x & z);
		case 2: return (x | ~y) ^ z;
		case 3: return (x & z) | (y & ~z);
		default: return x ^ (y | ~z);
	}
}

<* One round of one line, which has four or five registers. *>
fn void run_round(uint[] line, uint[16]* words, usz round, bool is_right) @private
{
	usz function = is_right ? line.len - 1 - round : round;
	uint constant = !is_right ? K[round] : function ? K[5 + round] : 0;
	for (usz i = 0; i < 16; i++)
	{
		usz word = is_right ? (9 * i + 5) % 16 : i;
		for (usz k = 0; k < round; k++) word = PERMUTATION[word];
		uint next = line[0] + mix(function, line[1], line[2], line[3]) + (*words)[word] + constant;
		next = next.rotl(ROTATIONS[round][word]);
		line[0] = line[^1];
		if (line.len == 5)
		{
			next += line[4];
			line[4] = line[3];
			line[2] = line[2].rotl(10);
		}
		line[3] = line[2];
		line[2] = line[1];
		line[1] = next;
	}
}

<* @require DIGEST_BITS == 128 || DIGEST_BITS == 160 || DIGEST_BITS == 256 || DIGEST_BITS == 320 : "No such size" *>
module std::hash::ripemd <DIGEST_BITS>;
import std::hash::blocks;

const DIGEST_BYTES = DIGEST_BITS / 8;

<* The two larger sizes keep both lines apart, and trade a register between them after each round. *>
const bool IS_DOUBLE @local = DIGEST_BITS > 160;
const usz REGISTERS @local = DIGEST_BITS % 160 ? 4 : 5;
const usz[5] TRADED @local = REGISTERS == 4 ??? { 0, 1, 2, 3, 0 } : { 1, 3, 0, 2, 4 };

struct RipeMd
{
	uint[DIGEST_BITS / 32] state;
	ulong length;
	char[BLOCK_SIZE] buffer;
}

fn char[DIGEST_BYTES] hash(char[] data) => blocks::hash_with(RipeMd, data);

fn void RipeMd.init(&self)
{
	*self = {};
	foreach (i, &word : self.state) *word = H[i / REGISTERS * 5 + i % REGISTERS];
}

fn void RipeMd.update(&self, char[] data)
{
	blocks::@absorb(&self.buffer, &self.length, data; char* block)
	{
		uint[16] words @noinit;
		mem::copy(&words, block, BLOCK_SIZE);
		self.transform(words);
	};
}

fn char[DIGEST_BYTES] RipeMd.final(&self)
{
	blocks::pad(self, 8, false);
	defer mem::zero_volatile(@as_char_view(*self));
	return bitcast(self.state, char[DIGEST_BYTES]);
}

fn void RipeMd.transform(&self, uint[16] in)
{
	uint[DIGEST_BITS / 32] old = self.state;
	uint[REGISTERS] left = old[:REGISTERS];
	uint[REGISTERS] right = old[(IS_DOUBLE ? REGISTERS : 0):REGISTERS];
	for (usz round = 0; round < REGISTERS; round++)
	{
		run_round(&left, &in, round, false);
		run_round(&right, &in, round, true);
		if (IS_DOUBLE) @swap(left[TRADED[round]], right[TRADED[round]]);
	}
	foreach (i, &word : self.state)
	{
		$if IS_DOUBLE:
			*word += i < REGISTERS ? left[i] : right[i - REGISTERS];
		$else
			*word = old[(i + 1) % REGISTERS] + left[(i + 2) % REGISTERS] + right[(i + 3) % REGISTERS];
		$endif
	}
}
