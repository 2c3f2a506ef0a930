// Text to and from the form of a string literal.
module std::core::string;

faultdef INVALID_ESCAPE_SEQUENCE, UNTERMINATED_STRING, INVALID_HEX_ESCAPE, INVALID_UNICODE_ESCAPE;

// Each character of the first is written as a backslash and the character of the second at the same place.
const String ESCAPED @local = "\"\\\b\f\n\r\t\v\0";
const String ESCAPE_LETTERS @local = "\"\\bfnrtv0";

fn bool needs_escape(char c) => c < ' ' || c > '~' || c == '"' || c == '\\';

<* The length of the escaped text with its quotes. *>
fn usz escape_len(String s)
{
	usz len = 2;
	foreach (c : s) len += !needs_escape(c) ? 1 : ESCAPED.contains_char(c) ? 2 : 4;
	return len;
}

fn String String.escape(String s, Allocator allocator, bool strip_quotes = true)
{
	String result = allocate(allocator, escape_len(s) - (strip_quotes ? 2 : 0));
	char* next = result.ptr;
	if (!strip_quotes) *next++ = '"';
	foreach (c : s)
	{
		if (!needs_escape(c))
		{
			*next++ = c;
			continue;
		}
		*next++ = '\\';
		if (try index = ESCAPED.index_of_char(c))
		{
			*next++ = ESCAPE_LETTERS[index];
			continue;
		}
		*next++ = 'x';
		*next++ = ascii::HEX_DIGITS[c >> 4];
		*next++ = ascii::HEX_DIGITS[c & 15];
	}
	if (!strip_quotes) *next = '"';
	return result;
}

fn String String.tescape(String s, bool strip_quotes = false) => s.escape(tmem, strip_quotes);

<* The text that a literal stands for. If `lenient` is set, an unknown escape stays as it is written. *>
fn String? String.unescape(String s, Allocator allocator, bool allow_unquoted = false, bool lenient = false)
{
	bool is_quoted = s.len >= 2 && s[0] == '"' && s[^1] == '"';
	if (!is_quoted && !allow_unquoted) return UNTERMINATED_STRING~;
	if (is_quoted) s = s[1:s.len - 2];
	String result = allocate(allocator, s.len);
	defer catch alloc::free(allocator, result.ptr);
	char* next = result.ptr;
	for (usz i = 0; i < s.len; i++)
	{
		if (s[i] != '\\')
		{
			*next++ = s[i];
			continue;
		}
		if (++i == s.len) return INVALID_ESCAPE_SEQUENCE~;
		char letter = s[i];
		switch (letter)
		{
			case 'x':
				*next++ = (char)(hex_value(rest(s, i + 1), 2) ?? INVALID_HEX_ESCAPE~!);
				i += 2;
			case 'u':
			case 'U':
				usz digits = letter == 'u' ? 4 : 8;
				conv::char32_to_utf8_unsafe(hex_value(rest(s, i + 1), digits) ?? INVALID_UNICODE_ESCAPE~!, &next);
				i += digits;
			case '/':
				*next++ = '/';
			default:
				if (try index = ESCAPE_LETTERS.index_of_char(letter))
				{
					*next++ = ESCAPED[index];
					break;
				}
				if (!lenient) return INVALID_ESCAPE_SEQUENCE~;
				next = put(next, s[i - 1:2]);
		}
	}
	*next = 0;
	return result[:next - result.ptr];
}

fn String? String.tunescape(String s, bool allow_unquoted = false, bool lenient = false)
{
	return s.unescape(tmem, allow_unquoted, lenient);
}

fn uint? hex_value(String text, usz digits) @local
{
	if (text.len < digits) return MALFORMED_INTEGER~;
	uint value = 0;
	foreach (c : text[:digits])
	{
		if (!c.is_xdigit()) return MALFORMED_INTEGER~;
		value = value * 16 + c.from_hex();
	}
	return value;
}
