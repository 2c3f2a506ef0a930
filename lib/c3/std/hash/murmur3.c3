<* Austin Appleby's MurmurHash3. *>
module std::hash::murmur3;
import std::bits, std::hash::blocks;

fn uint avalanche32(uint h) @local
{
	h = (h ^ (h >> 16)) * 0x85ebca6b;
	h = (h ^ (h >> 13)) * 0xc2b2ae35;
	return h ^ (h >> 16);
}

fn ulong avalanche64(ulong h) @local
{
	h = (h ^ (h >> 33)) * 0xff51afd7ed558ccd;
	h = (h ^ (h >> 33)) * 0xc4ceb9fe1a85ec53;
	return h ^ (h >> 33);
}

<* The word at `offset`, with zeros for what lies past the end. *>
macro word_at($Word, char[] data, usz offset) @local
{
	if (offset + $Word.sizeof <= data.len) return blocks::load($Word, data.ptr + offset);
	return ($Word)(offset < data.len ? blocks::load_partial(data.ptr + offset, data.len - offset) : 0);
}

fn uint hash32(char[] data, uint seed)
{
	uint h = seed;
	for (usz offset = 0; offset < data.len; offset += 4)
	{
		h ^= (word_at(uint, data, offset) * 0xcc9e2d51).rotl(15) * 0x1b873593;
		if (offset + 4 <= data.len) h = h.rotl(13) * 5u + 0xe6546b64;
	}
	return avalanche32(h ^ (uint)data.len);
}

<* Each lane takes one word of every 16 bytes, and is then stirred with the next lane. *>
macro uint128 hash_lanes(char[] data, lanes, factors, word_rotations, lane_rotations, addends, avalanche) @local
{
	var $Word = $typeof(lanes[0]);
	for (usz offset = 0; offset < data.len; offset += 16)
	{
		foreach (i, &lane : lanes)
		{
			usz next = (i + 1) % lanes.len;
			$Word word = word_at($Word, data, offset + i * $Word.sizeof);
			*lane ^= (word * factors[i]).rotl(word_rotations[i]) * factors[next];
			if (offset + 16 <= data.len) *lane = ((*lane).rotl(lane_rotations[i]) + lanes[next]) * 5u + addends[i];
		}
	}
	foreach (&lane : lanes) *lane ^= ($Word)data.len;
	cross_add(lanes[..]);
	foreach (&lane : lanes) *lane = avalanche(*lane);
	cross_add(lanes[..]);
	return bitcast(lanes, uint128);
}

macro void cross_add(lanes) @local
{
	foreach (lane : lanes[1..]) lanes[0] += lane;
	foreach (&lane : lanes[1..]) *lane += lanes[0];
}

<* The variant for 64-bit processors. *>
fn uint128 hash128_64(char[] data, uint seed)
{
	return hash_lanes(data, (ulong[2]){ seed, seed }, (ulong[2]){ 0x87c37b91114253d5, 0x4cf5ad432745937f },
		(char[2]){ 31, 33 }, (char[2]){ 27, 31 }, (uint[2]){ 0x52dce729, 0x38495ab5 }, &avalanche64);
}

<* The variant for 32-bit processors, which gives another result. *>
fn uint128 hash128_32(char[] data, uint seed)
{
	return hash_lanes(data, (uint[4]){ seed, seed, seed, seed },
		(uint[4]){ 0x239b961b, 0xab0e9789, 0x38b34ae5, 0xa1e38b93 }, (char[4]){ 15, 16, 17, 18 },
		(char[4]){ 19, 17, 15, 13 }, (uint[4]){ 0x561ccd1b, 0x0bcaa747, 0x96cd1c35, 0x32ac3b17 }, &avalanche32);
}
