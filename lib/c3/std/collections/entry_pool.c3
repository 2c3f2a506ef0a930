<*
 The memory for a hash table's entries. They come from blocks rather than one by one, which spares most calls to the
 allocator and keeps them close together. An entry has `next`, through which the spare ones are chained.
*>
module std::collections::entry_pool;

<* The blocks of one table. Zeroed, it is empty. *>
struct EntryPool
{
	void* spare;
	<* The newest block. Each starts with a pointer to the one before. *>
	void* blocks;
}

<* Freeing much larger blocks makes C's heap shrink, and the next table then pays for fresh pages. *>
const usz USUAL_BLOCK_SIZE @local = 896;

<* An uninitialized entry, for a table that has `count` already. *>
macro EntryPool.take(&self, Allocator allocator, $Entry, usz count)
{
	if (!self.spare) self.add_block(allocator, $Entry.sizeof, $Entry.alignof, $Entry.next.offsetof, count / 2);
	$Entry* entry = self.spare;
	self.spare = entry.next;
	return entry;
}

<* Keeps an entry for the next `take`. *>
macro void EntryPool.give_back(&self, entry)
{
	entry.next = self.spare;
	self.spare = entry;
}

<* Makes about `wanted` spare entries. *>
fn void EntryPool.add_block(&self, Allocator allocator, usz size, usz alignment, usz next_offset, usz wanted) @noinline
{
	usz count = min(wanted, USUAL_BLOCK_SIZE / size) + 1;
	void** block = alloc::malloc(allocator, alignment + count * size);
	*block = self.blocks;
	self.blocks = block;
	char* first = mem::aligned_pointer(block + 1, alignment);
	for (char* entry = first + count * size; entry > first;)
	{
		entry -= size;
		*(void**)(entry + next_offset) = self.spare;
		self.spare = entry;
	}
}

<* Frees every entry at once. *>
fn void EntryPool.free(&self, Allocator allocator)
{
	while (void** block = self.blocks)
	{
		self.blocks = *block;
		alloc::free(allocator, block);
	}
	self.spare = null;
}
