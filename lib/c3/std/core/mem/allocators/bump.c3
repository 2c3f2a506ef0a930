// What the arena-like allocators share: blocks cut one after another from a buffer, each with its size in front.
module std::core::mem::allocators;

const DEFAULT_SIZE_PREFIX = usz.sizeof;
const DEFAULT_SIZE_PREFIX_ALIGNMENT = usz.alignof;

fn usz alignment_for_allocation(usz alignment) @inline
{
	return alignment < mem::DEFAULT_MEM_ALIGNMENT ? mem::DEFAULT_MEM_ALIGNMENT : alignment;
}

macro usz* size_of_block(void* block) @private => (usz*)block - 1;

<* The next block of the buffer, or null if it has no room. *>
fn void* bump(char[] buffer, usz* used, usz size, usz alignment) @private @inline
{
	uptr mask = alignment_for_allocation(alignment) - 1;
	usz start = (((uptr)buffer.ptr + *used + usz.sizeof + mask) & ~mask) - (uptr)buffer.ptr;
	if (start > buffer.len || size > buffer.len - start) return null;
	*used = start + size;
	void* block = buffer.ptr + start;
	*size_of_block(block) = size;
	return block;
}

<* The room in which `bump` is sure to find a block. *>
fn usz room_for(usz size, usz alignment) @private => size + usz.sizeof + alignment_for_allocation(alignment);

fn bool is_last_block(char[] buffer, usz used, void* block) @private @inline
{
	return block + *size_of_block(block) == (void*)buffer.ptr + used;
}

<* Takes the block back if none has been cut after it. *>
fn void unbump(char[] buffer, usz* used, void* block) @private
{
	if (is_last_block(buffer, *used, block)) *used -= *size_of_block(block) + usz.sizeof;
}

<* Resizes a block where it is, if that can be done. Added bytes are zero. *>
fn bool resize_in_place(char[] buffer, usz* used, void* block, usz size, usz alignment) @private
{
	if ((uptr)block & (alignment_for_allocation(alignment) - 1)) return false;
	usz old_size = *size_of_block(block);
	bool is_last = is_last_block(buffer, *used, block);
	if (size > old_size)
	{
		if (!is_last || size - old_size > buffer.len - *used) return false;
		mem::clear(block + old_size, size - old_size);
	}
	if (is_last) *used = *used - old_size + size;
	*size_of_block(block) = size;
	return true;
}

<* Fills a new block of `size` bytes from an old one, and then with zeros. *>
fn void* move_block(void* block, usz size, void* old_block) @private
{
	usz kept = *size_of_block(old_block);
	if (kept > size) kept = size;
	mem::copy(block, old_block, kept);
	mem::clear(block + kept, size - kept);
	return block;
}

fn void* initialized(void* block, usz size, AllocInitType init_type) @private @inline
{
	if (init_type == ZERO) mem::clear(block, size);
	return block;
}
