// Aligned blocks on top of functions that know nothing of alignment, for those who write an allocator.
<* Implementations of `Allocator`: C's heap, arenas, temporary memory, and one that tracks leaks. *>
module std::core::mem::allocators;

<* Lies just before an aligned block. *>
struct AlignedBlock
{
	usz len;
	void* start;
}

fn usz aligned_block_room(usz bytes, usz alignment) @private
{
	return bytes + AlignedBlock.sizeof + alignment_for_allocation(alignment);
}

fn void* place_aligned_block(void* start, usz bytes, usz alignment) @private
{
	void* block = mem::aligned_pointer(start + AlignedBlock.sizeof, alignment_for_allocation(alignment));
	((AlignedBlock*)block)[-1] = { bytes, start };
	return block;
}

fn void copy_aligned_block(void* block, void* old_block) @private
{
	mem::copy(block, old_block, min(((AlignedBlock*)block)[-1].len, ((AlignedBlock*)old_block)[-1].len));
}

macro void*? @aligned_alloc(#alloc_fn, usz bytes, usz alignment)
{
	return place_aligned_block(#alloc_fn(aligned_block_room(bytes, alignment)), bytes, alignment);
}

macro void*? @aligned_alloc_fn(context, #alloc_fn, usz bytes, usz alignment)
{
	return place_aligned_block(#alloc_fn(context, aligned_block_room(bytes, alignment)), bytes, alignment);
}

macro void? @aligned_free(#free_fn, void* old_pointer) => #free_fn(((AlignedBlock*)old_pointer)[-1].start);

macro void? @aligned_free_fn(context, #free_fn, void* old_pointer)
{
	return #free_fn(context, ((AlignedBlock*)old_pointer)[-1].start);
}

macro void*? @aligned_realloc(#calloc_fn, #free_fn, void* old_pointer, usz bytes, usz alignment)
{
	void* block = @aligned_alloc(#calloc_fn, bytes, alignment)!;
	copy_aligned_block(block, old_pointer);
	@aligned_free(#free_fn, old_pointer)!;
	return block;
}

macro void*? @aligned_realloc_fn(context, #calloc_fn, #free_fn, void* old_pointer, usz bytes, usz alignment)
{
	void* block = @aligned_alloc_fn(context, #calloc_fn, bytes, alignment)!;
	copy_aligned_block(block, old_pointer);
	@aligned_free_fn(context, #free_fn, old_pointer)!;
	return block;
}
