<* Binary heaps: PriorityQueue gives its least element first, PriorityQueueMax its greatest. *>
module std::collections::priorityqueue;
import std::io, std::collections::list;

typedef PriorityQueue <Type> = inline PrivatePriorityQueue{Type, false};
typedef PriorityQueueMax <Type> = inline PrivatePriorityQueue{Type, true};

module std::collections::priorityqueue <Type, MAX>;
import std::io, std::collections::list;

struct PrivatePriorityQueue (Printable)
{
	List{Type} heap;
}

fn PrivatePriorityQueue* PrivatePriorityQueue.init(&self, Allocator allocator, usz initial_capacity = 16) @inline
{
	self.heap.init(allocator, initial_capacity);
	return self;
}

fn PrivatePriorityQueue* PrivatePriorityQueue.tinit(&self, usz initial_capacity = 16) @inline
{
	return self.init(tmem, initial_capacity);
}

fn void PrivatePriorityQueue.free(&self) => self.heap.free();
fn usz PrivatePriorityQueue.len(&self) @operator(len) => self.heap.size;
fn bool PrivatePriorityQueue.is_empty(&self) => !self.heap.size;
fn Type? PrivatePriorityQueue.first(&self) => self.heap.first();

<* Elements are in heap order, not sorted. *>
fn Type PrivatePriorityQueue.get(&self, usz index) @operator([]) => self.heap.get(index);

fn usz? PrivatePriorityQueue.to_format(&self, Formatter* formatter) @dynamic => self.heap.to_format(formatter);

fn void PrivatePriorityQueue.push(&self, Type element)
{
	self.heap.push(element);
	sift_up(self.heap.entries, self.heap.size - 1, element);
}

fn Type? PrivatePriorityQueue.pop(&self)
{
	Type first = self.heap.first()!;
	self.remove_at(0);
	return first;
}

<* @require index < self.heap.size : "Removed element out of bounds" *>
fn void PrivatePriorityQueue.remove_at(&self, usz index)
{
	Type* heap = self.heap.entries;
	usz size = --self.heap.size;
	if (index == size) return;
	Type moved = heap[size];
	for (usz child = 2 * index + 1; child < size; child = 2 * index + 1)
	{
		if (child + 1 < size && precedes(heap[child + 1], heap[child])) child++;
		if (!precedes(heap[child], moved)) break;
		heap[index] = heap[child];
		index = child;
	}
	sift_up(heap, index, moved);
}

macro bool precedes(Type a, Type b) @local => MAX ??? greater(a, b) : less(a, b);

<* Puts `element` into the hole at `index`, or as far above it as it belongs. *>
fn void sift_up(Type* heap, usz index, Type element) @local
{
	while (index)
	{
		usz parent = (index - 1) / 2;
		if (!precedes(element, heap[parent])) break;
		heap[index] = heap[parent];
		index = parent;
	}
	heap[index] = element;
}
