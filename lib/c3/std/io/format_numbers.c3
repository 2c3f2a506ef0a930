// `%d`, `%x`, `%f` and their relatives.
module std::io;
import libc;

const char[16] XDIGITS_H = "0123456789ABCDEF";
const char[16] XDIGITS_L = "0123456789abcdef";

<* Any integer as a sign and a magnitude, in two halves since the upper one is nearly always zero. *>
struct Integer @private
{
	ulong low;
	ulong high;
	bool is_negative;
}

<* Fills in a zeroed Integer, and returns false if the value is no kind of number. *>
fn bool Integer.read(&self, any value)
{
	if (value.type == int.typeid) return self.set(*(int*)value.ptr);
	if (!value.type) return false;
	usz size = value.type.sizeof;
	switch (value.type.kindof)
	{
		case SIGNED_INT:
			if (size == 8) return self.set(*(long*)value.ptr);
			if (size < 8) return self.set(size == 1 ? *(ichar*)value.ptr : *(short*)value.ptr);
			self.is_negative = ((long*)value.ptr)[1] < 0;
			nextcase;
		case UNSIGNED_INT:
		case BOOL:
		case POINTER:
		case FUNC:
			// Every target is little-endian.
			mem::copy(self, value.ptr, size);
			if (!self.is_negative) return true;
			self.low = ~self.low + 1;
			self.high = ~self.high + (self.low ? 0 : 1);
			return true;
		case FLOAT: return self.set((long)float_in(value));
		case ENUM:
		case TYPEDEF:
		case CONSTDEF: return self.read(value.as_inner());
		default: return false;
	}
}

fn bool Integer.set(&self, long value) @inline
{
	self.is_negative = value < 0;
	self.low = value < 0 ? ~(ulong)value + 1 : (ulong)value;
	return true;
}

<* Divides by the base and returns the remainder. *>
fn uint Integer.divide(&self, uint base)
{
	ulong upper = (self.high % base) << 32 | self.low >> 32;
	ulong lower = (upper % base) << 32 | (self.low & uint.max);
	self.high /= base;
	self.low = (upper / base) << 32 | lower / base;
	return (uint)(lower % base);
}

fn double float_in(any value) @local
{
	if (value.type == bfloat.typeid) return (float)*(bfloat*)value.ptr;
	if (value.type == float16.typeid) return (float)*(float16*)value.ptr;
	return value.type.sizeof == 4 ? *(float*)value.ptr : *(double*)value.ptr;
}

<* Writes the digits backwards from `end`, and returns where they start. *>
fn char* decimal_digits(ulong value, char* end) @local @inline
{
	char* start = end;
	// Each division waits for the one before, so it takes two digits.
	while (value >= 10)
	{
		ulong rest = value / 100;
		uint pair = (uint)(value - rest * 100);
		uint tens = pair / 10u;
		*--start = (char)('0' + pair - tens * 10);
		*--start = (char)('0' + tens);
		value = rest;
	}
	if (value || start == end) *--start = (char)('0' + value);
	return start;
}

fn void? put_integer(Formatter* formatter, any value, uint base) @private
{
	Integer integer;
	if (!integer.read(value)) return INVALID_ARGUMENT~;
	PrintFlags flags = formatter.flags;
	char[128] buffer @noinit;
	char* end = (char*)&buffer + buffer.len;
	char* start = end;
	char* digits = flags.uppercase ? &XDIGITS_H : &XDIGITS_L;
	while (integer.high) *--start = digits[integer.divide(base)];
	if (base == 10)
	{
		start = decimal_digits(integer.low, start);
	}
	else
	{
		uint bits = base == 16 ? 4 : base == 8 ? 3 : 1;
		do
		{
			*--start = digits[integer.low & ((ulong)base - 1)];
			integer.low >>= bits;
		} while (integer.low);
	}
	String prefix = "";
	if (flags.hash && (end - start > 1 || *start != '0'))
	{
		if (base == 16) prefix = flags.uppercase ? "0X" : "0x";
		if (base == 8) prefix = flags.uppercase ? "0O" : "0o";
		if (base == 2) prefix = flags.uppercase ? "0B" : "0b";
	}
	if (base != 10) formatter.flags.plus = false;
	if (flags.precision)
	{
		formatter.flags.zeropad = false;
		if (*start == '0') start++;
	}
	// Unlike in C, a prefix is not counted in a width that zeros fill.
	if (formatter.flags.zeropad && !flags.left && formatter.width) formatter.width += (uint)prefix.len;
	put_number(formatter, integer.is_negative, prefix, start[:end - start], flags.precision ? formatter.prec : 0);
}

