<* C's types on the target. *>
module std::core::cinterop;

const C_SHORT_SIZE = $$C_SHORT_SIZE;
const C_INT_SIZE = $$C_INT_SIZE;
const C_LONG_SIZE = $$C_LONG_SIZE;
const C_LONG_LONG_SIZE = $$C_LONG_LONG_SIZE;

alias CChar = $typefrom($$C_CHAR_IS_SIGNED ? ichar.typeid : char.typeid);
alias CSChar = ichar;
alias CUChar = char;
alias CShort = short;
alias CUShort = ushort;
alias CInt = int;
alias CUInt = uint;
alias CLong = $typefrom($$C_LONG_SIZE == 64 ? long.typeid : int.typeid);
alias CULong = $typefrom($$C_LONG_SIZE == 64 ? ulong.typeid : uint.typeid);
alias CLongLong = long;
alias CULongLong = ulong;

enum CBool : char { FALSE, TRUE }
