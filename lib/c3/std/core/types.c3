<* Questions about types. *>
module std::core::types;

faultdef VALUE_OUT_OF_RANGE, VALUE_OUT_OF_UNSIGNED_RANGE;

enum TypeKind : char
{
	VOID, BOOL, SIGNED_INT, UNSIGNED_INT, FLOAT, TYPEID, FAULT, ANY, ENUM, CONSTDEF, STRUCT, UNION, BITSTRUCT, FUNC,
	OPTIONAL, ARRAY, SLICE, VECTOR, TYPEDEF, POINTER, INTERFACE,
}

const CONST_ENUM @builtin = TypeKind.CONSTDEF;
const DISTINCT @builtin = TypeKind.TYPEDEF;

struct TypeEnum
{
	TypeKind type;
	usz elements;
}

fn bool TypeKind.is_int(kind) @inline => kind == SIGNED_INT || kind == UNSIGNED_INT;
macro bool TypeKind.@is_int($kind) @const => $kind == TypeKind.SIGNED_INT || $kind == TypeKind.UNSIGNED_INT;
fn bool kind_is_int(TypeKind kind) @inline => kind.is_int();

fn bool typeid.is_subtype_of(self, typeid other)
{
	for (; self && self != void.typeid; self = self.parentof)
	{
		if (self == other) return true;
	}
	return false;
}

macro bool is_subtype_of($Type, $OtherType)
{
	$switch:
		$case $Type == $OtherType: return true;
		$case !$defined($Type.parentof) ||| $Type.parentof == void.typeid: return false;
		$default: return is_subtype_of($typefrom($Type.parentof), $OtherType);
	$endswitch
}

<* The type under any number of typedefs. *>
macro typeid flat_type($Type) @const
{
	$if $Type.kindof == TypeKind.TYPEDEF || $Type.kindof == TypeKind.CONSTDEF:
		return flat_type($typefrom($Type.inner));
	$else
		return $Type.typeid;
	$endif
}

<* The kind of the type beneath any `typedef`. *>
macro TypeKind flat_kind($Type) @const => $typefrom(flat_type($Type)).kindof;
macro typeid inner_type($Type) @const => flat_type($Type);
macro TypeKind inner_kind($Type) @const => flat_kind($Type);

<* The kind of a vector's elements, or of the type itself if it is no vector. *>
macro TypeKind lane_kind($Type) @const @private
{
	$if $Type.kindof == TypeKind.VECTOR:
		return $typefrom($Type.inner).kindof;
	$else
		return $Type.kindof;
	$endif
}

macro TypeKind flat_lane_kind($Type) @const @private => lane_kind($typefrom(flat_type($Type)));

<* Something of the type, to ask `$defined` about. *>
macro any_value($Type) @private
{
	$Type value;
	return value;
}

macro bool is_same($TypeA, $TypeB) @const => $TypeA.typeid == $TypeB.typeid;
macro bool is_bool($Type) @const => $Type.kindof == TypeKind.BOOL;
macro bool is_int($Type) @const => $Type.kindof.@is_int();
macro bool is_float($Type) @const => $Type.kindof == TypeKind.FLOAT;
macro bool is_vector($Type) @const => $Type.kindof == TypeKind.VECTOR;
macro bool is_signed($Type) @const => flat_lane_kind($Type) == TypeKind.SIGNED_INT || is_floatlike($Type);
macro bool is_unsigned($Type) @const => flat_lane_kind($Type) == TypeKind.UNSIGNED_INT;
<* An integer, or a vector of them. *>
macro bool is_intlike($Type) @const => lane_kind($Type).@is_int();
<* As `is_intlike`, looking through `typedef`. *>
macro bool is_flat_intlike($Type) @const => flat_lane_kind($Type).@is_int();
<* An integer, looking through `typedef`. *>
macro bool is_underlying_int($Type) @const => flat_kind($Type).@is_int();
<* A floating-point number, or a vector of them. *>
macro bool is_floatlike($Type) @const => lane_kind($Type) == TypeKind.FLOAT;
<* A number or a vector of numbers, looking through `typedef`. *>
macro bool is_numerical($Type) => is_flat_intlike($Type) || flat_lane_kind($Type) == TypeKind.FLOAT;
macro bool is_promotable_to_floatlike($Type) @const => is_floatlike($Type) || is_int($Type);
macro bool is_promotable_to_float($Type) @const => is_float($Type) || is_int($Type);
macro bool is_indexable($Type) @const => $defined(any_value($Type)[0]);
macro bool is_ref_indexable($Type) @const => is_indexable($Type) &&& $defined(&(*&&any_value($Type))[0]);
macro bool has_equals($Type) @const => $defined(any_value($Type) == any_value($Type));
<* Whether it has both `copy` and `free`. *>
macro bool implements_copy($Type) @const => $defined($Type.copy) && $defined($Type.free);

