// Big integers to and from text.
module std::math::bigint;
import std::io;

const String DIGITS @local = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

<* @return? string::MALFORMED_INTEGER, string::INTEGER_OVERFLOW *>
fn BigInt*? BigInt.init_string_radix(&self, String value, int radix)
{
	bool is_negative = value.starts_with("-");
	String digits = value.strip("-");
	if (!digits.len) return string::MALFORMED_INTEGER~;
	*self = ZERO;
	foreach (c : digits)
	{
		ulong carry = DIGITS[:radix].index_of_char(c.to_upper()) ?? string::MALFORMED_INTEGER~!;
		foreach (&word : self.data[:min(self.len + 1, (uint)MAX_LEN)])
		{
			carry += (ulong)*word * radix;
			*word = (uint)carry;
			carry >>= 32;
		}
		if (carry || self.trim((usz)self.len + 1).is_negative()) return string::INTEGER_OVERFLOW~;
	}
	if (is_negative) self.negate();
	return self;
}

<* Writes the digits at the end of `buffer`, which has room for a sign and every bit. *>
fn String spell(BigInt* number, uint radix, char[] buffer) @local
{
	BigInt rest = number.abs();
	usz start = buffer.len;
	do
	{
		ulong remainder = 0;
		foreach_r (&word : rest.data[:rest.len])
		{
			remainder = remainder << 32 | *word;
			*word = (uint)(remainder / radix);
			remainder %= radix;
		}
		buffer[--start] = DIGITS[remainder];
	}
	while (!rest.trim(rest.len).is_zero());
	if (number.is_negative()) buffer[--start] = '-';
	return (String)buffer[start..];
}

<* @require radix > 1 && radix <= 36 : "The radix must be from 2 to 36" *>
fn String BigInt.to_string_with_radix(&self, int radix, Allocator allocator)
{
	char[32 * MAX_LEN + 1] buffer @noinit;
	return spell(self, radix, &buffer).copy(allocator);
}

fn String BigInt.to_string(&self, Allocator allocator) @dynamic => self.to_string_with_radix(10, allocator);

fn usz? BigInt.to_format(&self, Formatter* format) @dynamic
{
	char[32 * MAX_LEN + 1] buffer @noinit;
	return format.print(spell(self, 10, &buffer));
}
