<*
 A list that keeps up to MAX_SIZE elements in itself and never allocates.
 @require MAX_SIZE >= 1 : "The size must be at least 1"
*>
module std::collections::elastic_array <Type, MAX_SIZE>;
import std::io, std::collections::list_common;

alias ElementPredicate = fn bool(Type* type);
alias ElementTest = fn bool(Type* type, any context);

const ELEMENT_IS_EQUATABLE = types::is_equatable_type(Type);
const ELEMENT_IS_POINTER = Type.kindof == POINTER;

struct ElasticArray (Printable)
{
	usz size;
	Type[MAX_SIZE] entries;
}

macro bool type_is_overaligned() => mem::type_alloc_must_be_aligned(Type);

fn usz ElasticArray.len(&self) @operator(len) @inline => self.size;
fn bool ElasticArray.is_empty(&self) @inline => !self.size;
fn usz ElasticArray.byte_size(&self) @inline => self.size * Type.sizeof;
fn Type[] ElasticArray.array_view(&self) @inline => self.entries[:self.size];

<* @require index < self.size : "Access out of bounds" *>
fn Type ElasticArray.get(&self, usz index) @inline => self.entries[index];

<* @require index < self.size : "Access out of bounds" *>
macro Type ElasticArray.@item_at(&self, usz index) @operator([]) => self.entries[index];

<* @require index < self.size : "Access out of bounds" *>
fn Type* ElasticArray.get_ref(&self, usz index) @operator(&[]) @inline => &self.entries[index];

<* @require index < self.size : "Access out of bounds" *>
fn void ElasticArray.set(&self, usz index, Type value) @operator([]=) @inline
{
	self.entries[index] = value;
}

fn void ElasticArray.set_at(&self, usz index, Type type) => self.set(index, type);
fn Type? ElasticArray.first(&self) => self.size ? self.entries[0] : NO_MORE_ELEMENT~;
fn Type? ElasticArray.last(&self) => self.size ? self.entries[self.size - 1] : NO_MORE_ELEMENT~;

<* @require self.size < MAX_SIZE : "The array is full" *>
fn void ElasticArray.push(&self, Type element) @inline
{
	self.entries[self.size++] = element;
}

fn void ElasticArray.push_front(&self, Type type) @inline => self.insert_at(0, type);

<*
 @require self.size < MAX_SIZE : "The array is full"
 @require index <= self.size : "Insert was out of bounds"
*>
fn void ElasticArray.insert_at(&self, usz index, Type type)
{
	list_common::open_gap(self, index);
	self.entries[index] = type;
}

// The `_try` forms return OUT_OF_MEMORY when the array is full.

<* Returns a fault if the array is full. *>
fn void? ElasticArray.push_try(&self, Type element) @inline => self.insert_at_try(self.size, element);
fn void? ElasticArray.push_front_try(&self, Type type) @inline => self.insert_at_try(0, type);

fn void? ElasticArray.insert_at_try(&self, usz index, Type value)
{
	if (self.size == MAX_SIZE) return mem::OUT_OF_MEMORY~;
	self.insert_at(index, value);
}

<* @require array.len + self.size <= MAX_SIZE : "The elements do not fit" *>
fn void ElasticArray.push_all(&self, Type[] array)
{
	foreach (element : array) self.entries[self.size++] = element;
}

<* Adds the elements that fit, and returns how many did not. *>
fn usz ElasticArray.push_all_to_limit(&self, Type[] array)
{
	usz fitting = min(array.len, (usz)MAX_SIZE - self.size);
	self.push_all(array[:fitting]);
	return array.len - fitting;
}

fn void ElasticArray.add_array(&self, Type[] array) => self.push_all(array);
<* As `push_all_to_limit`. *>
fn usz ElasticArray.add_array_to_limit(&self, Type[] array) => self.push_all_to_limit(array);
fn void ElasticArray.add_all(&self, ElasticArray* other_list) => self.push_all(other_list.array_view());

<* As `push_all_to_limit`. *>
fn usz ElasticArray.add_all_to_limit(&self, ElasticArray* other_list)
{
	return self.push_all_to_limit(other_list.array_view());
}

