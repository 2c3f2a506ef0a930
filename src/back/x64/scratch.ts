import type { Assembler } from './assembler.ts';
import { IntList } from './int-list.ts';
import { lowestRegister, Reg, RegisterSet } from './registers.ts';

const WAS_PUSHED = 0x100;

/**
 * Lends registers for the parts of an expression, as a stack: note `depth`, borrow, and `release` to that depth.
 * A register that is in use is pushed when it is lent and popped when it comes back, which leaves the flags alone.
 *
 * When all are in use, the one lent longest ago goes. So code may count on the last four that it borrowed.
 */
export class Scratch {
  /** Those that are lent, and those that hold locals. */
  inUse = 0;
  private readonly loans = new IntList();

  constructor(private readonly asm: Assembler) {}

  get depth(): number {
    return this.loans.length;
  }

  integer(): Reg {
    return this.claim(this.choose(RegisterSet.IntegerScratch));
  }

  float(): Reg {
    return this.claim(this.choose(RegisterSet.FloatScratch));
  }

  /** For instructions that insist on one register. */
  claim(register: Reg): Reg {
    if ((this.inUse & (1 << register)) === 0) {
      this.inUse |= 1 << register;
      this.loans.push(register);
    } else {
      this.push(register);
      this.loans.push(register | WAS_PUSHED);
    }
    return register;
  }

  release(depth: number): void {
    const { loans } = this;
    while (loans.length > depth) {
      const loan = loans.items[--loans.length];
      if (loan & WAS_PUSHED) this.pop(loan ^ WAS_PUSHED);
      else this.inUse ^= 1 << loan;
    }
  }

  private choose(set: RegisterSet): Reg {
    let candidates = set & ~this.inUse;
    if (candidates === 0) {
      candidates = set;
      for (let index = this.loans.length - 1; (candidates & (candidates - 1)) !== 0; index--) {
        candidates &= ~(1 << (this.loans.items[index] & ~WAS_PUSHED));
      }
    }
    return lowestRegister(candidates);
  }

  private push(register: Reg): void {
    const { asm } = this;
    if (register < Reg.Xmm0) {
      asm.push(register);
    } else {
      asm.loadAddress(Reg.Rsp, asm.at(Reg.Rsp, -8));
      asm.store(asm.at(Reg.Rsp, 0), register, 8);
    }
  }

  private pop(register: Reg): void {
    const { asm } = this;
    if (register < Reg.Xmm0) {
      asm.pop(register);
    } else {
      asm.load(register, asm.at(Reg.Rsp, 0), 8, false);
      asm.loadAddress(Reg.Rsp, asm.at(Reg.Rsp, 8));
    }
  }
}
