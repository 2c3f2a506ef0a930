<* Integers with a fixed byte order. *>
module std::core::bitorder;

bitstruct ShortBE : short @bigendian { short val : 0..15; }
bitstruct UShortBE : ushort @bigendian { ushort val : 0..15; }
bitstruct IntBE : int @bigendian { int val : 0..31; }
bitstruct UIntBE : uint @bigendian { uint val : 0..31; }
bitstruct LongBE : long @bigendian { long val : 0..63; }
bitstruct ULongBE : ulong @bigendian { ulong val : 0..63; }
bitstruct Int128BE : int128 @bigendian { int128 val : 0..127; }
bitstruct UInt128BE : uint128 @bigendian { uint128 val : 0..127; }

bitstruct ShortLE : short @littleendian { short val : 0..15; }
bitstruct UShortLE : ushort @littleendian { ushort val : 0..15; }
bitstruct IntLE : int @littleendian { int val : 0..31; }
bitstruct UIntLE : uint @littleendian { uint val : 0..31; }
bitstruct LongLE : long @littleendian { long val : 0..63; }
bitstruct ULongLE : ulong @littleendian { ulong val : 0..63; }
bitstruct Int128LE : int128 @littleendian { int128 val : 0..127; }
bitstruct UInt128LE : uint128 @littleendian { uint128 val : 0..127; }

macro load_be(bytes) => in_order(mem::load(bytes, 1), true);
macro load_le(bytes) => in_order(mem::load(bytes, 1), false);
macro void store_be(void* dst, value) => mem::store(($typeof(value)*)dst, in_order(value, true), 1);
macro void store_le(void* dst, value) => mem::store(($typeof(value)*)dst, in_order(value, false), 1);

macro in_order(value, bool $is_big_endian) @private
{
	$if $is_big_endian == env::BIG_ENDIAN || $sizeof(value) == 1:
		return value;
	$else
		return $$bswap(value);
	$endif
}

<*
 The integer at the start of an array, a pointer to one, or a slice.
 @require is_bitorder($Type) : "The type must be one of this module's"
*>
macro read(bytes, $Type)
{
	$if $typeof(bytes).kindof == TypeKind.ARRAY:
		char[] source = &bytes;
	$else
		char[] source = bytes;
	$endif
	return mem::load(($Type*)source[:$Type.sizeof].ptr, 1).val;
}

<*
 Stores the integer at the start of a slice or of the array pointed to.
 @require is_bitorder($Type) : "The type must be one of this module's"
*>
macro write(x, bytes, $Type)
{
	$Type stored;
	stored.val = ($typeof(stored.val))x;
	char[] destination = bytes;
	mem::store(($Type*)destination[:$Type.sizeof].ptr, stored, 1);
}

macro bool is_bitorder($Type) => $Type.kindof == TypeKind.BITSTRUCT &&& $defined(($Type){}.val);

macro bool @is_arrayptr_or_slice_of_char(#bytes) @const => $defined(char[] slice = #bytes);

macro bool @is_array_or_slice_of_char(#bytes) @const
{
	return @is_arrayptr_or_slice_of_char(#bytes) ||| @is_arrayptr_or_slice_of_char(&&#bytes);
}

macro bool is_arrayptr_or_slice_of_char(bytes) => @is_arrayptr_or_slice_of_char(bytes);
macro bool is_array_or_slice_of_char(bytes) => @is_array_or_slice_of_char(bytes);
