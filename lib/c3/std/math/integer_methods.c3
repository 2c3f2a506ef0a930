<*
 Of the methods of integers, the `sat_` ones stop at the type's limits and the `overflow_` ones return `OVERFLOW`
 instead. `muldiv` multiplies and divides in a type twice as wide.
*>
module std::math;

macro ichar ichar.sat_add(x, ichar y) => $$sat_add(x, y);
macro ichar ichar.sat_sub(x, ichar y) => $$sat_sub(x, y);
macro ichar ichar.sat_mul(x, ichar y) => $$sat_mul(x, y);
macro ichar ichar.sat_shl(x, ichar y) => $$sat_shl(x, y);
macro ichar? ichar.overflow_add(x, ichar y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro ichar? ichar.overflow_sub(x, ichar y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro ichar? ichar.overflow_mul(x, ichar y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool ichar.is_even(x) => is_even(x);
macro bool ichar.is_odd(x) => is_odd(x);
macro ichar ichar.muldiv(self, ichar mul, ichar div) => (ichar)((int)self * mul / div);

macro char char.sat_add(x, char y) => $$sat_add(x, y);
macro char char.sat_sub(x, char y) => $$sat_sub(x, y);
macro char char.sat_mul(x, char y) => $$sat_mul(x, y);
macro char char.sat_shl(x, char y) => $$sat_shl(x, y);
macro char? char.overflow_add(x, char y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro char? char.overflow_sub(x, char y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro char? char.overflow_mul(x, char y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool char.is_even(x) => is_even(x);
macro bool char.is_odd(x) => is_odd(x);
macro char char.muldiv(self, char mul, char div) => (char)((uint)self * mul / div);

macro short short.sat_add(x, short y) => $$sat_add(x, y);
macro short short.sat_sub(x, short y) => $$sat_sub(x, y);
macro short short.sat_mul(x, short y) => $$sat_mul(x, y);
macro short short.sat_shl(x, short y) => $$sat_shl(x, y);
macro short? short.overflow_add(x, short y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro short? short.overflow_sub(x, short y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro short? short.overflow_mul(x, short y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool short.is_even(x) => is_even(x);
macro bool short.is_odd(x) => is_odd(x);
macro short short.muldiv(self, short mul, short div) => (short)((int)self * mul / div);

macro ushort ushort.sat_add(x, ushort y) => $$sat_add(x, y);
macro ushort ushort.sat_sub(x, ushort y) => $$sat_sub(x, y);
macro ushort ushort.sat_mul(x, ushort y) => $$sat_mul(x, y);
macro ushort ushort.sat_shl(x, ushort y) => $$sat_shl(x, y);
macro ushort? ushort.overflow_add(x, ushort y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro ushort? ushort.overflow_sub(x, ushort y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro ushort? ushort.overflow_mul(x, ushort y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool ushort.is_even(x) => is_even(x);
macro bool ushort.is_odd(x) => is_odd(x);
macro ushort ushort.muldiv(self, ushort mul, ushort div) => (ushort)((uint)self * mul / div);

macro int int.sat_add(x, int y) => $$sat_add(x, y);
macro int int.sat_sub(x, int y) => $$sat_sub(x, y);
macro int int.sat_mul(x, int y) => $$sat_mul(x, y);
macro int int.sat_shl(x, int y) => $$sat_shl(x, y);
macro int? int.overflow_add(x, int y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro int? int.overflow_sub(x, int y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro int? int.overflow_mul(x, int y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool int.is_even(x) => is_even(x);
macro bool int.is_odd(x) => is_odd(x);
macro int int.muldiv(self, int mul, int div) => (int)((long)self * mul / div);

macro uint uint.sat_add(x, uint y) => $$sat_add(x, y);
macro uint uint.sat_sub(x, uint y) => $$sat_sub(x, y);
macro uint uint.sat_mul(x, uint y) => $$sat_mul(x, y);
macro uint uint.sat_shl(x, uint y) => $$sat_shl(x, y);
macro uint? uint.overflow_add(x, uint y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro uint? uint.overflow_sub(x, uint y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro uint? uint.overflow_mul(x, uint y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool uint.is_even(x) => is_even(x);
macro bool uint.is_odd(x) => is_odd(x);
macro uint uint.muldiv(self, uint mul, uint div) => (uint)((ulong)self * mul / div);

macro long long.sat_add(x, long y) => $$sat_add(x, y);
macro long long.sat_sub(x, long y) => $$sat_sub(x, y);
macro long long.sat_mul(x, long y) => $$sat_mul(x, y);
macro long long.sat_shl(x, long y) => $$sat_shl(x, y);
macro long? long.overflow_add(x, long y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro long? long.overflow_sub(x, long y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro long? long.overflow_mul(x, long y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool long.is_even(x) => is_even(x);
macro bool long.is_odd(x) => is_odd(x);
macro long long.muldiv(self, long mul, long div) => (long)((int128)self * mul / div);

macro ulong ulong.sat_add(x, ulong y) => $$sat_add(x, y);
macro ulong ulong.sat_sub(x, ulong y) => $$sat_sub(x, y);
macro ulong ulong.sat_mul(x, ulong y) => $$sat_mul(x, y);
macro ulong ulong.sat_shl(x, ulong y) => $$sat_shl(x, y);
macro ulong? ulong.overflow_add(x, ulong y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro ulong? ulong.overflow_sub(x, ulong y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro ulong? ulong.overflow_mul(x, ulong y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool ulong.is_even(x) => is_even(x);
macro bool ulong.is_odd(x) => is_odd(x);
macro ulong ulong.muldiv(self, ulong mul, ulong div) => (ulong)((uint128)self * mul / div);

macro int128 int128.sat_add(x, int128 y) => $$sat_add(x, y);
macro int128 int128.sat_sub(x, int128 y) => $$sat_sub(x, y);
macro int128 int128.sat_mul(x, int128 y) => $$sat_mul(x, y);
macro int128 int128.sat_shl(x, int128 y) => $$sat_shl(x, y);
macro int128? int128.overflow_add(x, int128 y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro int128? int128.overflow_sub(x, int128 y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro int128? int128.overflow_mul(x, int128 y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool int128.is_even(x) => is_even(x);
macro bool int128.is_odd(x) => is_odd(x);

macro uint128 uint128.sat_add(x, uint128 y) => $$sat_add(x, y);
macro uint128 uint128.sat_sub(x, uint128 y) => $$sat_sub(x, y);
macro uint128 uint128.sat_mul(x, uint128 y) => $$sat_mul(x, y);
macro uint128 uint128.sat_shl(x, uint128 y) => $$sat_shl(x, y);
macro uint128? uint128.overflow_add(x, uint128 y) => $$overflow_add(x, y, &x) ? OVERFLOW~ : x;
macro uint128? uint128.overflow_sub(x, uint128 y) => $$overflow_sub(x, y, &x) ? OVERFLOW~ : x;
macro uint128? uint128.overflow_mul(x, uint128 y) => $$overflow_mul(x, y, &x) ? OVERFLOW~ : x;
macro bool uint128.is_even(x) => is_even(x);
macro bool uint128.is_odd(x) => is_odd(x);
