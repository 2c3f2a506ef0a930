<* Where a collection that was never initialized gets its memory. *>
module std::collections::storage;

<* Only its address matters: `mem` is not a constant, so the ONHEAP constants name this instead. *>
NullAllocator heap_marker;

<* The allocator to use, given the one that a collection holds. *>
fn Allocator resolve(Allocator allocator)
{
	if (!allocator) return tmem;
	return allocator.ptr == &heap_marker ? mem : allocator;
}

fn bool is_chosen(Allocator allocator) @inline => allocator && allocator.ptr != &heap_marker;

<* Room for `count` elements, aligned as they need, with the contents of `entries`. *>
macro resize(Allocator allocator, entries, usz count)
{
	var $Element = $typeof(*entries);
	usz size = alloc::array_size($Element, count);
	$if mem::type_alloc_must_be_aligned($Element):
		return ($Element*)alloc::realloc_aligned(allocator, entries, size, $Element.alignof)!!;
	$else
		return ($Element*)alloc::realloc(allocator, entries, size);
	$endif
}

<* One uninitialized value, aligned as it needs. *>
macro acquire(Allocator allocator, $Type)
{
	$if mem::type_alloc_must_be_aligned($Type):
		return ($Type*)alloc::malloc_aligned(allocator, $Type.sizeof, $Type.alignof)!!;
	$else
		return ($Type*)alloc::malloc(allocator, $Type.sizeof);
	$endif
}

<* Frees what `resize` or `acquire` gave. *>
macro void release(Allocator allocator, entries)
{
	$if mem::type_alloc_must_be_aligned($typeof(*entries)):
		alloc::free_aligned(allocator, entries);
	$else
		alloc::free(allocator, entries);
	$endif
}

<* The capacity after growing: doubled until `needed` fits, and 16 at least. *>
fn usz grown_capacity(usz capacity, usz needed)
{
	if (needed > usz.max / 2u) abort("Out of memory");
	usz grown = 16;
	while (grown < needed || grown <= capacity) grown *= 2;
	return grown;
}

<* An uninitialized array to hand to the caller. *>
macro copies(Allocator allocator, $Type, usz count) => (resize(allocator, ($Type*)null, count))[:count];
