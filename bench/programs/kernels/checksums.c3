// Integers and bits: CRC-32, Adler-32 and a count of set bits, over pseudo-random bytes.
import std::io;

uint[256] crc_table;
char[65536] data;

fn void fill_table()
{
	for (uint byte = 0; byte < 256; byte++)
	{
		uint crc = byte;
		for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xEDB88320 : crc >> 1;
		crc_table[byte] = crc;
	}
}

fn void scramble(char[] bytes, ulong seed)
{
	ulong state = seed;
	foreach (&byte : bytes)
	{
		state ^= state << 13;
		state ^= state >> 7;
		state ^= state << 17;
		*byte = (char)(state >> 24);
	}
}

fn uint crc32(char[] bytes)
{
	uint crc = 0xFFFFFFFF;
	foreach (byte : bytes) crc = crc_table[(crc ^ byte) & 255] ^ (crc >> 8);
	return ~crc;
}

fn uint adler32(char[] bytes)
{
	uint low = 1;
	uint high = 0;
	foreach (byte : bytes)
	{
		low = (low + byte) % 65521u;
		high = (high + low) % 65521u;
	}
	return (high << 16) | low;
}

fn uint count_ones(char[] bytes)
{
	uint count;
	foreach (byte : bytes)
	{
		uint bits = byte;
		bits = (bits & 0x55) + ((bits >> 1) & 0x55);
		bits = (bits & 0x33) + ((bits >> 2) & 0x33);
		count += (bits & 15) + (bits >> 4);
	}
	return count;
}

fn void main()
{
	fill_table();
	ulong total;
	for (int round = 1; round <= 250; round++)
	{
		scramble(&data, round);
		total += (ulong)crc32(&data) + adler32(&data) + count_ones(&data);
	}
	io::printn(total);
}
