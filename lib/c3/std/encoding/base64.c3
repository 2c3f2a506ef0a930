<* The base64 encoding of RFC 4648. *>
module std::encoding::base64;
import std::encoding;

const char NO_PAD = 0;
const char DEFAULT_PAD = '=';
const uint DIGIT_BITS @local = 6;

struct Base64Alphabet
{
	char[64] encoding;
	char[256] reverse;
}

const STD_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const URL_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const Base64Alphabet STANDARD = { STD_ALPHABET, encoding::@digit_values(STD_ALPHABET) };
const Base64Alphabet URL = { URL_ALPHABET, encoding::@digit_values(URL_ALPHABET) };

<* How many characters `n` bytes become. *>
fn usz encode_len(usz n, char padding) => encoding::digit_count(n, DIGIT_BITS, padding);

<* The most bytes that `n` digits can stand for. *>
fn usz? decode_len(usz n, char padding)
{
	if (padding ? n % 4 != 0 : n % 4 == 1) return encoding::INVALID_PADDING~;
	return n * DIGIT_BITS / 8;
}

fn String encode_into(char[] dst, char[] src, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return encoding::encode_digits(dst, src, DIGIT_BITS, &alphabet.encoding, padding);
}

fn char[]? decode_into(char[] dst, char[] src, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return encoding::decode_digits(dst, src, DIGIT_BITS, &alphabet.reverse, padding);
}

fn String encode(Allocator allocator, char[] src, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return encode_into(alloc::alloc_array(allocator, char, encode_len(src.len, padding)), src, padding, alphabet);
}

fn char[]? decode(Allocator allocator, char[] src, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return encoding::decode_new(allocator, src, DIGIT_BITS, &alphabet.reverse, padding);
}

fn String tencode(char[] code, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return encode(tmem, code, padding, alphabet);
}

fn char[]? tdecode(char[] code, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return decode(tmem, code, padding, alphabet);
}

// Before 0.7.11 the source came first.

fn String encode_buffer(char[] src, char[] dst, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return encode_into(dst, src, padding, alphabet);
}

fn char[]? decode_buffer(char[] src, char[] dst, char padding = DEFAULT_PAD, Base64Alphabet* alphabet = &STANDARD)
{
	return decode_into(dst, src, padding, alphabet);
}
