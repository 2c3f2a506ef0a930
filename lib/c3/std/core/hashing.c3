// The `hash` methods of the basic types, for use as keys.
module std::core::builtin;

const uint FNV_START @private = 0x811c9dc5;
const uint FNV_PRIME @private = 0x01000193;
const ulong GOLDEN_RATIO @private = 0x9e3779b97f4a7c15;

<* FNV-1a. *>
fn uint hash_bytes(void* data, usz len)
{
	uint hash = FNV_START;
	char* end = (char*)data + len;
	for (char* next = data; next < end; next++) hash = (hash ^ *next) * FNV_PRIME;
	return hash;
}

<* Every bit of the word affects both ends of the result. *>
fn uint hash_word(ulong word) @inline
{
	word = (word ^ (word >> 32)) * GOLDEN_RATIO;
	return (uint)(word >> 32) ^ (uint)(word >> 47);
}

<* What `String.hash` gives, at compile time. *>
macro uint @str_hash(String $str) @builtin
{
	ulong $hash = FNV_START;
	$foreach $byte : $str:
		$hash = (($hash ^ $byte) * FNV_PRIME) & uint.max;
	$endforeach
	return (uint)$hash;
}

macro uint @generic_hash(value) => hash_bytes(&value, $sizeof(value));

fn uint String.hash(String c) @inline => hash_bytes(c.ptr, c.len);
fn uint char[].hash(char[] c) @inline => hash_bytes(c.ptr, c.len);
fn uint ZString.hash(ZString c) => hash_bytes(c, c.len());
fn uint typeid.hash(typeid t) @inline => hash_word((ulong)(uptr)t);
fn uint void*.hash(void* ptr) @inline => hash_word((ulong)(uptr)ptr);

fn uint uint128.hash(self) @inline => hash_word((ulong)self + (ulong)(self >> 64) * GOLDEN_RATIO);
fn uint int128.hash(self) @inline => ((uint128)self).hash();
fn uint long.hash(self) @inline => hash_word((ulong)self);
fn uint ulong.hash(self) @inline => hash_word((ulong)self);
fn uint int.hash(self) @inline => hash_word((ulong)self);
fn uint uint.hash(self) @inline => hash_word((ulong)self);
fn uint short.hash(self) @inline => hash_word((ulong)self);
fn uint ushort.hash(self) @inline => hash_word((ulong)self);
fn uint ichar.hash(self) @inline => hash_word((ulong)self);
fn uint char.hash(self) @inline => hash_word((ulong)self);
fn uint bool.hash(self) @inline => hash_word((ulong)self);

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
