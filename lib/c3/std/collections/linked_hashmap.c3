<* `LinkedHashMap` iterates in order of insertion. *>
module std::collections::map <Key, Value>;
import std::io, std::collections::buckets, std::collections::storage;

<* An empty map that will use the heap; for globals. *>
const LinkedHashMap LINKEDONHEAP = { .allocator = MAP_HEAP_ALLOCATOR };

struct LinkedEntry
{
	uint hash;
	Key key;
	Value value;
	LinkedEntry* next;
	LinkedEntry* before;
	LinkedEntry* after;
}

struct LinkedHashMap (Printable)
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
 @require !self.is_initialized() : "Map was already initialized"
*>
fn LinkedHashMap* LinkedHashMap.init(&self, Allocator allocator,
	usz capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	buckets::init(self, allocator, capacity, load_factor);
	return self;
}

fn LinkedHashMap* LinkedHashMap.tinit(&self,
	usz capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init(tmem, capacity, load_factor);
}

<* @require $vacount % 2 == 0 : "Keys and values come in pairs" *>
macro LinkedHashMap* LinkedHashMap.init_with_key_values(&self, Allocator allocator, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor);
	$for var $i = 0; $i < $vacount; $i += 2:
		self.set($vaarg[$i], $vaarg[$i + 1]);
	$endfor
	return self;
}

macro LinkedHashMap* LinkedHashMap.tinit_with_key_values(&self, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_with_key_values(tmem, $vasplat, capacity: capacity, load_factor: load_factor);
}

<* @require keys.len == values.len : "There must be as many keys as values" *>
fn LinkedHashMap* LinkedHashMap.init_from_keys_and_values(&self, Allocator allocator, Key[] keys, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor);
	foreach (i, key : keys) self.set(key, values[i]);
	return self;
}

fn LinkedHashMap* LinkedHashMap.tinit_from_keys_and_values(&self, Key[] keys, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_from_keys_and_values(tmem, keys, values, capacity, load_factor);
}

fn LinkedHashMap* LinkedHashMap.init_from_map(&self, Allocator allocator, LinkedHashMap* other_map)
{
	if (!other_map.table.len) return self.init(allocator);
	self.init(allocator, other_map.table.len, other_map.load_factor);
	buckets::@each_in_order(other_map; LinkedEntry* entry) { self.add_entry(entry.hash, entry.key).value = entry.value; };
	return self;
}

fn LinkedHashMap* LinkedHashMap.tinit_from_map(&map, LinkedHashMap* other_map)
{
	return map.init_from_map(tmem, other_map);
}

fn bool LinkedHashMap.is_initialized(&map) => storage::is_chosen(map.allocator) && map.table.len;
fn bool LinkedHashMap.is_empty(&map) @inline => !map.count;
fn usz LinkedHashMap.len(&map) @inline => map.count;

<* The entry for `key`, or null. *>
macro LinkedEntry* LinkedHashMap.find_entry(&map, uint hash, Key key)
{
	if (!map.count) return null;
	LinkedEntry* entry = *buckets::slot(map, hash);
	while (entry && !(entry.hash == hash && equals(key, entry.key))) entry = entry.next;
	return entry;
}

<* A new entry, whose value the caller sets. *>
fn LinkedEntry* LinkedHashMap.add_entry(&map, uint hash, Key key)
{
	if (!map.table.len) map.init(storage::resolve(map.allocator));
	LinkedEntry* entry = storage::acquire(map.allocator, LinkedEntry);
	entry.hash = hash;
	entry.key = COPY_KEYS ??? key.copy(map.allocator) : key;
	buckets::insert(map, entry);
	buckets::append_in_order(map, entry);
	return entry;
}

fn void LinkedHashMap.free_entry(&map, LinkedEntry* entry)
{
	$if COPY_KEYS:
		entry.key.free(map.allocator);
	$endif
	storage::release(map.allocator, entry);
}

