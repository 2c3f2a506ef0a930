<* What the hashes that work on blocks share. Every target is little-endian. *>
module std::hash::blocks;

macro load($Word, char* bytes) => $$unaligned_load(($Word*)bytes, 1, false);
macro load_big_endian($Word, char* bytes) => $$bswap(load($Word, bytes));

<* Up to eight bytes as a number. *>
fn ulong load_partial(char* bytes, usz count)
{
	ulong word;
	for (usz i = 0; i < count; i++) word |= (ulong)bytes[i] << (8 * i);
	return word;
}

<* The 128-bit product, as two halves. *>
macro void multiply(ulong a, ulong b, ulong* low, ulong* high)
{
	uint128 product = (uint128)a * b;
	*low = (ulong)product;
	*high = (ulong)(product >> 64);
}

<* The bytes of an array of words, each most significant byte first. *>
macro big_endian_bytes(words)
{
	foreach (&word : words) *word = $$bswap(*word);
	return bitcast(words, char[$sizeof(words)]);
}

<* Hands each block that `data` completes to the body, and keeps the rest in `buffer`. `*total` counts all bytes. *>
macro void @absorb(char[] buffer, ulong* total, char[] data; @body(char* block))
{
	usz used = (usz)(*total % buffer.len);
	*total += data.len;
	while (data.len)
	{
		usz taken = min(buffer.len - used, data.len);
		bool is_whole = taken == buffer.len;
		if (!is_whole) mem::copy(buffer.ptr + used, data.ptr, taken);
		if (used + taken == buffer.len) @body(is_whole ? data.ptr : buffer.ptr);
		data = data[taken:data.len - taken];
		used = 0;
	}
}

<* Ends a message as the MD family does: a one bit, zeros, and the length in bits in a field of `field_size` bytes. *>
macro void pad(hasher, usz field_size, bool $is_big_endian)
{
	ulong bits = $is_big_endian ??? $$bswap(hasher.length * 8) : hasher.length * 8;
	usz block_size = hasher.buffer.len;
	usz zeros = (2 * block_size - 1 - field_size - (usz)(hasher.length % block_size)) % block_size + field_size - 8;
	char[256] padding = { [0] = 0x80 };
	mem::copy(&padding[1 + zeros], &bits, 8);
	hasher.update(padding[:1 + zeros + 8]);
}

<* The hash of one piece of data. *>
macro hash_with($Hasher, char[] data)
{
	$Hasher hasher @noinit;
	hasher.init();
	hasher.update(data);
	return hasher.final();
}
