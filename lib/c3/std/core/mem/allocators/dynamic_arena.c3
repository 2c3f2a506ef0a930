module std::core::mem::allocators;

<* An arena that takes more pages from another allocator as it fills. *>
struct DynamicArenaAllocator (Allocator)
{
	Allocator backing_allocator;
	DynamicArenaPage* page;
	DynamicArenaPage* unused_page;
	usz page_size;
}

struct DynamicArenaPage @private
{
	DynamicArenaPage* previous;
	char[] data;
	usz used;
}

<* Takes the backing allocator and then the page size, or else the page size alone, for pages from `mem`. *>
macro void DynamicArenaAllocator.init(&self, allocator = ..., page_size = ...)
{
	$switch:
		$case !$defined(allocator):
			*self = { .backing_allocator = mem, .page_size = page_size };
		$case !$defined(page_size):
			*self = { .backing_allocator = mem, .page_size = allocator };
		$default:
			*self = { .backing_allocator = allocator, .page_size = page_size };
	$endswitch
}

<* Takes back every block, and keeps the pages for new ones. *>
fn void DynamicArenaAllocator.reset(&self)
{
	while (DynamicArenaPage* page = self.page)
	{
		self.page = page.previous;
		page.previous = self.unused_page;
		self.unused_page = page;
	}
}

fn void DynamicArenaAllocator.free(&self)
{
	self.reset();
	while (DynamicArenaPage* page = self.unused_page)
	{
		self.unused_page = page.previous;
		self.backing_allocator.release(page, false);
	}
}

fn void DynamicArenaAllocator.destroy(&self) => self.free();

fn void*? DynamicArenaAllocator.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	void* block = self.page ? bump(self.page.data, &self.page.used, size, alignment) : null;
	if (!block)
	{
		if (size > isz.max) return mem::OUT_OF_MEMORY~;
		DynamicArenaPage* page = page_with_room(self, room_for(size, alignment))!;
		page.used = 0;
		page.previous = self.page;
		self.page = page;
		block = bump(page.data, &page.used, size, alignment);
	}
	return initialized(block, size, init_type);
}

fn DynamicArenaPage*? page_with_room(DynamicArenaAllocator* arena, usz room) @local
{
	for (DynamicArenaPage** link = &arena.unused_page; *link; link = &(*link).previous)
	{
		DynamicArenaPage* unused = *link;
		if (unused.data.len < room) continue;
		*link = unused.previous;
		return unused;
	}
	if (room < arena.page_size) room = arena.page_size;
	DynamicArenaPage* page = arena.backing_allocator.acquire(DynamicArenaPage.sizeof + room, NO_ZERO)!;
	page.data = ((char*)(page + 1))[:room];
	return page;
}

fn void*? DynamicArenaAllocator.resize(&self, void* old_pointer, usz size, usz alignment) @dynamic
{
	if (resize_in_place(self.page.data, &self.page.used, old_pointer, size, alignment)) return old_pointer;
	return move_block(self.acquire(size, NO_ZERO, alignment), size, old_pointer);
}

fn void DynamicArenaAllocator.release(&self, void* ptr, bool aligned) @dynamic
{
	if (self.page) unbump(self.page.data, &self.page.used, ptr);
}
