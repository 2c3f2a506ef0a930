// A short run of the fuzzer, and proof that it sees what it looks for. `npm run test:fuzz` is the long one.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, scratch } from '../support.js';
import { OWN_FOLDERS } from './corpus.js';
import { Fuzzer } from './fuzzer.js';
import { LANGUAGES } from './languages.js';
import { buildWorker } from './worker.js';

const INPUTS = 200;
const testOnLinux = test.runIf(process.platform === 'linux' && process.arch === 'x64');

async function start(settings, patches) {
  const folder = scratch();
  const script = await buildWorker(folder, patches);
  const fuzzer = new Fuzzer({ script, folder, seed: 1, languages: [], corpusFolders: OWN_FOLDERS, ...settings });
  onTestFinished(() => fuzzer.stop());
  return fuzzer;
}

function program(statements, declarations = '') {
  const path = join(ROOT, 'examples/hello.bl');
  return {
    path,
    root: path,
    text: `${declarations}main :: fn () s32 {\n${statements}\nreturn 0;\n}\n`,
    libraryAllowance: 0,
  };
}

testOnLinux('mutants get a diagnostic or compile', async () => {
  const fuzzer = await start({ languages: Object.keys(LANGUAGES) });
  while (fuzzer.done < INPUTS) await fuzzer.step();
  expect([...fuzzer.failures]).toEqual([]);
  for (const language of ['bl', 'btb', 'c3']) {
    const { inputs, checked, compiled } = fuzzer.counts[language];
    expect(compiled).toBeGreaterThan(0);
    expect(checked + compiled).toBeGreaterThan(inputs / 2);
  }
  expect(fuzzer.counts.h.read).toBeGreaterThan(0);
});

testOnLinux("it finds a fault that follows a diagnostic, and a hang, and stops a mutant's own code", async () => {
  const faults = "if (name === 'fault') throw new TypeError('injected'); while (name === 'hang');";
  const patches = { 'ir/builder.ts': (text) => text.replace(/^ {2}local\(.*/m, `$& ${faults}`) };
  const fuzzer = await start({ hangSeconds: 2 }, patches);

  const faulty = program('unknown();\nfault := 1;');
  const { failure } = await fuzzer.compile(faulty);
  expect(failure.group).toMatch(/^injected in \w*FunctionBuilder.local/);
  expect(await fuzzer.reduce(faulty, failure.group)).not.toMatch(/unknown|return/);

  const endless = program('early();', 'early :: fn () #comptime { loop {} }\n');
  expect((await fuzzer.compile(endless)).stage).toBe('ran away');
  expect((await fuzzer.compile(program('hang := 1;'))).failure.group).toBe('hang');
});