<* @return? NOT_FOUND *>
fn Value? LinkedHashMap.get(&map, Key key) @operator([])
{
	LinkedEntry* entry = map.find_entry(buckets::spread(key.hash()), key);
	return entry ? entry.value : NOT_FOUND~;
}

<* @return? NOT_FOUND *>
fn LinkedEntry*? LinkedHashMap.get_entry(&map, Key key)
{
	LinkedEntry* entry = map.find_entry(buckets::spread(key.hash()), key);
	return entry ? entry : NOT_FOUND~;
}

<* The pointer stays valid until the key is removed. *>
fn Value*? LinkedHashMap.get_ref(&map, Key key) => &map.get_entry(key)!.value;

fn bool LinkedHashMap.has_key(&map, Key key) => map.find_entry(buckets::spread(key.hash()), key) != null;

fn bool LinkedHashMap.has_value(&map, Value v) @if(VALUE_IS_EQUATABLE)
{
	buckets::@each_in_order(map; LinkedEntry* entry)
	{
		if (equals(v, entry.value)) return true;
	};
	return false;
}

<* Returns whether the key was there already. *>
fn bool LinkedHashMap.set(&map, Key key, Value value) @operator([]=)
{
	uint hash = buckets::spread(key.hash());
	LinkedEntry* found = map.find_entry(hash, key);
	LinkedEntry* entry = found ?: map.add_entry(hash, key);
	entry.value = value;
	return found != null;
}

<* The value for `key`. Only if it is missing is `#expr` evaluated, and stored. *>
macro Value LinkedHashMap.@get_or_set(&map, Key key, Value #expr)
{
	if (try found = map.get(key)) return found;
	Value value = #expr;
	map.set(key, value);
	return value;
}

<* @return? NOT_FOUND *>
fn void? LinkedHashMap.remove(&map, Key key) @maydiscard
{
	LinkedEntry* entry = map.get_entry(key)!;
	buckets::unlink(map, entry);
	buckets::remove_from_order(map, entry);
	map.free_entry(entry);
}

fn void LinkedHashMap.clear(&map)
{
	if (!map.count) return;
	buckets::@each_in_order(map; LinkedEntry* entry) { map.free_entry(entry); };
	buckets::empty(map);
	map.head = map.tail = null;
}

fn void LinkedHashMap.free(&map)
{
	map.clear();
	buckets::free_table(map);
}

macro LinkedHashMap.@each(map; @body(key, value))
{
	buckets::@each_in_order(&map; LinkedEntry* entry) { @body(entry.key, entry.value); };
}

macro LinkedHashMap.@each_entry(map; @body(entry))
{
	buckets::@each_in_order(&map; LinkedEntry* entry) { @body(entry); };
}

<* Keys that the map owns are copied too. *>
fn Key[] LinkedHashMap.keys(&self, Allocator allocator)
{
	Key[] keys = storage::copies(allocator, Key, self.count);
	usz count;
	buckets::@each_in_order(self; LinkedEntry* entry)
	{
		keys[count++] = COPY_KEYS ??? entry.key.copy(allocator) : entry.key;
	};
	return keys;
}

fn Value[] LinkedHashMap.values(&self, Allocator allocator)
{
	Value[] values = storage::copies(allocator, Value, self.count);
	usz count;
	buckets::@each_in_order(self; LinkedEntry* entry) { values[count++] = entry.value; };
	return values;
}

fn Key[] LinkedHashMap.tkeys(&self) => self.keys(tmem);
fn Value[] LinkedHashMap.tvalues(&self) => self.values(tmem);

fn usz? LinkedHashMap.to_format(&self, Formatter* f) @dynamic
{
	usz written = f.print("{ ")!;
	String format = "%s: %s";
	buckets::@each_in_order(self; LinkedEntry* entry)
	{
		written += f.printf(format, entry.key, entry.value)!;
		format = ", %s: %s";
	};
	return written + f.print(" }")!;
}
