import type { CodeGenerator } from '../back/x64/code-generator.ts';
import type { Constant } from '../ir/constants.ts';
import { type IrFunction, Linkage } from '../ir/program.ts';
import type { Type } from '../ir/types.ts';
import { COMPTIME_STACK_SIZE } from '../source/limits.ts';
import { type Fault, fault } from './fault.ts';
import type { Libc } from './libc.ts';
import { CCodeLoader } from './loading/c-code-loader.ts';
import { Image } from './loading/image.ts';
import type { Libraries } from './loading/libraries.ts';
import { Loader, type StandIns } from './loading/loader.ts';
import { MachineCodeLoader } from './loading/machine-code-loader.ts';
import { ThreadLocals } from './loading/thread-locals.ts';
import { BadAddressError, type Memory } from './memory.ts';
import { ResultReader, UnrepresentableError } from './result-reader.ts';
import { Channel, type Meeting } from './running/channel.ts';
import { PostMortem } from './running/post-mortem.ts';
import {
  checkedFree,
  hostStub,
  lazyStub,
  meetFunction,
  Reason,
  resultStorer,
  signalHandler,
  threadEntry,
} from './running/runtime.ts';
import { ACTION_TABLE_SIZE, CaughtSignal, SignalGuard } from './running/signals.ts';
import { Threads } from './running/threads.ts';
import { Watchdog } from './running/watchdog.ts';

export type ComptimeResult = { kind: 'value'; value: Constant } | Fault;

/** Arguments come as their types have them: only a signed integer can be negative. */
export type HostFunction = (args: readonly bigint[]) => bigint;

/** Limits what the code may do. */
export interface Restrictions {
  /** Why the function must not run, as in "it calls 'system'"; null if it may. */
  objectionTo(fn: IrFunction): string | null;
  /** Sees each thread before it runs any of the program's code. */
  restrain(thread: Meeting, channel: Channel): void;
}

/** Answers a thread, or gives the fault that ends the evaluation. */
type Service = (meeting: Meeting) => Fault | undefined;

/** These would end the compiler. */
const ENDINGS = new Map([
  ['exit', Reason.Exit],
  ['_exit', Reason.ImmediateExit],
  ['_Exit', Reason.ImmediateExit],
  ['quick_exit', Reason.ImmediateExit],
  ['abort', Reason.Abort],
]);

/** Runs loaded code on other threads, and answers whatever they ask of the compiler meanwhile. */
export class Machine implements StandIns {
  private readonly image: Image;
  private readonly channel: Channel;
  private readonly threadLocals: ThreadLocals;
  private readonly loader: Loader;
  private readonly postMortem: PostMortem;
  private readonly threads: Threads;
  private readonly guard: SignalGuard;
  private readonly meet: IrFunction;
  private readonly services = new Map<number, Service>();
  /** Workers that finished while an evaluation nested in theirs was being served. */
  private readonly finishedWorkers = new Set<number>();
  private readonly exitHandlers: { routine: number; argument: bigint }[] = [];
  private nextReason = Reason.FirstUnassigned;
  private depth = 0;
  /** Code that was stopped midway may hold locks, and whatever comes next may be as endless. */
  private hasPassedLimit = false;

  constructor(
    private readonly libc: Libc,
    private readonly memory: Memory,
    private readonly libraries: Libraries,
    private readonly hostFunctions: ReadonlyMap<string, HostFunction>,
    generator: CodeGenerator | null,
    private readonly restrictions: Restrictions | null,
    private readonly limitSeconds: number,
  ) {
    this.image = new Image(memory);
    this.channel = new Channel(libc, memory);
    this.threadLocals = new ThreadLocals(libc, memory);
    const code = generator === null ? new CCodeLoader(libc, memory) : new MachineCodeLoader(generator, this.image);
    this.loader = new Loader(code, memory, this.image, this.threadLocals, libraries, this);
    this.postMortem = new PostMortem(libc, memory, this.channel, this.loader);

    const earlierActions = this.image.allocateData(ACTION_TABLE_SIZE, 8);
    this.meet = meetFunction(libc, this.channel.writeEnd);
    const [handler, entry] = [signalHandler(libc, this.meet, earlierActions), threadEntry(this.meet, memory.pageSize)];
    try {
      this.loader.load([handler, entry]);
    } catch (error) {
      this.release();
      throw error;
    }
    this.guard = new SignalGuard(libc, this.loader.addressOf(handler), earlierActions);
    this.threads = new Threads(libc, memory, this.channel, this.threadLocals, this.loader.addressOf(entry), (thread) =>
      restrictions?.restrain(thread, this.channel),
    );
  }

