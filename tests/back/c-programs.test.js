// Release builds as a BL user meets them.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { braid, scratch, testWith } from '../support.js';

const AWKWARD = `
  typedef :: struct { int: s32; linux: s32; __LINE__: s32; }
  register := 1;
  strlen :: fn (volatile: s32) s32 #noinline { return volatile + register; }
  length :: fn (text: *u8) s64 #extern "strlen";
  short_length :: fn (text: *s8) s32 #extern "strlen";
  main :: fn () s32 {
      char := typedef.{ 1, 2, 3 };
      text :: "*/ ??/ \\"quoted\\"";
      print("% % % % %\\n", char.int + char.linux + char.__LINE__, strlen(1), length(text.ptr),
          short_length(auto text.ptr), text);
      return 0;
  }`;

for (const CC of ['gcc', 'clang']) {
  testWith(CC)(`names, strings and paths stay data under ${CC}`, () => {
    const path = 'a "b" ??/ $(c) */main.bl';
    const result = braid(['run', '--release', path], { cwd: scratch({ [path]: AWKWARD }), env: { CC } });
    expect(result).toMatchObject({ status: 0, stdout: '6 2 15 15 */ ??/ "quoted"\n' });
  });
}

test('without a C compiler, a release build says what to install', () => {
  const cwd = scratch({ 'main.bl': 'main :: fn () s32 { return 0; }' });
  const result = braid(['build', '--release', 'main.bl'], { cwd, env: { PATH: cwd, CC: '' } });
  expect(result.status).toBe(1);
  expect(result.stderr).toContain('install gcc or clang');
  expect(readdirSync(cwd)).toEqual(['main.bl']);
});

testWith('cc')('an undefined symbol is a short error', () => {
  const cwd = scratch({ 'main.bl': 'absent :: fn () s32 #extern; main :: fn () s32 { return absent(); }' });
  const result = braid(['build', '--release', 'main.bl'], { cwd });
  expect(result.status).toBe(1);
  expect(result.stderr).toMatch(/^.*undefined symbol 'absent'\n.*help.*\n*$/);
});
