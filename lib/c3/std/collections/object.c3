<* A value whose type is known at run time, as in JSON: null, a bool, a number, a string, an array or a map. *>
module std::collections::object;
import std::io, std::collections::list, std::collections::map;

const Object TRUE_OBJECT = { .b = true, .type = bool.typeid };
const Object FALSE_OBJECT = { .b = false, .type = bool.typeid };
const Object NULL_OBJECT = { .type = void*.typeid };

alias ObjectInternalList = List{Object*};
alias ObjectInternalMap = HashMap{String, Object*};

<* It owns the objects in it. An empty one, of type void, becomes a map or an array when first used as one. *>
struct Object (Printable)
{
	typeid type;
	<* Null for the three constants, which are never freed. *>
	Allocator allocator;
	union
	{
		uint128 i;
		double f;
		bool b;
		String s;
		void* other;
		ObjectInternalList array;
		ObjectInternalMap map;
	}
}

fn Object* new_typed(Allocator allocator, typeid type) @local
{
	Object* object = alloc::new(allocator, Object);
	object.type = type;
	object.allocator = allocator;
	return object;
}

fn Object* new_obj(Allocator allocator) => new_typed(allocator, void.typeid);
fn Object* new_null() => &NULL_OBJECT;
fn Object* new_bool(bool b) => b ? &TRUE_OBJECT : &FALSE_OBJECT;

fn Object* new_int(int128 i, Allocator allocator)
{
	Object* object = new_typed(allocator, int128.typeid);
	object.i = i;
	return object;
}

macro Object* new_enum(e, Allocator allocator)
{
	Object* object = new_int(e.ordinal, allocator);
	object.type = $typeof(e).typeid;
	return object;
}

fn Object* new_float(double f, Allocator allocator)
{
	Object* object = new_typed(allocator, double.typeid);
	object.f = f;
	return object;
}

fn Object* new_string(String s, Allocator allocator)
{
	Object* object = new_typed(allocator, String.typeid);
	object.s = s.copy(allocator);
	return object;
}

macro Object* wrapped(value, Allocator allocator) @private
{
	var $Type = $typeof(value);
	$switch:
		$case $Type == Object*: return value;
		$case $Type == void*: return new_null();
		$case $Type == bool: return new_bool(value);
		$case types::is_int($Type): return new_int(value, allocator);
		$case types::is_float($Type): return new_float(value, allocator);
		$case $Type.kindof == ENUM: return new_enum(value, allocator);
		$default: return new_string(value, allocator);
	$endswitch
}

fn void Object.free(&self)
{
	if (self.is_string()) self.s.free(self.allocator);
	if (self.is_array())
	{
		foreach (element : self.array) element.free();
		self.array.free();
	}
	if (self.is_map())
	{
		self.map.@each(; String key, Object* value) { value.free(); };
		self.map.free();
	}
	if (self.allocator) alloc::free(self.allocator, self);
}

fn bool Object.is_null(&self) @inline => self.type == void*.typeid;
<* Whether it has no type yet. That is not the same as null. *>
fn bool Object.is_empty(&self) @inline => self.type == void.typeid;
fn bool Object.is_map(&self) @inline => self.type == ObjectInternalMap.typeid;
fn bool Object.is_array(&self) @inline => self.type == ObjectInternalList.typeid;
fn bool Object.is_bool(&self) @inline => self.type == bool.typeid;
fn bool Object.is_string(&self) @inline => self.type == String.typeid;
fn bool Object.is_float(&self) @inline => self.type == double.typeid;
fn bool Object.is_int(&self) @inline => self.type == int128.typeid;
<* Whether it is a map, or can still become one. *>
fn bool Object.is_keyable(&self) => self.is_empty() || self.is_map();
<* Whether it is an array, or can still become one. *>
fn bool Object.is_indexable(&self) => self.is_empty() || self.is_array();

<* @require self.is_keyable() : "The object is not a map" *>
fn Object* Object.put(&self, String key, Object* value)
{
	if (self.is_empty()) self.map.init(self.allocator);
	self.type = ObjectInternalMap.typeid;
	Object** slot = self.map.get_or_create_ref(key);
	if (*slot && *slot != value) (*slot).free();
	return *slot = value;
}

<* @require self.is_indexable() : "The object is not an array" *>
fn void Object.push_object(&self, Object* to_append)
{
	if (self.is_empty()) self.array.init(self.allocator);
	self.type = ObjectInternalList.typeid;
	self.array.push(to_append);
}

<* A gap before `index` is filled with nulls. *>
fn void Object.set_object_at(&self, usz index, Object* to_set)
{
	while (self.get_len() <= index) self.push_object(new_null());
	if (self.array[index] != to_set) self.array[index].free();
	self.array[index] = to_set;
}

// These take an object or a plain value, and return the object that was stored.

macro Object* Object.set(&self, String key, value) => self.put(key, wrapped(value, self.allocator));
macro Object* Object.push(&self, value) => self.set_at(self.get_len(), "", value);

macro Object* Object.set_at(&self, usz index, String key, value)
{
	self.set_object_at(index, wrapped(value, self.allocator));
	return self.get_at(index);
}

<*
 Returns `NOT_FOUND` if the key is absent, or this is not a map.
 @require self.is_keyable() : "The object is not a map"