<* Lays out the sign, prefix and digits, with the zeros and spaces that the flags ask for. *>
fn void put_number(Formatter* formatter, bool is_negative, String prefix, char[] digits, usz least_digits) @local
{
	PrintFlags flags = formatter.flags;
	char sign = is_negative ? '-' : flags.plus ? '+' : flags.space ? ' ' : 0;
	if (!formatter.width && !least_digits && !prefix.len)
	{
		if (sign) formatter.put_char(sign);
		return formatter.put(digits);
	}
	usz lead = prefix.len + (sign ? 1 : 0);
	if (flags.zeropad && !flags.left && formatter.width > lead) least_digits = formatter.width - lead;
	usz len = lead + (digits.len > least_digits ? digits.len : least_digits);
	if (!flags.left) formatter.pad(' ', formatter.width, len);
	if (sign) formatter.put_char(sign);
	formatter.put(prefix);
	formatter.pad('0', least_digits, digits.len);
	formatter.put(digits);
	if (flags.left) formatter.pad(' ', formatter.width, len);
}

fn void? put_float(Formatter* formatter, any value, char letter) @private
{
	while (value.type && (value.type.kindof == TYPEDEF || value.type.kindof == CONSTDEF)) value = value.as_inner();
	Integer integer;
	double number;
	switch
	{
		case value.type && value.type.kindof == FLOAT:
			number = float_in(value);
		case integer.read(value):
			number = (double)integer.high * 0x1p64 + (double)integer.low;
			if (integer.is_negative) number = -number;
		default:
			return INVALID_ARGUMENT~;
	}
	ulong bits = *(ulong*)&number;
	bool is_negative = bits >> 63 != 0;
	if (is_negative) number = -number;
	if (!(number < double.inf))
	{
		formatter.flags.zeropad = false;
		bool is_upper = formatter.flags.uppercase;
		String name = number == double.inf ? (is_upper ? "INF" : "inf") : (is_upper ? "NAN" : "nan");
		put_number(formatter, is_negative, "", name, 0);
		return;
	}
	if (letter | 0x20 == 'f' && put_fixed(formatter, is_negative, number)) return;
	put_with_libc(formatter, is_negative, number, letter);
}

const uint MOST_FIXED_DECIMALS @local = 40;
const FRACTION_BITS @local = 60;

<*
 Prints the usual number exactly with integer arithmetic, several times as fast as C does. Returns false if its whole
 part or its fraction does not fit in a word.
*>
fn bool put_fixed(Formatter* formatter, bool is_negative, double number) @local
{
	uint decimals = formatter.flags.precision ? formatter.prec : 6;
	if (number >= 0x1p63 || decimals > MOST_FIXED_DECIMALS) return false;
	long whole = (long)number;
	double scaled = (number - (double)whole) * 0x1p60;
	ulong fraction = (ulong)(long)scaled;
	if ((double)(long)fraction != scaled) return false;

	char[MOST_FIXED_DECIMALS + 22] buffer @noinit;
	char* point = (char*)&buffer + 21;
	char* last = point + decimals;
	for (char* next = point + 1; next <= last; next++)
	{
		fraction *= 10;
		*next = (char)('0' + (fraction >> FRACTION_BITS));
		fraction &= (1UL << FRACTION_BITS) - 1;
	}
	// A tie goes to the even digit.
	ulong is_odd = (decimals ? *last : (ulong)whole) & 1;
	if (fraction + is_odd > 1UL << (FRACTION_BITS - 1))
	{
		char* digit = last;
		while (digit > point && *digit == '9') *digit-- = '0';
		if (digit > point) (*digit)++;
		if (digit == point) whole++;
	}
	*point = '.';
	char* start = decimal_digits(whole, point);
	char* end = decimals || formatter.flags.hash ? last + 1 : point;
	put_number(formatter, is_negative, "", start[:end - start], 0);
	return true;
}

fn void put_with_libc(Formatter* formatter, bool is_negative, double number, char letter) @local
{
	char[6] plain = { '%', '.', '*', letter, 0, 0 };
	char[6] alternate = { '%', '#', '.', '*', letter, 0 };
	ZString format = (ZString)(formatter.flags.hash ? &alternate : &plain);
	CInt precision = formatter.flags.precision ? (CInt)formatter.prec : -1;
	char[400] buffer @noinit;
	char* text = &buffer;
	usz len = libc::snprintf(text, buffer.len, format, precision, number);
	if (len >= buffer.len)
	{
		text = libc::malloc(len + 1) ?: alloc::out_of_memory();
		libc::snprintf(text, len + 1, format, precision, number);
	}
	usz prefix = letter | 0x20 == 'a' ? 2 : 0;
	put_number(formatter, is_negative, (String)text[:prefix], text[prefix:len - prefix], 0);
	if (len >= buffer.len) libc::free(text);
}
