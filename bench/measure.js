// Timing whole processes, and printing the figures.
import { execFileSync } from 'node:child_process';

/** Reads peak memory. It is in the package `time`. */
export const GNU_TIME = '/usr/bin/time';

/** Extra certificates add 40 ms to Node's start, and a compiler needs none. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs a command line to its end, and throws if it fails. */
export function time([path, ...args], cwd) {
  const start = performance.now();
  const output = execFileSync(path, args, { cwd, env: ENVIRONMENT, encoding: 'latin1', maxBuffer: 1 << 28 });
  return { milliseconds: performance.now() - start, output };
}

/**
 * The median time of each contestant. They take turns, so that a busy moment hits them all alike, and `measure` must give
 * the same `output` for all, so that a fast wrong answer cannot count.
 */
export function alternate(contestants, runs, measure) {
  const rounds = Array.from({ length: runs }, () => contestants.map((contestant) => measure(contestant)));
  if (new Set(rounds.flat().map(({ output }) => output)).size > 1) throw new Error('the built programs disagree');
  return contestants.map((_, index) => median(rounds.map((round) => round[index].milliseconds)));
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

export function printRow(cells, width = 17) {
  const padded = cells.map((cell) => cell.padEnd(width));
  console.log(padded.join('').trimEnd());
}
