// A function that runs while the program is compiled, beside blc's interpreter.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BRAID_BUILDS, otherBuilds, timeBuild } from './builds.js';
import { alternate, printRow } from './measure.js';

const SOURCE = readFileSync(new URL('programs/compile-time/primes.bl', import.meta.url), 'utf8');
const LIMITS = [30_000, 300_000, 1_000_000];

export function compileTime(options, folder) {
  const builds = [...BRAID_BUILDS, ...otherBuilds(options)].filter(({ language }) => language === 'bl');
  console.log(`Median of ${options.runs} whole builds that count the primes below a limit.`);
  printRow(['limit', ...builds.map(({ name }) => name), ...(builds.length > 1 ? ['times faster'] : [])]);
  for (const limit of LIMITS) {
    writeFileSync(join(folder, 'program.bl'), SOURCE.replace(/count_primes\(\d+\)/, `count_primes(${limit})`));
    const times = alternate(builds, options.runs, (build) => timeBuild(build, folder));
    const gain = times.slice(1).map((other) => (other / times[0]).toFixed(1));
    printRow([limit.toLocaleString('en'), ...times.map((each) => `${each.toFixed(0)} ms`), ...gain]);
  }
}
