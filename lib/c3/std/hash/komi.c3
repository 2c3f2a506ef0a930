<* Aleksey Vaneev's komihash, version 5. *>
module std::hash::komi;
import std::hash::blocks;

<* The first digits of pi's fraction. *>
const ulong[4] LOW_SEEDS @local = { 0x243f6a8885a308d3, 0x13198a2e03707344, 0xa4093822299f31d0, 0x082efa98ec4e6c89 };
const ulong[4] HIGH_SEEDS @local = { 0x452821e638d01377, 0xbe5466cf34e90c6c, 0xc0ac29b7c97c50dd, 0x3f84d5b5b5470917 };

struct Lane @local
{
	ulong low;
	ulong high;
}

fn void Lane.multiply(&self, ulong a, ulong b) @inline
{
	ulong carry @noinit;
	blocks::multiply(self.low ^ a, self.high ^ b, &self.low, &carry);
	self.high += carry;
}

fn void Lane.round(&self, ulong a, ulong b) @inline
{
	self.multiply(a, b);
	self.low ^= self.high;
}

<* Four lanes take 64 bytes at a time, and are then folded into one. *>
fn Lane long_rounds(Lane first, char* next, usz rounds) @local
{
	Lane[4] lanes = { [0] = first };
	for (usz i = 1; i < 4; i++) lanes[i] = { LOW_SEEDS[i] ^ first.low, HIGH_SEEDS[i] ^ first.high };
	for (; rounds; rounds--, next += 64)
	{
		foreach (i, &lane : lanes)
		{
			lane.multiply(blocks::load(ulong, next + 8 * i), blocks::load(ulong, next + 32 + 8 * i));
		}
		foreach (i, &lane : lanes) lane.low ^= lanes[(i + 3) % 4].high;
	}
	Lane folded;
	foreach (lane : lanes) folded = { folded.low ^ lane.low, folded.high ^ lane.high };
	return folded;
}

fn ulong hash(char[] data, ulong seed = 0)
{
	Lane lane = { LOW_SEEDS[0] ^ (seed & 0x5555555555555555), HIGH_SEEDS[0] ^ (seed & 0xaaaaaaaaaaaaaaaa) };
	lane.round(0, 0);
	if (data.len >= 64) lane = long_rounds(lane, data.ptr, data.len / 64);
	char* next = data.ptr + data.len / 64 * 64;
	for (char* end = data.ptr + data.len; end - next >= 16; next += 16)
	{
		lane.round(blocks::load(ulong, next), blocks::load(ulong, next + 8));
	}
	// A one byte marks the end of any message but the empty one.
	ulong[2] rest;
	mem::copy(&rest, next, data.len % 16);
	((char*)&rest)[data.len % 16] = (char)(data.len > 0);
	lane.round(rest[0], rest[1]);
	lane.round(0, 0);
	return lane.low;
}
