<*
 A value for each member of an enum.
 @require Enum.kindof == TypeKind.ENUM : "The key must be an enum"
*>
module std::collections::enummap <Enum, ValueType>;
import std::io;

struct EnumMap (Printable)
{
	ValueType[Enum.values.len] values;
}

fn void EnumMap.init(&self, ValueType init_value)
{
	foreach (&value : self.values) *value = init_value;
}

fn usz EnumMap.len(&self) @operator(len) @inline => self.values.len;
fn ValueType EnumMap.get(&self, Enum key) @operator([]) @inline => self.values[key.ordinal];
fn ValueType* EnumMap.get_ref(&self, Enum key) @operator(&[]) @inline => &self.values[key.ordinal];

fn void EnumMap.set(&self, Enum key, ValueType value) @operator([]=) @inline
{
	self.values[key.ordinal] = value;
}

fn usz? EnumMap.to_format(&self, Formatter* formatter) @dynamic
{
	usz written = formatter.print("{ ")!;
	foreach (i, value : self.values)
	{
		written += formatter.printf(i ? ", %s: %s" : "%s: %s", Enum.from_ordinal(i), value)!;
	}
	return written + formatter.print(" }")!;
}
