module std::io;
import libc;

<* A file of C's stdio. *>
struct File (InStream, OutStream)
{
	CFile file;
}

fn File* stdin() => standard_file(&stdin_file, libc::stdin());
fn File* stdout() => standard_file(&stdout_file, libc::stdout());
fn File* stderr() => standard_file(&stderr_file, libc::stderr());

fn File* standard_file(File* file, CFile handle) @local @inline
{
	if (!file.file) file.file = handle;
	return file;
}

<*
 The handle to read from. Whoever is about to be waited for may be waiting for what has been printed.
 @require file.file != null : "The file is not open"
*>
fn CFile handle_for_reading(File* file) @private @inline
{
	if (file == &stdin_file && !os::has_buffered_input(file.file)) libc::fflush(output_handle());
	return file.file;
}

<* @require file.file != null : "The file is not open" *>
fn CFile handle_for_writing(File* file) @local @inline => file == &stderr_file ? error_handle() : file.file;

<* Returns how much was read, which is less than the buffer holds only at the end of the file. *>
fn usz? File.read(&self, char[] buffer) @dynamic
{
	usz count = libc::fread(buffer.ptr, 1, buffer.len, handle_for_reading(self));
	if (!count && buffer.len && libc::ferror(self.file)) return os::last_fault()~;
	return count;
}

fn char? File.read_byte(&self) @dynamic
{
	CInt c = libc::fgetc(handle_for_reading(self));
	return c == libc::EOF ? io::EOF~ : (char)c;
}

fn usz? File.write(&self, char[] buffer) @dynamic
{
	write_to_handle(handle_for_writing(self), buffer)!;
	return buffer.len;
}

fn void? File.write_byte(&self, char c) @dynamic
{
	if (libc::fputc(c, handle_for_writing(self)) == libc::EOF) return io::EOF~;
}

fn void? File.flush(&self) @dynamic
{
	if (libc::fflush(self.file)) return os::last_fault()~;
}

<* Does nothing if the file is not open. *>
fn void? File.close(&self) @dynamic
{
	CFile handle = self.file;
	self.file = null;
	if (handle && libc::fclose(handle)) return os::last_fault()~;
}

<* If this fails, the file is closed. *>
fn void? File.reopen(&self, String filename, String mode)
{
	CFile handle = self.file;
	self.file = null;
	self.file = os::native_freopen(handle, filename, mode)!;
}

<* Returns the new position. *>
fn usz? File.seek(&self, isz offset, Seek seek_mode = Seek.SET) @dynamic
{
	self.set_cursor(offset, SeekOrigin.from_ordinal(seek_mode.ordinal))!;
	return (usz)self.cursor();
}

fn void? File.set_cursor(&self, long offset, SeekOrigin whence = FROM_START) @dynamic
{
	if (libc::fseek(self.file, offset, whence.ordinal)) return os::last_seek_fault()~;
}

fn long? File.cursor(&self) @dynamic
{
	long position = libc::ftell(self.file);
	return position < 0 ? os::last_seek_fault()~ : position;
}

fn ulong? File.size(&self) @dynamic
{
	long position = self.cursor()!;
	self.set_cursor(0, FROM_END)!;
	long size = self.cursor()!;
	self.set_cursor(position)!;
	return size;
}

<* Whether a read has run into the end. *>
fn bool File.eof(&self) => libc::feof(self.file) != 0;

fn Fd File.fd(self) => libc::fileno(self.file);
fn bool File.isatty(self) => libc::isatty(self.fd()) > 0;
