import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blc, braid, ROOT, run, scratch, testWith } from '../support.js';

const LIMIT = ['--comptime-limit', '0.2'];
const STOPPED = 'still running after 0.2 s (--comptime-limit';
const command = (name, args, options) => run(process.execPath, [join(ROOT, `bin/${name}.cjs`), ...args], options);

const inBl = (body, declarations = '') =>
  `work :: fn () s32 #comptime {\n${body}\nreturn 3;\n}\nmain :: fn () s32 { return work(); }\n${declarations}`;
const ENDLESS = inBl('loop {}');

function expectStopped({ status, stderr }, place) {
  expect(stderr).toContain(STOPPED);
  expect(stderr).toContain(place);
  expect(stderr.match(/error:/g)).toHaveLength(1);
  expect(status).toBe(1);
}

test('braid and blc name the loop', () => {
  const cwd = scratch({ 'main.bl': ENDLESS });
  expectStopped(braid(['check', 'main.bl', ...LIMIT], { cwd }), 'main.bl:2:');
  expectStopped(blc([...LIMIT, 'main.bl'], { cwd }), 'main.bl:2:');
});

testWith('cc')('code that the C compiler made is stopped too', () => {
  const cwd = scratch({ 'main.bl': ENDLESS });
  expectStopped(braid(['check', 'main.bl', ...LIMIT], { cwd, env: { BRAID_COMPTIME: 'c' } }), 'main.bl:5:');
});

test('btb stops a loop that prints, and runs nothing after it', () => {
  const spin = '#import "Logger"\nfn spin() -> i32 {\nwhile true { log("") }\nreturn 1\n}\n';
  const cwd = scratch({ 'main.btb': `${spin}global a: i32 = spin()\nglobal b: i32 = spin()\nlog(a, b)\n` });
  expectStopped(command('btb', ['main.btb', ...LIMIT], { cwd, stdio: ['ignore', 'ignore', 'pipe'] }), 'main.btb:3:');
});

test('c3c stops the code of an imported language', () => {
  const cwd = scratch({
    'main.c3': 'import slow;\nfn int main() => slow::answer();\n',
    'slow.bl': 'spin :: fn () s32 #comptime {\nloop {}\nreturn 1;\n}\nanswer :: fn () s32 { return spin(); }\n',
  });
  expectStopped(command('c3c', ['compile', 'main.c3', ...LIMIT], { cwd }), 'slow.bl:2:');
});

test('an endless thread is stopped, while the code waits for it', () => {
  const declarations = `
    start :: fn (thread: *u64, attributes: *u8, routine: *fn (), argument: *u8) s32 #extern "pthread_create";
    join :: fn (thread: u64, result: *u8) s32 #extern "pthread_join";
    spin :: fn () { loop {} }`;
  const cwd = scratch({ 'main.bl': inBl('t: u64; start(&t, null, &spin, null); join(t, null);', declarations) });
  expectStopped(braid(['check', 'main.bl', ...LIMIT], { cwd }), 'main.bl:2:');
});

test('sleeping and other processes do not count', () => {
  const declarations = 'nap :: fn (n: u32) s32 #extern "usleep";\nshell :: fn (c: *u8) s32 #extern "system";';
  const body = `nap(400000); shell("timeout 0.4 sh -c 'while :; do :; done'".ptr);`;
  const cwd = scratch({ 'main.bl': inBl(body, declarations) });
  expect(braid(['run', 'main.bl', ...LIMIT], { cwd })).toMatchObject({ status: 3, stderr: '' });
});

test('0 lifts the limit, and nonsense is refused', () => {
  const cwd = scratch({ 'main.bl': inBl('loop i := 0; i < 100000000; i += 1 {}') });
  expect(braid(['run', 'main.bl', '--comptime-limit', '0'], { cwd }).status).toBe(3);
  expect(braid(['run', 'main.bl', '--comptime-limit', 'soon'], { cwd }).stderr).toContain('number of seconds');
  expect(blc(['--comptime-limit=-1', 'main.bl'], { cwd }).stderr).toContain('<SECONDS>');
});

test('a build script has the limit that it is given', () => {
  const cwd = scratch({ 'build.bl': 'build :: fn () #build_entry {\nloop {}\n}\n' });
  expectStopped(blc([...LIMIT, '-build'], { cwd }), 'build.bl:2:');
});
