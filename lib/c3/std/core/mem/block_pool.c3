<* A pool of blocks of one size. *>
module std::core::mem::mempool;

const INITIAL_CAPACITY = 0;

struct FixedBlockPoolNode
{
	void* buffer;
	FixedBlockPoolNode* next;
	usz capacity;
}

<* Hands out zeroed blocks of one size, and reuses the one that was given back last. *>
struct FixedBlockPool
{
	Allocator allocator;
	FixedBlockPoolNode head;
	<* The newest page, or null while that is `head`. *>
	FixedBlockPoolNode* tail;
	void* next_free;
	void* freelist;
	usz block_size;
	usz grow_capacity;
	usz allocated;
	usz alignment;
	usz used;
	bool initialized;
}

<* `capacity` is the number of blocks in a page; zero chooses about 4 KB of them. *>
fn FixedBlockPool* FixedBlockPool.init(&self, Allocator allocator, usz block_size, usz capacity = INITIAL_CAPACITY,
	usz alignment = 0)
{
	alignment = allocators::alignment_for_allocation(alignment);
	block_size = mem::aligned_offset(block_size ?: 1, alignment);
	*self = { .allocator = allocator, .block_size = block_size, .alignment = alignment, .initialized = true };
	self.grow_capacity = capacity ?: 4096 / block_size ?: 1;
	fill_page(self, &self.head);
	return self;
}

fn FixedBlockPool* FixedBlockPool.tinit(&self, usz block_size, usz capacity = INITIAL_CAPACITY)
{
	return self.init(tmem, block_size, capacity);
}

macro FixedBlockPool* FixedBlockPool.init_for_type(&self, Allocator allocator, $Type, usz capacity = INITIAL_CAPACITY)
{
	return self.init(allocator, $Type.sizeof, capacity, $Type.alignof);
}

macro FixedBlockPool* FixedBlockPool.tinit_for_type(&self, $Type, usz capacity = INITIAL_CAPACITY)
{
	return self.init_for_type(tmem, $Type, capacity);
}

fn void fill_page(FixedBlockPool* pool, FixedBlockPoolNode* page) @local
{
	page.capacity = pool.grow_capacity;
	page.buffer = alloc::calloc_aligned(pool.allocator, page.capacity * pool.block_size, pool.alignment)!!;
	pool.next_free = page.buffer;
	pool.allocated += page.capacity;
}

fn void FixedBlockPool.free(&self)
{
	if (!self.initialized) return;
	alloc::free_aligned(self.allocator, self.head.buffer);
	while (FixedBlockPoolNode* page = self.head.next)
	{
		self.head.next = page.next;
		alloc::free_aligned(self.allocator, page.buffer);
		alloc::free(self.allocator, page);
	}
	*self = {};
}

<* @require self.initialized : "The pool is not initialized" *>
fn void* FixedBlockPool.alloc(&self)
{
	defer self.used++;
	if (void* block = self.freelist)
	{
		self.freelist = *(void**)block;
		mem::clear(block, self.block_size);
		return block;
	}
	if (self.used == self.allocated)
	{
		FixedBlockPoolNode* page = alloc::new(self.allocator, FixedBlockPoolNode);
		(self.tail ?: &self.head).next = page;
		self.tail = page;
		fill_page(self, page);
	}
	defer self.next_free += self.block_size;
	return self.next_free;
}

<* @require self.used > 0 : "No block is out" *>
fn void FixedBlockPool.dealloc(&self, void* ptr)
{
	*(void**)ptr = self.freelist;
	self.freelist = ptr;
	self.used--;
}
