import { type Fault, type Frame, fault } from '../fault.ts';
import type { Libc } from '../libc.ts';
import type { Loader } from '../loading/loader.ts';
import { formatAddress, type Memory } from '../memory.ts';
import type { Channel, Meeting } from './channel.ts';
import type { CaughtSignal } from './signals.ts';

const MAX_FRAMES = 256;
const NULL_PAGE_SIZE = 4096;
/** How far below the stack pointer code may reach. */
const RED_ZONE = 4096;
const FILE_CHAIN_OFFSET = 104;

/** Examines a thread that will never go on, and tidies up after it. */
export class PostMortem {
  constructor(
    private readonly libc: Libc,
    private readonly memory: Memory,
    private readonly channel: Channel,
    private readonly loader: Loader,
  ) {}

  describe(signal: CaughtSignal, stackTop: number): Fault {
    const { name, address } = signal;
    if (name === 'SIGABRT') return fault('abort', 'the code aborted');
    if (name === 'SIGFPE') return fault('signal', 'division by zero');
    if (name === 'SIGILL' || name === 'SIGTRAP') return fault('signal', 'illegal instruction: the code reached a trap');
    if (name === 'SIGBUS') return fault('signal', 'bus error');
    const missing = address === null ? null : this.loader.explainMissingData(address);
    if (missing !== null) return fault('unavailable', missing);
    if (address !== null && address >= signal.stackPointer - RED_ZONE && address < stackTop) {
      return fault('signal', 'stack overflow');
    }
    return fault('signal', `segmentation fault: ${this.describeAccess(address, signal.isBadCall)}`);
  }

  /** The thread can do nothing afterwards. */
  examine(meeting: Meeting, signal: CaughtSignal | null): Frame[] {
    this.unlockStreams(meeting);
    if (signal?.isBadCall) signal.undoCall();
    // A return address belongs to the instruction after the call, and so perhaps to the next statement.
    const instructions = this.backtrace(meeting).map((each) => (each === signal?.instruction ? each : each - 1));
    return this.loader.code.frames(instructions);
  }

  private describeAccess(address: number | null, isCall: boolean): string {
    if (address === null) return 'invalid memory access';
    if (address >= 0 && address < NULL_PAGE_SIZE) return `null pointer ${isCall ? 'call' : 'access'}`;
    if (isCall) return `call to the invalid address ${formatAddress(address)}`;
    if (this.loader.isConstantData(address)) return 'write to a constant';
    return `invalid memory access at address ${formatAddress(address)}`;
  }

  /** A crash inside `printf` leaves its stream locked, and the next flush would wait for ever. */
  private unlockStreams(meeting: Meeting): void {
    const { libc, memory, channel } = this;
    const nextAfter = (link: number) => Number(memory.tryRead(link, 8)?.readBigInt64LE() ?? 0);
    for (let file = nextAfter(libc.addressOf('_IO_list_all')); file !== 0; file = nextAfter(file + FILE_CHAIN_OFFSET)) {
      while (libc.int('ftrylockfile', file) !== 0) {
        // The lock is recursive, so only its owner can take it again.
        if (BigInt.asIntN(32, channel.call(meeting, 'ftrylockfile', file) ?? -1n) !== 0n) return;
        channel.call(meeting, 'funlockfile', file);
        channel.call(meeting, 'funlockfile', file);
      }
      libc.int('funlockfile', file);
    }
  }

  /** The system's unwinder sees through the frames of C libraries, which keep no frame pointer. */
  private backtrace(meeting: Meeting): number[] {
    const { libc, memory } = this;
    const buffer = libc.word('calloc', MAX_FRAMES, 8);
    const table = this.loader.code.unwindTable();
    if (table !== null) libc.int('__register_frame', table);
    // The first use allocates, which the stopped thread may be unable to do.
    libc.int('backtrace', Buffer.alloc(8), 1);
    // Should this crash, the buffer still holds the frames up to the damage.
    const count = this.channel.call(meeting, 'backtrace', buffer, MAX_FRAMES);
    const words = memory.read(buffer, MAX_FRAMES * 8);
    if (table !== null && count !== null) libc.int('__deregister_frame', table);
    libc.int('free', buffer);
    return Array.from({ length: MAX_FRAMES }, (_, index) => Number(words.readBigInt64LE(index * 8))).filter(Boolean);
  }
}
