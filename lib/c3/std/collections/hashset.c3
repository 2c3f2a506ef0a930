<*
 A hash set. It does not copy what its values point to. One that was never initialized uses the temporary allocator.
 @require $defined((Value){}.hash()) : "The value type needs a 'hash' method"
*>
module std::collections::set <Value>;
import std::io, std::collections::buckets, std::collections::entry_pool, std::collections::storage;

const uint DEFAULT_INITIAL_CAPACITY = 16;
const uint MAXIMUM_CAPACITY = 1u << 31;
const float DEFAULT_LOAD_FACTOR = 0.75;
const Allocator SET_HEAP_ALLOCATOR = (Allocator)&storage::heap_marker;

<* An empty set that will use the heap; for globals. *>
const HashSet ONHEAP = { .allocator = SET_HEAP_ALLOCATOR };

struct Entry
{
	uint hash;
	Value value;
	Entry* next;
}

struct HashSet (Printable)
{
	Entry*[] table;
	Allocator allocator;
	usz count;
	<* The count at which the table doubles. *>
	usz threshold;
	float load_factor;
	EntryPool pool;
}

<*
 @require capacity > 0 && capacity < MAXIMUM_CAPACITY : "The capacity is out of range"
 @require load_factor > 0.0 : "The load factor must be above 0"
 @require !self.is_initialized() : "Set was already initialized"
*>
fn HashSet* HashSet.init(&self, Allocator allocator,
	usz capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	buckets::init(self, allocator, capacity, load_factor);
	return self;
}

fn HashSet* HashSet.tinit(&self,
	usz capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init(tmem, capacity, load_factor);
}

macro HashSet* HashSet.init_with_values(&self, Allocator allocator, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor);
	$for var $i = 0; $i < $vacount; $i++:
		self.add($vaarg[$i]);
	$endfor
	return self;
}

macro HashSet* HashSet.tinit_with_values(&self, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_with_values(tmem, $vasplat, capacity: capacity, load_factor: load_factor);
}

fn HashSet* HashSet.init_from_values(&self, Allocator allocator, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor).add_all(values);
	return self;
}

fn HashSet* HashSet.tinit_from_values(&self, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_from_values(tmem, values, capacity, load_factor);
}

fn HashSet* HashSet.init_from_set(&self, Allocator allocator, HashSet* other_set)
{
	if (!other_set.table.len) return self.init(allocator);
	self.init(allocator, other_set.table.len, other_set.load_factor).add_all_from(other_set);
	return self;
}

fn HashSet* HashSet.tinit_from_set(&set, HashSet* other_set) => set.init_from_set(tmem, other_set);
fn bool HashSet.is_initialized(&set) => storage::is_chosen(set.allocator) && set.table.len;
fn bool HashSet.is_empty(&set) @inline => !set.count;
fn usz HashSet.len(&self) @operator(len) @inline => self.count;

<* The entry for `value`, or null. *>
macro Entry* HashSet.find_entry(&set, uint hash, Value value)
{
	if (!set.count) return null;
	Entry* entry = *buckets::slot(set, hash);
	while (entry && !(entry.hash == hash && equals(value, entry.value))) entry = entry.next;
	return entry;
}

fn bool HashSet.contains(&set, Value value) => set.find_entry(buckets::spread(value.hash()), value) != null;

<* Returns whether the value is new. *>
fn bool HashSet.add(&set, Value value)
{
	uint hash = buckets::spread(value.hash());
	if (set.find_entry(hash, value)) return false;
	if (!set.table.len) set.init(storage::resolve(set.allocator));
	Entry* entry = set.pool.take(set.allocator, Entry, set.count);
	entry.hash = hash;
	entry.value = value;
	buckets::insert(set, entry);
	return true;
}

<*
 Returns `NOT_FOUND` if the value is absent.
 @return? NOT_FOUND
*>
fn void? HashSet.remove(&set, Value value) @maydiscard
{
	Entry* entry = set.find_entry(buckets::spread(value.hash()), value);
	if (!entry) return NOT_FOUND~;
	buckets::unlink(set, entry);
	set.pool.give_back(entry);
}

// Each of these returns how many values it added or removed.

<* Returns how many of the values were new. *>
fn usz HashSet.add_all(&set, Value[] list)
{
	usz before = set.count;
	foreach (value : list) set.add(value);
	return set.count - before;
}

fn usz HashSet.add_all_from(&set, HashSet* other)
{
	usz before = set.count;
	other.@each(; Value value) { set.add(value); };
	return set.count - before;
}

<* Returns how many of the values were there. *>
fn usz HashSet.remove_all(&set, Value[] values)
{
	usz before = set.count;
	foreach (value : values) (void)set.remove(value);
	return before - set.count;
}

fn usz HashSet.remove_all_from(&set, HashSet* other)
{
	usz before = set.count;
	other.@each(; Value value) { (void)set.remove(value); };
	return before - set.count;
}

fn void HashSet.clear(&set)
{
	if (set.count) buckets::empty(set);
	set.pool.free(set.allocator);
}

fn void HashSet.free(&set)
{
	set.clear();
	buckets::free_table(set);
}

fn void HashSet.reserve(&set, usz capacity)
{
	if (!set.table.len) set.init(storage::resolve(set.allocator));
	buckets::reserve(set, capacity);
}

macro HashSet.@each(set; @body(value))
{
	buckets::@each(&set; Entry* entry) { @body(entry.value); };
}

fn Value[] HashSet.values(&self, Allocator allocator)
{
	Value[] values = storage::copies(allocator, Value, self.count);
	usz count;
	self.@each(; Value value) { values[count++] = value; };
	return values;
}

fn Value[] HashSet.tvalues(&self) => self.values(tmem);

fn usz? HashSet.to_format(&self, Formatter* f) @dynamic
{
	usz written = f.print("{ ")!;
	String format = "%s";
	self.@each(; Value value)
	{
		written += f.printf(format, value)!;
		format = ", %s";
	};
	return written + f.print(" }")!;
}
