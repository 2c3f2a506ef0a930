// Times Braid beside other compilers: `npm run bench -- [SUITE...] [--blc PATH] [--c3c PATH] [--runs N]`.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildTime } from './build-time.js';
import { compileTime } from './compile-time.js';
import { editor } from './editor.js';
import { excesses } from './excesses.js';
import { debugGrowth, releaseGrowth } from './growth.js';
import { rebuild } from './rebuild.js';
import { debugRunTime, releaseRunTime, tuning } from './run-time.js';
import { scale } from './scale.js';

/** Each takes the options and an empty scratch folder. */
const SUITES = {
  'build-time': buildTime,
  scale,
  'debug-growth': debugGrowth,
  'release-growth': releaseGrowth,
  excesses,
  rebuild,
  'debug-run-time': debugRunTime,
  'release-run-time': releaseRunTime,
  tuning,
  'compile-time': compileTime,
  editor,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { blc: { type: 'string' }, c3c: { type: 'string' }, runs: { type: 'string', default: '5' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined) {
  console.error(`error: there is no suite '${unknown}', only ${Object.keys(SUITES).join(', ')}`);
  process.exit(1);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  const folder = mkdtempSync(join(tmpdir(), 'braid-bench-'));
  try {
    console.log(`\n== ${name}`);
    await SUITES[name]({ ...values, runs: Number(values.runs) }, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
