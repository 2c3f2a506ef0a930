module std::core::mem::allocators;
import std::io;

struct Allocation
{
	void* ptr;
	usz size;
}

<* Passes everything on to another allocator and remembers the blocks that are still out. *>
struct TrackingAllocator (Allocator)
{
	Allocator inner_allocator;
	<* A hash table by address with linear probing, at most half full. *>
	Allocation[] slots;
	usz count;
	usz mem_total;
	usz allocs_total;
	usz usage;
	usz max_usage;
}

fn void TrackingAllocator.init(&self, Allocator allocator)
{
	*self = { .inner_allocator = allocator };
}

<* Frees the records, not the blocks. *>
fn void TrackingAllocator.free(&self)
{
	alloc::free(self.inner_allocator, self.slots.ptr);
	*self = {};
}

<* Forgets the blocks that are out. *>
fn void TrackingAllocator.clear(&self)
{
	foreach (&slot : self.slots) *slot = {};
	self.count = 0;
	self.usage = 0;
}

<* The bytes in use now. *>
fn usz TrackingAllocator.allocated(&self) => self.usage;
<* The allocations that are not yet freed. *>
fn usz TrackingAllocator.allocation_count(&self) => self.count;
<* All bytes ever allocated, freed or not. *>
fn usz TrackingAllocator.total_allocated(&self) => self.mem_total;
fn usz TrackingAllocator.total_allocation_count(&self) => self.allocs_total;
<* The most bytes that were in use at once. *>
fn usz TrackingAllocator.max_allocated(&self) => self.max_usage;
fn bool TrackingAllocator.has_leaks(&self) => self.count > 0;

<* The allocations that are not yet freed, in temporary memory. `allocator` is not used. *>
fn Allocation[] TrackingAllocator.allocations_tlist(&self, Allocator allocator)
{
	Allocation[] list = mem::talloc_array(Allocation, self.count);
	usz next = 0;
	foreach (slot : self.slots)
	{
		if (slot.ptr) list[next++] = slot;
	}
	return list;
}

fn void*? TrackingAllocator.acquire(&self, usz size, AllocInitType init_type, usz alignment) @dynamic
{
	void* block = self.inner_allocator.acquire(size, init_type, alignment)!;
	remember(self, block, size);
	return block;
}

fn void*? TrackingAllocator.resize(&self, void* old_pointer, usz size, usz alignment) @dynamic
{
	void* block = self.inner_allocator.resize(old_pointer, size, alignment)!;
	usz old_size = forget(self, old_pointer);
	if (old_size && size > old_size) mem::clear(block + old_size, size - old_size);
	remember(self, block, size);
	return block;
}

fn void TrackingAllocator.release(&self, void* old_pointer, bool is_aligned) @dynamic
{
	if (!forget(self, old_pointer)) abort("Freed a block that this allocator did not give out, or freed it twice");
	self.inner_allocator.release(old_pointer, is_aligned);
}

fn void TrackingAllocator.print_report(&self) => (void)self.fprint_report(io::stdout());

fn void? TrackingAllocator.fprint_report(&self, OutStream out)
{
	io::fprintfn(out, "========== Memory Report ==========")!;
	if (!self.count) io::fprintfn(out, "* NO ALLOCATIONS FOUND *")!;
	foreach (slot : self.slots)
	{
		if (slot.ptr) io::fprintfn(out, "%13d bytes at %p", slot.size, slot.ptr)!;
	}
	io::fprintfn(out, "- Total currently allocated memory:            %d", self.usage)!;
	io::fprintfn(out, "- Total current allocations:                   %d", self.count)!;
	io::fprintfn(out, "- Total allocations (freed and retained):      %d", self.allocs_total)!;
	io::fprintfn(out, "- Total allocated memory (freed and retained): %d", self.mem_total)!;
}

fn void TrackingAllocator.assert_no_leaks(&self, bool report)
{
	if (!self.count) return;
	if (report) (void)self.fprint_report(io::stderr());
	abort("Memory leak detected (%d bytes allocated)", self.usage);
}

<* Where the block is, or where it would go. *>
fn usz slot_for(Allocation[] slots, void* block) @local
{
	usz index = block.hash() & (slots.len - 1);
	while (slots[index].ptr && slots[index].ptr != block) index = (index + 1) & (slots.len - 1);
	return index;
}

fn void remember(TrackingAllocator* tracker, void* block, usz size) @local
{
	if (tracker.count * 2 >= tracker.slots.len)
	{
		Allocation[] old = tracker.slots;
		tracker.slots = alloc::new_array(tracker.inner_allocator, Allocation, old.len ? old.len * 2 : 16);
		foreach (slot : old)
		{
			if (slot.ptr) tracker.slots[slot_for(tracker.slots, slot.ptr)] = slot;
		}
		alloc::free(tracker.inner_allocator, old.ptr);
	}
	tracker.slots[slot_for(tracker.slots, block)] = { block, size };
	tracker.count++;
	tracker.allocs_total++;
	tracker.mem_total += size;
	tracker.usage += size;
	if (tracker.usage > tracker.max_usage) tracker.max_usage = tracker.usage;
}

<* Returns the block's size, or zero if it is unknown. *>
fn usz forget(TrackingAllocator* tracker, void* block) @local
{
	if (!tracker.count) return 0;
	Allocation[] slots = tracker.slots;
	usz index = slot_for(slots, block);
	if (!slots[index].ptr) return 0;
	usz size = slots[index].size;
	slots[index] = {};
	// The gap would hide the entries that probed past it.
	for (index = (index + 1) & (slots.len - 1); slots[index].ptr; index = (index + 1) & (slots.len - 1))
	{
		Allocation moved = slots[index];
		slots[index] = {};
		slots[slot_for(slots, moved.ptr)] = moved;
	}
	tracker.count--;
	tracker.usage -= size;
	return size;
}