<* A slice, or a pointer to an array or vector. *>
macro bool is_slice_convertible($Type)
{
	$if $Type.kindof == TypeKind.POINTER:
		return $typefrom($Type.inner).kindof == TypeKind.ARRAY || $typefrom($Type.inner).kindof == TypeKind.VECTOR;
	$else
		return $Type.kindof == TypeKind.SLICE;
	$endif
}

macro bool is_slice_convertable($Type) => is_slice_convertible($Type);

macro bool is_same_vector_type($Type1, $Type2) @const
{
	$if is_vector($Type1) && is_vector($Type2):
		return $Type1.inner == $Type2.inner && $Type1.len == $Type2.len;
	$else
		return !is_vector($Type1) && !is_vector($Type2);
	$endif
}

<* Whether all the expressions have one type. *>
macro bool @has_same(#a, #b, ...) @const
{
	var $same = $typeof(#a) == $typeof(#b);
	$for var $i = 0; $i < $vacount; $i++:
		$same = $same && $typeof($vaexpr[$i]) == $typeof(#a);
	$endfor
	return $same;
}

macro bool may_load_atomic($Type) @const
{
	var $kind = flat_kind($Type);
	return $kind.@is_int() || @in($kind, TypeKind.BOOL, TypeKind.POINTER, TypeKind.FLOAT, TypeKind.ENUM);
}

<* The integer type that stands in for this one in an atomic operation. *>
macro lower_to_atomic_compatible_type($Type) @const
{
	$switch:
		$case is_underlying_int($Type): return flat_type($Type);
		$case $Type.sizeof == 1: return char.typeid;
		$case $Type.sizeof == 2: return ushort.typeid;
		$case $Type.sizeof == 4: return uint.typeid;
		$case $Type.sizeof == 8: return ulong.typeid;
		$default: return uint128.typeid;
	$endswitch
}

<* Whether `equals` works on the type. *>
macro bool is_equatable_type($Type) @const
{
	return $defined($Type.less) || $defined($Type.compare_to) || $defined($Type.equals) || $Type.is_eq;
}

<* Whether `less` and its relatives work on the type. *>
macro bool is_comparable_type($Type) @const => $defined($Type.less) || $defined($Type.compare_to) || $Type.is_ordered;

macro bool @equatable_value(#value) @const => is_equatable_type($typeof(#value));
macro bool @comparable_value(#value) @const => is_comparable_type($typeof(#value));

<* Takes a value or a type. *>
macro bool is_equatable_value(#value) @const @safemacro => is_equatable_type($typefrom(@type_meant(#value)));

<* Takes a value or a type. *>
macro bool is_comparable_value(#value) @const @safemacro => is_comparable_type($typefrom(@type_meant(#value)));

macro typeid @type_meant(#value) @const @private
{
	$if $typeof(#value) == typeid:
		return #value;
	$else
		return $typeof(#value).typeid;
	$endif
}

<*
 The integer in `v` as a `$Type`, or a fault if it does not fit.
 @require $Type.kindof.@is_int() : "any_to_int converts to an integer type"
*>
macro any_to_int(any v, $Type) @builtin
{
	return ($Type)any_in_range(v, $Type.min, $Type.max);
}

macro any_to_enum_ordinal(any v, $Type) => any_to_int(v.as_inner(), $Type);

<*
 The integer's bits, extended to 128.
 @require v.type.kindof.is_int() : "The value is no integer"
*>
fn uint128? any_in_range(any v, int128 least, uint128 most) @private
{
	int128 signed;
	uint128 unsigned;
	switch (v.type)
	{
		case ichar: signed = *(ichar*)v.ptr;
		case short: signed = *(short*)v.ptr;
		case int: signed = *(int*)v.ptr;
		case long: signed = *(long*)v.ptr;
		case int128: signed = *(int128*)v.ptr;
		case char: unsigned = *(char*)v.ptr;
		case ushort: unsigned = *(ushort*)v.ptr;
		case uint: unsigned = *(uint*)v.ptr;
		case ulong: unsigned = *(ulong*)v.ptr;
		case uint128: unsigned = *(uint128*)v.ptr;
	}
	if (signed < 0)
	{
		if (least == 0) return VALUE_OUT_OF_UNSIGNED_RANGE~;
		if (signed < least) return VALUE_OUT_OF_RANGE~;
		return (uint128)signed;
	}
	unsigned |= (uint128)signed;
	if (unsigned > most) return VALUE_OUT_OF_RANGE~;
	return unsigned;
}
