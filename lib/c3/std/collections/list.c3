<* A growable array. One that was never initialized uses the temporary allocator. *>
module std::collections::list <Type>;
import std::io, std::collections::list_common, std::collections::storage;

alias ElementPredicate = fn bool(Type* type);
alias ElementTest = fn bool(Type* type, any context);

const ELEMENT_IS_EQUATABLE = types::is_equatable_type(Type);
const ELEMENT_IS_POINTER = Type.kindof == POINTER;
const Allocator LIST_HEAP_ALLOCATOR = (Allocator)&storage::heap_marker;

<* An empty list that will use the heap; for globals. *>
const List ONHEAP = { .allocator = LIST_HEAP_ALLOCATOR };

struct List (Printable)
{
	usz size;
	usz capacity;
	Allocator allocator;
	Type* entries;
}

macro bool type_is_overaligned() => mem::type_alloc_must_be_aligned(Type);

fn List* List.init(&self, Allocator allocator, usz initial_capacity = 16)
{
	*self = { .allocator = allocator };
	self.reserve(initial_capacity);
	return self;
}

fn List* List.tinit(&self, usz initial_capacity = 16) => self.init(tmem, initial_capacity);

<* @require self.size == 0 : "The list must be empty" *>
fn List* List.init_with_array(&self, Allocator allocator, Type[] values)
{
	self.init(allocator, values.len);
	self.push_all(values);
	return self;
}

<* @require self.size == 0 : "The list must be empty" *>
fn List* List.tinit_with_array(&self, Type[] values) => self.init_with_array(tmem, values);

<*
 Takes over `types`, which must have come from `allocator`.
 @require !self.is_initialized() : "The list must not be initialized"
*>
fn void List.init_wrapping_array(&self, Allocator allocator, Type[] types)
{
	*self = { .size = types.len, .capacity = types.len, .allocator = allocator, .entries = types.ptr };
}

fn bool List.is_initialized(&self) @inline => storage::is_chosen(self.allocator);

<* Releases the memory. The list is then empty and can be used again. *>
fn void List.free(&self)
{
	if (self.capacity) storage::release(self.allocator, self.entries);
	*self = { .allocator = self.allocator };
}

<* Makes room for `added` more elements. *>
fn void List.reserve(&self, usz added)
{
	if (added <= self.capacity - self.size) return;
	self.allocator = storage::resolve(self.allocator);
	self.capacity = storage::grown_capacity(self.capacity, self.size + added);
	self.entries = storage::resize(self.allocator, self.entries, self.capacity);
}

fn usz List.len(&self) @operator(len) @inline => self.size;
fn bool List.is_empty(&self) @inline => !self.size;
fn usz List.byte_size(&self) @inline => self.size * Type.sizeof;

<* The elements, valid until the list next grows. *>
fn Type[] List.array_view(&self) @inline => self.entries[:self.size];

<* @require index < self.size : "Access out of bounds" *>
fn Type List.get(&self, usz index) @inline => self.entries[index];

<* @require index < self.size : "Access out of bounds" *>
macro Type List.@item_at(&self, usz index) @operator([]) => self.entries[index];

<* @require index < self.size : "Access out of bounds" *>
fn Type* List.get_ref(&self, usz index) @operator(&[]) @inline => &self.entries[index];

<* @require index < self.size : "Access out of bounds" *>
fn void List.set(&self, usz index, Type value) @operator([]=) @inline
{
	self.entries[index] = value;
}

<* @require index < self.size : "Access out of bounds" *>
fn void List.set_at(&self, usz index, Type type)
{
	self.entries[index] = type;
}

<* Returns `NO_MORE_ELEMENT` if the list is empty. *>
fn Type? List.first(&self) => self.size ? self.entries[0] : NO_MORE_ELEMENT~;
fn Type? List.last(&self) => self.size ? self.entries[self.size - 1] : NO_MORE_ELEMENT~;

fn void List.push(&self, Type element) @inline
{
	if (self.size == self.capacity) self.reserve(1);
	self.entries[self.size++] = element;
}

fn void List.append(&self, Type element) @inline => self.push(element);
fn void List.push_front(&self, Type type) @inline => self.insert_at(0, type);

<* `array` may be part of the list itself. *>
fn void List.push_all(&self, Type[] array)
{
	if (!array.len) return;
	uptr offset = (uptr)array.ptr - (uptr)self.entries;
	bool is_own = offset < self.byte_size();
	self.reserve(array.len);
	void* source = is_own ? (void*)self.entries + offset : (void*)array.ptr;
	mem::copy(self.entries + self.size, source, array.len * Type.sizeof);
	self.size += array.len;
}

