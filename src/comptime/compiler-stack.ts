/**
 * V8 gives JavaScript 1 MB of stack, a few thousand calls. A program that is nested deeper is rare, so the stack is
 * only enlarged when one turns up, as rustc and clang do, and the passes over trees can stay recursive.
 */
import { BuildError } from '../source/diagnostic.ts';
import { Libc } from './libc.ts';

const MIB = 2 ** 20;
/** Only the pages that are reached take memory. */
const WANTED_SIZE = 256 * MIB;
/** The kernel keeps a gap above the next mapping. */
const KERNEL_GAP = 2 * MIB;
/** For native code that is called near the limit. */
const HEADROOM = MIB;
const RLIMIT_STACK = 3;
const THREAD_ATTRIBUTES_SIZE = 64;

/** `v8::Isolate::GetCurrent` and `SetStackLimit`, of the API that Node exports for its add-ons. */
const CURRENT_ISOLATE = '_ZN2v87Isolate10GetCurrentEv';
const SET_STACK_LIMIT = '_ZN2v87Isolate13SetStackLimitEm';

/** A fact about the process, not about a compilation. */
let wasTried = false;

/** Where the system refuses, the stack stays as it is and `Compilation.conduct` reports an overflow. */
export function enlargeCompilerStack(): void {
  if (wasTried) return;
  wasTried = true;
  try {
    const libc = new Libc();
    for (const name of [CURRENT_ISOLATE, SET_STACK_LIMIT]) libc.addressOf(name);
    const bottom = claimStack(libc);
    if (bottom !== null) libc.int(SET_STACK_LIMIT, libc.word(CURRENT_ISOLATE), bottom + HEADROOM);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
  }
}

/** Gives the lowest usable address. The resource limit is put back, because the programs we start inherit it. */
function claimStack(libc: Libc): number | null {
  const original = Buffer.alloc(16);
  libc.int('getrlimit', RLIMIT_STACK, original);
  const hardLimit = original.readBigUInt64LE(8);
  const raised = Buffer.from(original);
  raised.writeBigUInt64LE(hardLimit < WANTED_SIZE ? hardLimit : BigInt(WANTED_SIZE));
  libc.int('setrlimit', RLIMIT_STACK, raised);

  const { lowest, size } = stackExtent(libc);
  const bottom = lowest + KERNEL_GAP;
  // A write extends the mapping for good. It is the kernel's own, so that a refusal is an error and not a signal.
  const isClaimed = size > 2 * (KERNEL_GAP + HEADROOM) && libc.int('getrlimit', RLIMIT_STACK, bottom) === 0;
  libc.int('setrlimit', RLIMIT_STACK, original);
  return isClaimed ? bottom : null;
}

function stackExtent(libc: Libc): { lowest: number; size: number } {
  const attributes = Buffer.alloc(THREAD_ATTRIBUTES_SIZE);
  const [lowest, size] = [Buffer.alloc(8), Buffer.alloc(8)];
  if (libc.int('pthread_getattr_np', libc.word('pthread_self'), attributes) === 0) {
    libc.int('pthread_attr_getstack', attributes, lowest, size);
    libc.int('pthread_attr_destroy', attributes);
  }
  return { lowest: Number(lowest.readBigUInt64LE()), size: Number(size.readBigUInt64LE()) };
}
