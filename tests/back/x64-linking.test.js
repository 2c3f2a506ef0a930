import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { braid, run, scratch, testWith } from '../support.js';

const PRINTF = 'printf :: fn (format: *u8, args: ...) s32 #extern;\n';

function build(folder, ...flags) {
  const result = braid(['build', 'main.bl', '-o', 'main', ...flags], { cwd: folder });
  expect(result.status, result.stderr).toBe(0);
  return join(folder, 'main');
}

function gcc(folder, ...args) {
  const result = run('gcc', args, { cwd: folder });
  expect(result.status, result.stderr).toBe(0);
}

const outputOf = (source) => run(build(scratch({ 'main.bl': PRINTF + source })), []).stdout;

test('the same input gives the same bytes, with no tool on the PATH', () => {
  const folder = scratch({ 'main.bl': 'main :: fn () s32 { print("%\\n", 1.5); return 0; }' });
  const first = readFileSync(build(folder));
  expect(braid(['build', 'main.bl', '-o', 'main'], { cwd: folder, env: { PATH: '' } }).status).toBe(0);
  expect(readFileSync(join(folder, 'main')).equals(first)).toBe(true);
});

test('imports bind to their current versions, in the maths library too', () => {
  const output = outputOf(`
    realpath :: fn (path: *u8, resolved: *u8) *u8 #extern;
    cbrt :: fn (value: f64) f64 #extern;
    main :: fn () s32 { printf("%s %.1f".ptr, realpath("/.".ptr, null), cbrt(27.0)); return 0; }`);
  expect(output).toBe('/ 3.0');
});

test('atexit and pthread_atfork work, though libc.so.6 lacks them', () => {
  const output = outputOf(`
    atexit :: fn (handler: *fn ()) s32 #extern;
    pthread_atfork :: fn (before: *fn (), parent: *fn (), child: *fn ()) s32 #extern;
    fork :: fn () s32 #extern;
    leave :: fn (status: s32) #extern "_exit";
    main :: fn () s32 {
      atexit(&fn () { printf("exit".ptr); });
      pthread_atfork(null, &fn () { printf("forked ".ptr); }, null);
      if fork() == 0 { leave(0); }
      return 0;
    }`);
  expect(output).toBe('forked exit');
});

test('each thread starts with its own thread-locals', () => {
  const output = outputOf(`
    pthread_create :: fn (thread: *u64, attributes: *u8, start: *fn (argument: *u8) *u8, argument: *u8) s32 #extern;
    pthread_join :: fn (thread: u64, result: **u8) s32 #extern;
    counter := 5 #thread_local;
    zeros: [100000]s32 #thread_local;
    name := "text" #thread_local;
    visit :: fn (_: *u8) *u8 {
      printf("%d %d %s, ".ptr, counter, zeros[99999], name.ptr);
      counter += 1;
      zeros[99999] += 1;
      return null;
    }
    main :: fn () s32 {
      visit(null);
      thread: u64;
      pthread_create(&thread, null, &visit, null);
      pthread_join(thread, null);
      visit(null);
      return 0;
    }`);
  expect(output).toBe('5 0 text, 5 0 text, 6 1 text, ');
});

test('an unknown symbol is reported at its declaration', () => {
  const folder = scratch({ 'main.bl': '\nnowhere :: fn () #extern;\nmain :: fn () s32 { nowhere(); return 0; }' });
  const { status, stderr } = braid(['build', 'main.bl', '-o', 'main'], { cwd: folder });
  expect(status).toBe(1);
  expect(stderr).toMatch(/main\.bl:2:\d+: error: undefined symbol 'nowhere'/);
  expect(existsSync(join(folder, 'main'))).toBe(false);
});

test.each([
  ['missing', {}, "cannot find the library 'broken'"],
  ['damaged', { 'libbroken.so': '\x7fELF\x02 cut short' }, 'is damaged'],
])('a %s library is reported', (_, files, message) => {
  const folder = scratch({ 'main.bl': 'main :: fn () s32 { return 0; }', ...files });
  const { status, stderr } = braid(['build', 'main.bl', '-L', '.', '-l', 'broken'], { cwd: folder });
  expect(status).toBe(1);
  expect(stderr).toContain(message);
});

const CALLS_BACK = {
  'peer.c': 'int from_bl(int); int from_c(int value) { return from_bl(value) + 1; }',
  'main.bl': `
    from_c :: fn (value: s32) s32 #extern;
    from_bl :: fn (value: s32) s32 #export { return value * 2; }
    main :: fn () s32 { return from_c(20); }`,
};

testWith('gcc')('a library behind a linker script can call what the program exports', () => {
  const folder = scratch({ ...CALLS_BACK, 'libpeer.so': '/* a script */ GROUP ( AS_NEEDED ( libreal.so.1 ) )' });
  gcc(folder, '-shared', '-fPIC', '-Wl,--hash-style=sysv', 'peer.c', '-o', 'libreal.so.1');
  expect(run(build(folder, '-L', '.', '-l', 'peer'), [], { env: { LD_LIBRARY_PATH: folder } }).status).toBe(41);
});

testWith('gcc', 'ar')('a static archive goes through the system linker', () => {
  const folder = scratch(CALLS_BACK);
  gcc(folder, '-c', 'peer.c');
  run('ar', ['rcs', 'libpeer.a', 'peer.o'], { cwd: folder });
  expect(run(build(folder, '-L', '.', '-l', 'peer'), []).status).toBe(41);
});

testWith('gcc')('a shared library with large thread-locals can be loaded late', () => {
  const folder = scratch({
    'main.bl': `
      totals: [100000]f64 #thread_local;
      accumulate :: fn (value: f64) f64 #export { totals[99999] = value * 2.0 + totals[99999]; return totals[99999]; }`,
    'host.c': `
      #include <dlfcn.h>
      int main(void) {
        double (*accumulate)(double) = dlsym(dlopen("./libmain.so", RTLD_NOW), "accumulate");
        accumulate(1.5);
        return accumulate(2);
      }`,
  });
  build(folder, '--shared');
  gcc(folder, 'host.c', '-o', 'host', '-ldl');
  expect(run('./host', [], { cwd: folder }).status).toBe(7);
});
