// Printing to streams and buffers.
module std::io;

<* Returns the number of bytes printed. *>
macro usz? fprint(out, x) => print_to_sink(&write_to_stream, &&(OutStream)out, x, false);

<* Writes any value and a line break, and flushes. *>
macro usz? fprintn(out, x = "")
{
	OutStream stream = out;
	return flushed(stream, print_to_sink(&write_to_stream, &stream, x, true));
}

fn usz? fprintf(OutStream out, String format, args...) @format(1)
{
	return format_to_sink(&write_to_stream, &out, format, args, false);
}

fn usz? fprintfn(OutStream out, String format, args...) @format(1) @maydiscard
{
	return flushed(out, format_to_sink(&write_to_stream, &out, format, args, true));
}

fn void? write_to_stream(void* data, char[] bytes) @private
{
	OutStream out = *(OutStream*)data;
	if (out.type == File.typeid || out.type == DString.typeid)
	{
		out.write(bytes)!;
		return;
	}
	// A program's own stream can rely on being given one byte at a time.
	foreach (byte : bytes) out.write_byte(byte)!;
}

<* A line is flushed, but for standard output, which C flushes as it sees fit. *>
fn usz? flushed(OutStream out, usz count) @private
{
	if (out.ptr != &stdout_file && &out.flush) out.flush()!;
	return count;
}

<* Prints into the buffer and returns the part that was used, or BUFFER_EXCEEDED once it is full. *>
fn char[]? bprintf(char[] buffer, String format, args...) @maydiscard
{
	char[] unused = buffer;
	usz len = format_to_sink(&write_to_buffer, &unused, format, args, false)!;
	return buffer[:len];
}

<* For messages that must get out, even if they are too long or their format is wrong. *>
fn String format_what_fits(char[] buffer, String format, any[] args)
{
	char[] unused = buffer;
	(void)format_to_sink(&write_to_buffer, &unused, format, args, false);
	return (String)buffer[:buffer.len - unused.len];
}

fn void? write_to_buffer(void* data, char[] bytes) @local
{
	char[]* unused = data;
	usz len = bytes.len < unused.len ? bytes.len : unused.len;
	mem::move(unused.ptr, bytes.ptr, len);
	*unused = (unused.ptr + len)[:unused.len - len];
	if (len < bytes.len) return BUFFER_EXCEEDED~;
}
