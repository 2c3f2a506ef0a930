<*
 The values from a start to an end, with or without the end, for use in `foreach`.
 @require Type.is_ordered : "The type must be ordered"
*>
module std::collections::range <Type>;
import std::io;

<* From `start` to `end`, both included. *>
struct Range (Printable)
{
	Type start;
	Type end;
}

fn usz Range.len(&self) @operator(len) => self.end < self.start ? 0 : (usz)(self.end - self.start) + 1;
fn bool Range.contains(&self, Type value) @inline => self.start <= value && value <= self.end;
fn usz? Range.to_format(&self, Formatter* formatter) @dynamic => formatter.printf("[%s..%s]", self.start, self.end);

<* @require index < self.len() : "Access out of bounds" *>
fn Type Range.get(&self, usz index) @operator([]) => (Type)(self.start + (usz)index);

<* From `start` up to, but without, `end`. *>
struct ExclusiveRange (Printable)
{
	Type start;
	Type end;
}

fn usz ExclusiveRange.len(&self) @operator(len) => self.end < self.start ? 0 : (usz)(self.end - self.start);
fn bool ExclusiveRange.contains(&self, Type value) @inline => self.start <= value && value < self.end;

<* @require index < self.len() : "Access out of bounds" *>
fn Type ExclusiveRange.get(&self, usz index) @operator([]) => (Type)(self.start + (usz)index);

fn usz? ExclusiveRange.to_format(&self, Formatter* formatter) @dynamic
{
	return formatter.printf("[%s..<%s]", self.start, self.end);
}
