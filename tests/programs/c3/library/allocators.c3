import std::io;

<* Grows blocks in turn, so that some move and some do not, and checks what they hold. *>
fn bool keeps_contents(Allocator allocator)
{
	char*[8] blocks;
	bool is_intact = true;
	for (usz size = 10; size < 20_000; size *= 3)
	{
		foreach (i, &block : blocks)
		{
			*block = alloc::realloc(allocator, *block, size);
			if (size > 10 && (*block)[size / 3 - 1] != i + 1) is_intact = false;
			if ((uptr)*block % 16) is_intact = false;
			mem::set(*block, (char)i + 1, size);
		}
	}
	foreach (block : blocks) alloc::free(allocator, block);
	char* aligned = alloc::calloc_aligned(allocator, 100, 512)!!;
	defer alloc::free_aligned(allocator, aligned);
	return is_intact && (uptr)aligned % 512 == 0 && aligned[99] == 0;
}

fn void main()
{
	TrackingAllocator tracker;
	tracker.init(mem);
	defer tracker.free();
	io::printfn("heap %s, temp %s, tracked %s", keeps_contents(mem), keeps_contents(tmem), keeps_contents(&tracker));

	DynamicArenaAllocator pages;
	pages.init(&tracker, 256);
	io::printfn("pages %s", keeps_contents(&pages));
	pages.reset();
	usz allocations = tracker.total_allocation_count();
	(void)alloc::malloc(&pages, 100);
	io::printfn("reused %s", allocations == tracker.total_allocation_count());
	pages.free();

	BackedArenaAllocator* backed = allocators::new_backed_allocator(200, &tracker)!!;
	usz mark = backed.mark();
	io::printfn("backed %s", keeps_contents(backed));
	backed.reset(mark);
	io::printfn("%d", tracker.allocation_count());
	backed.destroy();

	mem::@scoped(&tracker)
	{
		@stack_mem(128; Allocator on_stack)
		{
			io::printfn("stack %s", keeps_contents(on_stack));
		};
	};
	io::printfn("%d %s", tracker.allocated(), tracker.has_leaks());

	char[64] buffer;
	ArenaAllocator arena;
	arena.init(&buffer);
	io::printfn("%s %s", @ok(alloc::malloc_try(&arena, 30)), @catch(alloc::malloc_try(&arena, 30)));
	io::printn(@catch(alloc::new_array_try(mem, long, usz.max / 4)));
}
