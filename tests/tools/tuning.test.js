// `--native`, `--profile-guided`, and release builds of programs that are large enough to be divided.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { braid, run, scratch, testWith } from '../support.js';

const PROGRAM = `import std::io;
fn int main(String[] args)
{
	if (args.len > 1 && args[1] == "vanish") leave_at_once(0);
	io::printfn("%s", args[1..]);
	return args.len > 1 && args[1] == "fail" ? 3 : 0;
}
extern fn void leave_at_once(int status) @cname("_exit");`;

/** A folder with `files`, and a `braid` for it whose C compiler notes each of its command lines. */
function project(files, compiler = 'gcc') {
  const spy = `noting-${compiler}`;
  const script = `#!/bin/sh\necho "$*" >> "$(dirname "$0")/commands"\nexec ${compiler} "$@"\n`;
  const folder = scratch({ ...files, [spy]: script });
  chmodSync(join(folder, spy), 0o755);
  return {
    folder,
    braid: (...args) => braid(args, { cwd: folder, env: { CC: join(folder, spy) } }),
    compilations: () => readFileSync(join(folder, 'commands'), 'utf8').match(/^.* -c .*$/gm),
  };
}

describe('--native', () => {
  testWith('gcc')('is a release build for this processor', () => {
    const { braid, compilations } = project({ 'main.c3': PROGRAM });
    expect(braid('run', '--native', 'main.c3', '--', 'a')).toMatchObject({ status: 0, stdout: '[a]\n' });
    expect(compilations()).toEqual([expect.stringMatching(/-O3 .*-m(arch|cpu)=native/)]);
  });

  testWith('gcc')('rounds as every other build does', () => {
    const { braid } = project({
      'main.c3': `import std::io;
        struct Pair { double re, im; }
        fn void multiply(Pair[] left, Pair[] right) @export @noinline
        {
          foreach (i, &product : left)
          {
            Pair a = *product;
            Pair b = right[i];
            *product = { a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re };
          }
        }
        Pair[8] z @export = { [0..7] = { 0.1, 0.1 } };
        Pair[8] w @export = { [0..7] = { 0.1, 0.1 } };
        fn void main()
        {
          multiply(&z, &w);
          io::printfn("%g", z[0].re);
        }`,
    });
    expect(braid('run', '--native', 'main.c3')).toMatchObject({ stderr: '', stdout: '0\n' });
  });

  testWith('gcc')('is refused for another machine', () => {
    const { status, stderr } = project({ 'main.c3': PROGRAM }).braid(
      'build',
      '--native',
      '--target=windows-x64',
      'main.c3',
    );
    expect(stderr).toContain('a native build is only for this machine');
    expect(status).toBe(1);
  });
});

describe('--profile-guided', () => {
  for (const tools of [['gcc'], ['clang', 'llvm-profdata']]) {
    testWith(...tools)(`trains once, and builds again with the profile (${tools[0]})`, () => {
      const { folder, braid, compilations } = project({ 'main.c3': PROGRAM }, tools[0]);
      const built = braid('build', '--profile-guided', 'main.c3', '--', 'two words', '-x');
      expect(built).toMatchObject({ status: 0, stdout: '[two words, -x]\n', stderr: '' });
      expect(compilations().map((line) => line.match(/-fprofile-\w+/)[0])).toEqual([
        '-fprofile-generate',
        '-fprofile-use',
      ]);
      expect(run('./main', ['b'], { cwd: folder }).stdout).toBe('[b]\n');
      expect(readdirSync(folder).sort()).toEqual(['commands', 'main', 'main.c3', `noting-${tools[0]}`]);
    });
  }

  const FAILURES = [
    [['--', 'fail'], 'the training run ended with status 3'],
    [['--', 'vanish'], 'the training run left no profile'],
    [['--shared'], 'needs a program to run, not a library'],
  ];
  for (const [args, message] of FAILURES) {
    testWith('gcc')(`fails with '${message}'`, () => {
      const { folder, braid } = project({ 'main.c3': PROGRAM });
      const { status, stderr } = braid('build', '--profile-guided', 'main.c3', ...args);
      expect(stderr).toContain(message);
      expect(status).toBe(1);
      expect(existsSync(join(folder, 'main'))).toBe(false);
    });
  }
});

describe('a large program', () => {
  // Long enough to be divided, yet quick for gcc, which folds the sums.
  const steps = Array.from(
    { length: 8 },
    (_, step) => `fn Step step${step}() @noinline
    {
      int sum;
      ${'sum += 1;\n'.repeat(1700)}
      total += read(sum) + bits.whole + exported;
      calls++;
      return &read;
    }`,
  );
  const LARGE = `import std::io;
    alias Step = fn int(int);
    union Bits { int whole; float real; }
    Bits bits = { .whole = 5 };
    int total;
    int exported @export = 1;
    tlocal int calls;
    fn void start() @init { total = 1000000; }
    fn int read(int value) => value * 2;
    ${steps.join('\n')}
    fn void main()
    {
      bool same = ${steps.map((_, step) => `step${step}() == &read`).join(' && ')};
      io::printfn("%s %d %d", same, total, calls);
    }`;

  const OUTPUT = `true ${1000000 + 8 * (3400 + 6)} 8\n`;
  const isDivided = (folder) => readFileSync(join(folder, 'commands'), 'utf8').includes('-flto=');

  testWith('gcc', 'make')('is compiled on all cores, to the same bytes each time', () => {
    const { folder, braid } = project({ 'main.c3': LARGE });
    expect(braid('build', '--release', 'main.c3')).toMatchObject({ status: 0, stderr: '' });
    expect(isDivided(folder)).toBe(true);
    expect(run('./main', [], { cwd: folder }).stdout).toBe(OUTPUT);
    braid('build', '--release', 'main.c3', '-o', 'again');
    expect(readFileSync(join(folder, 'again')).equals(readFileSync(join(folder, 'main')))).toBe(true);
  });

  testWith('gcc', 'make')('can be profile-guided too', () => {
    const { folder, braid } = project({ 'main.c3': LARGE });
    expect(braid('build', '--profile-guided', 'main.c3')).toMatchObject({ status: 0, stdout: OUTPUT, stderr: '' });
    expect([isDivided(folder), run('./main', [], { cwd: folder }).stdout]).toEqual([true, OUTPUT]);
  });

  testWith('gcc')('stays whole if it has inline assembly', () => {
    const { folder, braid } = project({ 'main.c3': `${LARGE} fn void idle() @init { asm("nop"); }` });
    expect(braid('run', '--release', 'main.c3').stdout).toBe(OUTPUT);
    expect(isDivided(folder)).toBe(false);
  });
});
