<* Conversions between UTF-8, UTF-16 and UTF-32. The `_unsafe` ones trust that the output has room. *>
module std::core::string::conv;

const Char32 LAST_CODE_POINT @local = 0x10FFFF;
const Char32 FIRST_PAIRED @local = 0x10000;
const Char32 HIGH_SURROGATE @local = 0xD800;
const Char32 LOW_SURROGATE @local = 0xDC00;

macro bool is_surrogate(Char32 c) @local => c >> 11 == HIGH_SURROGATE >> 11;
macro bool is_continuation(char c) @local => c & 0xC0 == 0x80;

fn usz utf8_size(Char32 c) @local => c < 0x80 ? 1 : c < 0x800 ? 2 : c < FIRST_PAIRED ? 3 : 4;

<*
 Encodes one code point and returns its size, or gives CONVERSION_FAILED if it does not fit. The output is a slice, or
 a pointer that `available` follows.
*>
macro usz? char32_to_utf8(Char32 c, output, usz available = ...)
{
	$if $defined(available):
		return encode_utf8(c, ((char*)output)[:available]);
	$else
		return encode_utf8(c, output);
	$endif
}

fn usz? encode_utf8(Char32 c, char[] output) @private
{
	if (c > LAST_CODE_POINT || utf8_size(c) > output.len) return string::CONVERSION_FAILED~;
	char* next = output.ptr;
	return char32_to_utf8_unsafe(c, &next);
}

<* Encodes one code point and moves `*output` past it. *>
fn usz char32_to_utf8_unsafe(Char32 c, char** output)
{
	usz size = utf8_size(c);
	char* bytes = *output;
	*output += size;
	for (usz i = size - 1; i; i--)
	{
		bytes[i] = (char)(0x80 | (c & 0x3F));
		c >>= 6;
	}
	bytes[0] = (char)(size == 1 ? c : c | (0xF00u >> size));
	return size;
}

<* Encodes one code point and moves `*output` past its one or two units. *>
fn void char32_to_utf16_unsafe(Char32 c, Char16** output)
{
	if (c >= FIRST_PAIRED)
	{
		c -= FIRST_PAIRED;
		*(*output)++ = (Char16)(HIGH_SURROGATE | (c >> 10));
		c = LOW_SURROGATE | (c & 0x3FF);
	}
	*(*output)++ = (Char16)c;
}

<* Converts one code point. `*available` is the number of units at `ptr`, and becomes the number that were read. *>
fn void? char16_to_utf8_unsafe(Char16* ptr, usz* available, char** output)
{
	Char32 c = ptr[0];
	if (is_surrogate(c))
	{
		if (c >= LOW_SURROGATE || *available < 2 || ptr[1] >> 10 != LOW_SURROGATE >> 10) return string::INVALID_UTF16~;
		c = FIRST_PAIRED + (((c & 0x3FF) << 10) | (ptr[1] & 0x3FF));
	}
	*available = c < FIRST_PAIRED ? 1 : 2;
	char32_to_utf8_unsafe(c, output);
}

<* Decodes one code point. `*size` is the number of bytes at `ptr`, and becomes the number that were read. *>
fn Char32? utf8_to_char32(char* ptr, usz* size)
{
	if (!*size) return string::INVALID_UTF8~;
	Char32 c = ptr[0];
	if (c < 0x80)
	{
		*size = 1;
		return c;
	}
	usz len = c < 0xE0 ? 2 : c < 0xF0 ? 3 : 4;
	if (c < 0xC0 || c >= 0xF8 || len > *size) return string::INVALID_UTF8~;
	*size = len;
	c &= 0x7Fu >> len;
	for (usz i = 1; i < len; i++)
	{
		if (!is_continuation(ptr[i])) return string::INVALID_UTF8~;
		c = (c << 6) | (ptr[i] & 0x3F);
	}
	if (utf8_size(c) != len || c > LAST_CODE_POINT) return string::INVALID_UTF8~;
	return c;
}

<* Counts them, without checking that the text is valid. *>
fn usz utf8_codepoints(String utf8)
{
	usz count = 0;
	foreach (c : utf8) count += (usz)!is_continuation(c);
	return count;
}

fn usz utf8len_for_utf32(Char32[] utf32)
{
	usz len = 0;
	foreach (c : utf32) len += utf8_size(c);
	return len;
}

fn usz utf8len_for_utf16(Char16[] utf16)
{
	usz len = 0;
	foreach (c : utf16) len += is_surrogate(c) ? 2 : utf8_size(c);
	return len;
}

fn usz utf16len_for_utf8(String utf8)
{
	usz len = 0;
	foreach (c : utf8) len += (usz)!is_continuation(c) + (usz)(c >= 0xF0);
	return len;
}

fn usz utf16len_for_utf32(Char32[] utf32)
{
	usz len = utf32.len;
	foreach (c : utf32) len += (usz)(c >= FIRST_PAIRED);
	return len;
}

<* Returns the number of bytes, and adds a zero if there is room. *>
fn usz? utf32to8(Char32[] utf32, char[] utf8_buffer)
{
	usz len = 0;
	foreach (c : utf32) len += encode_utf8(c, utf8_buffer[len:utf8_buffer.len - len])!;
	if (len < utf8_buffer.len) utf8_buffer[len] = 0;
	return len;
}

<* Returns the number of code points, and adds a zero if there is room. *>
fn usz? utf8to32(String utf8, Char32[] utf32_buffer)
{
	usz len = utf8_codepoints(utf8);
	if (len > utf32_buffer.len) return string::CONVERSION_FAILED~;
	utf8to32_unsafe(utf8, utf32_buffer.ptr)!;
	if (len < utf32_buffer.len) utf32_buffer[len] = 0;
	return len;
}

<* The buffer must have room for `utf8len_for_utf16` bytes. *>
fn void? utf16to8_unsafe(Char16[] utf16, char* utf8_buffer)
{
	for (usz i = 0; i < utf16.len;)
	{
		usz units = utf16.len - i;
		char16_to_utf8_unsafe(&utf16[i], &units, &utf8_buffer)!;
		i += units;
	}
}

fn void? utf8to32_unsafe(String utf8, Char32* utf32_buffer)
{
	StringIterator points = utf8.iterator();
	while (points.has_next())
	{
		Char32 c = points.next()!;
		*utf32_buffer++ = c;
	}
}

fn void? utf8to16_unsafe(String utf8, Char16* utf16_buffer)
{
	StringIterator points = utf8.iterator();
	while (points.has_next()) char32_to_utf16_unsafe(points.next()!, &utf16_buffer);
}

fn void utf32to8_unsafe(Char32[] utf32, char* utf8_buffer)
{
	foreach (c : utf32) char32_to_utf8_unsafe(c, &utf8_buffer);
}
