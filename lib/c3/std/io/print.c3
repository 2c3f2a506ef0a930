<* Printing goes through C's buffers, so that it stays in order with what C prints. *>
module std::io;
import libc;

// A program may point these at other files. Until one is asked for, its handle is null.
File stdin_file @private;
File stdout_file @private;
File stderr_file @private;

fn CFile output_handle() @private @inline => stdout_file.file ?: libc::stdout();

<* Standard output is not flushed after each line, so it is flushed here, to come before what is said next. *>
fn CFile error_handle() @private
{
	libc::fflush(output_handle());
	return stderr_file.file ?: libc::stderr();
}

fn void putchar(char c) @inline => libc::fputc(c, output_handle());

macro void print(x) => print_to_handle(output_handle(), x, false);
<* Prints any value, then a line break. *>
macro void printn(x = "") => print_to_handle(output_handle(), x, true);
<* To standard error. *>
macro void eprint(x) => print_to_handle(error_handle(), x, false);
macro void eprintn(x = "") => print_to_handle(error_handle(), x, true);

macro void print_to_handle(CFile handle, x, bool ends_line) @private
{
	$if $typeof(x) == String:
		print_string(handle, x, ends_line);
	$else
		(void)print_to_sink(&write_to_handle, handle, x, ends_line);
	$endif
}

<* Printing a short line with one call keeps other threads' output out of it. *>
fn void print_string(CFile handle, String text, bool ends_line) @private
{
	char[256] line @noinit;
	if (ends_line && text.len < line.len)
	{
		line[:text.len] = text[:text.len];
		line[text.len] = '\n';
		libc::fwrite(&line, 1, text.len + 1, handle);
		return;
	}
	libc::fwrite(text.ptr, 1, text.len, handle);
	if (ends_line) libc::fputc('\n', handle);
}

<*
 `%s` prints any value, `%d` `%x` `%o` `%b` an integer, `%f` `%e` `%g` `%a` a float, `%c` a code point, `%p` a pointer
 and `%h` bytes in hexadecimal. Flags, width and precision are as in C.
*>
fn usz? printf(String format, args...) @format(0) @maydiscard
{
	return format_to_sink(&write_to_handle, output_handle(), format, args, false);
}

<* As `printf`, then a line break. *>
fn usz? printfn(String format, args...) @format(0) @maydiscard
{
	return format_to_sink(&write_to_handle, output_handle(), format, args, true);
}

fn usz? eprintf(String format, args...) @maydiscard
{
	return format_to_sink(&write_to_handle, error_handle(), format, args, false);
}

fn usz? eprintfn(String format, args...) @maydiscard
{
	return format_to_sink(&write_to_handle, error_handle(), format, args, true);
}

fn void? write_to_handle(void* handle, char[] bytes) @private
{
	if (libc::fwrite(bytes.ptr, 1, bytes.len, handle) != bytes.len) return os::last_fault()~;
}