*>
fn Object*? Object.get(&self, String key) => self.is_map() ? self.map.get(key) : NOT_FOUND~;

fn bool Object.has_key(&self, String key) => self.is_map() && self.map.has_key(key);
fn Object* Object.get_or_create_obj(&self, String key) => self.get(key) ?? self.put(key, new_obj(self.allocator));

<* @require self.is_indexable() : "The object is not an array" *>
fn Object* Object.get_at(&self, usz index) => self.array.get(index);

<* @require self.is_indexable() : "The object is not an array" *>
fn usz Object.get_len(&self) => self.is_array() ? self.array.len() : 0;

<* A float is truncated and a string parsed. *>
macro get_integer_value(Object* value, $Type)
{
	if (value.is_int()) return ($Type)value.i;
	if (value.is_float()) return ($Type)value.f;
	if (!value.is_string()) return string::MALFORMED_INTEGER~;
	return ($Type)(types::is_signed($Type) ??? value.s.to_int128() : value.s.to_uint128());
}

fn double? Object.as_float(&self) => self.is_float() ? self.f : self.is_int() ? (int128)self.i : TYPE_MISMATCH~;
fn String? Object.as_string(&self) => self.is_string() ? self.s : TYPE_MISMATCH~;
fn bool? Object.as_bool(&self) => self.is_bool() ? self.b : TYPE_MISMATCH~;

macro Object.as_enum(&self, $Type)
{
	if (self.type != $Type.typeid) return TYPE_MISMATCH~;
	return $Type.from_ordinal(self.i);
}

fn ichar? Object.get_ichar(&self, String key) => get_integer_value(self.get(key)!, ichar);
fn ichar? Object.get_ichar_at(&self, usz index) => get_integer_value(self.get_at(index), ichar);
fn short? Object.get_short(&self, String key) => get_integer_value(self.get(key)!, short);
fn short? Object.get_short_at(&self, usz index) => get_integer_value(self.get_at(index), short);
fn int? Object.get_int(&self, String key) => get_integer_value(self.get(key)!, int);
fn int? Object.get_int_at(&self, usz index) => get_integer_value(self.get_at(index), int);
fn long? Object.get_long(&self, String key) => get_integer_value(self.get(key)!, long);
fn long? Object.get_long_at(&self, usz index) => get_integer_value(self.get_at(index), long);
fn int128? Object.get_int128(&self, String key) => get_integer_value(self.get(key)!, int128);
fn int128? Object.get_int128_at(&self, usz index) => get_integer_value(self.get_at(index), int128);
fn char? Object.get_char(&self, String key) => get_integer_value(self.get(key)!, char);
fn char? Object.get_char_at(&self, usz index) => get_integer_value(self.get_at(index), char);
fn ushort? Object.get_ushort(&self, String key) => get_integer_value(self.get(key)!, ushort);
fn ushort? Object.get_ushort_at(&self, usz index) => get_integer_value(self.get_at(index), ushort);
fn uint? Object.get_uint(&self, String key) => get_integer_value(self.get(key)!, uint);
fn uint? Object.get_uint_at(&self, usz index) => get_integer_value(self.get_at(index), uint);
fn ulong? Object.get_ulong(&self, String key) => get_integer_value(self.get(key)!, ulong);
fn ulong? Object.get_ulong_at(&self, usz index) => get_integer_value(self.get_at(index), ulong);
fn uint128? Object.get_uint128(&self, String key) => get_integer_value(self.get(key)!, uint128);
fn uint128? Object.get_uint128_at(&self, usz index) => get_integer_value(self.get_at(index), uint128);
fn double? Object.get_float(&self, String key) => self.get(key).as_float();
fn double? Object.get_float_at(&self, usz index) => self.get_at(index).as_float();
fn String? Object.get_string(&self, String key) => self.get(key).as_string();
fn String? Object.get_string_at(&self, usz index) => self.get_at(index).as_string();
fn bool? Object.get_bool(&self, String key) => self.get(key).as_bool();
fn bool? Object.get_bool_at(&self, usz index) => self.get_at(index).as_bool();
macro Object.get_enum(&self, $EnumType, String key) => self.get(key).as_enum($EnumType);
macro Object.get_enum_at(&self, $EnumType, usz index) => self.get_at(index).as_enum($EnumType);

fn usz? Object.to_format(&self, Formatter* formatter) @dynamic
{
	switch
	{
		case self.is_null(): return formatter.print("null");
		case self.is_empty(): return formatter.print("{}");
		case self.is_bool(): return formatter.printf("%s", self.b);
		case self.is_string(): return formatter.printf(`"%s"`, self.s);
		case self.is_float(): return formatter.printf("%g", self.f);
		case self.is_array():
			usz written = formatter.print("[")!;
			foreach (i, element : self.array) written += formatter.printf(i ? ",%s" : "%s", element)!;
			return written + formatter.print("]")!;
		case self.is_map():
			usz written = formatter.print("{")!;
			foreach (i, entry : self.map.iter())
			{
				written += formatter.printf(i ? `,"%s":%s` : `"%s":%s`, entry.key, entry.value)!;
			}
			return written + formatter.print("}")!;
		default: return formatter.printf("%d", (int128)self.i);
	}
}
