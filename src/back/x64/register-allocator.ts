import { type Home, NEVER } from './home.ts';
import { IntList } from './int-list.ts';
import { type LiveRanges, Weight } from './live-ranges.ts';
import { lowestRegister, Reg, RegisterSet } from './registers.ts';

const REGISTER_COUNT = 32;
const PUSH_AND_POP = 2 * Weight.Once;
const FOR_EVER = 0x7fffffff;

/**
 * Linear scan over whole live ranges: a local has one register for all its life, or none. When two compete, the one
 * that gains more wins.
 *
 * A local in a register also keeps its slot up to date in two cases: if a call would destroy the register, after which
 * it is read back, and if a debugger could otherwise lose sight of it before its scope ends.
 */
export class RegisterAllocator {
  /** The set that holds locals. */
  used = 0;
  /** For each call, the head of its list in `reloads`. */
  readonly firstReload = new IntList();
  /** Pairs of a local's id and the next pair's index. */
  readonly reloads = new IntList();

  /** The latest local in each register of `used`. */
  private readonly occupants: Home[] = [];
  private readonly nextOccupied = new Int32Array(REGISTER_COUNT);
  private readonly firstStarting = new IntList();
  /** The ids of the locals that got a register, if only for a while, by rising start. */
  private readonly chosen = new IntList();

  constructor(private readonly ranges: LiveRanges) {
    this.occupants.length = REGISTER_COUNT;
  }

  allocate(): void {
    const { homes } = this.ranges;
    this.sortByStart();
    this.used = 0;
    this.chosen.length = 0;
    const { items, length } = this.firstStarting;
    for (let step = 0; step < length; step++) {
      for (let id = items[step]; id !== NEVER; id = homes[id].nextStarting) {
        if (this.chooseRegister(homes[id])) this.chosen.push(id);
      }
    }
    this.decideSlots();
  }

  private sortByStart(): void {
    const { homes, declared, callsBefore } = this.ranges;
    this.firstStarting.reset(callsBefore.length * 2, NEVER);
    const first = this.firstStarting.items;
    for (let index = declared.length - 1; index >= 0; index--) {
      const id = declared.items[index];
      const home = homes[id];
      if (home.candidates === 0 || home.start === NEVER) continue;
      home.nextStarting = first[home.start];
      first[home.start] = id;
    }
  }

  private chooseRegister(home: Home): boolean {
    const volatileGain = home.weight - 2 * this.callWeightAcross(home);
    let best = Reg.None;
    let bestScore = 0;
    for (let rest = home.candidates; rest !== 0; rest ^= rest & -rest) {
      const register = lowestRegister(rest);
      const isPreserved = (RegisterSet.Preserved & (1 << register)) !== 0;
      const gain = isPreserved ? home.weight - 1 : volatileGain;
      let score = register === home.preferred ? gain + 1 : gain;
      if ((this.used & (1 << register)) !== 0) score -= costOfReplacing(this.occupants[register], home);
      else if (isPreserved) score -= PUSH_AND_POP;
      if (score <= bestScore) continue;
      best = register;
      bestScore = score;
      home.gain = gain;
      if (score >= home.weight && home.preferred === Reg.None) break;
    }
    if (best === Reg.None) return false;
    if ((this.used & (1 << best)) !== 0 && this.occupants[best].end >= home.start) {
      this.occupants[best].register = Reg.None;
    }
    this.used |= 1 << best;
    this.occupants[best] = home;
    home.register = best;
    return true;
  }

  private decideSlots(): void {
    const { homes, callCount } = this.ranges;
    const { nextOccupied } = this;
    for (let rest = this.used; rest !== 0; rest ^= rest & -rest) nextOccupied[lowestRegister(rest)] = FOR_EVER;
    this.firstReload.reset(callCount, NEVER);
    this.reloads.length = 0;
    for (let index = this.chosen.length - 1; index >= 0; index--) {
      const id = this.chosen.items[index];
      const home = homes[id];
      const { register } = home;
      if (register === Reg.None) continue;
      const isVolatile = (RegisterSet.Preserved & (1 << register)) === 0;
      const needsReloads = isVolatile && this.callWeightAcross(home) > 0;
      if (needsReloads) this.addReloads(id, home);
      const isLostEarly =
        nextOccupied[register] <= home.scopeEnd ||
        (isVolatile && this.callAfter(home.start) !== this.callAfter(home.scopeEnd));
      home.isInSlot = needsReloads || (home.isNamed && isLostEarly);
      nextOccupied[register] = home.start;
    }
  }

  private addReloads(id: number, home: Home): void {
    const first = this.firstReload.items;
    for (let call = this.callAfter(home.start), end = this.callAfter(home.end); call < end; call++) {
      this.reloads.push(id);
      this.reloads.push(first[call]);
      first[call] = this.reloads.length - 2;
    }
  }

  private callWeightAcross(home: Home): number {
    const before = this.ranges.callWeightBefore;
    return before[this.callAfter(home.end)] - before[this.callAfter(home.start)];
  }

  /** The number of the next call. A call happens between its statement's two steps. */
  private callAfter(step: number): number {
    return this.ranges.callsBefore.items[(step + 1) >> 1];
  }
}

function costOfReplacing(occupant: Home, newcomer: Home): number {
  if (occupant.end >= newcomer.start) return occupant.gain;
  // Dead, but still in scope: for the debugger's sake it would have to keep its slot up to date.
  return occupant.isNamed && occupant.scopeEnd >= newcomer.start ? 1 : 0;
}
