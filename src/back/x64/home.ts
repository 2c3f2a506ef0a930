import { alignmentOf, type Local } from '../../ir/program.ts';
import { TypeKind } from '../../ir/types.ts';
import { isComposite } from './abi.ts';
import { Reg, RegisterSet } from './registers.ts';

export const NEVER = -1;
export const STACK_ALIGNMENT = 16;

/**
 * What is known about one local, and where it lives for all of its life. The objects are reused from function to
 * function, and hold nothing of the IR.
 *
 * Time is counted in steps: statement `n` reads at step `2n` and writes at step `2n + 1`.
 */
export class Home {
  size = 0;
  signed = false;
  slotSize = 0;
  slotAlignment = 0;
  isNamed = false;
  /** The registers that it could live in. */
  candidates = 0;
  /** The register that it arrives in, if it is a parameter. */
  preferred = Reg.None;

  /** The steps between which it holds a value. */
  start = NEVER;
  end = NEVER;
  scopeEnd = 0;
  /** Its mentions, each weighed by how often it is guessed to run. */
  weight = 0;
  /** How many loops surround its declaration. */
  loopDepth = 0;
  /** The last loop that mentions it without declaring it. */
  lastLoop = NEVER;
  /** The local declared before it whose scope is still open: their slots must differ. */
  below: Home | null = null;
  /** Another whose life starts at the same step. */
  nextStarting = NEVER;

  register = Reg.None;
  /** What the register saves, in the units of `weight`. */
  gain = 0;
  /** Whether its slot holds its value. If it has a register too, every write goes to both. */
  isInSlot = true;
  /** Of its slot, from rbp. */
  offset = 0;
  /** The bytes of the frame that it and all below it take. */
  frameDepth = 0;

  declare(local: Local, loopDepth: number, below: Home | null): void {
    const { type } = local;
    this.size = type.size;
    this.signed = type.signed;
    this.isNamed = local.name !== '';
    const alignment = Math.min(alignmentOf(local), STACK_ALIGNMENT);
    if (isComposite(type)) {
      // Whole registers can then be stored into its last bytes.
      this.slotSize = Math.max(type.size + (-type.size & 7), 8);
      this.slotAlignment = type.kind === TypeKind.Array && type.size >= 16 ? 16 : Math.max(alignment, 8);
      this.candidates = 0;
    } else {
      this.slotSize = type.size;
      this.slotAlignment = alignment;
      if (local.isAddressTaken) this.candidates = 0;
      else if (type.kind === TypeKind.Float) this.candidates = RegisterSet.FloatVolatile;
      else this.candidates = RegisterSet.IntegerVolatile | RegisterSet.Preserved;
    }
    this.preferred = Reg.None;
    this.start = NEVER;
    this.weight = 0;
    this.loopDepth = loopDepth;
    this.lastLoop = NEVER;
    this.below = below;
    this.register = Reg.None;
    this.isInSlot = true;
    this.offset = 0;
  }
}
