// biome-ignore-all lint/style/useLiteralEnumMembers: the bundler works these out, and inlines them

/** Numbered as they are encoded, with the vector registers from 16. A set of them is a bit mask. */
export enum Reg {
  None = -1,
  Rax,
  Rcx,
  Rdx,
  Rbx,
  Rsp,
  Rbp,
  Rsi,
  Rdi,
  R8,
  R9,
  R10,
  R11,
  R12,
  R13,
  R14,
  R15,
  Xmm0,
  Xmm1,
  /** As an operand: the memory at the assembler's current address. */
  Memory = 32,
}

/** Expressions are worked out in scratch registers, and locals live in the others, so the two never meet. */
export enum RegisterSet {
  IntegerScratch = (1 << Reg.Rax) | (1 << Reg.Rcx) | (1 << Reg.Rdx) | (1 << Reg.R11),
  /** For locals, but lost in a call. */
  IntegerVolatile = (1 << Reg.Rsi) | (1 << Reg.Rdi) | (1 << Reg.R8) | (1 << Reg.R9) | (1 << Reg.R10),
  /** For locals, and kept by callees. */
  Preserved = (1 << Reg.Rbx) | (1 << Reg.R12) | (1 << Reg.R13) | (1 << Reg.R14) | (1 << Reg.R15),
  FloatScratch = 0xff << Reg.Xmm0,
  FloatVolatile = 0xff << (Reg.Xmm0 + 8),
}

export function lowestRegister(set: number): Reg {
  return 31 - Math.clz32(set & -set);
}

export function highestRegister(set: number): Reg {
  return 31 - Math.clz32(set);
}

export function countRegisters(set: number): number {
  let count = 0;
  for (let rest = set; rest !== 0; rest ^= rest & -rest) count++;
  return count;
}

export function isIntegerScratch(register: Reg): boolean {
  return register >= 0 && ((1 << register) & RegisterSet.IntegerScratch) !== 0;
}
