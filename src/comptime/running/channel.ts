import { closeSync, readSync } from 'node:fs';
import { constants } from 'node:os';
import type { Libc } from '../libc.ts';
import { type Memory, openPipe } from '../memory.ts';
import { ARGUMENT_COUNT, Reason, Word } from './runtime.ts';

/** A thread that stands in `meet` and waits for the compiler. */
export interface Meeting {
  /** The address of its record, which stays the same through the calls it is asked to make. */
  readonly record: number;
  readonly reason: number;
  /** Its `pthread_self()`. */
  readonly thread: number;
  /** Signed. */
  readonly args: readonly bigint[];
}

const WORD_SIZE = 8;
const POLLIN = 1;
const INTERRUPT_MILLISECONDS = 2000;

/** The compiler's side of `meet`. Threads announce themselves through a pipe, and each waits on its own semaphore. */
export class Channel {
  readonly writeEnd: number;
  private readonly readEnd: number;
  /** Those who came while the compiler was waiting for one thread in particular. */
  private readonly backlog: Meeting[] = [];

  constructor(
    private readonly libc: Libc,
    private readonly memory: Memory,
  ) {
    ({ readEnd: this.readEnd, writeEnd: this.writeEnd } = openPipe(libc));
  }

  /** Blocks until some thread wants something. */
  next(): Meeting {
    return this.backlog.shift() ?? this.receive();
  }

  /** Whether `next` has something within so long. */
  awaitMeeting(milliseconds: number): boolean {
    return this.backlog.length > 0 || this.poll(milliseconds);
  }

  /** Stops a thread wherever it is, in the signal handler. Null if it does not come, as when it blocks the signal. */
  interrupt(thread: number): Meeting | null {
    this.libc.int('pthread_kill', thread, constants.signals.SIGTRAP);
    while (this.poll(INTERRUPT_MILLISECONDS)) {
      const meeting = this.receive();
      if (meeting.thread !== thread) this.backlog.push(meeting);
      else if (meeting.reason === Reason.Signal) return meeting;
    }
    return null;
  }

  nextFrom(thread: number): Meeting {
    for (;;) {
      const meeting = this.receive();
      if (meeting.thread === thread) return meeting;
      this.backlog.push(meeting);
    }
  }

  /** Lets the thread go on, with `result` as the value of its `meet`. */
  resume(meeting: Meeting, result: number | bigint): void {
    this.startCall(meeting, 0, result);
  }

  /** The thread comes back with `Reason.Returned` and the result, unless it has another reason first. */
  startCall({ record }: Meeting, callee: number, ...given: (number | bigint)[]): void {
    const args = [...given, ...new Array(ARGUMENT_COUNT - given.length).fill(0)];
    this.memory.writeWords(record + Word.Arguments * WORD_SIZE, ...args, callee);
    this.libc.int('sem_post', record + Word.Semaphore * WORD_SIZE);
  }

  /** Has the thread call a function of the C library. Null if that crashed, which leaves the thread beyond reach. */
  call(meeting: Meeting, name: string, ...given: number[]): bigint | null {
    this.startCall(meeting, this.libc.addressOf(name), ...given);
    const { reason, args } = this.nextFrom(meeting.thread);
    return reason === Reason.Returned ? args[0] : null;
  }

  dispose(): void {
    closeSync(this.readEnd);
    closeSync(this.writeEnd);
  }

  private poll(milliseconds: number): boolean {
    const request = Buffer.alloc(WORD_SIZE);
    request.writeInt32LE(this.readEnd);
    request.writeInt16LE(POLLIN, 4);
    return this.libc.int('poll', request, 1, milliseconds) > 0;
  }

  private receive(): Meeting {
    const message = Buffer.allocUnsafe(WORD_SIZE);
    readSync(this.readEnd, message);
    const record = Number(message.readBigInt64LE());
    const words = this.memory.read(record, Word.Callee * WORD_SIZE);
    const at = (index: number) => words.readBigInt64LE(index * WORD_SIZE);
    const args = Array.from({ length: ARGUMENT_COUNT }, (_, index) => at(Word.Arguments + index));
    return { record, reason: Number(at(Word.Reason)), thread: Number(at(Word.Thread)), args };
  }
}
