// biome-ignore-all lint/style/useLiteralEnumMembers: the bundler works these out, and inlines them

/** Added to an opcode. From the top, its four bytes are: REX, a prefix, the 0F escape, the operation. */
export enum Form {
  Wide = 0x48 << 24,
  /** Makes registers 4 to 7 mean spl to dil rather than ah to bh. */
  LowBytes = 0x40 << 24,
  Word = 0x66 << 16,
  Single = 0xf3 << 16,
  Double = 0xf2 << 16,
}

/** Instructions with a ModRM byte. Unless it is called a store, the register operand is the destination. */
export enum Opcode {
  Load = 0x8b,
  Store = 0x89,
  StoreImmediate = 0xc7,
  LoadAddress = 0x8d,
  Exchange = 0x87,
  ExchangeAdd = 0x0fc1,
  CompareExchange = 0x0fb1,
  LowestSetBit = 0x0fbc,
  HighestSetBit = 0x0fbd,
  CountOnes = Form.Single | 0x0fb8,
  Test = 0x85,
  ZeroExtend8 = Form.LowBytes | 0x0fb6,
  ZeroExtend16 = 0x0fb7,
  SignExtend8 = Form.LowBytes | 0x0fbe,
  SignExtend16 = 0x0fbf,
  SignExtend32 = Form.Wide | 0x63,
  Multiply = 0x0faf,
  MultiplyImmediate = 0x69,
  MultiplyImmediate8 = 0x6b,
  /** Plus a `Condition`. */
  SetIf = Form.LowBytes | 0x0f90,

  /** These take an `Alu` in place of the register. */
  AluImmediate = 0x81,
  AluImmediate8 = 0x83,
  /** These take a `Shift`. */
  ShiftImmediate = 0xc1,
  ShiftByCl = 0xd3,
  /** Takes a `Unary`. */
  Unary = 0xf7,
  /** Takes an `Indirect`. */
  Indirect = 0xff,

  /** These take `Form.Single` or `Form.Double`. Without either they work on all 16 bytes. */
  FloatLoad = 0x0f10,
  FloatStore = 0x0f11,
  FloatAdd = 0x0f58,
  FloatMultiply = 0x0f59,
  FloatSubtract = 0x0f5c,
  FloatDivide = 0x0f5e,
  FloatResize = 0x0f5a,
  FloatFromInteger = 0x0f2a,
  FloatTruncate = 0x0f2c,

  CompareSingles = 0x0f2e,
  CompareDoubles = Form.Word | 0x0f2e,
  /** In both, the register operand is the vector register. */
  FloatFromBits = Form.Word | 0x0f6e,
  BitsFromFloat = Form.Word | 0x0f7e,
  VectorMove = 0x0f28,
  VectorXor = 0x0f57,
  VectorInterleave = 0x0f14,
}

export enum Alu {
  Add = 0,
  Or = 1,
  And = 4,
  Subtract = 5,
  Xor = 6,
  Compare = 7,
}

export enum Shift {
  Left = 4,
  RightUnsigned = 5,
  RightSigned = 7,
}

export enum Unary {
  Not = 2,
  Negate = 3,
  MultiplyUnsigned = 4,
  MultiplySigned = 5,
  DivideUnsigned = 6,
  DivideSigned = 7,
}

export enum Indirect {
  Call = 2,
  Jump = 4,
}

/** Instructions and prefixes without operands, first byte lowest. */
export enum Plain {
  Return = 0xc3,
  Trap = 0x0b0f,
  SignIntoEdx = 0x99,
  SignIntoRdx = 0x9948,
  RepeatCopy = 0xa4f3,
  RepeatFill = 0xaaf3,
  ThreadSegment = 0x64,
  Lock = 0xf0,
}

/** Flipping the lowest bit gives the opposite. */
export enum Condition {
  Below = 2,
  AboveOrEqual = 3,
  Equal = 4,
  NotEqual = 5,
  BelowOrEqual = 6,
  Above = 7,
  Negative = 8,
  Unordered = 10,
  Ordered = 11,
  Less = 12,
  GreaterOrEqual = 13,
  LessOrEqual = 14,
  Greater = 15,
  Always = 16,
}

/** The form for a value of `size` bytes in a register, where nothing is narrower than 32 bits. */
export function width(size: number): number {
  return size === 8 ? Form.Wide : 0;
}

/** The variant of a 32-bit instruction that touches exactly `size` bytes. */
export function sized(opcode: number, size: number): number {
  if (size === 8) return opcode | Form.Wide;
  if (size === 4) return opcode;
  return size === 2 ? opcode | Form.Word : (opcode - 1) | Form.LowBytes;
}

export function precision(size: number): Form {
  return size === 8 ? Form.Double : Form.Single;
}
