<* A doubly linked list. One that was never initialized uses the temporary allocator. *>
module std::collections::linkedlist <Type>;
import std::io, std::collections::storage;

const ELEMENT_IS_EQUATABLE = types::is_equatable_type(Type);

struct Node
{
	Node* next;
	Node* prev;
	Type value;
}

struct LinkedList
{
	Allocator allocator;
	usz size;
	Node* _first;
	Node* _last;
}

macro LinkedList @new(Allocator allocator, Type[] #default_values = {})
{
	LinkedList list = { .allocator = allocator };
	list.push_all(#default_values);
	return list;
}

macro LinkedList @tnew(Type[] #default_values = {}) => @new(tmem, #default_values);

fn LinkedList* LinkedList.init(&self, Allocator allocator)
{
	*self = { .allocator = allocator };
	return self;
}

fn LinkedList* LinkedList.tinit(&self) => self.init(tmem);
fn bool LinkedList.is_initialized(&self) @inline => (bool)self.allocator;
fn usz LinkedList.len(&self) @inline => self.size;
fn bool LinkedList.is_empty(&self) => !self.size;
fn void LinkedList.free(&self) => self.clear();

fn void LinkedList.clear(&self)
{
	while (self._first) self.unlink(self._first);
}

<* Adds a node before `next`, or at the end if that is null. *>
fn void LinkedList.link_before(&self, Node* next, Type value)
{
	if (!self.allocator) self.allocator = tmem;
	Node* prev = next ? next.prev : self._last;
	Node* node = storage::acquire(self.allocator, Node);
	*node = { next, prev, value };
	*(prev ? &prev.next : &self._first) = node;
	*(next ? &next.prev : &self._last) = node;
	self.size++;
}

fn void LinkedList.unlink(&self, Node* node)
{
	*(node.prev ? &node.prev.next : &self._first) = node.next;
	*(node.next ? &node.next.prev : &self._last) = node.prev;
	storage::release(self.allocator, node);
	self.size--;
}

fn void LinkedList.push(&self, Type value) => self.link_before(null, value);
fn void LinkedList.push_front(&self, Type value) => self.link_before(self._first, value);

fn void LinkedList.push_all(&self, Type[] value)
{
	foreach (element : value) self.push(element);
}

<* The values keep their order. *>
fn void LinkedList.push_front_all(&self, Type[] value)
{
	foreach_r (element : value) self.push_front(element);
}

<* @require index <= self.size : "Insert was out of bounds" *>
fn void LinkedList.insert_at(&self, usz index, Type element)
{
	self.link_before(index == self.size ? null : self.node_at_index(index), element);
}

fn Type? LinkedList.first(&self) => self._first ? self._first.value : NO_MORE_ELEMENT~;
fn Type? LinkedList.last(&self) => self._last ? self._last.value : NO_MORE_ELEMENT~;
<* The same as `first`. *>
fn Type? LinkedList.peek(&self) => self.first();
fn Type? LinkedList.peek_last(&self) => self.last();

<*
 Walks from the nearer end.
 @require index < self.size : "Access out of bounds"
*>
fn Node* LinkedList.node_at_index(&self, usz index)
{
	return index < self.size / 2 ? walk(self._first, 0, index) : walk(self._last, self.size - 1, index);
}

fn Node* walk(Node* node, usz from, usz to) @private
{
	for (; from < to; from++) node = node.next;
	for (; from > to; from--) node = node.prev;
	return node;
}

fn Type LinkedList.get(&self, usz index) => self.node_at_index(index).value;
fn Type* LinkedList.get_ref(&self, usz index) => &self.node_at_index(index).value;

fn void LinkedList.set(&self, usz index, Type element)
{
	self.node_at_index(index).value = element;
}

fn Type? LinkedList.pop(&self)
{
	Type value = self.last()!;
	self.unlink(self._last);
	return value;
}

fn Type? LinkedList.pop_front(&self)
{
	Type value = self.first()!;
	self.unlink(self._first);
	return value;
}

fn void? LinkedList.remove_last(&self) @maydiscard
{
	self.pop()!;
}

fn void? LinkedList.remove_first(&self) @maydiscard
{
	self.pop_front()!;
}

fn void LinkedList.remove_at(&self, usz index) => self.unlink(self.node_at_index(index));

fn usz? LinkedList.index_of(&self, Type t) @if(ELEMENT_IS_EQUATABLE)
{
	for (Node* node = self._first, usz i = 0; node; node = node.next, i++)
	{
		if (equals(node.value, t)) return i;
	}
	return NOT_FOUND~;
}

fn usz? LinkedList.rindex_of(&self, Type t) @if(ELEMENT_IS_EQUATABLE)
{
	for (Node* node = self._last, usz i = self.size; node; node = node.prev, i--)
	{
		if (equals(node.value, t)) return i - 1;
	}
	return NOT_FOUND~;
}

<* Removes every element equal to `t`, and returns how many there were. *>
fn usz LinkedList.remove(&self, Type t) @if(ELEMENT_IS_EQUATABLE)
{
	usz before = self.size;
	for (Node* node = self._first; node;)
	{
		Node* next = node.next;
		if (equals(node.value, t)) self.unlink(node);
		node = next;
	}
	return before - self.size;
}

<* Returns whether an element was equal to `t`. *>
fn bool LinkedList.remove_first_match(&self, Type t) @if(ELEMENT_IS_EQUATABLE) => @ok(self.remove_at(self.index_of(t)));
fn bool LinkedList.remove_last_match(&self, Type t) @if(ELEMENT_IS_EQUATABLE) => @ok(self.remove_at(self.rindex_of(t)));

fn bool LinkedList.eq(&self, LinkedList other) @operator(==) @if(ELEMENT_IS_EQUATABLE)
{
	if (self.size != other.size) return false;
	for (Node* left = self._first, Node* right = other._first; left; left = left.next, right = right.next)
	{
		if (!equals(left.value, right.value)) return false;
	}
	return true;
}

fn usz? LinkedList.to_format(&self, Formatter* f) @dynamic
{
	usz written = f.print("{ ")!;
	for (Node* node = self._first; node; node = node.next) written += f.printf(node.prev ? ", %s" : "%s", node.value)!;
	return written + f.print(" }")!;
}

<* A view for `foreach`. It remembers the last node it read, so neighbours take constant time. *>
struct LinkedListArrayView
{
	LinkedList* list;
	Node* current_node;
	usz current_index;
}

<* A view that can be indexed, and used in `foreach`. *>
fn LinkedListArrayView LinkedList.array_view(&self) => { .list = self, .current_node = self._first };
fn usz LinkedListArrayView.len(&self) @operator(len) => self.list.size;
fn Type LinkedListArrayView.get(&self, usz index) @operator([]) => *self.get_ref(index);

<* @require index < self.list.size : "Access out of bounds" *>
fn Type* LinkedListArrayView.get_ref(&self, usz index) @operator(&[])
{
	self.current_node = walk(self.current_node, self.current_index, index);
	self.current_index = index;
	return &self.current_node.value;
}
