module std::core::mem::allocators;

<* Allocates from a buffer, and from another allocator once that is full. `free` releases what the other one gave. *>
struct OnStackAllocator (Allocator)
{
	Allocator backing_allocator;
	char[] data;
	usz used;
	OverflowChunk* chunk;
}

<* Memory for one block that did not fit. *>
struct OverflowChunk @private
{
	OverflowChunk* previous;
	<* The size of this chunk and of all earlier ones. *>
	usz total;
}

fn void OnStackAllocator.init(&self, char[] data, Allocator allocator)
{
	*self = { .backing_allocator = allocator, .data = data };
}

fn void OnStackAllocator.free(&self) => rewind(self, 0);

fn void*? OnStackAllocator.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	void* block = self.chunk ? null : bump(self.data, &self.used, size, alignment);
	if (block) return initialized(block, size, init_type);
	if (size > isz.max) return mem::OUT_OF_MEMORY~;
	usz room = room_for(size, alignment);
	OverflowChunk* chunk = self.backing_allocator.acquire(OverflowChunk.sizeof + room, init_type)!;
	*chunk = { self.chunk, position(self) + room };
	self.chunk = chunk;
	usz used = 0;
	return bump(((char*)(chunk + 1))[:room], &used, size, alignment);
}

fn void*? OnStackAllocator.resize(&self, void* old_pointer, usz size, usz alignment) @dynamic
{
	if (!self.chunk && resize_in_place(self.data, &self.used, old_pointer, size, alignment)) return old_pointer;
	return move_block(self.acquire(size, NO_ZERO, alignment), size, old_pointer);
}

fn void OnStackAllocator.release(&self, void* old_pointer, bool aligned) @dynamic
{
	if (!self.chunk) unbump(self.data, &self.used, old_pointer);
}

fn usz position(OnStackAllocator* arena) @local => arena.chunk ? arena.chunk.total : arena.used;

fn void rewind(OnStackAllocator* arena, usz mark) @local
{
	while (arena.chunk && arena.chunk.total > mark)
	{
		OverflowChunk* chunk = arena.chunk;
		arena.chunk = chunk.previous;
		arena.backing_allocator.release(chunk, false);
	}
	if (arena.used > mark) arena.used = mark;
}

<* The same, with a buffer of its own and marks to go back to. *>
struct BackedArenaAllocator (Allocator)
{
	inline OnStackAllocator arena;
}

fn BackedArenaAllocator*? new_backed_allocator(usz size, Allocator allocator)
{
	BackedArenaAllocator* backed = allocator.acquire(BackedArenaAllocator.sizeof + size, NO_ZERO)!;
	backed.arena.init(((char*)(backed + 1))[:size], allocator);
	return backed;
}

fn void BackedArenaAllocator.destroy(&self)
{
	self.arena.free();
	self.arena.backing_allocator.release(self, false);
}

fn usz BackedArenaAllocator.mark(&self) => position(&self.arena);
fn void BackedArenaAllocator.reset(&self, usz mark) => rewind(&self.arena, mark);

fn void*? BackedArenaAllocator.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	return self.arena.acquire(size, init_type, alignment);
}

fn void*? BackedArenaAllocator.resize(&self, void* pointer, usz size, usz alignment) @dynamic
{
	return self.arena.resize(pointer, size, alignment);
}

fn void BackedArenaAllocator.release(&self, void* pointer, bool aligned) @dynamic
{
	self.arena.release(pointer, aligned);
}
