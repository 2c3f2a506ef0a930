// Numbers from text.
module std::core::string;
import libc;

<*
 The integer that the text spells. In base 10, `0x`, `0o` or `0b` in front chooses another base.
 @require base > 0 && base <= 16 : "The base must be from 1 to 16"
*>
macro String.to_integer(self, $Type, int base = 10)
{
	$if $Type.sizeof <= 8:
		return ($Type)parse_word(self, base, $Type.max, $Type.min != 0);
	$else
		return ($Type)parse_wide(self, base, $Type.max, $Type.min != 0);
	$endif
}

fn int128? String.to_int128(self, int base = 10) => self.to_integer(int128, base);
fn long? String.to_long(self, int base = 10) => self.to_integer(long, base);
fn int? String.to_int(self, int base = 10) => self.to_integer(int, base);
fn short? String.to_short(self, int base = 10) => self.to_integer(short, base);
fn ichar? String.to_ichar(self, int base = 10) => self.to_integer(ichar, base);
fn uint128? String.to_uint128(self, int base = 10) => self.to_integer(uint128, base);
fn ulong? String.to_ulong(self, int base = 10) => self.to_integer(ulong, base);
fn uint? String.to_uint(self, int base = 10) => self.to_integer(uint, base);
fn ushort? String.to_ushort(self, int base = 10) => self.to_integer(ushort, base);
fn char? String.to_uchar(self, int base = 10) => self.to_integer(char, base);

const usz DIGITS_THAT_FIT_A_WORD @local = 19;

fn ulong? parse_word(String text, int base, ulong most, bool is_signed) @private @inline
{
	if (base == 10 && text.len && text.len <= DIGITS_THAT_FIT_A_WORD)
	{
		ulong value = 0;
		char* next = text.ptr;
		char* end = next + text.len;
		for (; next < end && *next >= '0' && *next <= '9'; next++) value = value * 10 + *next - '0';
		if (next == end && value <= most) return value;
	}
	return parse_any_word(text, base, most, is_signed);
}

fn ulong? parse_any_word(String text, int base, ulong most, bool is_signed) @local @noinline
{
	return parse_integer(text, base, most, is_signed);
}

fn uint128? parse_wide(String text, int base, uint128 most, bool is_signed) @private
{
	return parse_integer(text, base, most, is_signed);
}

macro parse_integer(String text, int base, most, bool is_signed) @local
{
	var $Unsigned = $typeof(most);
	bool is_negative;
	String? digits = strip_sign_and_base(text, &base, &is_negative, is_signed);
	if (catch excuse = digits) return excuse~;
	if (is_negative) most++;
	$Unsigned value = 0;
	foreach (c : digits)
	{
		char digit = c.from_hex();
		if (digit >= base) return MALFORMED_INTEGER~;
		// The division is only needed near the top of the range.
		if (value > $Unsigned.max >> 4 && value > (most - digit) / ($Unsigned)base) return INTEGER_OVERFLOW~;
		value = value * ($Unsigned)base + digit;
		if (value > most) return INTEGER_OVERFLOW~;
	}
	return is_negative ? ~value + 1 : value;
}

fn String? strip_sign_and_base(String text, int* base, bool* is_negative, bool is_signed) @local @inline
{
	while (text.len && text[0].is_blank()) text = rest(text, 1);
	if (!text.len) return EMPTY_STRING~;
	*is_negative = text[0] == '-';
	if (*is_negative && !is_signed) return NEGATIVE_VALUE~;
	if (*is_negative || text[0] == '+') text = rest(text, 1);
	if (*base == 10 && text.len > 1 && text[0] == '0')
	{
		switch (text[1].to_lower())
		{
			case 'x': *base = 16;
			case 'o': *base = 8;
			case 'b': *base = 2;
		}
		if (*base != 10) text = rest(text, 2);
	}
	return text.len ? text : MALFORMED_INTEGER~;
}

<* The number that the text starts with. What follows it is ignored. *>
fn double? String.to_double(self) => parse_real(self, false);
fn float? String.to_float(self) => (float)parse_real(self, true);

fn double? parse_real(String text, bool is_single) @local
{
	text = text.trim();
	bool is_negative = text.len && text[0] == '-';
	if (is_negative || (text.len && text[0] == '+')) text = rest(text, 1).trim_left();
	if (!text.len) return MALFORMED_FLOAT~;
	double value = short_decimal(text, is_single ? 7 : 15) ?? parse_with_libc(text, is_single)!;
	return is_negative ? -value : value;
}

<* A few plain digits and their power of ten are both exact, so that one division rounds correctly. *>
fn double? short_decimal(String text, usz most_digits) @local
{
	if (text.len > most_digits || text == ".") return NOT_FOUND~;
	long digits = 0;
	long scale = 0;
	foreach (c : text)
	{
		if (c == '.' && !scale)
		{
			scale = 1;
			continue;
		}
		if (!c.is_digit()) return NOT_FOUND~;
		digits = digits * 10 + c - '0';
		scale *= 10;
	}
	return (double)digits / (double)(scale ?: 1);
}

fn double? parse_with_libc(String text, bool is_single) @local
{
	if (text == "nan" || text == "NAN") return double.nan;
	if (text == "infinity" || text == "INFINITY") return double.inf;
	if (!text[0].is_digit() && text[0] != '.') return MALFORMED_FLOAT~;
	String copy = text.copy(&allocators::LIBC_ALLOCATOR);
	defer libc::free(copy.ptr);
	char* end;
	libc::errno_set(OK);
	double value = is_single ? libc::strtof(copy.ptr, &end) : libc::strtod(copy.ptr, &end);
	if (end == copy.ptr || char_in_set(*end, ".eE")) return MALFORMED_FLOAT~;
	if (libc::errno() == ERANGE && (value == 0 || value == double.inf)) return FLOAT_OUT_OF_RANGE~;
	return value;
}
