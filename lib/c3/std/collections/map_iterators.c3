module std::collections::map <Key, Value>;

<* A view for `foreach`. Reading it in order takes constant time for each entry. *>
struct HashMapIterator
{
	HashMap* map;
	<* The bucket of `current_entry`. *>
	int top_index;
	<* The position of `current_entry`. *>
	int index;
	Entry* current_entry;
}

typedef HashMapValueIterator = HashMapIterator;
typedef HashMapKeyIterator = HashMapIterator;

fn HashMapIterator HashMap.iter(&self) => { .map = self, .top_index = -1, .index = -1 };
fn HashMapValueIterator HashMap.value_iter(&self) => (HashMapValueIterator)self.iter();
fn HashMapKeyIterator HashMap.key_iter(&self) => (HashMapKeyIterator)self.iter();

<* @require position < self.map.count : "Access out of bounds" *>
fn Entry* HashMapIterator.seek(&self, usz position)
{
	if ((isz)position < self.index) *self = self.map.iter();
	Entry* entry = self.current_entry;
	for (; self.index < (isz)position; self.index++)
	{
		if (entry) entry = entry.next;
		while (!entry) entry = self.map.table[++self.top_index];
	}
	return self.current_entry = entry;
}

fn Entry HashMapIterator.get(&self, usz idx) @operator([]) => *self.seek(idx);
fn Value HashMapValueIterator.get(&self, usz idx) @operator([]) => ((HashMapIterator*)self).seek(idx).value;
fn Key HashMapKeyIterator.get(&self, usz idx) @operator([]) => ((HashMapIterator*)self).seek(idx).key;
fn usz HashMapIterator.len(self) @operator(len) => self.map.count;
fn usz HashMapValueIterator.len(self) @operator(len) => self.map.count;
fn usz HashMapKeyIterator.len(self) @operator(len) => self.map.count;

<* A cursor that starts before the first entry: call `next`, then `get`. *>
struct LinkedHashMapIterator
{
	LinkedHashMap* map;
	LinkedEntry* current;
	bool started;
}

typedef LinkedHashMapValueIterator = inline LinkedHashMapIterator;
typedef LinkedHashMapKeyIterator = inline LinkedHashMapIterator;

fn LinkedHashMapIterator LinkedHashMap.iter(&self) => { .map = self, .current = self.head };
fn LinkedHashMapValueIterator LinkedHashMap.value_iter(&self) => (LinkedHashMapValueIterator)self.iter();
fn LinkedHashMapKeyIterator LinkedHashMap.key_iter(&self) => (LinkedHashMapKeyIterator)self.iter();

fn bool LinkedHashMapIterator.has_next(&self) => self.current && (!self.started || self.current.after);

fn bool LinkedHashMapIterator.next(&self)
{
	if (self.started && self.current) self.current = self.current.after;
	self.started = true;
	return self.current != null;
}

fn LinkedEntry*? LinkedHashMapIterator.get(&self) => self.current ? self.current : NOT_FOUND~;
fn Value*? LinkedHashMapValueIterator.get(&self) => self.current ? &self.current.value : NOT_FOUND~;
fn Key*? LinkedHashMapKeyIterator.get(&self) => self.current ? &self.current.key : NOT_FOUND~;
fn usz LinkedHashMapIterator.len(self) @operator(len) => self.map.count;
fn usz LinkedHashMapValueIterator.len(self) @operator(len) => self.map.count;
fn usz LinkedHashMapKeyIterator.len(self) @operator(len) => self.map.count;
