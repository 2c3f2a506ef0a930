<* A value that may be absent. Unlike an optional, it can be stored anywhere. *>
module std::collections::maybe <Type>;
import std::io;

struct Maybe (Printable)
{
	Type value;
	bool has_value;
}

const Maybe EMPTY = {};

fn Maybe value(Type val) => { val, true };

fn void Maybe.set(&self, Type val)
{
	*self = { val, true };
}

fn void Maybe.reset(&self)
{
	*self = {};
}

macro Type? Maybe.get(self) => self.has_value ? self.value : NOT_FOUND~;

fn bool Maybe.equals(self, Maybe other) @operator(==) @if(types::is_equatable_type(Type))
{
	return self.has_value == other.has_value && (!self.has_value || equals(self.value, other.value));
}

fn usz? Maybe.to_format(&self, Formatter* f) @dynamic
{
	return self.has_value ? f.printf("[%s]", self.value) : f.print("[EMPTY]");
}
