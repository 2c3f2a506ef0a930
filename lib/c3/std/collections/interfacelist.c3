<*
 A list of values of different types behind one interface. It keeps its own shallow copy of each value.
 @require Type.kindof == INTERFACE || Type.kindof == ANY : "The element must be an interface or 'any'"
*>
module std::collections::interfacelist <Type>;
import std::io, std::collections::list_common, std::collections::storage;

alias InterfacePredicate = fn bool(Type value);
alias InterfaceTest = fn bool(Type type, Type context);

struct InterfaceList (Printable)
{
	usz size;
	usz capacity;
	Allocator allocator;
	Type* entries;
}

fn InterfaceList* InterfaceList.init(&self, Allocator allocator, usz initial_capacity = 16)
{
	*self = { .allocator = allocator };
	self.reserve(initial_capacity);
	return self;
}

fn InterfaceList* InterfaceList.tinit(&self, usz initial_capacity = 16) => self.init(tmem, initial_capacity);
fn bool InterfaceList.is_initialized(&self) @inline => (bool)self.allocator;
fn bool InterfaceList.is_empty(&self) @inline => !self.size;
fn usz InterfaceList.len(&self) @operator(len) @inline => self.size;
fn Type[] InterfaceList.array_view(&self) => self.entries[:self.size];
fn Type? InterfaceList.first(&self) @inline => self.size ? self.entries[0] : NO_MORE_ELEMENT~;
fn Type? InterfaceList.last(&self) @inline => self.size ? self.entries[self.size - 1] : NO_MORE_ELEMENT~;

<* @require index < self.size : "Access out of bounds" *>
fn Type InterfaceList.get(&self, usz index) @inline @operator([]) => self.entries[index];

fn void InterfaceList.reserve(&self, usz min_capacity)
{
	if (min_capacity <= self.capacity) return;
	self.allocator = storage::resolve(self.allocator);
	self.capacity = storage::grown_capacity(self.capacity, min_capacity);
	self.entries = storage::resize(self.allocator, self.entries, self.capacity);
}

<* @require index <= self.size : "Insert was out of bounds" *>
fn void InterfaceList.insert_copy(&self, usz index, Type element)
{
	self.reserve(self.size + 1);
	list_common::open_gap(self, index);
	self.entries[index] = (Type)alloc::clone_any(self.allocator, (any)element);
}

macro void InterfaceList.insert_at(&self, usz index, type) => self.insert_copy(index, &type);
<* Appends a copy of the element. *>
macro void InterfaceList.push(&self, element) => self.insert_copy(self.size, &element);
macro void InterfaceList.push_front(&self, value) => self.insert_copy(0, &value);

<* An index just past the end appends. *>
macro void InterfaceList.set(&self, usz index, value)
{
	self.insert_copy(index, &value);
	if (index + 1 < self.size) self.remove_at(index + 1);
}

fn void InterfaceList.add_all(&self, InterfaceList* other_list)
{
	self.reserve(self.size + other_list.size);
	foreach (element : other_list.array_view()) self.insert_copy(self.size, element);
}

<* Frees an element that `pop_retained` or `pop_first_retained` gave. *>
fn void InterfaceList.free_element(&self, Type element) @inline => alloc::free(self.allocator, element.ptr);

<* Takes off the last element without freeing its memory. *>
fn Type? InterfaceList.pop_retained(&self)
{
	if (!self.size) return NO_MORE_ELEMENT~;
	return self.entries[--self.size];
}

fn Type? InterfaceList.pop_first_retained(&self)
{
	Type first = self.first()!;
	list_common::close_gap(self, 0);
	return first;
}

fn Type InterfaceList.move_element(&self, Allocator allocator, Type element)
{
	defer self.free_element(element);
	return (Type)alloc::clone_any(allocator, (any)element);
}

<* Takes off the last element, and returns a copy of it from `allocator`. *>
fn Type? InterfaceList.copy_pop(&self, Allocator allocator) => self.move_element(allocator, self.pop_retained());
fn Type? InterfaceList.tcopy_pop(&self) => self.copy_pop(tmem);
fn Type? InterfaceList.tcopy_pop_first(&self) => self.copy_pop_first(tmem);

fn Type? InterfaceList.copy_pop_first(&self, Allocator allocator)
{
	return self.move_element(allocator, self.pop_first_retained());
}

<* @require index < self.size : "Removed element out of bounds" *>
fn void InterfaceList.remove_at(&self, usz index)
{
	self.free_element(self.entries[index]);
	list_common::close_gap(self, index);
}

<* @require self.size > 0 : "The list is empty" *>
fn void InterfaceList.remove_last(&self) => self.remove_at(self.size - 1);

<* @require self.size > 0 : "The list is empty" *>
fn void InterfaceList.remove_first(&self) => self.remove_at(0);

fn void InterfaceList.clear(&self)
{
	foreach (element : self.array_view()) self.free_element(element);
	self.size = 0;
}

fn void InterfaceList.free(&self)
{
	self.clear();
	if (self.capacity) storage::release(self.allocator, self.entries);
	*self = { .allocator = self.allocator };
}

<* @require i < self.size && j < self.size : "Access out of bounds" *>
fn void InterfaceList.swap(&self, usz i, usz j) => @swap(self.entries[i], self.entries[j]);

fn void InterfaceList.reverse(&self) => list_common::list_reverse(self);

<* Frees and removes the elements for which `test` gives `unwanted`, and returns how many. *>
macro usz InterfaceList.remove_where(&self, bool unwanted, test, ...)
{
	return list_common::@retain(self; Type* element, bool* keep)
	{
		*keep = test(*element, $vasplat) != unwanted;
		if (!*keep) self.free_element(*element);
	};
}

fn usz InterfaceList.remove_if(&self, InterfacePredicate filter) => self.remove_where(true, filter);
fn usz InterfaceList.retain_if(&self, InterfacePredicate selection) => self.remove_where(false, selection);

fn usz InterfaceList.remove_using_test(&self, InterfaceTest filter, Type context)
{
	return self.remove_where(true, filter, context);
}

fn usz InterfaceList.retain_using_test(&self, InterfaceTest selection, Type context)
{
	return self.remove_where(false, selection, context);
}

fn usz? InterfaceList.to_format(&self, Formatter* formatter) @dynamic
{
	return list_common::print_elements(formatter, self.array_view());
}
