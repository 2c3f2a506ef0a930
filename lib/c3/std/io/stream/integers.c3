// Integers and short byte arrays in streams.
module std::io;

<* Reads an integer stored seven bits to a byte, lowest first, and returns how many bytes that took. *>
macro usz? read_varint(stream, x_ptr)
{
	var $Type = $typeof(*x_ptr);
	$Type value = 0;
	for (usz count = 0; count * 7 < $Type.sizeof * 8; count++)
	{
		char? byte = stream.read_byte();
		if (catch excuse = byte) return (excuse == io::EOF ? UNEXPECTED_EOF : excuse)~;
		value |= ($Type)(($Type)(byte & 0x7F) << (count * 7));
		if (byte & 0x80) continue;
		*x_ptr = value;
		return count + 1;
	}
	return OVERFLOW~;
}

<* Seven bits to a byte, in as few bytes as the value needs. *>
macro usz? write_varint(stream, x)
{
	// A negative number is written as its two's complement.
	return write_varint_bits(stream, (uint128)x & (uint128.max >> (128 - $sizeof(x) * 8)));
}

fn usz? write_varint_bits(OutStream stream, uint128 value) @private
{
	char[19] bytes @noinit;
	usz len = 0;
	for (; value >= 0x80; value >>= 7) bytes[len++] = (char)value | 0x80;
	bytes[len++] = (char)value;
	return write_all(stream, bytes[:len]);
}

macro read_integer(stream, $Type, bool $is_big_endian) @private
{
	$Type value @noinit;
	for (usz i = 0; i < $Type.sizeof; i++)
	{
		char? byte = stream.read_byte();
		if (catch excuse = byte) return excuse~;
		((char*)&value)[$is_big_endian == env::BIG_ENDIAN ? i : $Type.sizeof - 1 - i] = byte;
	}
	return value;
}

macro void? write_integer(stream, value, bool $is_big_endian) @private
{
	for (usz i = 0; i < $sizeof(value); i++)
	{
		stream.write_byte(((char*)&value)[$is_big_endian == env::BIG_ENDIAN ? i : $sizeof(value) - 1 - i])!;
	}
}

macro short? read_be_short(stream) => read_integer(stream, short, true);
macro ushort? read_be_ushort(stream) => read_integer(stream, ushort, true);
macro int? read_be_int(stream) => read_integer(stream, int, true);
macro uint? read_be_uint(stream) => read_integer(stream, uint, true);
macro long? read_be_long(stream) => read_integer(stream, long, true);
macro ulong? read_be_ulong(stream) => read_integer(stream, ulong, true);
macro int128? read_be_int128(stream) => read_integer(stream, int128, true);
macro uint128? read_be_uint128(stream) => read_integer(stream, uint128, true);
macro void? write_be_short(stream, ushort s) => write_integer(stream, s, true);
macro void? write_be_int(stream, uint s) => write_integer(stream, s, true);
macro void? write_be_long(stream, ulong s) => write_integer(stream, s, true);
macro void? write_be_int128(stream, uint128 s) => write_integer(stream, s, true);

macro short? read_le_short(stream) => read_integer(stream, short, false);
macro ushort? read_le_ushort(stream) => read_integer(stream, ushort, false);
macro int? read_le_int(stream) => read_integer(stream, int, false);
macro uint? read_le_uint(stream) => read_integer(stream, uint, false);
macro long? read_le_long(stream) => read_integer(stream, long, false);
macro ulong? read_le_ulong(stream) => read_integer(stream, ulong, false);
macro int128? read_le_int128(stream) => read_integer(stream, int128, false);
macro uint128? read_le_uint128(stream) => read_integer(stream, uint128, false);
macro void? write_le_short(stream, ushort s) => write_integer(stream, s, false);
macro void? write_le_int(stream, uint s) => write_integer(stream, s, false);
macro void? write_le_long(stream, ulong s) => write_integer(stream, s, false);
macro void? write_le_int128(stream, uint128 s) => write_integer(stream, s, false);

<*
 Writes the length in one byte, and then the data.
 @require data.len <= char.max : "The data is too long"
*>
fn usz? write_tiny_bytearray(OutStream stream, char[] data)
{
	stream.write_byte((char)data.len)!;
	return write_all(stream, data) + 1;
}

<*
 Writes the length in two bytes, the high one first, and then the data.
 @require data.len <= ushort.max : "The data is too long"
*>
fn usz? write_short_bytearray(OutStream stream, char[] data)
{
	write_be_short(stream, (ushort)data.len)!;
	return write_all(stream, data) + 2;
}

<* Reads a length of one byte, then that many bytes. *>
fn char[]? read_tiny_bytearray(InStream stream, Allocator allocator) => read_new(stream, allocator, stream.read_byte());

<* Reads a big-endian length of two bytes, then that many bytes. *>
fn char[]? read_short_bytearray(InStream stream, Allocator allocator)
{
	return read_new(stream, allocator, read_be_ushort(stream));
}

fn char[]? read_new(InStream stream, Allocator allocator, usz len) @local
{
	char[] data = alloc::alloc_array(allocator, char, len);
	defer catch alloc::free(allocator, data.ptr);
	read_all(stream, data)!;
	return data;
}
