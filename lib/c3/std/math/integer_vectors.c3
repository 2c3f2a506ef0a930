// The methods of integer and bool vectors.
module std::math::vector;
import std::math;

macro bool[<*>] ichar[<*>].comp_lt(x, ichar[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] ichar[<*>].comp_le(x, ichar[<*>] y) => $$veccomple(x, y);
macro bool[<*>] ichar[<*>].comp_eq(x, ichar[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] ichar[<*>].comp_gt(x, ichar[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] ichar[<*>].comp_ge(x, ichar[<*>] y) => $$veccompge(x, y);
macro bool[<*>] ichar[<*>].comp_ne(x, ichar[<*>] y) => $$veccompne(x, y);
macro ichar ichar[<*>].sum(x) => $$reduce_add(x);
macro ichar ichar[<*>].product(x) => $$reduce_mul(x);
macro ichar ichar[<*>].and(x) => $$reduce_and(x);
macro ichar ichar[<*>].or(x) => $$reduce_or(x);
macro ichar ichar[<*>].xor(x) => $$reduce_xor(x);
macro ichar ichar[<*>].max(x) => $$reduce_max(x);
macro ichar ichar[<*>].min(x) => $$reduce_min(x);
macro ichar ichar[<*>].dot(x, ichar[<*>] y) => $$reduce_add(x * y);
macro ichar[<*>] ichar[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] char[<*>].comp_lt(x, char[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] char[<*>].comp_le(x, char[<*>] y) => $$veccomple(x, y);
macro bool[<*>] char[<*>].comp_eq(x, char[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] char[<*>].comp_gt(x, char[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] char[<*>].comp_ge(x, char[<*>] y) => $$veccompge(x, y);
macro bool[<*>] char[<*>].comp_ne(x, char[<*>] y) => $$veccompne(x, y);
macro char char[<*>].sum(x) => $$reduce_add(x);
macro char char[<*>].product(x) => $$reduce_mul(x);
macro char char[<*>].and(x) => $$reduce_and(x);
macro char char[<*>].or(x) => $$reduce_or(x);
macro char char[<*>].xor(x) => $$reduce_xor(x);
macro char char[<*>].max(x) => $$reduce_max(x);
macro char char[<*>].min(x) => $$reduce_min(x);
macro char char[<*>].dot(x, char[<*>] y) => $$reduce_add(x * y);
macro char[<*>] char[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] short[<*>].comp_lt(x, short[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] short[<*>].comp_le(x, short[<*>] y) => $$veccomple(x, y);
macro bool[<*>] short[<*>].comp_eq(x, short[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] short[<*>].comp_gt(x, short[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] short[<*>].comp_ge(x, short[<*>] y) => $$veccompge(x, y);
macro bool[<*>] short[<*>].comp_ne(x, short[<*>] y) => $$veccompne(x, y);
macro short short[<*>].sum(x) => $$reduce_add(x);
macro short short[<*>].product(x) => $$reduce_mul(x);
macro short short[<*>].and(x) => $$reduce_and(x);
macro short short[<*>].or(x) => $$reduce_or(x);
macro short short[<*>].xor(x) => $$reduce_xor(x);
macro short short[<*>].max(x) => $$reduce_max(x);
macro short short[<*>].min(x) => $$reduce_min(x);
macro short short[<*>].dot(x, short[<*>] y) => $$reduce_add(x * y);
macro short[<*>] short[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] ushort[<*>].comp_lt(x, ushort[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] ushort[<*>].comp_le(x, ushort[<*>] y) => $$veccomple(x, y);
macro bool[<*>] ushort[<*>].comp_eq(x, ushort[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] ushort[<*>].comp_gt(x, ushort[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] ushort[<*>].comp_ge(x, ushort[<*>] y) => $$veccompge(x, y);
macro bool[<*>] ushort[<*>].comp_ne(x, ushort[<*>] y) => $$veccompne(x, y);
macro ushort ushort[<*>].sum(x) => $$reduce_add(x);
macro ushort ushort[<*>].product(x) => $$reduce_mul(x);
macro ushort ushort[<*>].and(x) => $$reduce_and(x);
macro ushort ushort[<*>].or(x) => $$reduce_or(x);
macro ushort ushort[<*>].xor(x) => $$reduce_xor(x);
macro ushort ushort[<*>].max(x) => $$reduce_max(x);
macro ushort ushort[<*>].min(x) => $$reduce_min(x);
macro ushort ushort[<*>].dot(x, ushort[<*>] y) => $$reduce_add(x * y);
macro ushort[<*>] ushort[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] int[<*>].comp_lt(x, int[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] int[<*>].comp_le(x, int[<*>] y) => $$veccomple(x, y);
macro bool[<*>] int[<*>].comp_eq(x, int[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] int[<*>].comp_gt(x, int[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] int[<*>].comp_ge(x, int[<*>] y) => $$veccompge(x, y);
macro bool[<*>] int[<*>].comp_ne(x, int[<*>] y) => $$veccompne(x, y);
macro int int[<*>].sum(x) => $$reduce_add(x);
macro int int[<*>].product(x) => $$reduce_mul(x);
macro int int[<*>].and(x) => $$reduce_and(x);
macro int int[<*>].or(x) => $$reduce_or(x);
macro int int[<*>].xor(x) => $$reduce_xor(x);
macro int int[<*>].max(x) => $$reduce_max(x);
macro int int[<*>].min(x) => $$reduce_min(x);
macro int int[<*>].dot(x, int[<*>] y) => $$reduce_add(x * y);
macro int[<*>] int[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] uint[<*>].comp_lt(x, uint[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] uint[<*>].comp_le(x, uint[<*>] y) => $$veccomple(x, y);
macro bool[<*>] uint[<*>].comp_eq(x, uint[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] uint[<*>].comp_gt(x, uint[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] uint[<*>].comp_ge(x, uint[<*>] y) => $$veccompge(x, y);
macro bool[<*>] uint[<*>].comp_ne(x, uint[<*>] y) => $$veccompne(x, y);
macro uint uint[<*>].sum(x) => $$reduce_add(x);
macro uint uint[<*>].product(x) => $$reduce_mul(x);
macro uint uint[<*>].and(x) => $$reduce_and(x);
macro uint uint[<*>].or(x) => $$reduce_or(x);
macro uint uint[<*>].xor(x) => $$reduce_xor(x);
macro uint uint[<*>].max(x) => $$reduce_max(x);
macro uint uint[<*>].min(x) => $$reduce_min(x);
macro uint uint[<*>].dot(x, uint[<*>] y) => $$reduce_add(x * y);
macro uint[<*>] uint[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] long[<*>].comp_lt(x, long[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] long[<*>].comp_le(x, long[<*>] y) => $$veccomple(x, y);
macro bool[<*>] long[<*>].comp_eq(x, long[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] long[<*>].comp_gt(x, long[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] long[<*>].comp_ge(x, long[<*>] y) => $$veccompge(x, y);
macro bool[<*>] long[<*>].comp_ne(x, long[<*>] y) => $$veccompne(x, y);
macro long long[<*>].sum(x) => $$reduce_add(x);
macro long long[<*>].product(x) => $$reduce_mul(x);
macro long long[<*>].and(x) => $$reduce_and(x);
macro long long[<*>].or(x) => $$reduce_or(x);
macro long long[<*>].xor(x) => $$reduce_xor(x);
macro long long[<*>].max(x) => $$reduce_max(x);
macro long long[<*>].min(x) => $$reduce_min(x);
macro long long[<*>].dot(x, long[<*>] y) => $$reduce_add(x * y);
macro long[<*>] long[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] ulong[<*>].comp_lt(x, ulong[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] ulong[<*>].comp_le(x, ulong[<*>] y) => $$veccomple(x, y);
macro bool[<*>] ulong[<*>].comp_eq(x, ulong[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] ulong[<*>].comp_gt(x, ulong[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] ulong[<*>].comp_ge(x, ulong[<*>] y) => $$veccompge(x, y);
macro bool[<*>] ulong[<*>].comp_ne(x, ulong[<*>] y) => $$veccompne(x, y);
macro ulong ulong[<*>].sum(x) => $$reduce_add(x);
macro ulong ulong[<*>].product(x) => $$reduce_mul(x);
macro ulong ulong[<*>].and(x) => $$reduce_and(x);
macro ulong ulong[<*>].or(x) => $$reduce_or(x);
macro ulong ulong[<*>].xor(x) => $$reduce_xor(x);
macro ulong ulong[<*>].max(x) => $$reduce_max(x);
macro ulong ulong[<*>].min(x) => $$reduce_min(x);
macro ulong ulong[<*>].dot(x, ulong[<*>] y) => $$reduce_add(x * y);
macro ulong[<*>] ulong[<*>].muldiv(self, mul, div) => muldiv_lanes(self, mul, div);

macro bool[<*>] int128[<*>].comp_lt(x, int128[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] int128[<*>].comp_le(x, int128[<*>] y) => $$veccomple(x, y);
macro bool[<*>] int128[<*>].comp_eq(x, int128[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] int128[<*>].comp_gt(x, int128[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] int128[<*>].comp_ge(x, int128[<*>] y) => $$veccompge(x, y);
macro bool[<*>] int128[<*>].comp_ne(x, int128[<*>] y) => $$veccompne(x, y);
macro int128 int128[<*>].sum(x) => $$reduce_add(x);
macro int128 int128[<*>].product(x) => $$reduce_mul(x);
macro int128 int128[<*>].and(x) => $$reduce_and(x);
macro int128 int128[<*>].or(x) => $$reduce_or(x);
macro int128 int128[<*>].xor(x) => $$reduce_xor(x);
macro int128 int128[<*>].max(x) => $$reduce_max(x);
macro int128 int128[<*>].min(x) => $$reduce_min(x);
macro int128 int128[<*>].dot(x, int128[<*>] y) => $$reduce_add(x * y);

macro bool[<*>] uint128[<*>].comp_lt(x, uint128[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] uint128[<*>].comp_le(x, uint128[<*>] y) => $$veccomple(x, y);
macro bool[<*>] uint128[<*>].comp_eq(x, uint128[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] uint128[<*>].comp_gt(x, uint128[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] uint128[<*>].comp_ge(x, uint128[<*>] y) => $$veccompge(x, y);
macro bool[<*>] uint128[<*>].comp_ne(x, uint128[<*>] y) => $$veccompne(x, y);
macro uint128 uint128[<*>].sum(x) => $$reduce_add(x);
macro uint128 uint128[<*>].product(x) => $$reduce_mul(x);
macro uint128 uint128[<*>].and(x) => $$reduce_and(x);
macro uint128 uint128[<*>].or(x) => $$reduce_or(x);
macro uint128 uint128[<*>].xor(x) => $$reduce_xor(x);
macro uint128 uint128[<*>].max(x) => $$reduce_max(x);
macro uint128 uint128[<*>].min(x) => $$reduce_min(x);
macro uint128 uint128[<*>].dot(x, uint128[<*>] y) => $$reduce_add(x * y);

macro bool[<*>] bool[<*>].comp_lt(x, bool[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] bool[<*>].comp_le(x, bool[<*>] y) => $$veccomple(x, y);
macro bool[<*>] bool[<*>].comp_eq(x, bool[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] bool[<*>].comp_gt(x, bool[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] bool[<*>].comp_ge(x, bool[<*>] y) => $$veccompge(x, y);
macro bool[<*>] bool[<*>].comp_ne(x, bool[<*>] y) => $$veccompne(x, y);
macro bool bool[<*>].sum(x) => $$reduce_add(x);
macro bool bool[<*>].product(x) => $$reduce_mul(x);
macro bool bool[<*>].and(x) => $$reduce_and(x);
macro bool bool[<*>].or(x) => $$reduce_or(x);
macro bool bool[<*>].xor(x) => $$reduce_xor(x);
macro bool bool[<*>].max(x) => $$reduce_max(x);
macro bool bool[<*>].min(x) => $$reduce_min(x);

<* `mul` and `div` are numbers or vectors. *>
macro muldiv_lanes(lanes, mul, div) @local
{
	var factors = ($typeof(lanes))mul;
	var divisors = ($typeof(lanes))div;
	for (usz i = 0; i < lanes.len; i++) lanes[i] = lanes[i].muldiv(factors[i], divisors[i]);
	return lanes;
}

<* Lane `i` is bit `i` of `mask`. *>
macro bool[<*>] mask_from_int($Type, mask) => $$int_to_mask(mask, $Type.len);

macro bool[<*>].mask_to_int(self) => $$mask_to_int(self);
