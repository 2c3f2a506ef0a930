import { MAX_COMPTIME_MEMORY } from '../../source/limits.ts';
import { type Fault, fault } from '../fault.ts';
import type { Channel } from './channel.ts';

const GLANCE_MILLISECONDS = 50;
const HOW_TO_RAISE = '(--comptime-limit raises the limit, and 0 lifts it)';

/**
 * Watches one evaluation. Its clock runs only while the compiler waits and the code computes. So what the code asks of
 * the compiler is free, and so are sleeping, waiting for input and other processes.
 */
export class Watchdog {
  private usedMilliseconds = 0;
  private firstResidentSize: number | null = null;

  constructor(
    private readonly channel: Channel,
    private readonly limitSeconds: number,
  ) {}

  /** Waits until some thread wants something, or else gives the limit that the code has passed. */
  wait(): Fault | null {
    if (this.limitSeconds === 0) return null;
    while (this.usedMilliseconds <= this.limitSeconds * 1000) {
      if (this.glance()) return null;
      const residentSize = process.memoryUsage.rss();
      this.firstResidentSize ??= residentSize;
      if (residentSize - this.firstResidentSize > MAX_COMPTIME_MEMORY) {
        const limit = `${MAX_COMPTIME_MEMORY / 2 ** 30} GiB`;
        return fault('limit', `it took more than ${limit} of memory (--comptime-limit 0 lifts the limit)`);
      }
    }
    return fault('limit', `it was still running after ${this.limitSeconds} s ${HOW_TO_RAISE}`);
  }

  private glance(): boolean {
    const [startTime, startUsage] = [process.uptime(), process.cpuUsage()];
    const isWanted = this.channel.awaitMeeting(GLANCE_MILLISECONDS);
    const { user, system } = process.cpuUsage(startUsage);
    // Many threads do not make the clock run faster.
    this.usedMilliseconds += Math.min((user + system) / 1000, (process.uptime() - startTime) * 1000);
    return isWanted;
  }
}
