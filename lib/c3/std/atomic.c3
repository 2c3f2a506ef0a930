<* Atomic operations. Each `fetch_` macro changes `*ptr` in one step, and returns what was there before. *>
module std::atomic;

macro bool is_native_atomic_type($Type)
{
	var $kind = types::flat_kind($Type);
	var $is_scalar = $kind == SIGNED_INT || $kind == UNSIGNED_INT || $kind == FLOAT || $kind == BOOL;
	return $Type.sizeof <= void*.sizeof && ($is_scalar || $kind == POINTER || $kind == FUNC);
}

<* @require $kindof(*ptr) != POINTER : "Pointers have no atomic arithmetic" *>
macro fetch_add(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_add(ptr, y, $volatile, $ordering.ordinal, $alignment);
}

<* @require $kindof(*ptr) != POINTER : "Pointers have no atomic arithmetic" *>
macro fetch_sub(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_sub(ptr, y, $volatile, $ordering.ordinal, $alignment);
}

macro fetch_or(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_or(ptr, ($typeof(*ptr))y, $volatile, $ordering.ordinal, $alignment);
}

macro fetch_xor(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_xor(ptr, ($typeof(*ptr))y, $volatile, $ordering.ordinal, $alignment);
}

macro fetch_and(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_and(ptr, ($typeof(*ptr))y, $volatile, $ordering.ordinal, $alignment);
}

macro fetch_max(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_max(ptr, ($typeof(*ptr))y, $volatile, $ordering.ordinal, $alignment);
}

macro fetch_min(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT, bool $volatile = false, usz $alignment = 0)
{
	return $$atomic_fetch_min(ptr, ($typeof(*ptr))y, $volatile, $ordering.ordinal, $alignment);
}

macro fetch_mul(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return @update(ptr, $ordering; value) { *value *= ($typeof(*ptr))y; };
}

macro fetch_div(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return @update(ptr, $ordering; value) { *value /= ($typeof(*ptr))y; };
}

macro fetch_shift_right(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return @update(ptr, $ordering; value) { *value >>= ($typeof(*ptr))y; };
}

macro fetch_shift_left(ptr, y, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return @update(ptr, $ordering; value) { *value <<= ($typeof(*ptr))y; };
}

<* Sets the flag, and returns what it was before. *>
macro flag_set(ptr, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return @update(ptr, $ordering; value) { *value = ($typeof(*ptr))true; };
}

<* Clears the flag, and returns what it was before. *>
macro flag_clear(ptr, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return @update(ptr, $ordering; value) { *value = ($typeof(*ptr))false; };
}

<* Lets the body change a copy, and stores it unless another thread came between, in which case it starts again. *>
macro @update(ptr, AtomicOrdering $ordering; @body(value)) @private
{
	var $Value = $typeof(*ptr);
	var $Bits = $typefrom(bits_of($Value.sizeof));
	$Bits expected = @atomic_load(*($Bits*)ptr, RELAXED);
	while (true)
	{
		$Value value = bitcast(expected, $Value);
		@body(&value);
		$Bits found = mem::compare_exchange(($Bits*)ptr, expected, bitcast(value, $Bits), $ordering, RELAXED);
		if (found == expected) return bitcast(found, $Value);
		expected = found;
	}
}

macro typeid bits_of(usz $size) @private @const
{
	return $size == 1 ??? char.typeid : $size == 2 ??? ushort.typeid : $size == 4 ??? uint.typeid : ulong.typeid;
}

<* A value that threads share. The methods that change it return what it was before. *>
module std::atomic::types <Type>;
import std::atomic;

struct Atomic
{
	Type data;
}

macro Type Atomic.load(&self, AtomicOrdering $ordering = SEQ_CONSISTENT) => @atomic_load(self.data, $ordering);

macro void Atomic.store(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	@atomic_store(self.data, value, $ordering);
}

<* Returns the earlier value, as the other operations do. *>
macro Type Atomic.add(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return atomic::fetch_add(&self.data, value, $ordering);
}

macro Type Atomic.sub(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return atomic::fetch_sub(&self.data, value, $ordering);
}

macro Type Atomic.mul(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return atomic::fetch_mul(&self.data, value, $ordering);
}

macro Type Atomic.div(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return atomic::fetch_div(&self.data, value, $ordering);
}

macro Type Atomic.max(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return atomic::fetch_max(&self.data, value, $ordering);
}

macro Type Atomic.min(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT)
{
	return atomic::fetch_min(&self.data, value, $ordering);
}

macro Type Atomic.or(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT) @if(Type.kindof != FLOAT)
{
	return atomic::fetch_or(&self.data, value, $ordering);
}

macro Type Atomic.xor(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT) @if(Type.kindof != FLOAT)
{
	return atomic::fetch_xor(&self.data, value, $ordering);
}

macro Type Atomic.and(&self, Type value, AtomicOrdering $ordering = SEQ_CONSISTENT) @if(Type.kindof != FLOAT)
{
	return atomic::fetch_and(&self.data, value, $ordering);
}

macro Type Atomic.shr(&self, Type amount, AtomicOrdering $ordering = SEQ_CONSISTENT) @if(Type.kindof != FLOAT)
{
	return atomic::fetch_shift_right(&self.data, amount, $ordering);
}

macro Type Atomic.shl(&self, Type amount, AtomicOrdering $ordering = SEQ_CONSISTENT) @if(Type.kindof != FLOAT)
{
	return atomic::fetch_shift_left(&self.data, amount, $ordering);
}

macro Type Atomic.set(&self, AtomicOrdering $ordering = SEQ_CONSISTENT) => atomic::flag_set(&self.data, $ordering);

macro Type Atomic.clear(&self, AtomicOrdering $ordering = SEQ_CONSISTENT) => atomic::flag_clear(&self.data, $ordering);
