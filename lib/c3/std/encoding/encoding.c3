<* Bytes as text. This file has what the encodings of RFC 4648 share: each digit stands for a few bits. *>
module std::encoding;

faultdef INVALID_CHARACTER, INVALID_PADDING;

const char NOT_A_DIGIT = 0xFF;

<* The value of each character as one of these digits, or NOT_A_DIGIT. *>
macro char[256] @digit_values(String $digits) @const
{
	char[256] $values = { [0..255] = NOT_A_DIGIT };
	$foreach $i, $digit : $digits:
		$values[$digit] = (char)$i;
	$endforeach
	return $values;
}

<* How many digits it takes to end on a whole byte. *>
fn usz group_size(uint bits) @local => bits == 5 ? 8 : bits == 6 ? 4 : 2;

fn usz digit_count(usz bytes, uint bits, char padding)
{
	usz count = (bytes * 8 + bits - 1) / bits;
	return padding ? mem::aligned_offset(count, group_size(bits)) : count;
}

<* @require dst.len >= digit_count(src.len, bits, padding) : "The destination is too small" *>
fn String encode_digits(char[] dst, char[] src, uint bits, char* digits, char padding)
{
	char* next = dst.ptr;
	uint mask = (1u << bits) - 1;
	uint pending = 0;
	uint pending_bits = 0;
	foreach (byte : src)
	{
		pending = pending << 8 | byte;
		for (pending_bits += 8; pending_bits >= bits;)
		{
			pending_bits -= bits;
			*next++ = digits[(pending >> pending_bits) & mask];
		}
	}
	if (pending_bits) *next++ = digits[(pending << (bits - pending_bits)) & mask];
	usz len = digit_count(src.len, bits, padding);
	while (next < dst.ptr + len) *next++ = padding;
	return (String)dst[:len];
}

fn char[]? decode_digits(char[] dst, char[] src, uint bits, char[256]* values, char padding)
{
	usz count = src.len;
	if (padding)
	{
		while (count && src[count - 1] == padding) count--;
	}
	usz len = count * bits / 8;
	foreach (digit : src[:count])
	{
		if ((*values)[digit] != NOT_A_DIGIT) continue;
		return (padding && digit == padding ? INVALID_PADDING : INVALID_CHARACTER)~;
	}
	if (digit_count(len, bits, 0) != count || digit_count(len, bits, padding) != src.len) return INVALID_PADDING~;
	char* next = dst[:len].ptr;
	uint pending = 0;
	uint pending_bits = 0;
	foreach (digit : src[:count])
	{
		pending = pending << bits | (*values)[digit];
		pending_bits += bits;
		if (pending_bits < 8) continue;
		pending_bits -= 8;
		*next++ = (char)(pending >> pending_bits);
	}
	return dst[:len];
}

fn char[]? decode_new(Allocator allocator, char[] src, uint bits, char[256]* values, char padding)
{
	char[] dst = alloc::alloc_array(allocator, char, src.len * bits / 8);
	defer catch alloc::free(allocator, dst.ptr);
	return decode_digits(dst, src, bits, values, padding);
}
