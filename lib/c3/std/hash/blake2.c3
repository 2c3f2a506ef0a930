<* BLAKE2 (RFC 7693): `b` works on 64-bit words and `s` on 32-bit ones. *>
module std::hash::blake2;
import std::bits, std::hash::sha2;

const SIZE_128 = 16;
const SIZE_160 = 20;
const SIZE_224 = 28;
const SIZE_256 = 32;
const SIZE_384 = 48;
const SIZE_512 = 64;

struct Blake2b
{
	ulong[8] h;
	ulong length;
	ulong[16] block;
	usz buflen;
	usz outlen;
}

fn void Blake2b.init(&self, usz out_len, char[] key = {}, char[] salt = {}, char[] personal = {})
{
	start(self, sha2::ROOTS_64, out_len, key, salt, personal);
}

fn void Blake2b.update(&self, char[] data) => absorb(self, sha2::ROOTS_64, data);
fn void Blake2b.final(&self, char[] into) => finish(self, sha2::ROOTS_64, into);

macro blake2b_hash($out_len, data, char[] key = {}, char[] salt = {}) => digest(Blake2b, $out_len, data, key, salt);
macro blake2b_224(data, char[] key = {}, char[] salt = {}) => blake2b_hash(SIZE_224, data, key, salt);
macro blake2b_256(data, char[] key = {}, char[] salt = {}) => blake2b_hash(SIZE_256, data, key, salt);
macro blake2b_384(data, char[] key = {}, char[] salt = {}) => blake2b_hash(SIZE_384, data, key, salt);
macro blake2b_512(data, char[] key = {}, char[] salt = {}) => blake2b_hash(SIZE_512, data, key, salt);
alias b = blake2b_hash;
alias b_224 = blake2b_224;
alias b_256 = blake2b_256;
alias b_384 = blake2b_384;
alias b_512 = blake2b_512;

struct Blake2s
{
	uint[8] h;
	ulong length;
	uint[16] block;
	usz buflen;
	usz outlen;
}

fn void Blake2s.init(&self, usz out_len, char[] key = {}, char[] salt = {}, char[] personal = {})
{
	start(self, sha2::ROOTS_32, out_len, key, salt, personal);
}

fn void Blake2s.update(&self, char[] data) => absorb(self, sha2::ROOTS_32, data);
fn void Blake2s.final(&self, char[] into) => finish(self, sha2::ROOTS_32, into);

macro blake2s_hash($out_len, data, char[] key = {}, char[] salt = {}) => digest(Blake2s, $out_len, data, key, salt);
macro blake2s_128(data, char[] key = {}, char[] salt = {}) => blake2s_hash(SIZE_128, data, key, salt);
macro blake2s_160(data, char[] key = {}, char[] salt = {}) => blake2s_hash(SIZE_160, data, key, salt);
macro blake2s_224(data, char[] key = {}, char[] salt = {}) => blake2s_hash(SIZE_224, data, key, salt);
macro blake2s_256(data, char[] key = {}, char[] salt = {}) => blake2s_hash(SIZE_256, data, key, salt);
alias s = blake2s_hash;
alias s_128 = blake2s_128;
alias s_160 = blake2s_160;
alias s_224 = blake2s_224;
alias s_256 = blake2s_256;

macro digest($Hasher, usz $size, data, char[] key, char[] salt) @private
{
	char[$size] result @noinit;
	$Hasher hasher @noinit;
	hasher.init($size, key, salt);
	hasher.update(data[:data.len]);
	hasher.final(&result);
	return result;
}

<*
 @require size > 0 && size <= $sizeof(roots) && key.len <= $sizeof(roots) : "The digest or the key has a bad size"
 @require salt.len <= $sizeof(roots) / 4 && personal.len <= $sizeof(roots) / 4 : "The salt or the name is too long"
