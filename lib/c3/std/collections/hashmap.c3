<*
 A hash map. Keys with `copy` and `free` methods, such as strings, are copied in and owned by the map.
 One that was never initialized uses the temporary allocator.
 @require $defined((Key){}.hash()) : "The key type needs a 'hash' method"
*>
module std::collections::map <Key, Value>;
import std::io, std::collections::buckets, std::collections::entry_pool, std::collections::storage;

const uint DEFAULT_INITIAL_CAPACITY = 16;
const uint MAXIMUM_CAPACITY = 1u << 31;
const float DEFAULT_LOAD_FACTOR = 0.75;
const VALUE_IS_EQUATABLE = Value.is_eq;
const bool COPY_KEYS = types::implements_copy(Key);
const Allocator MAP_HEAP_ALLOCATOR = (Allocator)&storage::heap_marker;

<* An empty map that will use the heap; for globals. *>
const HashMap ONHEAP = { .allocator = MAP_HEAP_ALLOCATOR };

struct Entry
{
	uint hash;
	Key key;
	Value value;
	Entry* next;
}

struct HashMap (Printable)
{
	Entry*[] table;
	Allocator allocator;
	uint count;
	<* The count at which the table doubles. *>
	uint threshold;
	float load_factor;
	EntryPool pool;
}

<*
 @require capacity > 0 && capacity < MAXIMUM_CAPACITY : "The capacity is out of range"
 @require load_factor > 0.0 : "The load factor must be above 0"
 @require !self.is_initialized() : "Map was already initialized"
*>
fn HashMap* HashMap.init(&self, Allocator allocator,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	buckets::init(self, allocator, capacity, load_factor);
	return self;
}

fn HashMap* HashMap.tinit(&self,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init(tmem, capacity, load_factor);
}

<*
 The further arguments are keys and values in turn.
 @require $vacount % 2 == 0 : "Keys and values come in pairs"
*>
macro HashMap* HashMap.init_with_key_values(&self, Allocator allocator, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor);
	$for var $i = 0; $i < $vacount; $i += 2:
		self.set($vaarg[$i], $vaarg[$i + 1]);
	$endfor
	return self;
}

macro HashMap* HashMap.tinit_with_key_values(&self, ...,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_with_key_values(tmem, $vasplat, capacity: capacity, load_factor: load_factor);
}

<* @require keys.len == values.len : "There must be as many keys as values" *>
fn HashMap* HashMap.init_from_keys_and_values(&self, Allocator allocator, Key[] keys, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	self.init(allocator, capacity, load_factor);
	foreach (i, key : keys) self.set(key, values[i]);
	return self;
}

fn HashMap* HashMap.tinit_from_keys_and_values(&self, Key[] keys, Value[] values,
	uint capacity = DEFAULT_INITIAL_CAPACITY, float load_factor = DEFAULT_LOAD_FACTOR)
{
	return self.init_from_keys_and_values(tmem, keys, values, capacity, load_factor);
}

fn HashMap* HashMap.init_from_map(&self, Allocator allocator, HashMap* other_map)
{
	if (!other_map.table.len) return self.init(allocator);
	self.init(allocator, (uint)other_map.table.len, other_map.load_factor);
	buckets::@each(other_map; Entry* entry) { self.add_entry(entry.hash, entry.key).value = entry.value; };
	return self;
}

fn HashMap* HashMap.tinit_from_map(&map, HashMap* other_map) => map.init_from_map(tmem, other_map);
fn bool HashMap.is_initialized(&map) => storage::is_chosen(map.allocator) && map.table.len;
fn bool HashMap.is_empty(&map) @inline => !map.count;
fn usz HashMap.len(&map) @inline => map.count;

<* The entry for `key`, or null. *>
macro Entry* HashMap.find_entry(&map, uint hash, Key key)
{
	if (!map.count) return null;
	Entry* entry = *buckets::slot(map, hash);
	while (entry && !(entry.hash == hash && equals(key, entry.key))) entry = entry.next;
	return entry;
}

<* A new entry, whose value the caller sets. *>
fn Entry* HashMap.add_entry(&map, uint hash, Key key)
{
	if (!map.table.len) map.init(storage::resolve(map.allocator));
	Entry* entry = map.pool.take(map.allocator, Entry, map.count);
	entry.hash = hash;
	entry.key = COPY_KEYS ??? key.copy(map.allocator) : key;
	buckets::insert(map, entry);
	return entry;
}