  evaluate(fn: IrFunction): ComptimeResult {
    if (this.hasPassedLimit) return fault('withheld', 'earlier compile-time code had to be stopped');
    const type = fn.type.element;
    const storer = resultStorer(fn);
    this.loader.load([storer]);
    const result = this.image.allocateData(type.size, type.align);
    const worker = this.threads.takeWorker();
    return this.run(worker, this.loader.addressOf(storer), result) ?? this.readResult(result, type, worker);
  }

  dispose(): void {
    for (let next = this.exitHandlers.pop(); next !== undefined; next = this.exitHandlers.pop()) {
      if (this.run(this.threads.takeWorker(), next.routine, next.argument) !== null) break;
    }
    this.threads.dispose();
    // Threads that are still at work need their memory and our signal handler for as long as the process lasts.
    if (this.threads.mayBeRunning) this.loader.code.dispose();
    else this.release();
  }

  forbids(fn: IrFunction): boolean {
    return this.restrictions !== null && this.restrictions.objectionTo(fn) !== null;
  }

  forReplacedImport(fn: IrFunction): IrFunction | null {
    const host = this.hostFunctions.get(fn.name);
    const isFreeing = (fn.name === 'free' || fn.name === 'realloc') && fn.type.details.parameters[0]?.size === 8;
    if (host === undefined && isFreeing && this.memory.usesMainHeap()) return checkedFree(this.libc, fn, this.meet);
    const service = host === undefined ? this.replacementFor(fn.name) : this.hostService(host, fn);
    const reason = service === null ? ENDINGS.get(fn.name) : this.register(service);
    return reason === undefined ? null : hostStub(fn.type, this.meet, reason);
  }

  forUnavailable(fn: IrFunction): IrFunction {
    const reason = this.register((meeting) => {
      const objection = this.restrictions?.objectionTo(fn) ?? null;
      if (objection !== null) return fault('withheld', objection);
      const address = this.tryAgain(fn);
      if (address !== 0) return this.resume(meeting, address);
      if (fn.linkage === Linkage.Import) return fault('unavailable', this.libraries.explainMissing(fn.name));
      return fault('unavailable', `'${fn.name}' cannot be called: it has errors, or is itself waiting for this result`);
    });
    return lazyStub(fn.type, this.meet, reason, this.image.allocateData(8, 8));
  }

  /** Null if the call came back. */
  private run(worker: Meeting, callee: number, argument: number | bigint): Fault | null {
    const { channel, threads } = this;
    this.depth++;
    this.guard.arm();
    const watchdog = new Watchdog(channel, this.limitSeconds);
    let meeting = worker;
    try {
      channel.startCall(worker, callee, argument);
      while (!this.finishedWorkers.delete(worker.thread)) {
        const excess = watchdog.wait();
        if (excess !== null) return this.stop(worker, excess);
        meeting = channel.next();
        const problem = threads.isAbandoned(meeting.thread) ? undefined : this.serve(meeting);
        if (problem === undefined) continue;
        threads.abandon(worker.thread, meeting.thread);
        return problem;
      }
      threads.releaseWorker(worker);
      return null;
    } catch (error) {
      threads.abandon(worker.thread, meeting.thread);
      throw error;
    } finally {
      this.flushStreams();
      if (--this.depth === 0 && !threads.mayBeRunning) this.guard.disarm();
    }
  }

  /** Ends an evaluation that has passed a limit. The frames are those of its own thread. */
  private stop(worker: Meeting, excess: Fault): Fault {
    this.hasPassedLimit = true;
    this.exitHandlers.length = 0;
    for (const thread of this.threads.servingWith(worker.thread)) {
      const meeting = this.channel.interrupt(thread);
      excess.frames = meeting === null ? [] : this.postMortem.examine(meeting, new CaughtSignal(this.memory, meeting));
    }
    // None is certain to have stopped.
    this.threads.abandon(worker.thread, 0);
    return excess;
  }

  private serve(meeting: Meeting): Fault | undefined {
    const signal = meeting.reason === Reason.Signal ? new CaughtSignal(this.memory, meeting) : null;
    const problem =
      signal === null ? this.answer(meeting) : this.postMortem.describe(signal, this.threads.stackTop(meeting.thread));
    if (problem !== undefined) problem.frames = this.postMortem.examine(meeting, signal);
    return problem;
  }