fn Type? ElasticArray.pop(&self)
{
	if (!self.size) return NO_MORE_ELEMENT~;
	return self.entries[--self.size];
}

fn Type? ElasticArray.pop_first(&self)
{
	Type first = self.first()!;
	self.remove_at(0);
	return first;
}

<* @require index < self.size : "Removed element out of bounds" *>
fn void ElasticArray.remove_at(&self, usz index) => list_common::close_gap(self, index);

fn void? ElasticArray.remove_last(&self) @maydiscard
{
	self.pop()!;
}

fn void? ElasticArray.remove_first(&self) @maydiscard
{
	self.pop_first()!;
}

fn void ElasticArray.clear(&self)
{
	self.size = 0;
}

<* @require i < self.size && j < self.size : "Access out of bounds" *>
fn void ElasticArray.swap(&self, usz i, usz j) => @swap(self.entries[i], self.entries[j]);

fn void ElasticArray.reverse(&self) => list_common::list_reverse(self);

// Each of these returns how many elements it removed.

fn usz ElasticArray.remove_if(&self, ElementPredicate filter) => list_common::list_remove_if(self, filter, false);
fn usz ElasticArray.retain_if(&self, ElementPredicate selection) => list_common::list_remove_if(self, selection, true);

fn usz ElasticArray.remove_using_test(&self, ElementTest filter, any context)
{
	return list_common::list_remove_using_test(self, filter, false, context);
}

fn usz ElasticArray.retain_using_test(&self, ElementTest filter, any context)
{
	return list_common::list_remove_using_test(self, filter, true, context);
}

fn usz ElasticArray.remove_item(&self, Type value) @if(ELEMENT_IS_EQUATABLE)
{
	return list_common::list_remove_item(self, value);
}

<* Removes the null pointers. *>
fn usz ElasticArray.compact(&self) @if(ELEMENT_IS_POINTER) => list_common::list_compact(self);

<* How many elements `compact` would leave. *>
fn usz ElasticArray.compact_count(&self) @if(ELEMENT_IS_POINTER) => list_common::count_non_null(self.array_view());

fn usz? ElasticArray.index_of(&self, Type type) @if(ELEMENT_IS_EQUATABLE)
{
	return list_common::first_index(self.array_view(), type);
}

fn usz? ElasticArray.rindex_of(&self, Type type) @if(ELEMENT_IS_EQUATABLE)
{
	return list_common::last_index(self.array_view(), type);
}

fn bool ElasticArray.contains(&self, Type value) @if(ELEMENT_IS_EQUATABLE) => @ok(self.index_of(value));

fn bool ElasticArray.equals(&self, ElasticArray other_list) @if(ELEMENT_IS_EQUATABLE)
{
	return list_common::same_elements(self.array_view(), other_list.array_view());
}

fn bool ElasticArray.remove_first_item(&self, Type value) @if(ELEMENT_IS_EQUATABLE)
{
	return @ok(self.remove_at(self.index_of(value)));
}

fn bool ElasticArray.remove_last_item(&self, Type value) @if(ELEMENT_IS_EQUATABLE)
{
	return @ok(self.remove_at(self.rindex_of(value)));
}

fn void ElasticArray.remove_all_from(&self, ElasticArray* other_list) @if(ELEMENT_IS_EQUATABLE)
{
	foreach (value : other_list.array_view()) self.remove_item(value);
}

fn Type[] ElasticArray.to_aligned_array(&self, Allocator allocator)
{
	return list_common::list_to_aligned_array(Type, self, allocator);
}

<* @require !type_is_overaligned() : "Use to_aligned_array for an overaligned type" *>
macro Type[] ElasticArray.to_array(&self, Allocator allocator) => list_common::list_to_array(Type, self, allocator);

fn Type[] ElasticArray.to_tarray(&self) => self.to_aligned_array(tmem);
fn String ElasticArray.to_tstring(&self) => string::tformat("%s", *self);

fn usz? ElasticArray.to_format(&self, Formatter* formatter) @dynamic
{
	return list_common::print_elements(formatter, self.array_view());
}
