// Rebuilds under `braid build --watch`, from saving one file of a large program until the new executable is in place.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BRAID_BUILDS, otherBuilds, timeBuild } from './builds.js';
import { braidCommand } from './compilers.js';
import { ARITHMETIC } from './generated/arithmetic.js';
import { generateFiles } from './generated/program.js';
import { ENVIRONMENT, median, printRow, time } from './measure.js';

const LINE_COUNT = 100_000;
/** A quick programmer's time between two saves. */
const PAUSE_MILLISECONDS = 3000;
const PATIENCE_MILLISECONDS = 60_000;

export async function rebuild(options, folder) {
  const blc = otherBuilds(options).find(({ name }) => name === 'blc');
  console.log(`The first of ${options.runs} rebuilds and their median; in brackets, as a share of blc's build.\n`);
  printRow(['', 'first', 'median', ...(blc ? ['blc'] : [])]);
  for (const { name, language } of BRAID_BUILDS) {
    const rounds = await timeRebuilds(language, blc, options.runs, folder);
    const reference = blc && median(rounds.map((round) => round.reference));
    const describe = (figure) => `${figure.toFixed(0)} ms${blc ? ` (${(figure / reference).toFixed(2)})` : ''}`;
    const times = rounds.map((round) => round.milliseconds);
    printRow([name, describe(times[0]), describe(median(times)), ...(blc ? [`${reference.toFixed(0)} ms`] : [])]);
  }
}

async function timeRebuilds(language, blc, runs, folder) {
  const files = generateFiles(ARITHMETIC, language, LINE_COUNT);
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  const roots = (language === 'c3' ? files : files.slice(0, 1)).map(([name]) => name);
  const [node, ...args] = [...braidCommand('braid'), 'build', '--watch', ...roots, '-o', 'watched'];

  const firstBuild = nextExecutable(folder);
  const watcher = spawn(node, args, { cwd: folder, env: ENVIRONMENT, stdio: 'ignore' });
  try {
    await firstBuild;
    const rounds = [];
    for (let run = 0; run < runs; run++) {
      await sleep(PAUSE_MILLISECONDS);
      const milliseconds = await timeEdit(files[1 + (run % (files.length - 1))], folder);
      await sleep(PAUSE_MILLISECONDS);
      // BL is timed first, so its files are there for blc.
      rounds.push({ milliseconds, reference: blc && timeBuild(blc, folder).milliseconds });
    }
    return rounds;
  } finally {
    watcher.kill();
    await once(watcher, 'exit');
  }
}

/** The edit moves every line of the file, and changes what the program prints. */
async function timeEdit([name, text], folder) {
  const outputBefore = time(['./watched'], folder).output;
  const rebuilt = nextExecutable(folder);
  const start = performance.now();
  writeFileSync(join(folder, name), `// Edited.\n${text.replaceAll('1000003', '999983')}`);
  await rebuilt;
  const milliseconds = performance.now() - start;
  if (time(['./watched'], folder).output === outputBefore) throw new Error('the rebuild missed the edit');
  return milliseconds;
}

function nextExecutable(folder) {
  return new Promise((resolve, reject) => {
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    signal.addEventListener('abort', () => reject(new Error('the watcher built nothing')));
    const folderWatcher = watch(folder, { signal }, (_, name) => {
      if (name !== 'watched') return;
      folderWatcher.close();
      resolve();
    });
  });
}
