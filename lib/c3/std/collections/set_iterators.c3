module std::collections::set <Value>;

struct HashSetIterator
{
	HashSet* set;
	<* The bucket to look in once the chain of `current` ends. *>
	usz bucket_index;
	Entry* current;
}

fn HashSetIterator HashSet.iter(&set) => { .set = set };
fn usz HashSetIterator.len(&self) @operator(len) => self.set.count;

<* @return? NOT_FOUND *>
fn Value? HashSetIterator.next(&self)
{
	while (!self.current)
	{
		if (self.bucket_index >= self.set.table.len) return NOT_FOUND~;
		self.current = self.set.table[self.bucket_index++];
	}
	Entry* entry = self.current;
	self.current = entry.next;
	return entry.value;
}

<* A cursor that starts before the first value: call `next`, then `get`. *>
struct LinkedHashSetIterator
{
	LinkedHashSet* set;
	LinkedEntry* current;
	bool started;
}

fn LinkedHashSetIterator LinkedHashSet.iter(&set) => { .set = set, .current = set.head };
fn usz LinkedHashSetIterator.len(&self) @operator(len) => self.set.count;
fn bool LinkedHashSetIterator.has_next(&self) => self.current && (!self.started || self.current.after);
fn Value*? LinkedHashSetIterator.get(&self) => self.current ? &self.current.value : NOT_FOUND~;

fn bool LinkedHashSetIterator.next(&self)
{
	if (self.started && self.current) self.current = self.current.after;
	self.started = true;
	return self.current != null;
}
