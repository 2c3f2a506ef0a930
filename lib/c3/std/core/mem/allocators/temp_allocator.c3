module std::core::mem::allocators;

<*
 The memory of one `@pool`. A nested pool is another allocator, so that an outer one can still be used inside it, and
 each depth keeps its allocator and its newest page for the next pool there.
*>
struct TempAllocator (Allocator)
{
	Allocator backing_allocator;
	TempAllocatorPage* last_page;
	TempAllocator* derived;
	char[] data;
	usz used;
	usz next_page_size;
}

struct TempAllocatorPage
{
	TempAllocatorPage* prev_page;
}

typedef PoolState = TempAllocator*;

const usz FIRST_PAGE_SIZE @local = 4096;
<* Pages double in size up to this, and none that is larger outlives its pool. *>
const usz LARGEST_KEPT_PAGE @local = 4 * 1024 * 1024;

tlocal Allocator current_temp = &OUTERMOST_TEMP;
tlocal TempAllocator* top_temp;
tlocal TempAllocator outermost @local = { .backing_allocator = &LIBC_ALLOCATOR };

<* The thread's temporary allocator. *>
alias tmem @builtin = current_temp;

fn TempAllocator* innermost_temp() @inline => top_temp ?: &outermost;

<* Puts another allocator behind `tmem`, and returns the one that was there. *>
fn TempAllocator* use_temp(TempAllocator* pool) @inline
{
	TempAllocator* previous = innermost_temp();
	top_temp = pool;
	current_temp = pool;
	return previous;
}

fn PoolState push_pool(usz reserve = 0)
{
	TempAllocator* outer = innermost_temp();
	return (PoolState)use_temp(outer.derived ?: outer.derive_allocator(reserve) ?? alloc::out_of_memory());
}

<* Ends every pool that began since `push_pool` returned this state. *>
fn void pop_pool(PoolState old)
{
	TempAllocator* pool = (TempAllocator*)old;
	TempAllocator* innermost = use_temp(pool);
	while (pool != innermost)
	{
		pool = pool.derived;
		pool.reset();
	}
}

<* Frees all the temporary memory of this thread. *>
fn void destroy_temp_allocators()
{
	use_temp(&outermost);
	outermost.release_all();
}

fn TempAllocator*? new_temp_allocator(Allocator allocator, usz size, usz reserve = 0, usz min_size = 0,
	usz realloc_size = 0)
{
	TempAllocator* pool = allocator.acquire(TempAllocator.sizeof, ZERO)!;
	pool.backing_allocator = allocator;
	pool.next_page_size = size;
	return pool;
}

<* The allocator for a pool inside this one. *>
fn TempAllocator*? TempAllocator.derive_allocator(&self, usz reserve = 0)
{
	if (!self.derived) self.derived = new_temp_allocator(self.backing_allocator, 0)!;
	return self.derived;
}

<* A block, or null if there is no memory. *>
fn void* TempAllocator.take(&self, usz size, usz alignment) @inline
{
	return bump(self.data, &self.used, size, alignment) ?: self.take_from_new_page(size, alignment);
}

fn void* TempAllocator.take_from_new_page(&self, usz size, usz alignment) @noinline
{
	if (size > isz.max) return null;
	usz page_size = self.next_page_size ?: FIRST_PAGE_SIZE;
	usz needed = room_for(size, alignment);
	if (page_size < needed) page_size = needed;
	$if env::ADDRESS_SANITIZER:
		// Each block ends a page of its own, so that going past it is seen.
		page_size = alignment > mem::DEFAULT_MEM_ALIGNMENT ? needed : size + DEFAULT_SIZE_PREFIX;
	$endif
	TempAllocatorPage*? page = self.backing_allocator.acquire(TempAllocatorPage.sizeof + page_size, NO_ZERO);
	if (catch page) return null;
	page.prev_page = self.last_page;
	self.last_page = page;
	self.data = ((char*)(page + 1))[:page_size];
	self.used = 0;
	self.next_page_size = page_size < LARGEST_KEPT_PAGE / 2 ? page_size * 2 : LARGEST_KEPT_PAGE;
	return bump(self.data, &self.used, size, alignment);
}

<* Takes back every block. *>
fn void TempAllocator.reset(&self) @inline
{
	self.used = 0;
	if (env::ADDRESS_SANITIZER || self.data.len > LARGEST_KEPT_PAGE) self.free_pages(&self.last_page);
	if (self.last_page && self.last_page.prev_page) self.free_pages(&self.last_page.prev_page);
}

fn void TempAllocator.free_pages(&self, TempAllocatorPage** link) @noinline
{
	while (TempAllocatorPage* page = *link)
	{
		*link = page.prev_page;
		self.backing_allocator.release(page, false);
	}
	if (!self.last_page) self.data = {};
}

<* Frees the pages, and the allocators of nested pools. *>
fn void TempAllocator.release_all(&self)
{
	if (self.derived) self.derived.free();
	self.derived = null;
	self.used = 0;
	self.free_pages(&self.last_page);
}

<* Frees an allocator that `new_temp_allocator` made. *>
fn void TempAllocator.free(&self)
{
	self.release_all();
	self.backing_allocator.release(self, false);
}

fn void*? TempAllocator.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	void* block = self.take(size, alignment);
	return block ? initialized(block, size, init_type) : mem::OUT_OF_MEMORY~;
}

fn void*? TempAllocator.resize(&self, void* pointer, usz size, usz alignment) @dynamic
{
	if (resize_in_place(self.data, &self.used, pointer, size, alignment)) return pointer;
	return move_block(self.acquire(size, NO_ZERO, alignment), size, pointer);
}

fn void TempAllocator.release(&self, void* old_pointer, bool aligned) @dynamic
{
	unbump(self.data, &self.used, old_pointer);
}

<* Stands for the thread's outermost allocator, whose address is no constant and so cannot be `tmem`'s first value. *>
typedef OutermostTemp (Allocator) = uptr;

const OutermostTemp OUTERMOST_TEMP @local = {};

fn void*? OutermostTemp.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	return outermost.acquire(size, init_type, alignment);
}

fn void*? OutermostTemp.resize(&self, void* pointer, usz size, usz alignment) @dynamic
{
	return outermost.resize(pointer, size, alignment);
}

fn void OutermostTemp.release(&self, void* pointer, bool aligned) @dynamic => outermost.release(pointer, aligned);
