// The `hash` methods of the basic types, for use as keys. They give the values that c3c's do, because those decide
// the order in which a program prints a map.
module std::core::builtin;
import std::hash;

<* Folds 32 more bits into a hash. *>
macro uint @generic_hash_core(h, value)
{
	uint mixed = (h ^ (uint)value) * 0x96f59e5b;
	return mixed ^ (mixed >> 16);
}

<* The hash of an integer, 32 bits at a time from the lowest. *>
macro uint @generic_hash(value)
{
	uint hash = @generic_hash_core(0x3efd4391u, value);
	$for var $shift = 32; $shift < 8 * $sizeof(value); $shift += 32:
		hash = @generic_hash_core(hash, value >> $shift);
	$endfor
	return hash;
}

fn uint hash_bytes(void* data, usz len)
{
	char[] bytes = ((char*)data)[:len];
	return (uint)(len <= 16 ? wyhash2::hash(bytes) : komi::hash(bytes));
}

<* What `String.hash` gives, at compile time. *>
macro uint @str_hash(String $str) @builtin => $$str_hash($str);

fn uint String.hash(String c) @inline => (uint)a5hash::hash(c);
fn uint char[].hash(char[] c) @inline => (uint)a5hash::hash(c);
fn uint ZString.hash(ZString c) => c.str_view().hash();
fn uint typeid.hash(typeid t) @inline => @generic_hash((uptr)t);
fn uint void*.hash(void* ptr) @inline => @generic_hash((uptr)ptr);

fn uint int128.hash(self) @inline => @generic_hash(self);
fn uint uint128.hash(self) @inline => @generic_hash(self);
fn uint long.hash(self) @inline => @generic_hash(self);
fn uint ulong.hash(self) @inline => @generic_hash(self);
fn uint int.hash(self) @inline => @generic_hash(self);
fn uint uint.hash(self) @inline => @generic_hash(self);
fn uint short.hash(self) @inline => @generic_hash(self);
fn uint ushort.hash(self) @inline => @generic_hash(self);
fn uint ichar.hash(self) @inline => @generic_hash(self);
fn uint char.hash(self) @inline => @generic_hash(self);
fn uint bool.hash(self) @inline => @generic_hash(self);

macro uint int128[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint uint128[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint long[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint ulong[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint int[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint uint[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint short[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint ushort[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint ichar[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint char[*].hash(&self) => hash_bytes(self, $sizeof(*self));
macro uint bool[*].hash(&self) => hash_bytes(self, $sizeof(*self));

macro uint int128[<*>].hash(self) => hash_bytes(&self, self.len * int128.sizeof);
macro uint uint128[<*>].hash(self) => hash_bytes(&self, self.len * uint128.sizeof);
macro uint long[<*>].hash(self) => hash_bytes(&self, self.len * long.sizeof);
macro uint ulong[<*>].hash(self) => hash_bytes(&self, self.len * ulong.sizeof);
macro uint int[<*>].hash(self) => hash_bytes(&self, self.len * int.sizeof);
macro uint uint[<*>].hash(self) => hash_bytes(&self, self.len * uint.sizeof);
macro uint short[<*>].hash(self) => hash_bytes(&self, self.len * short.sizeof);
macro uint ushort[<*>].hash(self) => hash_bytes(&self, self.len * ushort.sizeof);
macro uint ichar[<*>].hash(self) => hash_bytes(&self, self.len * ichar.sizeof);
macro uint char[<*>].hash(self) => hash_bytes(&self, self.len * char.sizeof);
macro uint bool[<*>].hash(self) => hash_bytes(&self, self.len * bool.sizeof);
