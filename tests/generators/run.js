// The long run of the generators. docs/reliability.md says how to use it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { reduce } from './reducer.js';
import { LANGUAGES, PROGRAMS, SIGNATURES, Trial } from './trials.js';

/** Enough that starting the compilers is a small part of the cost. */
const CASES_TO_A_FILE = 670;

const { values: options } = parseArgs({
  options: {
    programs: { type: 'string' },
    signatures: { type: 'string' },
    seed: { type: 'string', default: '1' },
    language: { type: 'string' },
    reduce: { type: 'boolean' },
  },
});
const isWholeRun = options.programs === undefined && options.signatures === undefined;
const counts = isWholeRun ? { programs: 10_000, signatures: 5_000 } : options;
const languages = LANGUAGES.filter(({ name }) => name === (options.language ?? name));
const numbers = [options.seed, counts.programs ?? 0, counts.signatures ?? 0];
if (languages.length === 0 || !numbers.every((number) => /^\d{1,9}$/.test(number))) {
  console.error('usage: [--programs COUNT] [--signatures COUNT] [--seed FIRST] [--language bl|btb|c3] [--reduce]');
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'braid-generated-'));
const failureCount = tryAll(PROGRAMS) + tryAll(SIGNATURES);
rmSync(failureCount === 0 ? folder : join(folder, 'work'), { recursive: true, force: true });
process.exitCode = failureCount === 0 ? 0 : 1;

/** The languages take turns, a file at a time, so no seed is used twice. Gives the number of failures. */
function tryAll(kind) {
  const count = Number(counts[kind.name] ?? 0);
  const fileSize = Math.min(CASES_TO_A_FILE, Math.ceil(count / languages.length));
  let failed = 0;
  for (let done = 0; done < count; done += fileSize) {
    const language = languages[(done / fileSize) % languages.length];
    const seeds = Array.from({ length: Math.min(fileSize, count - done) }, (_, at) => Number(options.seed) + done + at);
    const failures = new Trial(kind, language, join(folder, 'work')).failures(seeds);
    for (const testCase of new Set(failures.map((failure) => failure.testCase))) {
      keep(
        kind,
        language,
        failures.filter((failure) => failure.testCase === testCase),
      );
      failed++;
    }
    console.log(`${done + seeds.length} of ${count} ${kind.name}, ${failed} failures`);
  }
  return failed;
}

/** The failures are those of one case. */
function keep(kind, language, failures) {
  const [{ testCase, way }] = failures;
  console.log(`FAIL --${kind.name} 1 --language ${language.name} --seed ${testCase.name}`);
  for (const each of failures) console.log(`  ${each.way.name}: ${each.symptom}`);
  const trial = new Trial(kind, language, join(folder, `${kind.name}-${language.name}-${testCase.name}`));
  if (options.reduce && kind === PROGRAMS) reduce(trial, failures[0]);
  trial.write([testCase], way);
  console.log(`  kept in ${trial.folder}`);
}
