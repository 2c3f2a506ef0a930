<*
 A set of the numbers below SIZE.
 @require SIZE > 0 : "The size must be at least 1"
*>
module std::collections::bitset <SIZE>;

const BITS = uint.sizeof * 8;
const SZ = (SIZE + BITS - 1) / BITS;

struct BitSet
{
	uint[SZ] data;
}

fn usz BitSet.len(&self) @operator(len) @inline => SZ * BITS;

<* How many bits are set. *>
fn usz BitSet.cardinality(&self)
{
	usz count;
	foreach (word : self.data) count += $$popcount(word);
	return count;
}

<* @require i < SIZE : "Index was out of range" *>
fn bool BitSet.get(&self, usz i) @operator([]) @inline => self.data[i / BITS] & (1u << (i % BITS)) != 0;

<* @require i < SIZE : "Index was out of range" *>
fn void BitSet.set(&self, usz i)
{
	self.data[i / BITS] |= 1u << (i % BITS);
}

<* @require i < SIZE : "Index was out of range" *>
fn void BitSet.unset(&self, usz i)
{
	self.data[i / BITS] &= ~(1u << (i % BITS));
}

fn void BitSet.set_bool(&self, usz i, bool value) @operator([]=) @inline => value ? self.set(i) : self.unset(i);

fn BitSet BitSet.xor(&self, BitSet set) @operator(^) => set.xor_self(*self);
fn BitSet BitSet.or(&self, BitSet set) @operator(|) => set.or_self(*self);
fn BitSet BitSet.and(&self, BitSet set) @operator(&) => set.and_self(*self);

macro BitSet BitSet.xor_self(&self, BitSet set) @operator(^=)
{
	foreach (i, &word : self.data) *word ^= set.data[i];
	return *self;
}

macro BitSet BitSet.or_self(&self, BitSet set) @operator(|=)
{
	foreach (i, &word : self.data) *word |= set.data[i];
	return *self;
}

macro BitSet BitSet.and_self(&self, BitSet set) @operator(&=)
{
	foreach (i, &word : self.data) *word &= set.data[i];
	return *self;
}

<*
 A set of numbers that grows as needed, kept in words of Type.
 @require Type.kindof == UNSIGNED_INT : "The word type must be an unsigned integer"
*>
module std::collections::growablebitset <Type>;
import std::collections::list;

const BITS = Type.sizeof * 8;

alias GrowableBitSetList = List{Type};

struct GrowableBitSet
{
	GrowableBitSetList data;
}

fn GrowableBitSet* GrowableBitSet.init(&self, Allocator allocator, usz initial_capacity = 1)
{
	self.data.init(allocator, initial_capacity);
	return self;
}

fn GrowableBitSet* GrowableBitSet.tinit(&self, usz initial_capacity = 1) => self.init(tmem, initial_capacity);
fn void GrowableBitSet.free(&self) => self.data.free();

macro Type mask_of(usz i) @local => (Type)((Type)1 << (i % BITS));

<* One more than the highest bit that is set. *>
fn usz GrowableBitSet.len(&self) @operator(len)
{
	foreach_r (i, word : self.data)
	{
		if (word) return (i + 1) * BITS - (usz)$$clz(word);
	}
	return 0;
}

<* How many bits are set. *>
fn usz GrowableBitSet.cardinality(&self)
{
	usz count;
	foreach (word : self.data) count += (usz)$$popcount(word);
	return count;
}

fn bool GrowableBitSet.get(&self, usz i) @operator([]) @inline
{
	return i / BITS < self.data.size && self.data.entries[i / BITS] & mask_of(i) != 0;
}

fn void GrowableBitSet.set(&self, usz i)
{
	while (self.data.size <= i / BITS) self.data.push(0);
	self.data.entries[i / BITS] |= mask_of(i);
}

fn void GrowableBitSet.unset(&self, usz i)
{
	if (self.get(i)) self.data.entries[i / BITS] ^= mask_of(i);
}

fn void GrowableBitSet.set_bool(&self, usz i, bool value) @operator([]=) @inline => value ? self.set(i) : self.unset(i);
