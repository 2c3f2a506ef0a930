import { constants } from 'node:os';
import type { Libc } from '../libc.ts';
import type { Memory } from '../memory.ts';
import type { Meeting } from './channel.ts';
import { SIGACTION_SIZE } from './runtime.ts';

const CAUGHT = ['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGTRAP', 'SIGABRT'] as const;
export type SignalName = (typeof CAUGHT)[number];

/** One entry for each signal's number. */
export const ACTION_TABLE_SIZE = 32 * SIGACTION_SIZE;

const SA_FLAGS_OFFSET = 136;
const SA_SIGINFO = 4;
const SA_ONSTACK = 0x08000000;
/** Taking the stack trace of a smashed stack faults again, inside the handler. */
const SA_NODEFER = 0x40000000;
const SI_ADDR_OFFSET = 16;

/** Offsets in `ucontext_t`. */
const X64_REGISTERS = { stack: 160, instruction: 168, link: null };
const ARM64_REGISTERS = { stack: 432, instruction: 440, link: 424 };

/** Puts our handler in the place of Node's for as long as the program's code may run. */
export class SignalGuard {
  private isArmed = false;
  private readonly action = Buffer.alloc(SIGACTION_SIZE);

  constructor(
    private readonly libc: Libc,
    handler: number,
    private readonly earlierActions: number,
  ) {
    this.action.writeBigUInt64LE(BigInt(handler));
    this.action.writeUInt32LE(SA_SIGINFO | SA_ONSTACK | SA_NODEFER, SA_FLAGS_OFFSET);
  }

  arm(): void {
    for (const name of CAUGHT) {
      this.libc.int('sigaction', constants.signals[name], this.action, this.isArmed ? 0 : this.earlierAction(name));
    }
    this.isArmed = true;
  }

  disarm(): void {
    if (!this.isArmed) return;
    for (const name of CAUGHT) this.libc.int('sigaction', constants.signals[name], this.earlierAction(name), 0);
    this.isArmed = false;
  }

  private earlierAction(name: SignalName): number {
    return this.earlierActions + constants.signals[name] * SIGACTION_SIZE;
  }
}

/** A signal whose handler is waiting for the compiler. */
export class CaughtSignal {
  readonly name: SignalName;
  /** What was accessed. Null where the processor does not say, as for an address beyond 48 bits. */
  readonly address: number | null;
  readonly stackPointer: number;
  private readonly context: number;
  private readonly registers = process.arch === 'x64' ? X64_REGISTERS : ARM64_REGISTERS;

  constructor(
    private readonly memory: Memory,
    { args }: Meeting,
  ) {
    const [number, info, context] = args.map(Number);
    const code = memory.read(info + 8, 4).readInt32LE();
    this.name = CAUGHT.find((name) => constants.signals[name] === number) as SignalName;
    this.address = code > 0 && code < 0x80 ? memory.readWord(info + SI_ADDR_OFFSET) : null;
    this.context = context;
    this.stackPointer = memory.readWord(context + this.registers.stack);
  }

  get instruction(): number {
    return this.memory.readWord(this.context + this.registers.instruction);
  }

  get isBadCall(): boolean {
    return this.name === 'SIGSEGV' && this.address === this.instruction;
  }

  /** No stack can be unwound from an address without code. This moves the thread back onto the call that led there. */
  undoCall(): void {
    const { memory, context, registers, stackPointer } = this;
    const returnAddress = memory.tryRead(registers.link === null ? stackPointer : context + registers.link, 8);
    if (returnAddress === null) return;
    memory.writeWords(context + registers.instruction, returnAddress.readBigInt64LE() - 1n);
    if (registers.link === null) memory.writeWords(context + registers.stack, stackPointer + 8);
  }
}
