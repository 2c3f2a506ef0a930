module std::core::mem::allocators @if(env::POSIX);

faultdef VMEM_RESERVE_FAILED;

bitstruct VmemOptions : int
{
	bool shrink_on_reset;
	bool protect_unused_pages;
	bool scratch_released_data;
}

<* An arena over a range of addresses, whose pages take memory only once they are in use. *>
struct Vmem (Allocator)
{
	VirtualMemory memory;
	usz allocated;
	usz committed;
	VmemOptions options;
}

<* Reserves `preferred_size` bytes, or else half of that and so on down to `min_size`. *>
fn void? Vmem.init(&self, usz preferred_size, usz reserve_page_size = 0,
	VmemOptions options = { true, true, env::COMPILER_SAFE_MODE }, usz min_size = 0)
{
	for (usz size = preferred_size; size && size >= (min_size ?: preferred_size / 1024); size /= 2)
	{
		VirtualMemory? memory = vm::virtual_alloc(size);
		if (catch memory) continue;
		*self = { .memory = memory, .options = options };
		return;
	}
	return VMEM_RESERVE_FAILED~;
}

fn void Vmem.free(&self)
{
	if (self.memory.ptr) self.memory.destroy()!!;
	*self = {};
}

fn bool Vmem.owns_pointer(&self, void* ptr) => (uptr)ptr - (uptr)self.memory.ptr < self.memory.size;
fn usz Vmem.mark(&self) => self.allocated;

<* @require mark <= self.allocated : "The mark is past what is allocated" *>
fn void Vmem.reset(&self, usz mark)
{
	if (self.options.scratch_released_data) mem::set(self.memory.ptr + mark, 0xAA, self.allocated - mark);
	self.allocated = mark;
	usz kept = vm::aligned_alloc_size(mark);
	if (!self.options.shrink_on_reset || kept >= self.committed) return;
	(void)self.memory.decommit(kept, self.committed - kept, self.options.protect_unused_pages);
	self.committed = kept;
}

<* The usable bytes, once they are made to reach `room` past what is allocated, or to the end of the range. *>
fn char[]? committed_bytes(Vmem* arena, usz room) @local
{
	usz end = vm::aligned_alloc_size(arena.allocated + min(room, arena.memory.size - arena.allocated));
	if (end > arena.committed)
	{
		arena.memory.commit(arena.committed, end - arena.committed)!;
		arena.committed = end;
	}
	return ((char*)arena.memory.ptr)[:arena.committed];
}

fn void*? Vmem.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	if (size > self.memory.size) return mem::INVALID_ALLOC_SIZE~;
	void* block = bump(committed_bytes(self, room_for(size, alignment))!, &self.allocated, size, alignment);
	return block ? initialized(block, size, init_type) : mem::OUT_OF_MEMORY~;
}

fn void*? Vmem.resize(&self, void* old_pointer, usz size, usz alignment) @dynamic
{
	char[] usable = committed_bytes(self, size)!;
	if (resize_in_place(usable, &self.allocated, old_pointer, size, alignment)) return old_pointer;
	return move_block(self.acquire(size, NO_ZERO, alignment), size, old_pointer);
}

fn void Vmem.release(&self, void* ptr, bool aligned) @dynamic
{
	unbump(((char*)self.memory.ptr)[:self.committed], &self.allocated, ptr);
}
