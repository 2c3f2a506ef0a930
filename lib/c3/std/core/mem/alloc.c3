<* Allocation from a given allocator. A size of zero gives null; the `_try` forms return a fault where others panic. *>
module std::core::mem::alloc;
import libc;

enum AllocInitType { NO_ZERO, ZERO }

interface Allocator
{
	<* An alignment of zero asks for the default one. *>
	fn void*? acquire(usz size, AllocInitType init_type, usz alignment = 0);
	fn void*? resize(void* ptr, usz new_size, usz alignment = 0);
	<* `aligned` says whether the block was acquired with an alignment. *>
	fn void release(void* ptr, bool aligned);
}

alias MemoryAllocFn = fn char[]?(usz);

struct TrackingEnv
{
	String file;
	String function;
	uint line;
}

fn void* out_of_memory() @noinline => abort("Out of memory");

<* The size of an array, or one that no allocator can supply if that overflows. *>
macro usz array_size($Type, usz elements) => elements > (usz)isz.max / $Type.sizeof ? isz.max : elements * $Type.sizeof;

// The two allocators that nearly everything uses are called directly, which spares the dynamic dispatch.

fn void* malloc(Allocator allocator, usz size) @nodiscard
{
	if (!size) return null;
	if (allocator.type == LibcAllocator.typeid) return libc::malloc(size) ?: out_of_memory();
	if (allocator.type == TempAllocator.typeid) return ((TempAllocator*)allocator.ptr).take(size, 0) ?: out_of_memory();
	return allocator.acquire(size, NO_ZERO) ?? out_of_memory();
}

<* Up to this size `malloc` has a per-thread cache, which glibc's `calloc` does not use. *>
const usz CACHED_SIZE @private = 1024;

fn void* calloc(Allocator allocator, usz size) @nodiscard
{
	if (!size) return null;
	if (allocator.type != LibcAllocator.typeid) return allocator.acquire(size, ZERO) ?? out_of_memory();
	if (size > CACHED_SIZE) return libc::calloc(1, size) ?: out_of_memory();
	void* block = libc::malloc(size) ?: out_of_memory();
	mem::clear(block, libc::malloc_size(block));
	return block;
}

fn void* realloc(Allocator allocator, void* ptr, usz new_size) @nodiscard
{
	return realloc_try(allocator, ptr, new_size) ?? out_of_memory();
}

fn void free(Allocator allocator, void* ptr)
{
	if (allocator.type == LibcAllocator.typeid) return libc::free(ptr);
	if (ptr) allocator.release(ptr, false);
}

fn void*? malloc_try(Allocator allocator, usz size) => malloc_aligned(allocator, size, 0);
fn void*? calloc_try(Allocator allocator, usz size) => calloc_aligned(allocator, size, 0);
fn void*? realloc_try(Allocator allocator, void* ptr, usz new_size) => realloc_aligned(allocator, ptr, new_size, 0);

fn void*? malloc_aligned(Allocator allocator, usz size, usz alignment)
{
	if (!size) return null;
	return allocator.acquire(size, NO_ZERO, alignment);
}

fn void*? calloc_aligned(Allocator allocator, usz size, usz alignment)
{
	if (!size) return null;
	return allocator.acquire(size, ZERO, alignment);
}

fn void*? realloc_aligned(Allocator allocator, void* ptr, usz new_size, usz alignment)
{
	if (!ptr) return malloc_aligned(allocator, new_size, alignment);
	if (new_size) return allocator.resize(ptr, new_size, alignment);
	allocator.release(ptr, alignment != 0);
	return null;
}

fn void free_aligned(Allocator allocator, void* ptr)
{
	if (ptr) allocator.release(ptr, true);
}

<*
 One value, which is the last argument or else zero.
 @require $Type.alignof <= mem::DEFAULT_MEM_ALIGNMENT : "Use 'new_aligned' for a type with this alignment"
*>
macro new(Allocator allocator, $Type, ...) @nodiscard
{
	$switch:
		$case $vacount > 0:
			$Type* value = malloc(allocator, $Type.sizeof);
			*value = $vaexpr[0];
		$case $Type.sizeof <= CACHED_SIZE:
			$Type* value = malloc(allocator, $Type.sizeof);
			mem::clear(value, $Type.sizeof);
		$default:
			$Type* value = calloc(allocator, $Type.sizeof);
	$endswitch
	return value;
}

