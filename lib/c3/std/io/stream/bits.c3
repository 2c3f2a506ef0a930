// Streams of bits, the highest of each byte first.
module std::io;

struct BitReader
{
	InStream reader;
	uint bits;
	uint len;
}

fn void BitReader.init(&self, InStream byte_reader)
{
	*self = { .reader = byte_reader };
}

<* Skips to the start of the next byte. *>
fn void BitReader.clear(&self)
{
	self.len = 0;
}

<*
 The most significant bits of each byte come first.
 @require nbits <= 8 : "At most 8 bits can be read at a time"
*>
fn char? BitReader.read_bits(&self, uint nbits)
{
	if (self.len < nbits)
	{
		self.bits = self.bits << 8 | self.reader.read_byte()!;
		self.len += 8;
	}
	self.len -= nbits;
	return (char)((self.bits >> self.len) & ((1u << nbits) - 1));
}

struct BitWriter
{
	OutStream writer;
	uint bits;
	uint len;
}

fn void BitWriter.init(&self, OutStream byte_writer)
{
	*self = { .writer = byte_writer };
}

<* Fills the last byte with zeros. *>
fn void? BitWriter.flush(&self)
{
	if (self.len) self.write_bits(0, 8 - self.len)!;
}

<*
 Writes the lowest `nbits` bits.
 @require nbits <= 32 : "At most 32 bits can be written at a time"
*>
fn void? BitWriter.write_bits(&self, uint bits, uint nbits)
{
	ulong pending = (ulong)self.bits << nbits | (bits & ((1UL << nbits) - 1));
	self.bits = (char)pending;
	for (self.len += nbits; self.len >= 8;)
	{
		self.len -= 8;
		self.writer.write_byte((char)(pending >> self.len))!;
	}
}
