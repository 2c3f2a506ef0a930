// Loads and stores that are volatile, unaligned, atomic or masked.
module std::core::mem;

macro @volatile_load(#x) @builtin => $$volatile_load(&#x);
macro @volatile_store(#x, value) @builtin => $$volatile_store(&#x, ($typeof(#x))value);

<* Reads through a pointer that is only aligned to `$align`. *>
macro load(ptr, usz $align, bool $volatile = false) => $$unaligned_load(ptr, $align, $volatile);

<* Writes through a pointer that is only aligned to `$align`. *>
macro store(ptr, value, usz $align, bool $volatile = false)
{
	return $$unaligned_store(ptr, ($typeof(*ptr))value, $align, $volatile);
}

macro @unaligned_load(#x, usz $alignment) @builtin => load(&#x, $alignment);
macro @unaligned_store(#x, value, usz $alignment) @builtin => store(&#x, value, $alignment);
macro @unaligned_addr(#arg) @builtin => (UnalignedRef{$typeof(#arg), $alignof(#arg)})&#arg;

enum AtomicOrdering : int { NOT_ATOMIC, UNORDERED, RELAXED, ACQUIRE, RELEASE, ACQUIRE_RELEASE, SEQ_CONSISTENT }

<* @require $ordering != RELEASE && $ordering != ACQUIRE_RELEASE : "A load cannot release" *>
macro @atomic_load(#x, AtomicOrdering $ordering = SEQ_CONSISTENT, $volatile = false) @builtin
{
	return $$atomic_load(&#x, $volatile, $ordering.ordinal);
}

<* @require $ordering != ACQUIRE && $ordering != ACQUIRE_RELEASE : "A store cannot acquire" *>
macro void @atomic_store(#x, value, AtomicOrdering $ordering = SEQ_CONSISTENT, $volatile = false) @builtin
{
	$$atomic_store(&#x, ($typeof(#x))value, $volatile, $ordering.ordinal);
}

<* Stores `value` if `*ptr` equals `compare`, in one step, and returns what was there before. *>
macro compare_exchange(ptr, compare, value, AtomicOrdering $success = SEQ_CONSISTENT,
	AtomicOrdering $failure = SEQ_CONSISTENT, bool $volatile = true, bool $weak = false, usz $alignment = 0)
{
	return $$compare_exchange(ptr, compare, value, $volatile, $weak, $success.ordinal, $failure.ordinal, $alignment);
}

macro compare_exchange_volatile(ptr, compare, value, AtomicOrdering $success = SEQ_CONSISTENT,
	AtomicOrdering $failure = SEQ_CONSISTENT)
{
	return compare_exchange(ptr, compare, value, $success, $failure, true);
}

<* The vector at `ptr` where the mask is set, and `passthru` elsewhere. Other lanes are not read. *>
macro masked_load(ptr, bool[<*>] mask, passthru)
{
	for (usz i = 0; i < mask.len; i++)
	{
		if (mask[i]) passthru[i] = (($typeof(passthru[0])*)ptr)[i];
	}
	return passthru;
}

<* Writes only the lanes where the mask is set. *>
macro masked_store(ptr, value, bool[<*>] mask)
{
	for (usz i = 0; i < mask.len; i++)
	{
		if (mask[i]) (($typeof(value[0])*)ptr)[i] = value[i];
	}
}

<* What each pointer points to where the mask is set, and `passthru` elsewhere. *>
macro gather(ptrvec, bool[<*>] mask, passthru)
{
	for (usz i = 0; i < mask.len; i++)
	{
		if (mask[i]) passthru[i] = *ptrvec[i];
	}
	return passthru;
}

<* Writes each lane through its own pointer, where the mask is set. *>
macro scatter(ptrvec, value, bool[<*>] mask)
{
	for (usz i = 0; i < mask.len; i++)
	{
		if (mask[i]) *ptrvec[i] = value[i];
	}
}

macro @masked_load_aligned(ptr, bool[<*>] mask, passthru, usz $alignment) => masked_load(ptr, mask, passthru);
macro @masked_store_aligned(ptr, value, bool[<*>] mask, usz $alignment) => masked_store(ptr, value, mask);
macro @gather_aligned(ptrvec, bool[<*>] mask, passthru, usz $alignment) => gather(ptrvec, mask, passthru);
macro @scatter_aligned(ptrvec, value, bool[<*>] mask, usz $alignment) => scatter(ptrvec, value, mask);

<* A value whose every load and store really happens. *>
module std::core::mem::volatile <Type>;

typedef Volatile @structlike = Type;

macro Type Volatile.get(&self) => $$volatile_load((Type*)self);
macro Type Volatile.set(&self, Type val) => $$volatile_store((Type*)self, val);

<* Access to values that are less aligned than their type asks. *>
module std::core::mem::alignment <Type, ALIGNMENT>;

<* A pointer that is only aligned to ALIGNMENT. *>
typedef UnalignedRef = Type*;

macro Type UnalignedRef.get(self) => mem::load((Type*)self, ALIGNMENT);
macro Type UnalignedRef.set(&self, Type val) => mem::store((Type*)*self, val, ALIGNMENT);
