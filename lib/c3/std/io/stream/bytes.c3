// Streams over bytes in memory.
module std::io;

<* Copies as much of `bytes[*index..end - 1]` as fits, and moves the index past that. *>
fn usz take_bytes(char[] bytes, usz* index, usz end, char[] destination) @private
{
	usz count = min(end - *index, destination.len);
	mem::copy(destination.ptr, bytes.ptr + *index, count);
	*index += count;
	return count;
}

fn long position_for(long offset, SeekOrigin whence, usz cursor, usz end) @local
{
	return offset + (long)(whence == FROM_START ? 0 : whence == FROM_CURSOR ? cursor : end);
}

struct ByteReader (InStream)
{
	char[] bytes;
	usz index;
}

fn ByteReader wrap_bytes(char[] bytes) => { bytes, 0 };

fn ByteReader* ByteReader.init(&self, char[] bytes)
{
	*self = { bytes, 0 };
	return self;
}

fn usz ByteReader.len(&self) @dynamic => self.bytes.len;
fn long? ByteReader.cursor(&self) @dynamic => self.index;
fn ulong? ByteReader.available(&self) @dynamic => self.index < self.bytes.len ? self.bytes.len - self.index : 0;
fn char? ByteReader.read_byte(&self) @dynamic => self.index < self.bytes.len ? self.bytes[self.index++] : io::EOF~;

fn usz? ByteReader.read(&self, char[] bytes) @dynamic
{
	if (self.index >= self.bytes.len) return io::EOF~;
	return take_bytes(self.bytes, &self.index, self.bytes.len, bytes);
}

fn void? ByteReader.pushback_byte(&self) @dynamic
{
	if (!self.index) return INVALID_PUSHBACK~;
	self.index--;
}

fn void? ByteReader.set_cursor(&self, long offset, SeekOrigin whence = FROM_START) @dynamic
{
	long position = position_for(offset, whence, self.index, self.bytes.len);
	if (position < 0) return INVALID_POSITION~;
	self.index = position;
}

fn usz? ByteReader.seek(&self, isz offset, Seek seek) @dynamic
{
	self.set_cursor(offset, SeekOrigin.from_ordinal(seek.ordinal))!;
	return self.index;
}

fn usz? ByteReader.write_to(&self, OutStream writer) @dynamic
{
	if (self.index >= self.bytes.len) return 0;
	usz count = writer.write(self.bytes[self.index..])!;
	self.index += count;
	return count;
}

<* Without an allocator it has a fixed buffer, and gives OUT_OF_SPACE when that is full. *>
struct ByteWriter (OutStream)
{
	char[] bytes;
	usz index;
	Allocator allocator;
}

fn ByteWriter* ByteWriter.init(&self, Allocator allocator, usz reserve = 0)
{
	*self = { alloc::alloc_array(allocator, char, reserve), 0, allocator };
	return self;
}

fn ByteWriter* ByteWriter.tinit(&self, usz reserve = 0) => self.init(tmem, reserve);

fn ByteWriter* ByteWriter.init_with_buffer(&self, char[] data)
{
	*self = { .bytes = data };
	return self;
}

fn void? ByteWriter.destroy(&self) @dynamic
{
	if (!self.allocator) return;
	alloc::free(self.allocator, self.bytes.ptr);
	*self = {};
}

fn char[] ByteWriter.array_view(self) @inline => self.bytes[:self.index];
fn String ByteWriter.str_view(&self) @inline => (String)self.bytes[:self.index];

fn void? ByteWriter.ensure_capacity(&self, usz len) @inline
{
	if (len > self.bytes.len) self.bytes = grown(self.allocator, self.bytes, len)!;
}

fn char[]? grown(Allocator allocator, char[] bytes, usz len) @local
{
	if (!allocator) return OUT_OF_SPACE~;
	usz capacity = 16;
	while (capacity < len) capacity *= 2;
	return alloc::realloc_array_try(allocator, bytes.ptr, char, capacity);
}

