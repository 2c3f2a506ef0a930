// Peak memory, and how it and the time of a build grow from 100,000 lines to 1,000,000.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BRAID_BUILDS, otherBuilds, programsOf, writePrograms } from './builds.js';
import { ARITHMETIC } from './generated/arithmetic.js';
import { GNU_TIME, median, printRow, time } from './measure.js';

export function scale(options, folder) {
  if (!existsSync(GNU_TIME)) {
    console.log(`Skipped: peak memory is read with ${GNU_TIME}, from the package 'time'.`);
    return;
  }
  const builds = [...BRAID_BUILDS, ...otherBuilds(options)];
  const small = measureAll(builds, 100_000, options.runs, folder);
  const large = measureAll(BRAID_BUILDS, 1_000_000, options.runs, folder);

  const describe = ({ milliseconds, megabytes }) => `${milliseconds.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`;
  const growth = (index, figure) => (large[index][figure] / small[index][figure]).toFixed(1);
  console.log(`Median of ${options.runs} cold debug builds.\n`);
  printRow(['', '100,000 lines', '1,000,000 lines', 'growth of time', 'growth of memory'], 20);
  builds.forEach(({ name }, index) => {
    const scaled = large[index] && [describe(large[index]), growth(index, 'milliseconds'), growth(index, 'megabytes')];
    printRow([name, describe(small[index]), ...(scaled ?? [])], 20);
  });
}

function measureAll(builds, lineCount, runs, folder) {
  writePrograms(programsOf(ARITHMETIC, lineCount), folder);
  const rounds = Array.from({ length: runs }, () => builds.map((build) => measure(build, folder)));
  return builds.map((_, index) => ({
    milliseconds: median(rounds.map((round) => round[index].milliseconds)),
    megabytes: median(rounds.map((round) => round[index].megabytes)),
  }));
}

function measure({ command }, folder) {
  const { milliseconds } = time([GNU_TIME, '--format=%M', '--output=peak', ...command], folder);
  return { milliseconds, megabytes: Number(readFileSync(join(folder, 'peak'), 'utf8')) / 1024 };
}
