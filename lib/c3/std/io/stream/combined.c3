// Streams that are made of others.
module std::io;

<* Ends after `limit` bytes. *>
struct LimitReader (InStream)
{
	InStream wrapped_stream;
	usz limit;
}

fn LimitReader* LimitReader.init(&self, InStream wrapped_stream, usz limit)
{
	*self = { wrapped_stream, limit };
	return self;
}

fn usz? LimitReader.read(&self, char[] bytes) @dynamic
{
	if (!self.limit) return io::EOF~;
	usz count = self.wrapped_stream.read(bytes[:min(bytes.len, self.limit)])!;
	self.limit -= count;
	return count;
}

fn char? LimitReader.read_byte(&self) @dynamic => read_byte_using_read(self);
fn ulong? LimitReader.available(&self) @dynamic => self.limit;
fn void? LimitReader.close(&self) @dynamic => close_if_closable(self.wrapped_stream);

<* Writes all that is read from `r` to `w`. *>
struct TeeReader (InStream)
{
	InStream r;
	OutStream w;
}

<* A stream that reads from `r`, and writes all that it reads to `w`. *>
fn TeeReader tee_reader(InStream r, OutStream w) => { r, w };

fn TeeReader* TeeReader.init(&self, InStream r, OutStream w)
{
	*self = { r, w };
	return self;
}

fn usz? TeeReader.read(&self, char[] bytes) @dynamic => write_all(self.w, bytes[:self.r.read(bytes)!]);
fn char? TeeReader.read_byte(&self) @dynamic => read_byte_using_read(self);

<* Reads its streams one after another. *>
struct MultiReader (InStream)
{
	InStream[] readers;
	usz index;
	Allocator allocator;
}

fn MultiReader* MultiReader.init(&self, Allocator allocator, InStream... readers)
{
	*self = { alloc::clone_slice(allocator, readers), 0, allocator };
	return self;
}

fn MultiReader* MultiReader.tinit(&self, InStream... readers) => self.init(tmem, ...readers);

fn void MultiReader.free(&self)
{
	if (self.allocator) alloc::free(self.allocator, self.readers.ptr);
	*self = {};
}

fn usz? MultiReader.read(&self, char[] bytes) @dynamic
{
	if (!bytes.len) return 0;
	for (; self.index < self.readers.len; self.index++)
	{
		if (usz count = read_some(self.readers[self.index], bytes)!) return count;
	}
	return io::EOF~;
}

fn char? MultiReader.read_byte(&self) @dynamic => read_byte_using_read(self);

<* Writes to all its streams. *>
struct MultiWriter (OutStream)
{
	OutStream[] writers;
	Allocator allocator;
}

fn MultiWriter* MultiWriter.init(&self, Allocator allocator, OutStream... writers)
{
	*self = { alloc::clone_slice(allocator, writers), allocator };
	return self;
}

fn MultiWriter* MultiWriter.tinit(&self, OutStream... writers) => self.init(tmem, ...writers);

fn void MultiWriter.free(&self)
{
	if (self.allocator) alloc::free(self.allocator, self.writers.ptr);
	*self = {};
}

fn usz? MultiWriter.write(&self, char[] bytes) @dynamic
{
	foreach (writer : self.writers) write_all(writer, bytes)!;
	return bytes.len;
}

fn void? MultiWriter.write_byte(&self, char c) @dynamic => write_byte_using_write(self, c);
