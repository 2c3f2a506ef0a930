<*
 A set of the members of an enum, one bit each, in the smallest integer that fits or else in bytes.
 @require Enum.kindof == TypeKind.ENUM : "Only enums can be used with an EnumSet"
*>
module std::collections::enumset <Enum>;
import std::io;

const ENUM_COUNT @private = Enum.values.len;
const IS_CHAR_ARRAY = ENUM_COUNT > 128;

macro typeid type_for(usz $count) @private @const
{
	$switch:
		$case $count > 128: return char[($count + 7) / 8].typeid;
		$case $count > 64: return uint128.typeid;
		$case $count > 32: return ulong.typeid;
		$case $count > 16: return uint.typeid;
		$case $count > 8: return ushort.typeid;
		$default: return char.typeid;
	$endswitch
}

alias EnumSetType @private = $typefrom(type_for(ENUM_COUNT));

typedef EnumSet (Printable) = EnumSetType;

// Every target is little-endian, so the integer forms have the same bytes as the array.
macro char[] EnumSet.bytes(&self) => ((char*)self)[:EnumSet.sizeof];
macro char mask_of(Enum v) @local => (char)(1 << (v.ordinal % 8));

fn bool EnumSet.has(&self, Enum v) => self.bytes()[v.ordinal / 8] & mask_of(v) != 0;
fn void EnumSet.clear(&self) => mem::clear(self, EnumSet.sizeof);

fn void EnumSet.add(&self, Enum v)
{
	self.bytes()[v.ordinal / 8] |= mask_of(v);
}

<* Returns whether the member was in the set. *>
fn bool EnumSet.remove(&self, Enum v)
{
	if (!self.has(v)) return false;
	self.bytes()[v.ordinal / 8] ^= mask_of(v);
	return true;
}

fn void EnumSet.add_all(&self, EnumSet s)
{
	foreach (i, byte : s.bytes()) self.bytes()[i] |= byte;
}

fn void EnumSet.retain_all(&self, EnumSet s)
{
	foreach (i, byte : s.bytes()) self.bytes()[i] &= byte;
}

fn void EnumSet.remove_all(&self, EnumSet s)
{
	foreach (i, byte : s.bytes()) self.bytes()[i] &= ~byte;
}

fn EnumSet EnumSet.and_of(&self, EnumSet s)
{
	s.retain_all(*self);
	return s;
}

fn EnumSet EnumSet.or_of(&self, EnumSet s)
{
	s.add_all(*self);
	return s;
}

fn EnumSet EnumSet.diff_of(&self, EnumSet s)
{
	EnumSet rest = *self;
	rest.remove_all(s);
	return rest;
}

fn EnumSet EnumSet.xor_of(&self, EnumSet s)
{
	foreach (i, byte : self.bytes()) s.bytes()[i] ^= byte;
	return s;
}

fn usz? EnumSet.to_format(&set, Formatter* formatter) @dynamic
{
	usz written = formatter.print("[")!;
	String format = "%s";
	foreach (member : Enum.values)
	{
		if (!set.has(member)) continue;
		written += formatter.printf(format, member)!;
		format = ", %s";
	}
	return written + formatter.print("]")!;
}
