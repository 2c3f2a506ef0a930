<* Text in single-byte character sets, to and from UTF-8. *>
module std::encoding::codepage;

const char REPLACEMENT_CHAR = 0x1a;
const Char32 UNUSED_BYTE @local = 0xFFFD;

<* The code page with a name like "cp437" or "iso-8859-1", in either case, or NOT_FOUND. *>
fn CodePage? by_name(String charset_name) => @pool()
{
	String name = charset_name.to_lower_tcopy();
	foreach (code_page : CodePage.values)
	{
		if (code_page.name == name) return code_page;
	}
	return NOT_FOUND~;
}

fn Char32[256] code_points_of(CodePage code_page) @local
{
	Char32[256] points;
	for (Char32 c = 0; c < 128; c++) points[c] = c;
	conv::utf8to32(code_page.upper_half, points[128..])!!;
	return points;
}

<* The length of the bytes as UTF-8. *>
fn usz decode_len(char[] src, CodePage code_page)
{
	Char32[256] points = code_points_of(code_page);
	usz len = 0;
	foreach (byte : src) len += conv::utf8len_for_utf32(points[byte:1]);
	return len;
}

fn usz encode_len(char[] src) => conv::utf8_codepoints((String)src);

fn String? decode_into(char[] dst, char[] src, CodePage code_page)
{
	Char32[256] points = code_points_of(code_page);
	usz len = 0;
	foreach (byte : src) len += conv::char32_to_utf8(points[byte], dst[len:dst.len - len])!;
	return (String)dst[:len];
}

<* A character that the code page lacks becomes `replacement`. *>
fn char[]? encode_into(char[] dst, char[] src, CodePage code_page, char replacement = REPLACEMENT_CHAR)
{
	Char32[256] points = code_points_of(code_page);
	StringIterator text = ((String)src).iterator();
	usz len = 0;
	while (text.has_next())
	{
		Char32 c = text.next()!;
		if (len == dst.len) return string::CONVERSION_FAILED~;
		dst[len++] = c == UNUSED_BYTE ? replacement : ((char)array::index_of(points[..], c) ?? replacement);
	}
	return dst[:len];
}

fn String? decode(Allocator allocator, char[] src, CodePage code_page)
{
	return decode_into(alloc::alloc_array(allocator, char, decode_len(src, code_page)), src, code_page);
}

fn char[]? encode(Allocator allocator, char[] src, CodePage code_page, char replacement = REPLACEMENT_CHAR)
{
	char[] dst = alloc::alloc_array(allocator, char, encode_len(src));
	defer catch alloc::free(allocator, dst.ptr);
	return encode_into(dst, src, code_page, replacement);
}

// Before 0.7.11 the source came first.

fn String? decode_buffer(char[] src, char[] dst, CodePage code_page) => decode_into(dst, src, code_page);

fn char[]? encode_buffer(char[] src, char[] dst, CodePage code_page, char replacement = REPLACEMENT_CHAR)
{
	return encode_into(dst, src, code_page, replacement);
}
