<* J. Andrew Rogers's MetroHash, 64 bits wide. *>
module std::hash::metro64;
import std::bits, std::hash::blocks;

const ulong[4] K @local = { 0xd6d018f5, 0xa2aa033b, 0x62992fc1, 0x30bc5b29 };

struct MetroHash64
{
	ulong[4] state;
	char[32] stomach;
	ulong bytes;
	ulong vseed;
}

fn ulong hash(char[] data, ulong seed = 0)
{
	MetroHash64 hasher @noinit;
	hasher.init(seed);
	hasher.update(data);
	return hasher.final();
}

fn void MetroHash64.init(&self, ulong seed = 0)
{
	*self = { .vseed = (seed + K[2]) * K[0] };
	self.state[..] = self.vseed;
}

fn void MetroHash64.update(&self, char[] data)
{
	blocks::@absorb(&self.stomach, &self.bytes, data; char* block) { absorb(&self.state, block, K); };
}

fn void absorb(ulong* v, char* block, ulong[4] factors) @private
{
	foreach (i, factor : factors) v[i] = (v[i] + blocks::load(ulong, block + 8 * i) * factor).rotr(29) + v[(i + 2) % 4];
}

fn void fold(ulong* v, ulong k0, ulong k1, ulong rotation) @private
{
	v[2] ^= ((v[0] + v[3]) * k0 + v[1]).rotr(rotation) * k1;
	v[3] ^= ((v[1] + v[2]) * k1 + v[0]).rotr(rotation) * k0;
	v[0] ^= ((v[0] + v[2]) * k0 + v[3]).rotr(rotation) * k1;
	v[1] ^= ((v[1] + v[3]) * k1 + v[2]).rotr(rotation) * k0;
}

fn ulong MetroHash64.final(&self)
{
	const ulong[4] TAIL_ROTATIONS = { 55, 26, 48, 37 };
	ulong h = self.vseed;
	if (self.bytes >= 32)
	{
		fold(&self.state, K[0], K[1], 37);
		h += self.state[0] ^ self.state[1];
	}
	char* next = &self.stomach;
	if (self.bytes & 16)
	{
		ulong first = (h + blocks::load(ulong, next) * K[2]).rotr(29) * K[3];
		ulong second = (h + blocks::load(ulong, next + 8) * K[2]).rotr(29) * K[3];
		first ^= (first * K[0]).rotr(21) + second;
		h += second ^ ((second * K[3]).rotr(21) + first);
		next += 16;
	}
	foreach (i, rotation : TAIL_ROTATIONS)
	{
		usz size = (usz)8 >> i;
		if (!(self.bytes & size)) continue;
		h += blocks::load_partial(next, size) * K[3];
		h ^= h.rotr(rotation) * K[1];
		next += size;
	}
	h = (h ^ h.rotr(28)) * K[0];
	return h ^ h.rotr(29);
}

<* MetroHash, 128 bits wide. *>
module std::hash::metro128;
import std::bits, std::hash::blocks, std::hash::metro64 @public;

const ulong[4] FACTORS @local = { 0xc83a91e1, 0x8648dbdb, 0x7bdec03b, 0x2f5870a5 };

struct MetroHash128
{
	ulong[4] state;
	char[32] stomach;
	ulong bytes;
}

fn uint128 hash(char[] data, ulong seed = 0)
{
	MetroHash128 hasher @noinit;
	hasher.init(seed);
	hasher.update(data);
	return hasher.final();
}

fn void MetroHash128.init(&self, ulong seed = 0)
{
	ulong[4] k = FACTORS;
	*self = { .state = { (seed - k[0]) * k[3], (seed + k[1]) * k[2], (seed + k[0]) * k[2], (seed - k[1]) * k[3] } };
}

fn void MetroHash128.update(&self, char[] data)
{
	blocks::@absorb(&self.stomach, &self.bytes, data; char* block) { metro64::absorb(&self.state, block, FACTORS); };
}

<* Stirs the other of the first two words into word `i`. *>
fn void stir(ulong* v, usz i, ulong rotation) @local
{
	v[i] ^= (v[i] * FACTORS[2 + i] + v[1 - i]).rotr(rotation) * FACTORS[1 - i];
}

fn void take(ulong* v, usz i, char* bytes, usz size) @local
{
	v[i] = (v[i] + blocks::load_partial(bytes, size) * FACTORS[2]).rotr(33) * FACTORS[3];
}

fn uint128 MetroHash128.final(&self)
{
	const ulong[4] TAIL_ROTATIONS = { 27, 46, 22, 58 };
	ulong* v = &self.state;
	if (self.bytes >= 32) metro64::fold(v, FACTORS[0], FACTORS[1], 21);
	char* next = &self.stomach;
	if (self.bytes & 16)
	{
		for (usz i = 0; i < 2; i++, next += 8) take(v, i, next, 8);
		for (usz i = 0; i < 2; i++) stir(v, i, 45);
	}
	foreach (i, rotation : TAIL_ROTATIONS)
	{
		usz size = (usz)8 >> i;
		if (!(self.bytes & size)) continue;
		take(v, i % 2, next, size);
		stir(v, i % 2, rotation);
		next += size;
	}
	foreach (i, factor : FACTORS) v[i % 2] += (v[i % 2] * factor + v[1 - i % 2]).rotr(i % 2 ? 37 : 13);
	return (uint128)v[1] << 64 | v[0];
}
