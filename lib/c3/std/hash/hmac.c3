<* HMAC (RFC 2104) and PBKDF2 (RFC 8018) over any hash with `init`, `update` and `final`. *>
module std::hash::hmac <HashAlg, HASH_BYTES, BLOCK_BYTES>;
import std::hash::blocks;

<* `a` is the inner hash and `b` the outer one. *>
struct Hmac
{
	HashAlg a, b;
}

fn void Hmac.init(&self, char[] key)
{
	char[BLOCK_BYTES] block;
	defer mem::zero_volatile(&block);
	char[HASH_BYTES] shortened;
	if (key.len > BLOCK_BYTES)
	{
		shortened = blocks::hash_with(HashAlg, key);
		key = &shortened;
	}
	mem::copy(&block, key.ptr, key.len);
	foreach (&byte : block) *byte ^= 0x36;
	self.a.init();
	self.a.update(&block);
	foreach (&byte : block) *byte ^= 0x36 ^ 0x5c;
	self.b.init();
	self.b.update(&block);
}

fn void Hmac.update(&self, char[] data) => self.a.update(data);

fn char[HASH_BYTES] Hmac.final(&self)
{
	self.b.update(&&self.a.final());
	return self.b.final();
}

fn char[HASH_BYTES] hash(char[] key, char[] message)
{
	Hmac mac @noinit;
	mac.init(key);
	mac.update(message);
	return mac.final();
}

<*
 Fills `output` with a key derived from the password.
 @require iterations > 0 && output.len > 0 : "There must be an iteration and something to fill"
*>
fn void pbkdf2(char[] pw, char[] salt, uint iterations, char[] output)
{
	Hmac keyed @noinit;
	keyed.init(pw);
	for (usz offset = 0; offset < output.len; offset += HASH_BYTES)
	{
		usz size = min((usz)HASH_BYTES, output.len - offset);
		@derive(&keyed, salt, iterations, offset / HASH_BYTES + 1, output[offset:size]);
	}
}

<* One block of PBKDF2's output. The first has index 1. *>
macro void @derive(Hmac* hmac_start, char[] salt, uint iterations, usz index, char[] out)
{
	Hmac mac = *hmac_start;
	mac.update(salt);
	mac.update(&&bitcast($$bswap((uint)index), char[4]));
	char[HASH_BYTES] link = mac.final();
	out[..] = link[:out.len];
	for (uint round = 1; round < iterations; round++)
	{
		mac = *hmac_start;
		mac.update(&link);
		link = mac.final();
		foreach (i, &byte : out) *byte ^= link[i];
	}
}
