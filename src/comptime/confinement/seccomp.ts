/** Seccomp filters for x86-64 Linux: small BPF programs by which the kernel judges each system call. */
import type { Libc } from '../libc.ts';
import type { Memory } from '../memory.ts';

/** A call is allowed always, or if `(argument & mask) === value` holds, or fails to, for its low 32 bits. */
export type Rule = number | { call: number; argument: number; mask?: number; value: number; isNegated?: boolean };

type Instruction = [code: number, whenTrue: number, whenFalse: number, operand: number];

const LOAD = 0x20;
const AND = 0x54;
const JUMP_IF_EQUAL = 0x15;
const RETURN = 0x06;
const INSTRUCTION_SIZE = 8;

/** Offsets in `seccomp_data`. */
const NUMBER = 0;
const ARCHITECTURE = 4;
const ARGUMENTS = 16;

const X86_64 = 0xc000_003e;
const ALLOW = 0x7fff_0000;
/** Fails with `ENOSYS`, on which the C library tries the older call that a rule can see into: `clone` for `clone3`. */
const REFUSE = 0x0005_0000 | 38;

/** The address of a `sock_fprog` that refuses all but what the rules allow. */
export function compileFilter(libc: Libc, memory: Memory, rules: readonly Rule[]): number {
  const instructions: Instruction[] = [
    [LOAD, 0, 0, ARCHITECTURE],
    [JUMP_IF_EQUAL, 1, 0, X86_64],
    [RETURN, 0, 0, REFUSE],
    [LOAD, 0, 0, NUMBER],
    ...rules.flatMap(compileRule),
    [RETURN, 0, 0, REFUSE],
  ];
  const code = Buffer.alloc(instructions.length * INSTRUCTION_SIZE);
  instructions.forEach(([opcode, whenTrue, whenFalse, operand], index) => {
    code.set([opcode, 0, whenTrue, whenFalse], index * INSTRUCTION_SIZE);
    code.writeUInt32LE(operand >>> 0, index * INSTRUCTION_SIZE + 4);
  });
  const headerSize = 16;
  const program = libc.word('malloc', headerSize + code.length);
  memory.writeWords(program, instructions.length, program + headerSize);
  memory.write(program + headerSize, code);
  return program;
}

function compileRule(rule: Rule): Instruction[] {
  if (typeof rule === 'number') {
    return [
      [JUMP_IF_EQUAL, 0, 1, rule],
      [RETURN, 0, 0, ALLOW],
    ];
  }
  const { call, argument, mask = -1, value, isNegated = false } = rule;
  return [
    [JUMP_IF_EQUAL, 0, 5, call],
    [LOAD, 0, 0, ARGUMENTS + 8 * argument],
    [AND, 0, 0, mask],
    [JUMP_IF_EQUAL, 0, 1, value],
    [RETURN, 0, 0, isNegated ? REFUSE : ALLOW],
    [RETURN, 0, 0, isNegated ? ALLOW : REFUSE],
  ];
}
