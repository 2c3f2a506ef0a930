module std::io;
import libc;

<*
 Reads a line, from standard input unless a stream is given, and leaves out its line end. Gives EOF if nothing is left.
 The allocator and the stream may come in either order, and `mem` is the default allocator. A `limit` other than zero
 is the most bytes that the line may have.
*>
macro String? readline(allocator = ..., stream = ..., usz limit = 0)
{
	$switch:
		$case !$defined(allocator) && !$defined(stream): return read_line(mem, stdin(), limit);
		$case !$defined(allocator): return read_line(mem, stream, limit);
		$case $defined(allocator.read_byte) && $defined(stream): return read_line(stream, allocator, limit);
		$case $defined(allocator.read_byte): return read_line(mem, allocator, limit);
		$case $defined(stream): return read_line(allocator, stream, limit);
		$default: return read_line(allocator, stdin(), limit);
	$endswitch
}

<* As `readline`, into temporary memory. *>
fn String? treadline(InStream stream = io::stdin(), usz limit = 0) => read_line(tmem, stream, limit);

fn String? read_line(Allocator allocator, InStream stream, usz limit) @private
{
	$if env::POSIX:
		if (stream.type == File.typeid && !limit) return read_file_line(allocator, stream.ptr);
	$endif
	DString line = dstring::new_with_capacity(&allocators::LIBC_ALLOCATOR, 128);
	defer line.free();
	readline_to_stream(&line, stream, limit)!;
	return line.copy_str(allocator);
}

fn String? read_file_line(Allocator allocator, File* file) @local @if(env::POSIX)
{
	char* line = null;
	usz capacity = 0;
	isz count = libc::getline(&line, &capacity, handle_for_reading(file));
	defer libc::free(line);
	if (count < 0) return io::EOF~;
	if (line[count - 1] == '\n') count--;
	if (count && line[count - 1] == '\r') count--;
	return ((String)line[:count]).copy(allocator);
}

<* Copies a line without its line end, and returns its length. *>
fn usz? readline_to_stream(OutStream out_stream, InStream in_stream = io::stdin(), usz limit = 0)
{
	usz len = 0;
	char c = in_stream.read_byte()!;
	while (c != '\n')
	{
		if (c != '\r')
		{
			out_stream.write_byte(c)!;
			if (++len == limit) break;
		}
		if (@try_catch(c, in_stream.read_byte(), io::EOF)!) break;
	}
	return len;
}
