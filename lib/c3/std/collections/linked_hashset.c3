<* `LinkedHashSet` iterates in order of insertion. *>
module std::collections::set <Value>;
import std::io, std::collections::buckets, std::collections::storage;

<* An empty set that will use the heap; for globals. *>
const LinkedHashSet LINKEDONHEAP = { .allocator = SET_HEAP_ALLOCATOR };

struct LinkedEntry
{
	uint hash;
	Value value;
	LinkedEntry* next;
	LinkedEntry* before;
	LinkedEntry* after;
}

struct LinkedHashSet (Printable)
{
	LinkedEntry*[] table;
	Allocator allocator;
	usz count;
	usz threshold;
	float load_factor;
	LinkedEntry* head;
	LinkedEntry* tail;
}

<*
 @require capacity > 0 && capacity < MAXIMUM_CAPACITY : "The capacity is out of range"
 @require load_factor > 0.0 : "The load factor must be above 0"
 @require !self.is_initialized() : "Set was already initialized"
*>
fn LinkedHashSet* LinkedHashSet.init(&self, Allocator allocator,
	usz capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	buckets::init(self, allocator, capacity, load_factor);
	return self;
}

fn LinkedHashSet* LinkedHashSet.tinit(&self,
	usz capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init(tmem, capacity, load_factor);
}

macro LinkedHashSet* LinkedHashSet.init_with_values(&self, Allocator allocator, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor);
	$for var $i = 0; $i < $vacount; $i++:
		self.add($vaarg[$i]);
	$endfor
	return self;
}

macro LinkedHashSet* LinkedHashSet.tinit_with_values(&self, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_with_values(tmem, $vasplat, capacity: capacity, load_factor: load_factor);
}

fn LinkedHashSet* LinkedHashSet.init_from_values(&self, Allocator allocator, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor).add_all(values);
	return self;
}

fn LinkedHashSet* LinkedHashSet.tinit_from_values(&self, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_from_values(tmem, values, capacity, load_factor);
}

fn LinkedHashSet* LinkedHashSet.init_from_set(&self, Allocator allocator, LinkedHashSet* other_set)
{
	if (!other_set.table.len) return self.init(allocator);
	self.init(allocator, other_set.table.len, other_set.load_factor).add_all_from(other_set);
	return self;
}

fn LinkedHashSet* LinkedHashSet.tinit_from_set(&set, LinkedHashSet* other_set) => set.init_from_set(tmem, other_set);
fn bool LinkedHashSet.is_initialized(&set) => storage::is_chosen(set.allocator) && set.table.len;
fn bool LinkedHashSet.is_empty(&set) @inline => !set.count;
fn usz LinkedHashSet.len(&self) @operator(len) @inline => self.count;

<* The entry for `value`, or null. *>
macro LinkedEntry* LinkedHashSet.find_entry(&set, uint hash, Value value)
{
	if (!set.count) return null;
	LinkedEntry* entry = *buckets::slot(set, hash);
	while (entry && !(entry.hash == hash && equals(value, entry.value))) entry = entry.next;
	return entry;
}

fn bool LinkedHashSet.contains(&set, Value value) => set.find_entry(buckets::spread(value.hash()), value) != null;

<* Returns whether the value is new. *>
fn bool LinkedHashSet.add(&set, Value value)
{
	uint hash = buckets::spread(value.hash());
	if (set.find_entry(hash, value)) return false;
	if (!set.table.len) set.init(storage::resolve(set.allocator));
	LinkedEntry* entry = storage::acquire(set.allocator, LinkedEntry);
	entry.hash = hash;
	entry.value = value;
	buckets::insert(set, entry);
	buckets::append_in_order(set, entry);
	return true;
}

<* @return? NOT_FOUND *>
fn void? LinkedHashSet.remove(&set, Value value) @maydiscard
{
	LinkedEntry* entry = set.find_entry(buckets::spread(value.hash()), value);
	if (!entry) return NOT_FOUND~;
	buckets::unlink(set, entry);
	buckets::remove_from_order(set, entry);
	storage::release(set.allocator, entry);
}

// Each of these returns how many values it added or removed.

fn usz LinkedHashSet.add_all(&set, Value[] list)
{
	usz before = set.count;
	foreach (value : list) set.add(value);
	return set.count - before;
}

fn usz LinkedHashSet.add_all_from(&set, LinkedHashSet* other)
{
	usz before = set.count;
	other.@each(; Value value) { set.add(value); };
	return set.count - before;
}

fn usz LinkedHashSet.remove_all(&set, Value[] values)
{
	usz before = set.count;
	foreach (value : values) (void)set.remove(value);
	return before - set.count;
}

fn usz LinkedHashSet.remove_all_from(&set, LinkedHashSet* other)
{
	usz before = set.count;
	other.@each(; Value value) { (void)set.remove(value); };
	return before - set.count;
}

fn void LinkedHashSet.clear(&set)
{
	if (!set.count) return;
	buckets::@each_in_order(set; LinkedEntry* entry) { storage::release(set.allocator, entry); };
	buckets::empty(set);
	set.head = set.tail = null;
}

fn void LinkedHashSet.free(&set)
{
	set.clear();
	buckets::free_table(set);
}

fn void LinkedHashSet.reserve(&set, usz capacity)
{
	if (!set.table.len) set.init(storage::resolve(set.allocator));
	buckets::reserve(set, capacity);
}

macro LinkedHashSet.@each(set; @body(value))
{
	buckets::@each_in_order(&set; LinkedEntry* entry) { @body(entry.value); };
}

fn Value[] LinkedHashSet.values(&self, Allocator allocator)
{
	Value[] values = storage::copies(allocator, Value, self.count);
	usz count;
	self.@each(; Value value) { values[count++] = value; };
	return values;
}

fn Value[] LinkedHashSet.tvalues(&self) => self.values(tmem);

fn usz? LinkedHashSet.to_format(&self, Formatter* f) @dynamic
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
