import { alignUp } from '../../ir/types.ts';
import { COMPTIME_STACK_SIZE } from '../../source/limits.ts';
import type { Libc } from '../libc.ts';
import type { ThreadLocals } from '../loading/thread-locals.ts';
import { Access, type Memory, outOfMemory } from '../memory.ts';
import type { Channel, Meeting } from './channel.ts';

/** As large as the stack, so that no frame which fits the stack can leap over it. */
const GUARD_SIZE = COMPTIME_STACK_SIZE;
const SIGNAL_STACK_SIZE = 256 * 1024;
const THREAD_ATTRIBUTES_SIZE = 64;

interface Thread {
  /** Where it first met the compiler. That is the top of its stack, and where it comes back to when it is done. */
  readonly home: Meeting;
  readonly signalStack: number;
  /** A worker runs evaluations. The others were started by the program. */
  readonly isWorker: boolean;
}

/**
 * The threads that compile-time code runs on. None of them is the compiler's, so a fault needs no unwinding: the thread
 * just stays where it stopped. Each also gets a heap arena of its own, away from Node's.
 */
export class Threads {
  private readonly live = new Map<number, Thread>();
  private readonly abandoned = new Set<number>();
  /** Whether a thread was given up without being seen to stop. */
  private hasRunaway = false;
  private idleWorker: Meeting | null = null;
  /** Its thread-locals are the ones that the next evaluation must see. */
  private latestWorker: number | null = null;

  constructor(
    private readonly libc: Libc,
    private readonly memory: Memory,
    private readonly channel: Channel,
    private readonly threadLocals: ThreadLocals,
    /** The address of `threadEntry`. */
    private readonly entry: number,
    /** Sees each thread before it runs any of the program's code. */
    private readonly prepare: (thread: Meeting) => void,
  ) {}

  /** Whether the program's code may be running, though no evaluation is. */
  get mayBeRunning(): boolean {
    return this.hasRunaway || [...this.live.values()].some((thread) => !thread.isWorker);
  }

  /** A thread that is ready to be asked for a call. */
  takeWorker(): Meeting {
    const worker = this.idleWorker ?? this.startWorker();
    this.idleWorker = null;
    this.latestWorker = worker.thread;
    return worker;
  }

  releaseWorker(worker: Meeting): void {
    if (this.idleWorker !== null) this.stopWorker(this.idleWorker);
    this.idleWorker = worker;
    this.latestWorker = worker.thread;
  }

  /** The program's `pthread_create`. The thread will come to the compiler with `reason`, to be started by `begin`. */
  create(identifier: bigint, attributes: bigint, reason: number): number {
    return this.libc.int('pthread_create', identifier, attributes, this.entry, reason);
  }

  begin(meeting: Meeting, routine: bigint, argument: bigint): void {
    this.adopt(meeting, false, null);
    this.channel.startCall(meeting, Number(routine), argument);
  }

  isWorker(thread: number): boolean {
    return this.live.get(thread)?.isWorker ?? false;
  }

  /** Frees what a thread was given, just before it ends. */
  forget(thread: number): void {
    const known = this.live.get(thread);
    if (known === undefined) return;
    this.memory.unmap(known.signalStack, SIGNAL_STACK_SIZE);
    this.protectControlBlock(known.home, Access.Read | Access.Write);
    this.threadLocals.detach(thread);
    this.live.delete(thread);
  }

  /** After `stopped` failed: the evaluation's worker and the program's threads will never be answered again. */
  abandon(worker: number, stopped: number): void {
    for (const [thread, { isWorker }] of this.live) {
      if (isWorker && thread !== worker) continue;
      this.live.delete(thread);
      this.abandoned.add(thread);
      this.hasRunaway ||= thread !== stopped;
    }
  }

  /** The threads that the program has started, and then `worker`. */
  servingWith(worker: number): number[] {
    return [...[...this.live.keys()].filter((thread) => !this.isWorker(thread)), worker];
  }

  isAbandoned(thread: number): boolean {
    return this.abandoned.has(thread);
  }

  /** Zero for a thread that a library started. */
  stackTop(thread: number): number {
    return this.live.get(thread)?.home.record ?? 0;
  }

  dispose(): void {
    if (this.idleWorker !== null) this.stopWorker(this.idleWorker);
    this.idleWorker = null;
  }

  private startWorker(): Meeting {
    const { libc } = this;
    const attributes = Buffer.alloc(THREAD_ATTRIBUTES_SIZE);
    const identifier = Buffer.alloc(8);
    libc.int('pthread_attr_init', attributes);
    libc.int('pthread_attr_setstacksize', attributes, COMPTIME_STACK_SIZE);
    libc.int('pthread_attr_setguardsize', attributes, GUARD_SIZE);
    const status = libc.int('pthread_create', identifier, attributes, this.entry, 0);
    libc.int('pthread_attr_destroy', attributes);
    if (status !== 0) throw outOfMemory();
    const worker = this.channel.nextFrom(Number(identifier.readBigInt64LE()));
    this.adopt(worker, true, this.latestWorker);
    return worker;
  }

  private stopWorker(worker: Meeting): void {
    this.forget(worker.thread);
    this.libc.int('pthread_detach', worker.thread);
    this.channel.resume(worker, 0);
  }

  private adopt(home: Meeting, isWorker: boolean, predecessor: number | null): void {
    // A stack overflow can only be handled on another stack. Its `stack_t` may as well lie at the bottom of it.
    const signalStack = this.memory.map(SIGNAL_STACK_SIZE, Access.Read | Access.Write);
    this.memory.writeWords(signalStack, signalStack, 0, SIGNAL_STACK_SIZE);
    this.channel.call(home, 'sigaltstack', signalStack, 0);
    this.threadLocals.attach(home.thread, predecessor);
    this.protectControlBlock(home, Access.None);
    this.prepare(home);
    this.live.set(home.thread, { home, signalStack, isWorker });
  }

  /** An overrun buffer would otherwise go on into the thread's control block, which the signal handler needs. */
  private protectControlBlock({ args: [sparePages] }: Meeting, access: number): void {
    const { memory } = this;
    memory.protect(alignUp(Number(sparePages), memory.pageSize), memory.pageSize, access);
  }
}
