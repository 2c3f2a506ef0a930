module std::core::mem::allocators;
import libc;

tlocal Allocator thread_allocator = &LIBC_ALLOCATOR;

<* The thread's current allocator. *>
alias mem @builtin = thread_allocator;

<* C's heap. Its plain blocks and those of C's `malloc` can be mixed. *>
typedef LibcAllocator (Allocator) = uptr;

const LibcAllocator LIBC_ALLOCATOR = {};

fn void*? LibcAllocator.acquire(&self, usz bytes, AllocInitType init_type, usz alignment) @dynamic
{
	if (is_special(alignment)) return acquire_aligned(bytes, init_type, alignment);
	void* block = init_type == ZERO ? libc::calloc(1, bytes) : libc::malloc(bytes);
	return block ?: mem::OUT_OF_MEMORY~;
}

fn void*? LibcAllocator.resize(&self, void* old_ptr, usz new_bytes, usz alignment) @dynamic
{
	if (!is_special(alignment)) return libc::realloc(old_ptr, new_bytes) ?: mem::OUT_OF_MEMORY~;
	$if env::WIN32:
		return libc::_aligned_realloc(old_ptr, new_bytes, alignment) ?: mem::OUT_OF_MEMORY~;
	$else
		void* block = acquire_aligned(new_bytes, ZERO, alignment)!;
		usz old_bytes = libc::malloc_size(old_ptr);
		mem::copy(block, old_ptr, old_bytes < new_bytes ? old_bytes : new_bytes);
		libc::free(old_ptr);
		return block;
	$endif
}

fn void LibcAllocator.release(&self, void* old_ptr, bool aligned) @dynamic
{
	$if env::WIN32:
		if (aligned) return libc::_aligned_free(old_ptr);
	$endif
	libc::free(old_ptr);
}

<* Windows frees aligned blocks differently, so there any alignment counts. *>
macro bool is_special(usz alignment) @local => alignment > (env::WIN32 ? 0 : mem::DEFAULT_MEM_ALIGNMENT);

fn void*? acquire_aligned(usz bytes, AllocInitType init_type, usz alignment) @local
{
	void* block;
	$if env::WIN32:
		block = libc::_aligned_malloc(bytes, alignment);
		if (!block) return mem::OUT_OF_MEMORY~;
		if (init_type == ZERO) mem::clear(block, bytes);
	$else
		if (libc::posix_memalign(&block, alignment, bytes)) return mem::OUT_OF_MEMORY~;
		clear_from(block, init_type == ZERO ? 0 : bytes);
	$endif
	return block;
}

// C's heap knows a block's capacity but not the size that was asked for. For `realloc` to add only zeros, the bytes
// between the two are kept clear.

<* Clearing a fixed number of bytes takes no call. *>
const usz USUAL_SLACK @local = 24;

fn void*? libc_acquire_growable(usz size) @inline
{
	void* block = libc::malloc(size);
	if (!block) return mem::OUT_OF_MEMORY~;
	usz capacity = libc::malloc_size(block);
	if (capacity < USUAL_SLACK || capacity - size > USUAL_SLACK) return clear_from(block, size);
	mem::clear(block + capacity - USUAL_SLACK, USUAL_SLACK);
	return block;
}

fn void*? libc_resize_zeroed(void* old_block, usz size)
{
	usz old_capacity = libc::malloc_size(old_block);
	void* block = libc::realloc(old_block, size);
	if (!block) return mem::OUT_OF_MEMORY~;
	return clear_from(block, old_capacity < size ? old_capacity : size);
}

fn void* clear_from(void* block, usz start) @local @inline
{
	mem::clear(block + start, libc::malloc_size(block) - start);
	return block;
}
