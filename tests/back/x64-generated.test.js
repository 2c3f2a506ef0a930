import { join } from 'node:path';
import { expect } from 'vitest';
import { BACK_ENDS, braid, run, scratch, testWith } from '../support.js';
import { generateProgram } from './x64/program-generator.js';
import { generateSignatures } from './x64/signature-generator.js';

function buildAndRun(folder, flags) {
  const build = braid(['build', 'main.bl', '-o', 'main', ...flags], { cwd: folder });
  expect(build.status, build.stderr).toBe(0);
  const result = run(join(folder, 'main'), [], { env: { LD_LIBRARY_PATH: folder } });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

for (const seed of [1, 2, 3]) {
  testWith('gcc')(`random signatures work in both directions with gcc, seed ${seed}`, () => {
    const { c, bl, checks } = generateSignatures(seed, 60);
    const folder = scratch({ 'peer.c': c, 'main.bl': bl });
    // Optimized code leaves rubbish in the bits that the ABI leaves undefined.
    const peer = run('gcc', ['-O1', '-shared', '-fPIC', 'peer.c', '-o', 'libpeer.so'], { cwd: folder });
    expect(peer.status, peer.stderr).toBe(0);
    for (const { braidFlags } of BACK_ENDS) {
      expect(buildAndRun(folder, ['-L', folder, '-l', 'peer', ...braidFlags])).toBe(`${checks} passed\n`);
    }
  });
}

for (const seed of [1, 2, 3]) {
  testWith('cc')(`a random program gives the same results in debug and release builds, seed ${seed}`, () => {
    const functionCount = 24;
    const folder = scratch({ 'main.bl': generateProgram(seed, functionCount) });
    const debug = buildAndRun(folder, []);
    expect(debug.match(/^f\d+ [0-9a-f]+$/gm)).toHaveLength(functionCount);
    expect(debug).toBe(buildAndRun(folder, ['--release']));
  });
}
