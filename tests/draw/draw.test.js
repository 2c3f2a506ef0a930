// Runs the `#test` functions beside this file in a window of Xvfb, where Mesa draws in software.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findLibrary } from '../../src/link/libraries.ts';
import { BACK_ENDS, BLC, BRAID, blc, ROOT, run, scratch, testWith } from '../support.js';
import { PNG_FILES } from './png-files.js';

const TESTS = join(ROOT, 'tests/draw');
const GAME = join(ROOT, 'examples/bricks');
const FONT = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const LIBRARIES = ['GL', 'GLX_mesa', 'glfw', 'png16', 'freetype'];

const missing = [
  ...LIBRARIES.filter((name) => findLibrary(name, []).length === 0).map((name) => `lib${name}`),
  ...(existsSync(FONT) ? [] : [FONT]),
];

/** Like `testWith`, and also skipped without the libraries and the font. */
function testGraphics(name, tools, body) {
  if (missing.length > 0 && !process.env.CI) test.skip(`${name} (skipped: needs ${missing.join(', ')})`, body);
  else testWith('xvfb-run', 'Xvfb', 'xauth', ...tools)(name, body);
}

function underXvfb(args, cwd) {
  // Xvfb would otherwise restart after each test's process, and refuse the next one meanwhile.
  const server = '--server-args=-noreset -screen 0 320x240x24';
  return run('xvfb-run', ['-a', server, ...args], { cwd, env: { LIBGL_ALWAYS_SOFTWARE: '1' } });
}

function expectPasses(file, flags) {
  const cwd = scratch(PNG_FILES);
  cpSync(FONT, join(cwd, 'font.ttf'));
  cpSync(join(GAME, 'textures'), join(cwd, 'textures'), { recursive: true });
  const args = [BLC, '--run-tests', '--no-bin', '--bounds-check', ...flags, join(TESTS, file)];
  const { status, stdout, stderr } = underXvfb([process.execPath, ...args], cwd);
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/pass/i);
}

const CONFIGURATIONS = [
  ...BACK_ENDS.map(({ name, blcFlags }) => ({ name, flags: blcFlags, tools: name === 'C' ? ['cc'] : [] })),
  { name: '0.11', flags: ['--bl-version=0.11'], tools: [] },
];

for (const file of readdirSync(TESTS).filter((name) => name.endsWith('.test.bl'))) {
  for (const { name, flags, tools } of CONFIGURATIONS) {
    testGraphics(`${file} (${name})`, tools, () => expectPasses(file, flags));
  }
}

testGraphics('a 0.11 program sees the modules that draw imports, in their scopes', [], () => {
  const cwd = scratch({
    'main.bl': `#import "extra/draw"
      #import "extra/glfw3"
      main :: fn () s32 {
        using glfw;
        if PLATFORM != Platform.LINUX { return 1; }
        face: *FreeType.Face;
        print("% % % % %\\n", glm.v2_one.x, png.COLOR_TYPE_RGBA, GL_TRIANGLES, !face, std.min(1, 2));
        print("%\\n", draw.init(1, 1).msg);
        return 0;
      }`,
  });
  expect(blc(['-silent-run', 'main.bl'], { cwd })).toMatchObject({
    status: 0,
    stdout: '1.000000 6 4 true 1\nThere is no current OpenGL context.\n',
  });
});

testGraphics('the example game builds, and says when it has no display', [], () => {
  const cwd = scratch();
  cpSync(GAME, cwd, { recursive: true });
  expect(blc(['-build'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  const { status, stdout, stderr } = run(join(cwd, 'bricks'), [], { env: { DISPLAY: '', XDG_RUNTIME_DIR: cwd } });
  expect(stdout + stderr).toContain('Cannot open a window');
  expect(status).toBe(1);
});

for (const file of readdirSync(join(TESTS, 'mixed'))) {
  testGraphics(`${file} draws with BL's modules`, [], () => {
    const { stdout, stderr } = underXvfb(
      [process.execPath, BRAID, 'run', join(TESTS, 'mixed', file)],
      scratch(PNG_FILES),
    );
    expect(stdout, stderr).toBe('true\n255 255 255\n0 0 255\n0 0 0\n255 0 0\n');
  });
}