fn void HashMap.free_entry(&map, Entry* entry)
{
	$if COPY_KEYS:
		entry.key.free(map.allocator);
	$endif
	map.pool.give_back(entry);
}

<*
 Returns `NOT_FOUND` if the key is absent.
 @return? NOT_FOUND
*>
fn Value? HashMap.get(&map, Key key) @operator([])
{
	Entry* entry = map.find_entry(buckets::spread(key.hash()), key);
	return entry ? entry.value : NOT_FOUND~;
}

<* @return? NOT_FOUND *>
fn Entry*? HashMap.get_entry(&map, Key key)
{
	Entry* entry = map.find_entry(buckets::spread(key.hash()), key);
	return entry ? entry : NOT_FOUND~;
}

<* The pointer stays valid until the key is removed. *>
fn Value*? HashMap.get_ref(&map, Key key) => &map.get_entry(key)!.value;

fn bool HashMap.has_key(&map, Key key) => map.find_entry(buckets::spread(key.hash()), key) != null;

fn bool HashMap.has_value(&map, Value v) @if(VALUE_IS_EQUATABLE)
{
	buckets::@each(map; Entry* entry)
	{
		if (equals(v, entry.value)) return true;
	};
	return false;
}

<* Returns whether the key was there already. *>
fn bool HashMap.set(&map, Key key, Value value) @operator([]=)
{
	uint hash = buckets::spread(key.hash());
	Entry* found = map.find_entry(hash, key);
	Entry* entry = found ?: map.add_entry(hash, key);
	entry.value = value;
	return found != null;
}

<* A missing key is added with a zero value. *>
fn Value* HashMap.get_or_create_ref(&map, Key key) @operator(&[])
{
	uint hash = buckets::spread(key.hash());
	Entry* entry = map.find_entry(hash, key);
	if (entry) return &entry.value;
	entry = map.add_entry(hash, key);
	mem::clear(&entry.value, Value.sizeof);
	return &entry.value;
}

<* The value for `key`. Only if it is missing is `#expr` evaluated, and stored. *>
macro Value HashMap.@get_or_set(&map, Key key, Value #expr)
{
	if (try found = map.get(key)) return found;
	Value value = #expr;
	map.set(key, value);
	return value;
}

<*
 Returns `NOT_FOUND` if the key is absent.
 @return? NOT_FOUND
*>
fn void? HashMap.remove(&map, Key key) @maydiscard
{
	Entry* entry = map.get_entry(key)!;
	buckets::unlink(map, entry);
	map.free_entry(entry);
}

fn void HashMap.clear(&map)
{
	$if COPY_KEYS:
		if (map.count) buckets::@each(map; Entry* entry) { entry.key.free(map.allocator); };
	$endif
	if (map.count) buckets::empty(map);
	map.pool.free(map.allocator);
}

fn void HashMap.free(&map)
{
	map.clear();
	buckets::free_table(map);
}

macro HashMap.@each(map; @body(key, value))
{
	buckets::@each(&map; Entry* entry) { @body(entry.key, entry.value); };
}

macro HashMap.@each_entry(map; @body(entry))
{
	buckets::@each(&map; Entry* entry) { @body(entry); };
}

<* Keys that the map owns are copied too. *>
fn Key[] HashMap.keys(&self, Allocator allocator)
{
	Key[] keys = storage::copies(allocator, Key, self.count);
	usz count;
	buckets::@each(self; Entry* entry)
	{
		keys[count++] = COPY_KEYS ??? entry.key.copy(allocator) : entry.key;
	};
	return keys;
}

<* A new array of the values. *>
fn Value[] HashMap.values(&self, Allocator allocator)
{
	Value[] values = storage::copies(allocator, Value, self.count);
	usz count;
	buckets::@each(self; Entry* entry) { values[count++] = entry.value; };
	return values;
}

fn Key[] HashMap.tkeys(&self) => self.keys(tmem);
fn Value[] HashMap.tvalues(&self) => self.values(tmem);

fn usz? HashMap.to_format(&self, Formatter* f) @dynamic
{
	usz written = f.print("{ ")!;
	String format = "%s: %s";
	buckets::@each(self; Entry* entry)
	{
		written += f.printf(format, entry.key, entry.value)!;
		format = ", %s: %s";
	};
	return written + f.print(" }")!;
}
