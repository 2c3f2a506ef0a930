import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { BACK_ENDS, braid, run, scratch, testWith } from '../support.js';
import { LANGUAGES, LIBRARIES, PRINTING } from './support.js';

/** Means something to a shell, to C's strings, comments and trigraphs, to an assembler, to `-Wl,` or to a pattern. */
const ODD = 'é 日本 \'a\' "b" $(touch hit) `touch hit`; %s [x],#\\??-\nint x';
const FOLDER = `${ODD}??/*/${ODD}`;
const OUTPUT = `@é 'a' "b" $(touch hit),x`;

describe.for(LANGUAGES)('%s at an odd path', (language) => {
  for (const { name, braidFlags, test } of BACK_ENDS) {
    test(`builds a program (${name})`, () => {
      const source = `${ODD}.${language}`;
      const cwd = join(scratch({ [`${FOLDER}/${source}`]: PRINTING[language]('hi') }), FOLDER);
      const result = braid(['build', source, '-o', OUTPUT, ...braidFlags], { cwd, env: { TMPDIR: cwd } });
      expect(result).toMatchObject({ status: 0, stderr: '' });
      expect(run(join(cwd, OUTPUT), []).stdout).toBe('hi\n');
      expect(readdirSync(cwd).sort()).toEqual([OUTPUT, source].sort());
    });
  }

  for (const flags of [['--shared'], ['--static', '--release']]) {
    testWith('cc', 'ar')(`builds a library whose C, header and declarations compile (${flags.join(' ')})`, () => {
      const source = `${ODD}.${language}`;
      const cwd = join(scratch({ [`${FOLDER}/${source}`]: LIBRARIES[language] }), FOLDER);
      const result = braid(['build', source, '-o', OUTPUT, ...flags, '--emit', 'c'], { cwd, env: { TMPDIR: cwd } });
      expect(result).toMatchObject({ status: 0, stderr: '' });
      const written = (ending) => readdirSync(cwd).filter((file) => file.includes(OUTPUT) && ending.test(file));
      const [library] = written(/\.(so|a)$/).map((file) => join(cwd, file));
      const headers = written(/\.h$/).map((file) => readFileSync(join(cwd, file), 'utf8'));
      const c = ['-std=gnu99', '-trigraphs', '-x', 'c', '-'];
      const input = `${headers.join('')}\nint answer(void);\nint main(void) { return answer(); }\n`;
      expect(run('cc', [...c, '-x', 'none', library, '-o', 'user'], { cwd, input }).stderr).toBe('');
      expect(run(join(cwd, 'user'), [], { env: { LD_LIBRARY_PATH: '.' }, cwd }).status).toBe(42);
      const emitted = readFileSync(join(cwd, `${OUTPUT}.c`));
      expect(run('cc', ['-fsyntax-only', '-w', ...c], { input: emitted })).toMatchObject({ status: 0, stderr: '' });
      for (const declarations of written(/_decl\.btb$/)) {
        expect(braid(['check', `./${declarations}`], { cwd })).toMatchObject({ status: 0, stderr: '' });
      }
      expect(existsSync(join(cwd, 'hit'))).toBe(false);
    });
  }
});

testWith('cc')('a C header and source at an odd path are imported', () => {
  const folder = ODD.replace('\n', ' ');
  const files = {
    'main.bl': '#import "part.h"\nmain :: fn () s32 { return one() + two(); }',
    'part.h': '\ufeffint one(void);\r\nstatic inline int two(void) { return 2; }\r\n',
    'part.c': 'int one(void) { return 1; }',
  };
  const root = scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])));
  expect(braid(['run', 'main.bl', 'part.c'], { cwd: join(root, folder) })).toMatchObject({ status: 3, stderr: '' });
});

