<* Pages straight from the operating system. *>
module std::core::mem::vm @if(env::POSIX);
import libc;

faultdef RANGE_OVERFLOW, UNKNOWN_ERROR, ACCESS_DENIED, UNMAPPED_ACCESS, UNALIGNED_ADDRESS, RELEASE_FAILED,
	UPDATE_FAILED, INVALID_ARGS;

<* Each ordinal is the sum of read (1), write (2) and execute (4), as POSIX has it. *>
enum VirtualMemoryAccess { PROTECTED, READ, WRITE, READWRITE, EXEC, EXECREAD, EXECWRITE, ANY }

struct VirtualMemory
{
	void* ptr;
	usz size;
	VirtualMemoryAccess default_access;
}

const CInt MAP_SHARED @local = 1;
const CInt MAP_PRIVATE @local = 2;
const CInt MAP_ANONYMOUS @local = 0x20;
const CInt MADV_DONTNEED @local = 4;

extern fn void* mmap(void* address, usz size, CInt access, CInt flags, Fd fd, long offset) @local;
extern fn CInt munmap(void* address, usz size) @local;
extern fn CInt mprotect(void* address, usz size, CInt access) @local;
extern fn CInt madvise(void* address, usz size, CInt advice) @local;

fn CInt VirtualMemoryAccess.to_posix(self) => self.ordinal;
<* Rounds up to whole pages. *>
fn usz aligned_alloc_size(usz size) => mem::aligned_offset(size, mem::os_pagesize());

fn void*? mapped(void* address) @local
{
	if ((iptr)address != -1) return address;
	switch (libc::errno())
	{
		case ENOMEM: return mem::OUT_OF_MEMORY~;
		case EOVERFLOW: return RANGE_OVERFLOW~;
		case EACCES:
		case EPERM: return ACCESS_DENIED~;
		case EINVAL: return INVALID_ARGS~;
		default: return UNKNOWN_ERROR~;
	}
}

fn void*? alloc(usz size, VirtualMemoryAccess access)
{
	return mapped(mmap(null, size, access.to_posix(), MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
}

fn void*? mmap_file(Fd fd, usz size, usz offset = 0, VirtualMemoryAccess access = READ, bool shared = false)
{
	return mapped(mmap(null, size, access.to_posix(), shared ? MAP_SHARED : MAP_PRIVATE, fd, offset));
}

fn void? release(void* ptr, usz size)
{
	if (munmap(ptr, size)) return RELEASE_FAILED~;
}

fn void? protect(void* ptr, usz len, VirtualMemoryAccess access)
{
	if (!mem::ptr_is_page_aligned(ptr)) return UNALIGNED_ADDRESS~;
	if (mprotect(ptr, len, access.to_posix())) return (libc::errno() == EACCES ? ACCESS_DENIED : UPDATE_FAILED)~;
}

<* Makes reserved pages usable. *>
fn void? commit(void* ptr, usz len, VirtualMemoryAccess access = READWRITE) => protect(ptr, len, access);

<* Gives the memory back but keeps the addresses, and forbids access to them if `block` is set. *>
fn void? decommit(void* ptr, usz len, bool block = true)
{
	if (madvise(ptr, len, MADV_DONTNEED)) return UPDATE_FAILED~;
	if (block) return protect(ptr, len, PROTECTED);
}

<* Reserves whole pages. By default they cannot be used until they are committed. *>
fn VirtualMemory? virtual_alloc(usz size, VirtualMemoryAccess access = PROTECTED)
{
	size = aligned_alloc_size(size);
	return { alloc(size, access)!, size, access };
}

fn void? VirtualMemory.commit(self, usz offset, usz len)
{
	return commit(self.ptr + offset, len, self.default_access == PROTECTED ? READWRITE : self.default_access);
}

fn void? VirtualMemory.protect(self, usz offset, usz len, VirtualMemoryAccess access)
{
	return protect(self.ptr + offset, len, access);
}

fn void? VirtualMemory.decommit(self, usz offset, usz len, bool block = true)
{
	return decommit(self.ptr + offset, len, block);
}

fn void? VirtualMemory.destroy(&self)
{
	release(self.ptr, self.size)!;
	*self = {};
}
