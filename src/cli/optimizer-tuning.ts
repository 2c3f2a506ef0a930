/**
 * A build of a few seconds spends most of them waiting for V8 to optimize the compiler. With less inlining each
 * function is ready sooner. A shorter build would only lose the code cache of Node's own modules, which is tied to the
 * flags, and a longer one is repaid for the inlining.
 */
const LEAST_BYTES = 512 << 10;
const MOST_BYTES = 8 << 20;

/** By V8's major version: it complains of a flag that it does not know, and Node 24's gains nothing. */
const FLAGS: Readonly<Record<number, string>> = {
  11: '--max-inlined-bytecode-size-cumulative=0 --interrupt-budget=25000',
  12: '--max-inlined-bytecode-size-cumulative=0',
};

export function tuneOptimizer(sourceBytes: number): void {
  if (sourceBytes < LEAST_BYTES || sourceBytes > MOST_BYTES) return;
  const flags = FLAGS[Number.parseInt(process.versions.v8, 10)];
  if (flags !== undefined) (require('node:v8') as typeof import('node:v8')).setFlagsFromString(flags);
}