macro new_try(Allocator allocator, $Type, ...) @nodiscard
{
	$Type*? value = calloc_try(allocator, $Type.sizeof);
	if (catch excuse = value) return excuse~;
	$if $vacount > 0:
		*value = $vaexpr[0];
	$endif
	return value;
}

macro new_aligned(Allocator allocator, $Type, ...) @nodiscard
{
	$Type*? value = calloc_aligned(allocator, $Type.sizeof, $Type.alignof);
	if (catch excuse = value) return excuse~;
	$if $vacount > 0:
		*value = $vaexpr[0];
	$endif
	return value;
}

macro new_with_padding(Allocator allocator, $Type, usz padding) @nodiscard
{
	return ($Type*)calloc_try(allocator, $Type.sizeof + padding);
}

<* @require $Type.alignof <= mem::DEFAULT_MEM_ALIGNMENT : "Use 'alloc_aligned' for a type with this alignment" *>
macro alloc(Allocator allocator, $Type) @nodiscard => ($Type*)malloc(allocator, $Type.sizeof);
macro alloc_try(Allocator allocator, $Type) @nodiscard => ($Type*)malloc_try(allocator, $Type.sizeof);

macro alloc_aligned(Allocator allocator, $Type) @nodiscard
{
	return ($Type*)malloc_aligned(allocator, $Type.sizeof, $Type.alignof);
}

macro alloc_with_padding(Allocator allocator, $Type, usz padding) @nodiscard
{
	return ($Type*)malloc_try(allocator, $Type.sizeof + padding);
}

macro new_array(Allocator allocator, $Type, usz elements) @nodiscard
{
	return (($Type*)calloc(allocator, array_size($Type, elements)))[:elements];
}

macro new_array_try(Allocator allocator, $Type, usz elements) @nodiscard
{
	return (($Type*)calloc_try(allocator, array_size($Type, elements)))[:elements];
}

macro new_array_aligned(Allocator allocator, $Type, usz elements) @nodiscard
{
	void* block = calloc_aligned(allocator, array_size($Type, elements), $Type.alignof) ?? out_of_memory();
	return (($Type*)block)[:elements];
}

macro alloc_array(Allocator allocator, $Type, usz elements) @nodiscard
{
	return (($Type*)malloc(allocator, array_size($Type, elements)))[:elements];
}

macro alloc_array_try(Allocator allocator, $Type, usz elements) @nodiscard
{
	return (($Type*)malloc_try(allocator, array_size($Type, elements)))[:elements];
}

macro alloc_array_aligned(Allocator allocator, $Type, usz elements) @nodiscard
{
	void* block = malloc_aligned(allocator, array_size($Type, elements), $Type.alignof) ?? out_of_memory();
	return (($Type*)block)[:elements];
}

macro realloc_array(Allocator allocator, void* ptr, $Type, usz elements) @nodiscard
{
	return (($Type*)realloc(allocator, ptr, array_size($Type, elements)))[:elements];
}

macro realloc_array_try(Allocator allocator, void* ptr, $Type, usz elements) @nodiscard
{
	return (($Type*)realloc_try(allocator, ptr, array_size($Type, elements)))[:elements];
}

macro realloc_array_aligned(Allocator allocator, void* ptr, $Type, usz elements) @nodiscard
{
	void* block = realloc_aligned(allocator, ptr, array_size($Type, elements), $Type.alignof) ?? out_of_memory();
	return (($Type*)block)[:elements];
}

macro clone(Allocator allocator, value) @nodiscard => new(allocator, $typeof(value), value);
macro clone_aligned(Allocator allocator, value) @nodiscard => new_aligned(allocator, $typeof(value), value)!!;

<* A copy of the elements, with one zero element after its end. *>
macro clone_slice(Allocator allocator, slice) @nodiscard
{
	var $Element = $typeof(slice[0]);
	usz len = slice.len;
	$Element* copy = len ? calloc(allocator, array_size($Element, len + 1)) : null;
	mem::copy(copy, slice[..].ptr, len * $Element.sizeof);
	return ($typeof(slice[..]))copy[:len];
}

fn any clone_any(Allocator allocator, any value) @nodiscard
{
	usz size = value.type.sizeof;
	void* copy = malloc(allocator, size);
	mem::copy(copy, value.ptr, size);
	return any_make(copy, value.type);
}
