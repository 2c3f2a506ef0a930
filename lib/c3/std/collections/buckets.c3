<*
 The chained hash table under the maps and sets. `owner` points to a struct with `table`, `allocator`, `count`,
 `threshold` and `load_factor`; an entry has `hash` and `next`. Entries never move, so pointers into them stay valid.
 Programs print in table order, so `spread`, the moment of growth and the order within a chain are all as in c3c.
*>
module std::collections::buckets;
import std::math, std::collections::storage;

const usz MAXIMUM_CAPACITY = 1u << 31;

<* Folds the high bits of a hash into the low ones, which choose the bucket. *>
macro uint spread(uint hash)
{
	hash ^= (hash >> 20) ^ (hash >> 12);
	return hash ^ (hash >> 7) ^ (hash >> 4);
}

macro void init(owner, Allocator allocator, usz capacity, float load_factor)
{
	*owner = { .allocator = allocator, .load_factor = load_factor };
	resize(owner, math::next_power_of_2(capacity));
}

<* Where the chain for `hash` starts. *>
macro slot(owner, uint hash) => owner.table.ptr + (hash & (owner.table.len - 1));

<* Moves the entries to a new table, whose `capacity` is a power of two. *>
macro void resize(owner, usz capacity)
{
	var old = owner.table;
	// Not `calloc`: a fresh page that is read before it is written faults twice.
	owner.table = alloc::alloc_array(owner.allocator, $typeof(old[0]), capacity);
	owner.table[..] = null;
	owner.threshold = ($typeof(owner.threshold))min(capacity * (double)owner.load_factor, (double)uint.max);
	foreach (entry : old)
	{
		while (entry)
		{
			var following = entry.next;
			link(owner, entry);
			entry = following;
		}
	}
	alloc::free(owner.allocator, old.ptr);
}

macro void link(owner, entry) @private
{
	var head = slot(owner, entry.hash);
	entry.next = *head;
	*head = entry;
}

<* Adds an entry whose key is not in the table yet. *>
macro void insert(owner, entry)
{
	link(owner, entry);
	if (owner.count++ >= owner.threshold && owner.table.len < MAXIMUM_CAPACITY) resize(owner, owner.table.len * 2);
}

<* Takes an entry out of its chain, without freeing it. *>
macro void unlink(owner, entry)
{
	var at = slot(owner, entry.hash);
	while (*at != entry) at = &(*at).next;
	*at = entry.next;
	owner.count--;
}

macro void reserve(owner, usz count)
{
	if (count > owner.threshold) resize(owner, math::next_power_of_2(count));
}

<* Visits the entries in table order. The body may remove the one it is given. *>
macro void @each(owner; @body(entry))
{
	foreach (entry : owner.table)
	{
		while (entry)
		{
			var following = entry.next;
			@body(entry);
			entry = following;
		}
	}
}

<* Forgets every entry, without freeing any. *>
macro void empty(owner)
{
	owner.table[..] = null;
	owner.count = 0;
}

<* Frees the table, after the entries are gone. *>
macro void free_table(owner)
{
	if (owner.table.len) alloc::free(owner.allocator, owner.table.ptr);
	owner.table = {};
}

// The linked variants also keep their entries in order of insertion: `head` and `tail`, `before` and `after`.

macro void append_in_order(owner, entry)
{
	entry.before = owner.tail;
	entry.after = null;
	*(owner.tail ? &owner.tail.after : &owner.head) = entry;
	owner.tail = entry;
}

macro void remove_from_order(owner, entry)
{
	*(entry.before ? &entry.before.after : &owner.head) = entry.after;
	*(entry.after ? &entry.after.before : &owner.tail) = entry.before;
}

<* Visits the entries in order of insertion. The body may remove the one it is given. *>
macro void @each_in_order(owner; @body(entry))
{
	var entry = owner.head;
	while (entry)
	{
		var following = entry.after;
		@body(entry);
		entry = following;
	}
}
