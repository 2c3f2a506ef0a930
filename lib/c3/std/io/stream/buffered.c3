// Streams that put a buffer in front of another.
module std::io;

fn void? close_if_closable(InStream stream) @private
{
	if (&stream.close) return stream.close();
}

struct ReadBuffer (InStream)
{
	InStream wrapped_stream;
	char[] bytes;
	usz read_idx;
	usz write_idx;
}

<* @require bytes.len > 0 : "The buffer is empty" *>
fn ReadBuffer* ReadBuffer.init(&self, InStream wrapped_stream, char[] bytes)
{
	*self = { .wrapped_stream = wrapped_stream, .bytes = bytes };
	return self;
}

<* What is buffered and not yet read. *>
fn String ReadBuffer.str_view(&self) => (String)self.bytes[self.read_idx:self.write_idx - self.read_idx];

fn void? ReadBuffer.close(&self) @dynamic => close_if_closable(self.wrapped_stream);

fn usz? ReadBuffer.read(&self, char[] bytes) @dynamic
{
	if (self.read_idx == self.write_idx)
	{
		if (bytes.len >= self.bytes.len) return self.wrapped_stream.read(bytes);
		self.write_idx = self.wrapped_stream.read(self.bytes)!;
		self.read_idx = 0;
	}
	return take_bytes(self.bytes, &self.read_idx, self.write_idx, bytes);
}

fn char? ReadBuffer.read_byte(&self) @dynamic
{
	return self.read_idx < self.write_idx ? self.bytes[self.read_idx++] : read_byte_using_read(self);
}

struct WriteBuffer (OutStream)
{
	OutStream wrapped_stream;
	char[] bytes;
	usz index;
}

<* @require bytes.len > 0 : "The buffer is empty" *>
fn WriteBuffer* WriteBuffer.init(&self, OutStream wrapped_stream, char[] bytes)
{
	*self = { wrapped_stream, bytes, 0 };
	return self;
}

<* What is buffered and not yet passed on. *>
fn String WriteBuffer.str_view(&self) => (String)self.bytes[:self.index];

fn void? pass_on(WriteBuffer* buffer) @local
{
	write_all(buffer.wrapped_stream, buffer.bytes[:buffer.index])!;
	buffer.index = 0;
}

fn void? WriteBuffer.flush(&self) @dynamic
{
	pass_on(self)!;
	if (&self.wrapped_stream.flush) return self.wrapped_stream.flush();
}

fn void? WriteBuffer.close(&self) @dynamic
{
	pass_on(self)!;
	if (&self.wrapped_stream.close) return self.wrapped_stream.close();
}

fn usz? WriteBuffer.write(&self, char[] bytes) @dynamic
{
	if (bytes.len >= self.bytes.len - self.index) pass_on(self)!;
	if (bytes.len >= self.bytes.len) return self.wrapped_stream.write(bytes);
	mem::copy(self.bytes.ptr + self.index, bytes.ptr, bytes.len);
	self.index += bytes.len;
	return bytes.len;
}

fn void? WriteBuffer.write_byte(&self, char c) @dynamic
{
	if (self.index == self.bytes.len) pass_on(self)!;
	self.bytes[self.index++] = c;
}

<* Cuts a stream at a pattern. Each piece and its pattern must fit in the buffer. *>
struct Scanner (InStream)
{
	InStream wrapped_stream;
	char[] buf;
	<* Where the bytes that are buffered and not yet given out start and end. *>
	usz pattern_idx;
	usz read_idx;
}

<* @require buffer.len > 0 : "The buffer is empty" *>
fn void Scanner.init(&self, InStream stream, char[] buffer)
{
	*self = { .wrapped_stream = stream, .buf = buffer };
}

<* Gives out all that is buffered. *>
fn char[] Scanner.flush(&self) @dynamic
{
	defer self.pattern_idx = self.read_idx = 0;
	return self.buf[self.pattern_idx:self.read_idx - self.pattern_idx];
}

<* The bytes before the next pattern, which last until the next call, or NOT_FOUND. *>
fn char[]? Scanner.scan(&self, String pattern = "\n")
{
	while (true)
	{
		String pending = (String)self.buf[self.pattern_idx:self.read_idx - self.pattern_idx];
		if (try len = pending.index_of(pattern))
		{
			self.pattern_idx += len + pattern.len;
			return pending[:len];
		}
		mem::move(self.buf.ptr, pending.ptr, pending.len);
		self.pattern_idx = 0;
		self.read_idx = pending.len;
		usz count = pending.len < self.buf.len ? read_some(self.wrapped_stream, self.buf[pending.len..])! : 0;
		if (!count) return NOT_FOUND~;
		self.read_idx += count;
	}
}

fn usz? Scanner.read(&self, char[] bytes) @dynamic
{
	usz count = take_bytes(self.buf, &self.pattern_idx, self.read_idx, bytes);
	if (!count) return self.wrapped_stream.read(bytes);
	return count == bytes.len ? count : count + read_some(self.wrapped_stream, bytes[count..]);
}

fn char? Scanner.read_byte(&self) @dynamic => read_byte_using_read(self);
fn void? Scanner.close(&self) @dynamic => close_if_closable(self.wrapped_stream);