fn void List.add_array(&self, Type[] array) => self.push_all(array);
fn void List.add_all(&self, List* other_list) => self.push_all(other_list.array_view());

<* @require index <= self.size : "Insert was out of bounds" *>
fn void List.insert_at(&self, usz index, Type type)
{
	self.reserve(1);
	list_common::open_gap(self, index);
	self.entries[index] = type;
}

<* Returns `NO_MORE_ELEMENT` if the list is empty. *>
fn Type? List.pop(&self)
{
	if (!self.size) return NO_MORE_ELEMENT~;
	return self.entries[--self.size];
}

fn Type? List.pop_first(&self)
{
	Type first = self.first()!;
	self.remove_at(0);
	return first;
}

<* @require index < self.size : "Removed element out of bounds" *>
fn void List.remove_at(&self, usz index) => list_common::close_gap(self, index);

fn void? List.remove_last(&self) @maydiscard
{
	if (!self.size) return NO_MORE_ELEMENT~;
	self.size--;
}

fn void? List.remove_first(&self) @maydiscard
{
	if (!self.size) return NO_MORE_ELEMENT~;
	self.remove_at(0);
}

<* Drops the elements and keeps the memory. *>
fn void List.clear(&self)
{
	self.size = 0;
}

<* @require i < self.size && j < self.size : "Access out of bounds" *>
fn void List.swap(&self, usz i, usz j) => @swap(self.entries[i], self.entries[j]);

fn void List.reverse(&self) => list_common::list_reverse(self);

// Each of these returns how many elements it removed.

<* Removes the elements that pass the filter, and returns how many. *>
fn usz List.remove_if(&self, ElementPredicate filter) => list_common::list_remove_if(self, filter, false);
<* Keeps only the selected elements, and returns how many it removed. *>
fn usz List.retain_if(&self, ElementPredicate selection) => list_common::list_remove_if(self, selection, true);

<* As `remove_if`, with a `context` that is passed to each call. *>
fn usz List.remove_using_test(&self, ElementTest filter, any context)
{
	return list_common::list_remove_using_test(self, filter, false, context);
}

fn usz List.retain_using_test(&self, ElementTest filter, any context)
{
	return list_common::list_remove_using_test(self, filter, true, context);
}

<* Removes every element that equals `value`, and returns how many. *>
fn usz List.remove_item(&self, Type value) @if(ELEMENT_IS_EQUATABLE) => list_common::list_remove_item(self, value);

<* Removes the null pointers. *>
fn usz List.compact(&self) @if(ELEMENT_IS_POINTER) => list_common::list_compact(self);

<* How many elements `compact` would leave. *>
fn usz List.compact_count(&self) @if(ELEMENT_IS_POINTER) => list_common::count_non_null(self.array_view());

<* Of the first equal element, or `NOT_FOUND`. *>
fn usz? List.index_of(&self, Type type) @if(ELEMENT_IS_EQUATABLE) => list_common::first_index(self.array_view(), type);
fn usz? List.rindex_of(&self, Type type) @if(ELEMENT_IS_EQUATABLE) => list_common::last_index(self.array_view(), type);
fn bool List.contains(&self, Type value) @if(ELEMENT_IS_EQUATABLE) => @ok(self.index_of(value));

fn bool List.equals(&self, List other_list) @if(ELEMENT_IS_EQUATABLE)
{
	return list_common::same_elements(self.array_view(), other_list.array_view());
}

<* Returns whether there was one. *>
fn bool List.remove_first_item(&self, Type value) @if(ELEMENT_IS_EQUATABLE)
{
	return @ok(self.remove_at(self.index_of(value)));
}

fn bool List.remove_last_item(&self, Type value) @if(ELEMENT_IS_EQUATABLE)
{
	return @ok(self.remove_at(self.rindex_of(value)));
}

<* Removes every element that is also in `other_list`. *>
fn void List.remove_all_from(&self, List* other_list) @if(ELEMENT_IS_EQUATABLE)
{
	foreach (value : other_list.array_view()) self.remove_item(value);
}

<* A copy of the elements, to be released with `free_aligned`. *>
fn Type[] List.to_aligned_array(&self, Allocator allocator)
{
	return list_common::list_to_aligned_array(Type, self, allocator);
}

<* @require !type_is_overaligned() : "Use to_aligned_array for an overaligned type" *>
macro Type[] List.to_array(&self, Allocator allocator) => list_common::list_to_array(Type, self, allocator);

<* A copy in temporary memory. *>
fn Type[] List.to_tarray(&self) => self.to_aligned_array(tmem);

fn usz? List.to_format(&self, Formatter* formatter) @dynamic
{
	return list_common::print_elements(formatter, self.array_view());
}
