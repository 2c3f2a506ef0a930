<*
 Keeps the latest elements in an array of type Type, overwriting the oldest.
 @require Type.kindof == ARRAY : "The type must be an array"
*>
module std::collections::ringbuffer <Type>;
import std::io;

alias Element = $typeof((Type){}[0]);

struct RingBuffer (Printable)
{
	Type buf;
	<* How many elements it holds. *>
	usz written;
	<* Where the next element goes. *>
	usz head;
}

fn void RingBuffer.init(&self) @inline
{
	*self = {};
}

fn void RingBuffer.push(&self, Element c)
{
	self.buf[self.head] = c;
	self.head = (self.head + 1) % Type.len;
	if (self.written < Type.len) self.written++;
}

fn void RingBuffer.write(&self, Element[] buffer)
{
	foreach (element : buffer) self.push(element);
}

<* Index 0 is the oldest element. *>
fn Element RingBuffer.get(&self, usz index) @operator([])
{
	return self.buf[(self.head + Type.len - self.written + index) % Type.len];
}

<* Removes the newest element. *>
fn Element? RingBuffer.pop(&self)
{
	if (!self.written) return NO_MORE_ELEMENT~;
	self.written--;
	self.head = (self.head + Type.len - 1) % Type.len;
	return self.buf[self.head];
}

<* Copies elements from `index` on, and returns how many. *>
fn usz RingBuffer.read(&self, usz index, Element[] buffer)
{
	index %= Type.len;
	if (index >= self.written) return 0;
	usz count = min(buffer.len, self.written - index);
	foreach (i, &element : buffer[:count]) *element = self.get(index + i);
	return count;
}

fn usz? RingBuffer.to_format(&self, Formatter* format) @dynamic => format.printf("%s", self.buf);
