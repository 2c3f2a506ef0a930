module std::core::mem::allocators;

<* Allocates from one buffer, until that is full. *>
struct ArenaAllocator (Allocator)
{
	char[] data;
	usz used;
}

fn ArenaAllocator* ArenaAllocator.init(&self, char[] data)
{
	*self = { data, 0 };
	return self;
}

<* An arena over the bytes, which lasts as long as the calling function. *>
macro ArenaAllocator* wrap(char[] bytes) => &&(ArenaAllocator){ bytes, 0 };

fn void ArenaAllocator.clear(&self) => self.reset(0);
<* A point that `reset` can go back to. *>
fn usz ArenaAllocator.mark(&self) => self.used;

<* Takes back all that was allocated since the mark. *>
fn void ArenaAllocator.reset(&self, usz mark)
{
	self.used = mark;
}

fn void*? ArenaAllocator.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	if (size > self.data.len) return mem::INVALID_ALLOC_SIZE~;
	void* block = bump(self.data, &self.used, size, alignment);
	return block ? initialized(block, size, init_type) : mem::OUT_OF_MEMORY~;
}

fn void*? ArenaAllocator.resize(&self, void* old_pointer, usz size, usz alignment) @dynamic
{
	if (resize_in_place(self.data, &self.used, old_pointer, size, alignment)) return old_pointer;
	return move_block(self.acquire(size, NO_ZERO, alignment), size, old_pointer);
}

fn void ArenaAllocator.release(&self, void* ptr, bool aligned) @dynamic => unbump(self.data, &self.used, ptr);