fn usz? ByteWriter.write(&self, char[] bytes) @dynamic
{
	self.ensure_capacity(self.index + bytes.len)!;
	mem::copy(self.bytes.ptr + self.index, bytes.ptr, bytes.len);
	self.index += bytes.len;
	return bytes.len;
}

fn void? ByteWriter.write_byte(&self, char c) @dynamic
{
	self.ensure_capacity(self.index + 1)!;
	self.bytes[self.index++] = c;
}

fn usz? ByteWriter.read_from(&self, InStream reader) @dynamic => copy_to(reader, self);

<* A queue of bytes. Once `max_read` bytes have been read, their room is used again. *>
struct ByteBuffer (InStream, OutStream)
{
	Allocator allocator;
	usz max_read;
	char[] bytes;
	usz read_idx;
	usz write_idx;
	bool has_last;
}

fn ByteBuffer* ByteBuffer.init(&self, Allocator allocator, usz max_read, usz initial_capacity = 16)
{
	*self = { .allocator = allocator, .max_read = max_read };
	self.grow(initial_capacity);
	return self;
}

fn ByteBuffer* ByteBuffer.tinit(&self, usz max_read, usz initial_capacity = 16)
{
	return self.init(tmem, max_read, initial_capacity);
}

fn ByteBuffer* ByteBuffer.init_with_buffer(&self, char[] buf)
{
	*self = { .max_read = buf.len, .bytes = buf };
	return self;
}

fn void ByteBuffer.free(&self)
{
	if (self.allocator) alloc::free(self.allocator, self.bytes.ptr);
	*self = {};
}

<* Makes the capacity at least `n`. *>
fn void ByteBuffer.grow(&self, usz n)
{
	if (n > self.bytes.len) self.bytes = grown(self.allocator, self.bytes, n)!!;
}

<* Drops what has been read, but for the one byte that may be pushed back. *>
fn void ByteBuffer.shrink(&self)
{
	if (self.read_idx < self.max_read || self.read_idx < 2) return;
	usz dropped = self.read_idx - 1;
	mem::move(self.bytes.ptr, self.bytes.ptr + dropped, self.write_idx - dropped);
	self.read_idx -= dropped;
	self.write_idx -= dropped;
}

fn usz? ByteBuffer.write(&self, char[] bytes) @dynamic
{
	usz end = self.write_idx + bytes.len;
	if (end > self.bytes.len) self.bytes = grown(self.allocator, self.bytes, end)!;
	mem::copy(self.bytes.ptr + self.write_idx, bytes.ptr, bytes.len);
	self.write_idx = end;
	return bytes.len;
}

fn usz? ByteBuffer.read(&self, char[] bytes) @dynamic
{
	self.has_last = self.read_idx < self.write_idx;
	if (!self.has_last) return io::EOF~;
	defer self.shrink();
	return take_bytes(self.bytes, &self.read_idx, self.write_idx, bytes);
}

fn void? ByteBuffer.write_byte(&self, char c) @dynamic => write_byte_using_write(self, c);
fn char? ByteBuffer.read_byte(&self) @dynamic => read_byte_using_read(self);
fn long? ByteBuffer.cursor(&self) @dynamic => self.read_idx;
fn ulong? ByteBuffer.available(&self) @dynamic => self.write_idx - self.read_idx;

fn void? ByteBuffer.pushback_byte(&self) @dynamic
{
	if (!self.has_last || !self.read_idx) return io::EOF~;
	self.read_idx--;
	self.has_last = false;
}

fn void? ByteBuffer.set_cursor(&self, long offset, SeekOrigin whence = FROM_START) @dynamic
{
	long position = position_for(offset, whence, self.read_idx, self.write_idx);
	if (position < 0 || position > (long)self.write_idx) return INVALID_POSITION~;
	self.read_idx = position;
}

fn usz? ByteBuffer.seek(&self, isz offset, Seek seek) @dynamic
{
	self.set_cursor(offset, SeekOrigin.from_ordinal(seek.ordinal))!;
	return self.read_idx;
}
