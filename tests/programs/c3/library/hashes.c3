import std::io, std::hash;

char[3000] message;

// Lengths on both sides of every block and padding boundary, folded into one number.
macro void @show(String name, #digest_of, usz longest = 300)
{
	Fnv64a all;
	all.init();
	for (usz length = 0; length <= longest; length += length < 140 ? 1 : 53)
	{
		var digest = #digest_of(message[:length]);
		all.update(@as_char_view(digest));
	}
	io::printfn("%s %016x", name, (ulong)all);
}

macro wyhash(char[] data) => wyhash2::hash(data, 5);
macro a5(char[] data) => a5hash::hash(data, 0xfedcba9876543210);
macro komihash(char[] data) => komi::hash(data, 0xfedcba9876543210);
macro murmur(char[] data) => murmur3::hash32(data, 9) ^ murmur3::hash128_32(data, 9) ^ murmur3::hash128_64(data, 9);
macro sip(char[] data) => siphash24::hash(data, 77) ^ siphash48_128::hash(data, uint128.max / 77u);
macro poly(char[] data) => poly1305::hash(data, message[100:32]);
macro keyed_blake2(char[] data) => blake2::s_160(data, "key", "salt");
macro long_blake3(char[] data) => blake3::hash(data, message[:32], 50, 100);
macro derived_blake3(char[] data) => blake3::ctx_hash(data, "purpose");
macro hmac_with_key(char[] data) => sha256::hmac(data, "text");

fn void main()
{
	foreach (i, &byte : message) *byte = (char)(i * i + 200);
	io::printfn("%h", sha256::hash("abc")[..]);
	@show("adler32", adler32::hash);
	@show("crc32", crc32::hash);
	@show("crc64", crc64::hash);
	@show("fnv32a", fnv32a::hash);
	@show("wyhash2", wyhash, 16);
	@show("a5hash", a5);
	@show("komi", komihash);
	@show("metro64", metro64::hash);
	@show("metro128", metro128::hash);
	@show("murmur3", murmur);
	@show("siphash", sip);
	@show("poly1305", poly);
	@show("md5", md5::hash);
	@show("sha1", sha1::hash);
	@show("sha256", sha256::hash);
	@show("sha512", sha512::hash);
	@show("whirlpool", whirlpool::hash);
	@show("ripemd128", ripemd::hash{128});
	@show("ripemd160", ripemd::hash{160});
	@show("ripemd256", ripemd::hash{256});
	@show("ripemd320", ripemd::hash{320});
	@show("blake2b", blake2::b_512);
	@show("blake2s", keyed_blake2);
	@show("blake3", long_blake3, message.len);
	@show("blake3 derived", derived_blake3);
	@show("hmac", hmac_with_key);

	char[50] key;
	sha1::pbkdf2("password", "salt", 3, &key);
	io::printfn("%h", key[..]);
	Sha512 pieces;
	pieces.init();
	for (usz i = 0; i < 30; i++) pieces.update(message[i * 100:100]);
	io::printn(pieces.final() == sha512::hash(&message));
}
