<* Files mapped into memory, as `file::mmap_open` gives them. *>
module std::io::file::mmap @if(env::POSIX);
import std::io;

<* Part of a file, mapped into memory. *>
struct FileMmap
{
	<* Set only if the mapping opened the file itself. *>
	File file;
	VirtualMemory vm;
	usz offset;
	usz len;
}

fn char[] FileMmap.bytes(&self) => ((char*)self.vm.ptr)[self.offset:self.len];

fn void? FileMmap.destroy(&self) @maydiscard
{
	fault closing = @catch(self.file.close());
	self.vm.destroy()!;
	if (closing) return closing~;
}

module std::io::file @if(env::POSIX);
import std::io;

<* A `len` of zero maps all from `offset` on. Writes reach the file only if `shared` is set. *>
fn FileMmap? mmap_file(File file, usz offset = 0, usz len = 0, VirtualMemoryAccess access = READ, bool shared = false)
{
	if (!len)
	{
		ulong size = file.size()!;
		if (offset > size) return io::INVALID_POSITION~;
		len = (usz)size - offset;
	}
	usz skipped = offset % mem::os_pagesize();
	usz size = vm::aligned_alloc_size(skipped + len);
	void* start = vm::mmap_file(file.fd(), size, offset - skipped, access, shared)!;
	return { .vm = { start, size, access }, .offset = skipped, .len = len };
}

<* Opens the file, and maps it as `mmap_file` does. *>
fn FileMmap? mmap_open(String filename, String mode, usz offset = 0, usz len = 0, VirtualMemoryAccess access = READ,
	bool shared = false)
{
	File file = open(filename, mode)!;
	defer catch (void)file.close();
	FileMmap mapping = mmap_file(file, offset, len, access, shared)!;
	mapping.file = file;
	return mapping;
}
