<*
 The keyed hash of Aumasson and Bernstein.
 @require OutType == ulong || OutType == uint128 : "The result has 64 or 128 bits"
*>
module std::hash::siphash <OutType, BLOCK_ROUNDS, FINALIZE_ROUNDS>;
import std::bits, std::hash::blocks;

const bool IS_WIDE @local = OutType.sizeof == 16;

struct SipHash
{
	ulong[4] v;
	ulong length;
	char[8] buffer;
}

fn OutType hash(char[] data, uint128 key)
{
	SipHash hasher @noinit;
	hasher.init(key);
	hasher.update(data);
	return hasher.final();
}

fn void SipHash.init(&self, uint128 key)
{
	ulong first = (ulong)key;
	ulong second = (ulong)(key >> 64);
	*self = {
		.v = {
			first ^ 0x736f6d6570736575,
			second ^ 0x646f72616e646f6d ^ (IS_WIDE ? 0xee : 0),
			first ^ 0x6c7967656e657261,
			second ^ 0x7465646279746573,
		}
	};
}

fn void SipHash.update(&self, char[] data)
{
	blocks::@absorb(&self.buffer, &self.length, data; char* block) { self.absorb(blocks::load(ulong, block)); };
}

fn OutType SipHash.final(&self)
{
	self.absorb(self.length << 56 | blocks::load_partial(&self.buffer, (usz)(self.length % 8)));
	self.v[2] ^= IS_WIDE ? 0xee : 0xff;
	OutType result = self.squeeze();
	$if IS_WIDE:
		self.v[1] ^= 0xdd;
		result |= (uint128)self.squeeze() << 64;
	$endif
	return result;
}

fn void SipHash.absorb(&self, ulong word)
{
	self.v[3] ^= word;
	self.run_rounds(BLOCK_ROUNDS);
	self.v[0] ^= word;
}

fn ulong SipHash.squeeze(&self)
{
	self.run_rounds(FINALIZE_ROUNDS);
	return self.v[0] ^ self.v[1] ^ self.v[2] ^ self.v[3];
}

fn void SipHash.run_rounds(&self, usz count)
{
	ulong* v = &self.v;
	for (; count; count--)
	{
		v[0] += v[1];
		v[2] += v[3];
		v[1] = v[1].rotl(13) ^ v[0];
		v[3] = v[3].rotl(16) ^ v[2];
		v[2] += v[1];
		v[0] = v[0].rotl(32) + v[3];
		v[1] = v[1].rotl(17) ^ v[2];
		v[3] = v[3].rotl(21) ^ v[0];
		v[2] = v[2].rotl(32);
	}
}

<* SipHash-2-4, 64 bits wide. *>
module std::hash::siphash24;
import std::hash::siphash;

alias SipHash24 = SipHash{ulong, 2, 4};
alias hash = siphash::hash{ulong, 2, 4};

<* SipHash-4-8, 64 bits wide. *>
module std::hash::siphash48;
import std::hash::siphash;

alias SipHash48 = SipHash{ulong, 4, 8};
alias hash = siphash::hash{ulong, 4, 8};

<* SipHash-2-4, 128 bits wide. *>
module std::hash::siphash24_128;
import std::hash::siphash;

alias SipHash24_128 = SipHash{uint128, 2, 4};
alias hash = siphash::hash{uint128, 2, 4};

<* SipHash-4-8, 128 bits wide. *>
module std::hash::siphash48_128;
import std::hash::siphash;

alias SipHash48_128 = SipHash{uint128, 4, 8};
alias hash = siphash::hash{uint128, 4, 8};
