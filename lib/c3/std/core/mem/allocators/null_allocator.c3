module std::core::mem::allocators;

<* Has no memory to give. *>
typedef NullAllocator (Allocator) = uptr;

const NullAllocator NULL_ALLOCATOR = {};

fn void*? NullAllocator.acquire(&self, usz bytes, AllocInitType init_type, usz alignment) @dynamic
{
	return mem::OUT_OF_MEMORY~;
}

fn void*? NullAllocator.resize(&self, void* old_ptr, usz new_bytes, usz alignment) @dynamic => mem::OUT_OF_MEMORY~;

fn void NullAllocator.release(&self, void* old_ptr, bool aligned) @dynamic {}
