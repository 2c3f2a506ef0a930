<* Two hexadecimal digits for each byte. Decoding takes either case. *>
module std::encoding::hex;
import std::encoding;

fn usz encode_len(usz n) => n * 2;
macro usz decode_len(usz n) => n / 2;

fn String encode_into(char[] dst, char[] src) => encoding::encode_digits(dst, src, 4, ascii::HEX_DIGITS.ptr, 0);

fn char[]? decode_into(char[] dst, char[] src)
{
	if (src.len % 2) return encoding::INVALID_PADDING~;
	char[] bytes = dst[:decode_len(src.len)];
	foreach (i, &byte : bytes)
	{
		char high = src[i * 2].from_hex();
		char low = src[i * 2 + 1].from_hex();
		if (high > 15 || low > 15) return encoding::INVALID_CHARACTER~;
		*byte = high << 4 | low;
	}
	return bytes;
}

fn String encode(Allocator allocator, char[] code)
{
	return encode_into(alloc::alloc_array(allocator, char, encode_len(code.len)), code);
}

fn char[]? decode(Allocator allocator, char[] code)
{
	char[] dst = alloc::alloc_array(allocator, char, decode_len(code.len));
	defer catch alloc::free(allocator, dst.ptr);
	return decode_into(dst, code);
}

fn String tencode(char[] code) => encode(tmem, code);
fn char[]? tdecode(char[] code) => decode(tmem, code);
fn usz encode_bytes_into(char[] dst, char[] src) => encode_into(dst, src).len;
fn usz? decode_bytes_into(char[] dst, char[] src) => decode_into(dst, src).len;

// Before 0.7.11 the source came first.
fn String encode_buffer(char[] code, char[] buffer) => encode_into(buffer, code);
fn char[]? decode_buffer(char[] code, char[] buffer) => decode_into(buffer, code);
fn usz encode_bytes(char[] src, char[] dst) => encode_bytes_into(dst, src);
fn usz? decode_bytes(char[] src, char[] dst) => decode_bytes_into(dst, src);
