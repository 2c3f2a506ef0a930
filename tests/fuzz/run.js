// The long run of the fuzzer. docs/reliability.md says how to use it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { OWN_FOLDERS } from './corpus.js';
import { Fuzzer } from './fuzzer.js';
import { LANGUAGES } from './languages.js';
import { buildWorker } from './worker.js';

const PROGRESS_INTERVAL = 2000;

const { values: options } = parseArgs({
  options: {
    inputs: { type: 'string', default: '200000' },
    seed: { type: 'string', default: '1' },
    language: { type: 'string', multiple: true, default: Object.keys(LANGUAGES) },
    corpus: { type: 'string', multiple: true, default: OWN_FOLDERS },
  },
});
const areNumbers = [options.inputs, options.seed].every((number) => /^\d{1,9}$/.test(number));
if (!areNumbers || !options.language.every((language) => Object.hasOwn(LANGUAGES, language))) {
  console.error('usage: [--inputs COUNT] [--seed NUMBER] [--language bl|btb|c3|h]... [--corpus FOLDER]...');
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'braid-fuzz-'));
const fuzzer = new Fuzzer({
  script: await buildWorker(folder),
  folder,
  seed: Number(options.seed),
  languages: options.language,
  corpusFolders: options.corpus.map((path) => resolve(path)),
});
const kept = new Set();
let isInterrupted = false;
process.on('SIGTERM', () => {
  isInterrupted = true;
});

while (fuzzer.done < Number(options.inputs) && !isInterrupted) {
  await fuzzer.step();
  for (const [group, { input, details }] of fuzzer.failures) {
    if (!kept.has(group)) keep('FAIL', group, input, details, await fuzzer.reduce(input, group));
  }
  for (const [group, { input, details }] of fuzzer.placeless) {
    if (!kept.has(group)) keep('NO PLACE', group, input, details, input.text);
  }
  if (fuzzer.done % PROGRESS_INTERVAL === 0) console.log(`${fuzzer.done} inputs, ${fuzzer.failures.size} failures`);
}
fuzzer.stop();

console.table(fuzzer.counts);
console.log(`${fuzzer.done} inputs, ${fuzzer.gists.size} different error messages, ${fuzzer.failures.size} failures`);
for (const [group, { count }] of [...fuzzer.failures, ...fuzzer.placeless]) console.log(`${count} times: ${group}`);
if (kept.size === 0) rmSync(folder, { recursive: true });
process.exitCode = fuzzer.failures.size === 0 ? 0 : 1;

function keep(label, group, input, details, text) {
  const path = join(folder, `case${kept.add(group).size}${extname(input.path)}`);
  writeFileSync(path, text, 'latin1');
  writeFileSync(`${path}.txt`, `${details}\n${JSON.stringify(input, null, 2)}\n`);
  console.log(`${label} ${group}\n  kept as ${path}`);
}
