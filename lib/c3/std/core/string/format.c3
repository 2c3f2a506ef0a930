// Formatted text as a String.
module std::core::string;
import std::io;

fn String format(Allocator allocator, String fmt, args...) @format(1)
{
	char[io::FORMAT_BUFFER_SIZE] buffer @noinit;
	Overflow overflow = { .allocator = allocator };
	Formatter formatter @noinit;
	formatter.init_buffered(&buffer, &append_overflow, &overflow);
	(void)formatter.vprintf(fmt, args);
	if (!overflow.len) return ((String)buffer[:formatter.used]).copy(allocator);
	(void)formatter.finish();
	overflow.text[overflow.len] = 0;
	return (String)overflow.text[:overflow.len];
}

<* Formats as `io::printf` does, into temporary memory. *>
fn String tformat(String fmt, args...) @format(0) => format(tmem, fmt, ...args);
fn ZString tformat_zstr(String fmt, args...) @format(0) => (ZString)format(tmem, fmt, ...args).ptr;

<* Formats into the buffer, and panics if that is too small. *>
fn String bformat(char[] buffer, String fmt, args...) @format(1) => (String)io::bprintf(buffer, fmt, ...args)!!;

<* The struct as `io::print` shows it. *>
macro String from_struct(Allocator allocator, x)
{
	DString text = dstring::new(allocator);
	defer text.free();
	io::fprint(&text, x)!!;
	return text.copy_str(allocator);
}

macro String tfrom_struct(x) => from_struct(tmem, x);

<* A result that has outgrown the buffer on the stack. *>
struct Overflow @local
{
	Allocator allocator;
	char* text;
	usz len;
	usz capacity;
}

fn void? append_overflow(void* data, char[] bytes) @local
{
	Overflow* overflow = data;
	usz len = overflow.len + bytes.len;
	if (len >= overflow.capacity)
	{
		overflow.capacity = len + len / 2 + 1;
		overflow.text = alloc::realloc(overflow.allocator, overflow.text, overflow.capacity);
	}
	mem::copy(overflow.text + overflow.len, bytes.ptr, bytes.len);
	overflow.len = len;
}
