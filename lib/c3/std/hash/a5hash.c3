<* Aleksey Vaneev's a5hash, version 5.16: fast on short keys. Strings are hashed with it. *>
module std::hash::a5hash;
import std::hash::blocks;

const ulong EVEN_BITS @local = 0x5555555555555555;
const ulong ODD_BITS @local = 0xaaaaaaaaaaaaaaaa;

macro ulong pair(char* high, char* low) @local => (ulong)blocks::load(uint, high) << 32 | blocks::load(uint, low);

fn ulong hash(char[] data, ulong seed = 0)
{
	char* next = data.ptr;
	char* end = next + data.len;
	ulong low = 0x243f6a8885a308d3 ^ data.len ^ (seed & EVEN_BITS);
	ulong high = 0x452821e638d01377 ^ data.len ^ (seed & ODD_BITS);
	blocks::multiply(low, high, &low, &high);
	ulong low_step = EVEN_BITS;
	switch
	{
		case data.len > 16:
			low_step ^= low;
			for (ulong high_step = ODD_BITS ^ high; end - next > 16; next += 16)
			{
				blocks::multiply(blocks::load(ulong, next) ^ low, blocks::load(ulong, next + 8) ^ high, &low, &high);
				low += low_step;
				high += high_step;
			}
			low ^= blocks::load(ulong, end - 16);
			high ^= blocks::load(ulong, end - 8);
		case data.len > 3:
			usz inset = data.len / 8 * 4;
			low ^= pair(next, end - 4);
			high ^= pair(next + inset, end - 4 - inset);
		default:
			low ^= blocks::load_partial(next, data.len);
	}
	blocks::multiply(low, high, &low, &high);
	blocks::multiply(low ^ low_step, high, &low, &high);
	return low ^ high;
}