testWith('cc')("a name that starts with '-' or '@' is no option to a tool", () => {
  const cwd = scratch({
    'project.json': `{ "sources": ["main.c3"], "c-sources": ["-one.c", "@two.c"],
      "targets": { "@lib": { "type": "dynamic-lib", "output": "." } } }`,
    'main.c3': 'extern fn int one(); extern fn int two(); fn int sum() @export("sum") => one() + two();',
    '-one.c': 'int one(void) { return 1; }',
    '@two.c': 'int two(void) { return 2; }',
    // What '@two.c' and '@lib.so' would stand for.
    'two.c': '--no-such-option',
    'lib.so': 'name --no-such-option',
    'user.c': 'int sum(void); int main(void) { return sum(); }',
  });
  expect(braid(['build'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(run('cc', ['user.c', './@lib.so', '-o', 'user'], { cwd }).stderr).toBe('');
  expect(run(join(cwd, 'user'), [], { cwd, env: { LD_LIBRARY_PATH: cwd } }).status).toBe(3);
});

describe("the user's names and text stay data", () => {
  const NAMES = ['register', 'linux', 'unix', 'NULL', 'INT32_MAX', 'SIZE_MAX', 'uint8_t', '__LINE__', '_Bool', 'stdin'];
  const TEXT = '*/ /* ??/ ??= \\" %d \\\\';
  const source = `/** Ends in a trigraph ??/ */
    struct Fields { ${NAMES.map((name) => `${name}: i32;`).join(' ')} }
    // A trigraph ??/
    fn @export total(fields: Fields*, ${NAMES.map((name) => `${name}: i32`).join(', ')}) -> i32 {
      return ${NAMES.map((name) => `fields.${name} + ${name}`).join(' + ')};
    }
    // A backslash \\
    fn @export text() -> char* { return "${TEXT}".ptr; }`;

  testWith('cc', 'g++')('in C and in headers', () => {
    const ones = NAMES.map(() => 1).join(', ');
    const cwd = scratch({
      'odd.btb': source,
      'user.c': `#include <stdio.h>
        #include "odd_decl.h"
        int main(void) { Fields fields = { ${ones} }; puts(text()); return total(&fields, ${ones}); }`,
    });
    expect(braid(['build', 'odd.btb', '--static', '--release'], { cwd })).toMatchObject({ status: 0, stderr: '' });
    expect(run('g++', ['-fsyntax-only', '-x', 'c++', 'user.c'], { cwd }).stderr).toBe('');
    expect(run('cc', ['-trigraphs', 'user.c', 'libodd.a', '-o', 'user'], { cwd }).stderr).toBe('');
    expect(run(join(cwd, 'user'), [])).toMatchObject({ status: NAMES.length * 2, stdout: '*/ /* ??/ ??= " %d \\\n' });
  });
});

describe('the same input gives the same bytes', () => {
  const WINDOWS = ['--target', 'windows-x64'];
  const MODES = [
    ...LANGUAGES.map((language) => [language, [], '--emit', 'ir', 'c']),
    ['bl', ['cc'], '--release'],
    ['c3', ['cc'], '--shared'],
    ['btb', ['ar'], '--static'],
    ['btb', ['cc'], '--shared', '--release'],
    ['btb', ['clang'], '--linker', 'clang'],
    ['btb', ['aarch64-linux-gnu-gcc'], '--target', 'linux-aarch64'],
    ['btb', ['x86_64-w64-mingw32-gcc'], '--shared', ...WINDOWS],
    ['btb', ['x86_64-w64-mingw32-gcc'], '--static', ...WINDOWS],
  ];
  for (const [language, tools, ...flags] of MODES) {
    testWith(...tools)(`${language} ${flags.join(' ')}`, async () => {
      const isLibrary = flags.includes('--shared') || flags.includes('--static');
      const cwd = scratch({ [`main.${language}`]: isLibrary ? LIBRARIES[language] : PRINTING[language]('hi') });
      const built = (env) => {
        rmSync(join(cwd, 'out'), { recursive: true, force: true });
        const result = braid(['build', `main.${language}`, '-o', 'out/main', ...flags], { cwd, env });
        expect(result).toMatchObject({ status: 0, stderr: '' });
        return readdirSync(join(cwd, 'out')).map((name) => [name, readFileSync(join(cwd, 'out', name), 'base64')]);
      };
      const first = built({});
      // Archives and PE files can hold the time, in seconds.
      if (isLibrary) await new Promise((resolve) => setTimeout(resolve, 1000));
      const second = new Map(built({ TMPDIR: scratch(), TZ: 'Asia/Tokyo', LC_ALL: 'sv_SE.UTF-8' }));
      expect(first.filter(([name, bytes]) => second.get(name) !== bytes).map(([name]) => name)).toEqual([]);
    });
  }
});
