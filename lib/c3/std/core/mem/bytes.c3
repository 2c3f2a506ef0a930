<* Memory: raw bytes, the heap and the temporary allocator. *>
module std::core::mem;
import libc;

const MAX_MEMORY_ALIGNMENT = 0x1000_0000;
const DEFAULT_MEM_ALIGNMENT = void*.alignof * 2;
const ulong KB = 1024;
const ulong MB = KB * 1024;
const ulong GB = MB * 1024;
const ulong TB = GB * 1024;

faultdef OUT_OF_MEMORY, INVALID_ALLOC_SIZE;

<*
 Rounds up to a multiple of the alignment.
 @require alignment && !(alignment & (alignment - 1)) : "The alignment must be a power of two"
*>
fn usz aligned_offset(usz offset, usz alignment) @inline => (offset + alignment - 1) & ~(alignment - 1);

fn void* aligned_pointer(void* ptr, usz alignment) @inline => (void*)(uptr)aligned_offset((uptr)ptr, alignment);

<* @require alignment && !(alignment & (alignment - 1)) : "The alignment must be a power of two" *>
fn bool ptr_is_aligned(void* ptr, usz alignment) @inline => (uptr)ptr & (alignment - 1) == 0;

fn bool ptr_is_page_aligned(void* ptr) => ptr_is_aligned(ptr, os_pagesize());

fn usz os_pagesize()
{
	$if env::WIN32:
		return 4096;
	$else
		return libc::getpagesize();
	$endif
}

macro bool type_alloc_must_be_aligned($Type) => $Type.alignof > DEFAULT_MEM_ALIGNMENT;

<* Copies between ranges that do not overlap. *>
macro void copy(void* dst, void* src, usz len, usz $dst_align = 0, usz $src_align = 0, bool $is_volatile = false)
{
	$$memcpy(dst, src, len, $is_volatile, $dst_align, $src_align);
}

macro void copy_inline(void* dst, void* src, usz $len, usz $dst_align = 0, usz $src_align = 0,
	bool $is_volatile = false)
{
	$$memcpy(dst, src, $len, $is_volatile, $dst_align, $src_align);
}

<* Copies between ranges that may overlap. *>
macro void move(void* dst, void* src, usz len, usz $dst_align = 0, usz $src_align = 0, bool $is_volatile = false)
{
	$$memmove(dst, src, len, $is_volatile, $dst_align, $src_align);
}

macro void set(void* dst, char val, usz len, usz $dst_align = 0, bool $is_volatile = false)
{
	$$memset(dst, val, len, $is_volatile, $dst_align);
}

macro void set_inline(void* dst, char val, usz $len, usz $dst_align = 0, bool $is_volatile = false)
{
	$$memset(dst, val, $len, $is_volatile, $dst_align);
}

macro void clear(void* dst, usz len, usz $dst_align = 0, bool $is_volatile = false)
{
	$$memset(dst, (char)0, len, $is_volatile, $dst_align);
}

macro void clear_inline(void* dst, usz $len, usz $dst_align = 0, bool $is_volatile = false)
{
	$$memset(dst, (char)0, $len, $is_volatile, $dst_align);
}

<* Clears the bytes even if nothing reads them again, as a secret needs. *>
fn void zero_volatile(char[] data)
{
	foreach (&byte : data) $$volatile_store(byte, (char)0);
}

<* Whether two slices, or `len` bytes at two pointers, hold the same bytes. *>
macro bool equals(a, b, isz len = -1, usz $align = 0)
{
	$if types::flat_kind($typeof(a)) == TypeKind.SLICE:
		return a.len == b.len && libc::memcmp(a.ptr, b.ptr, a.len * $sizeof(a[0])) == 0;
	$else
		assert(len >= 0, "Comparing through pointers needs a length");
		return libc::memcmp(a, b, len) == 0;
	$endif
}
