<* A shared value with an atomic count. The last `release` calls its `dealloc` method, if any, and frees it. *>
module std::core::mem::ref <Type>;
import std::atomic;

alias DeallocFn = fn void(void*);

struct Ref
{
	Atomic{int}* refcount;
	Type* ptr;
	Allocator allocator;
}

<* Takes over `ptr`, which must have come from `allocator`. *>
fn Ref wrap(Type* ptr, Allocator allocator = mem) => { alloc::new(allocator, Atomic{int}, { 1 }), ptr, allocator };

<* @require $vacount < 2 : "There can be one initial value at most" *>
macro Ref new(..., Allocator allocator = mem) => wrap(alloc::new(allocator, Type, $vasplat), allocator);

<* @require self.refcount != null : "The reference was released" *>
fn Ref* Ref.retain(&self)
{
	self.refcount.add(1, RELAXED);
	return self;
}

<* @require self.refcount != null : "The reference was released" *>
fn void Ref.release(&self)
{
	if (self.refcount.sub(1) != 1) return;
	$if $defined(Type.dealloc):
		self.ptr.dealloc();
	$endif
	alloc::free(self.allocator, self.ptr);
	alloc::free(self.allocator, self.refcount);
	*self = {};
}

<* Counting for a heap object that has a RefCounted as its inline member. A new object has one owner. *>
module std::core::mem::rc;
import std::atomic;

struct RefCounted
{
	<* The owners beyond the first. *>
	Atomic{int} refcount;
}

macro retain(refcounted)
{
	if (refcounted) refcounted.refcount.add(1, RELAXED);
	return refcounted;
}

<* The last release calls the object's `dealloc` method, which must free it, or else `free`. *>
macro void release(refcounted)
{
	if (!refcounted || refcounted.refcount.sub(1) != 0) return;
	$if $defined(refcounted.dealloc):
		refcounted.dealloc();
	$else
		free(refcounted);
	$endif
}