  private answer(meeting: Meeting): Fault | undefined {
    const { reason, thread, args } = meeting;
    switch (reason) {
      case Reason.Returned:
        if (this.threads.isWorker(thread)) {
          this.finishedWorkers.add(thread);
          return undefined;
        }
        this.threads.forget(thread);
        return this.resume(meeting, args[0]);
      case Reason.Exit:
      case Reason.ImmediateExit: {
        const status = Number(BigInt.asIntN(32, args[0]));
        return fault('exit', `the code exited with status ${status}`, status);
      }
      case Reason.Abort:
        return fault('abort', 'the code aborted');
      case Reason.BadFree:
        return fault('abort', 'the code freed memory that was already free, or never allocated');
      default:
        return (this.services.get(reason) as Service)(meeting);
    }
  }

  private hostService(host: HostFunction, { type }: IrFunction): Service {
    return (meeting) => {
      const args = type.details.parameters.map(({ signed }, i) =>
        signed ? meeting.args[i] : BigInt.asUintN(64, meeting.args[i]),
      );
      // What the code has printed must come before whatever the compiler prints now.
      this.flushStreams();
      try {
        return this.resume(meeting, host(args));
      } catch (error) {
        if (error instanceof BadAddressError) return fault('signal', error.message);
        throw error;
      }
    };
  }

  /** For the functions of the C library that must work differently inside the compiler. */
  private replacementFor(name: string): Service | null {
    switch (name) {
      case 'pthread_create':
        return (meeting) => this.createThread(meeting);
      case 'pthread_exit':
        return (meeting) => this.exitThread(meeting);
      case 'atexit':
      case '__cxa_atexit':
        return (meeting) => {
          this.exitHandlers.push({ routine: Number(meeting.args[0]), argument: meeting.args[1] });
          return this.resume(meeting, 0);
        };
      default:
        return null;
    }
  }

  private createThread(meeting: Meeting): Fault | undefined {
    const [identifier, attributes, routine, argument] = meeting.args;
    const canBeRead = attributes === 0n || this.memory.tryRead(Number(attributes), 8) !== null;
    if (routine === 0n || !canBeRead || !this.memory.tryWrite(Number(identifier), new Uint8Array(8))) {
      return fault('signal', "invalid pointer passed to 'pthread_create'");
    }
    const reason = this.register((started) => {
      this.services.delete(reason);
      this.threads.begin(started, routine, argument);
      return undefined;
    });
    return this.resume(meeting, this.threads.create(identifier, attributes, reason));
  }

  private exitThread(meeting: Meeting): Fault | undefined {
    if (this.threads.isWorker(meeting.thread)) return fault('exit', 'the code ended its own thread', 0);
    this.threads.forget(meeting.thread);
    this.channel.startCall(meeting, this.libc.addressOf('pthread_exit'), meeting.args[0]);
    return undefined;
  }

  /** A body that was being defined, or a library that was not named yet, may be there by now. Zero if not. */
  private tryAgain(fn: IrFunction): number {
    if (fn.linkage !== Linkage.Import) return this.loader.loadBehindStandIn(fn);
    // The stand-in cannot pass variadic arguments on.
    return fn.type.details.isVariadic ? 0 : this.libraries.find(fn.name);
  }

  private readResult(address: number, type: Type, worker: Meeting): ComptimeResult {
    const reader = new ResultReader(this.memory, {
      symbolize: (pointer) => this.loader.symbolize(pointer),
      isOnStack: (pointer) => pointer < worker.record && pointer >= worker.record - COMPTIME_STACK_SIZE,
      isThreadLocal: (pointer) => this.threadLocals.contains(pointer),
    });
    try {
      return { kind: 'value', value: reader.read(address, type) };
    } catch (error) {
      if (error instanceof UnrepresentableError) return fault('unrepresentable', error.message);
      throw error;
    }
  }

  private register(service: Service): number {
    this.services.set(this.nextReason, service);
    return this.nextReason++;
  }

  private resume(meeting: Meeting, result: number | bigint): undefined {
    this.channel.resume(meeting, result);
  }

  private flushStreams(): void {
    this.libc.int('fflush', 0);
  }

  private release(): void {
    this.loader.code.dispose();
    this.channel.dispose();
    this.image.dispose();
  }
}