*>
macro void start(self, roots, usz size, char[] key, char[] salt, char[] personal) @local
{
	*self = { .outlen = size };
	self.h[0] = ($typeof(roots[0]))(0x01010000 | key.len << 8 | size);
	mem::copy(&self.h[4], salt.ptr, salt.len);
	mem::copy(&self.h[6], personal.ptr, personal.len);
	foreach (i, root : roots) self.h[i] ^= root;
	mem::copy(&self.block, key.ptr, key.len);
	if (key.len) self.length = self.buflen = $sizeof(self.block);
}

<* A full block waits, because the last one is compressed differently. *>
macro void absorb(self, roots, char[] data) @local
{
	while (data.len)
	{
		if (self.buflen == $sizeof(self.block)) compress(self, roots, false);
		usz taken = min($sizeof(self.block) - self.buflen, data.len);
		mem::copy((char*)&self.block + self.buflen, data.ptr, taken);
		self.buflen += taken;
		self.length += taken;
		data = data[taken:data.len - taken];
	}
}

<* @require into.len >= self.outlen : "The digest does not fit" *>
macro void finish(self, roots, char[] into) @local
{
	compress(self, roots, true);
	mem::copy(into.ptr, &self.h, self.outlen);
	mem::zero_volatile(@as_char_view(*self));
}

macro void compress(self, roots, bool is_last) @local
{
	var $Word = $typeof(roots[0]);
	$Word[16] v @noinit;
	v[:8] = self.h[..];
	v[8:8] = roots[..];
	v[12] ^= ($Word)self.length;
	if ($Word.sizeof == 4) v[13] ^= (uint)(self.length >> 32);
	if (is_last) v[14] = ~v[14];
	for (usz i = 0; i < ($Word.sizeof == 4 ? 10 : 12); i++) round(&v[0], &self.block[0], &SCHEDULE[i % 10][0]);
	foreach (i, &word : self.h) *word ^= v[i] ^ v[i + 8];
	self.block = {};
	self.buflen = 0;
}

<* Mixes the columns of a 4 by 4 state, then its diagonals, with the `words` in the given `order`. *>
macro void round(v, words, char* order) @private
{
	var $is_wide = $typeof(*v) == ulong;
	for (usz i = 0; i < 8; i++)
	{
		usz slant = i / 4;
		var a = v + i % 4;
		var b = v + 4 + (i + slant) % 4;
		var c = v + 8 + (i + 2 * slant) % 4;
		var d = v + 12 + (i + 3 * slant) % 4;
		*a += *b + words[order[2 * i]];
		*d = (*d ^ *a).rotr($is_wide ? 32 : 16);
		*c += *d;
		*b = (*b ^ *c).rotr($is_wide ? 24 : 12);
		*a += *b + words[order[2 * i + 1]];
		*d = (*d ^ *a).rotr($is_wide ? 16 : 8);
		*c += *d;
		*b = (*b ^ *c).rotr($is_wide ? 63 : 7);
	}
}

const char[16][10] SCHEDULE @local = {
	{ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 },
	{ 14, 10, 4, 8, 9, 15, 13, 6, 1, 12, 0, 2, 11, 7, 5, 3 },
	{ 11, 8, 12, 0, 5, 2, 15, 13, 10, 14, 3, 6, 7, 1, 9, 4 },
	{ 7, 9, 3, 1, 13, 12, 11, 14, 2, 6, 5, 10, 4, 0, 15, 8 },
	{ 9, 0, 5, 7, 2, 4, 10, 15, 14, 1, 11, 12, 6, 8, 3, 13 },
	{ 2, 12, 6, 10, 0, 11, 8, 3, 4, 13, 7, 5, 15, 14, 1, 9 },
	{ 12, 5, 1, 15, 14, 13, 4, 10, 0, 7, 6, 3, 9, 2, 8, 11 },
	{ 13, 11, 7, 14, 12, 1, 3, 9, 5, 0, 15, 4, 8, 6, 2, 10 },
	{ 6, 15, 14, 9, 11, 3, 0, 8, 12, 2, 13, 7, 1, 4, 10, 5 },
	{ 10, 2, 8, 4, 7, 6, 1, 5, 15, 11, 9, 14, 3, 12, 13, 0 },
};
