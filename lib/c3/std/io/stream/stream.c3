// The stream interfaces, and what works on any stream.
module std::io;

enum Seek { SET, CURSOR, END }
enum SeekOrigin { FROM_START, FROM_CURSOR, FROM_END }

interface InStream
{
	<* Returns how much was read. At the end that is zero, or there is the fault EOF. *>
	fn usz? read(char[] buffer);
	fn char? read_byte();
	fn void? close() @optional;
	fn long? cursor() @optional;
	fn void? set_cursor(long offset, SeekOrigin whence = FROM_START) @optional;
	fn usz? seek(isz offset, Seek seek) @optional;
	fn usz len() @optional;
	fn ulong? size() @optional;
	fn ulong? available() @optional;
	fn usz? write_to(OutStream out) @optional;
	fn void? pushback_byte() @optional;
}

interface OutStream
{
	fn usz? write(char[] bytes);
	fn void? write_byte(char c);
	fn void? destroy() @optional;
	fn void? close() @optional;
	fn void? flush() @optional;
	fn usz? read_to(InStream in) @optional;
}

alias ReadByteFn = fn char?();

macro bool @is_instream(#expr) @const => $defined(InStream stream = #expr);
macro bool @is_outstream(#expr) @const => $defined(OutStream stream = #expr);
macro bool @is_not_instream_if_ptr(#expr) @const => !$defined(&#expr) ||| !@is_instream(&#expr);
macro bool @is_not_outstream_if_ptr(#expr) @const => !$defined(&#expr) ||| !@is_outstream(&#expr);

<* How much is left to read, or zero if the stream cannot tell. *>
fn ulong? available(InStream s)
{
	if (&s.available) return s.available();
	if (&s.size && &s.cursor) return s.size() - (ulong)s.cursor();
	if (!&s.seek) return 0;
	usz position = s.seek(0, CURSOR)!;
	usz end = s.seek(0, END)!;
	s.seek(position, SET)!;
	return end - position;
}

<* Like `read`, but the end is always zero. *>
fn usz? read_some(InStream stream, char[] buffer) @private
{
	usz? count = stream.read(buffer);
	if (catch excuse = count) return excuse == io::EOF ? 0 : excuse~;
	return count;
}

<* Fills the whole buffer, or gives UNEXPECTED_EOF. *>
fn usz? read_all(InStream stream, char[] buffer)
{
	for (usz len = 0; len < buffer.len;)
	{
		usz count = stream.read(buffer[len..])!;
		if (!count) return UNEXPECTED_EOF~;
		len += count;
	}
	return buffer.len;
}

<* Writes the whole buffer, or gives INCOMPLETE_WRITE. *>
fn usz? write_all(OutStream stream, char[] buffer)
{
	if (buffer.len && stream.write(buffer)! != buffer.len) return INCOMPLETE_WRITE~;
	return buffer.len;
}

<* Fills the value with raw bytes from the stream. *>
fn usz? read_any(InStream stream, any ref) => read_all(stream, ((char*)ref.ptr)[:ref.type.sizeof]);
<* Writes the value's raw bytes. *>
fn usz? write_any(OutStream stream, any ref) => write_all(stream, ((char*)ref.ptr)[:ref.type.sizeof]);

<* All that is left in the stream. *>
fn char[]? read_fully(Allocator allocator, InStream stream)
{
	ByteWriter all;
	all.init(allocator, (usz)(available(stream) ?? 0));
	defer catch (void)all.destroy();
	all.read_from(stream)!;
	return all.array_view();
}

fn void? skip(InStream stream, usz bytes)
{
	if (&stream.set_cursor) return stream.set_cursor(bytes, FROM_CURSOR);
	for (; bytes; bytes--) stream.read_byte()!;
}

<* Copies all that is left, through the buffer if one is given, and returns how much that was. *>
fn usz? copy_to(InStream in, OutStream dst, char[] buffer = {})
{
	char[4096] own_buffer @noinit;
	if (!buffer.len)
	{
		if (&in.write_to) return in.write_to(dst);
		if (&dst.read_to) return dst.read_to(in);
		buffer = &own_buffer;
	}
	usz total = 0;
	while (usz count = read_some(in, buffer)!) total += write_all(dst, buffer[:count])!;
	return total;
}

// For a stream that has one of a pair of methods and needs the other.

macro usz? read_using_read_byte(s, char[] buffer)
{
	foreach (i, &byte : buffer)
	{
		if (@try_catch(*byte, s.read_byte(), io::EOF)!) return i;
	}
	return buffer.len;
}

macro char? read_byte_using_read(s)
{
	char byte;
	return s.read((&byte)[:1])! ? byte : io::EOF~;
}

macro usz? write_using_write_byte(s, char[] bytes)
{
	foreach (byte : bytes) s.write_byte(byte)!;
	return bytes.len;
}

macro void? write_byte_using_write(s, char c)
{
	s.write((&c)[:1])!;
}

macro void? pushback_using_seek(s)
{
	s.seek(-1, CURSOR)!;
}
