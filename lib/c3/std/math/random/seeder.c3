// Turns any bytes into a well-mixed state for a generator.
module std::math::random;
import std::time;

// Odd multiples of the golden ratio's fraction, and multipliers from Steele and Vigna's tables.

const uint128 PHI_128 @private = 0x9e3779b97f4a7c15f39cc0605cedc835;
const ulong PHI_64 @private = 0x9e3779b97f4a7c15;
const uint PHI_32 @private = 0x9e3779b9;
const ushort PHI_16 @private = 0x9e37;
const char PHI_8 @private = 0x9f;
const ulong LCG_MULTIPLIER_64 @private = 0xd1342543de82ef95;
const ulong MCG_MULTIPLIER_64 @private = 0xf1357aea2e62a9c5;

<* A value of the type, filled by `seeder`. *>
macro make_seed($Type, char[] input)
{
	$Type state @noinit;
	seeder(input, @as_char_view(state));
	return state;
}

fn ulong folded(ulong word) @local @inline => word ^ (word >> 25);
fn ulong absorbed(ulong word, ulong input) @local @inline => folded(word - input * LCG_MULTIPLIER_64);

<*
 Fills `out_buffer` with well-mixed bytes that depend on all of `input`.
 @require out_buffer.len > 0 : "There must be something to fill"
*>
fn void seeder(char[] input, char[] out_buffer) => @pool()
{
	ulong[] words = mem::talloc_array(ulong, (out_buffer.len + 7) / 8);
	words[..] = PHI_64;
	for (usz offset = 0; offset < input.len; offset += 8)
	{
		usz size = min((usz)8, input.len - offset);
		ulong piece = MCG_MULTIPLIER_64;
		mem::copy(&piece, input.ptr + offset, size);
		ulong* word = size == 8 ? &words[offset / 8 % words.len] : &words[^1];
		*word = absorbed(*word, piece);
	}
	for (int pass = 0; pass < 2; pass++)
	{
		foreach_r (i, &word : words) *word = absorbed(*word, words[(i + 1) % words.len]);
	}
	foreach (&word : words) *word = folded(folded(*word * MCG_MULTIPLIER_64) * MCG_MULTIPLIER_64);
	mem::copy(out_buffer.ptr, words.ptr, out_buffer.len);
}

<* Bytes that differ between calls, threads and runs: two clocks, a stack address and a counter. *>
fn char[32] entropy()
{
	tlocal ulong calls;
	ulong[4] sources = { (ulong)time::now(), (ulong)clock::now(), 0, calls++ };
	sources[2] = (ulong)(uptr)&sources;
	return bitcast(sources, char[32]);
}
