// Builds a library in each language, and runs a client in each language, and in C, over its declarations.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILTIN_TYPE_NAMES, KEYWORDS } from '../../src/front/c3/syntax/tokens.ts';
import { braid, ROOT, run, scratch, testWith } from '../support.js';

const withGcc = testWith('gcc');

function folderWith(samples) {
  const folder = join(ROOT, 'tests/libraries', samples);
  return scratch(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])));
}

function succeeded({ status, stdout, stderr }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** What each of the four clients prints. */
function runClients(cwd, source, client, { kind = 'shared', flags = [], cFlags = [] } = {}) {
  const [name, language] = source.split('.');
  succeeded(braid(['build', `--${kind}`, '--declarations', 'all', source], { cwd }));
  const library = `./lib${name}.${kind === 'shared' ? 'so' : 'a'}`;
  const header = language === 'btb' ? `${name}_decl.h` : `${name}.h`;
  const warnings = ['-Wall', '-Wextra', '-Werror'];
  succeeded(run('gcc', [...warnings, ...cFlags, '-include', header, `${client}.c`, library, '-lm'], { cwd }));
  return {
    c: succeeded(run('./a.out', [], { cwd, env: { LD_LIBRARY_PATH: '.' } })),
    bl: succeeded(braid(['run', ...flags, `${client}.bl`, library], { cwd })),
    btb: succeeded(braid(['run', ...flags, `${client}.btb`], { cwd })),
    c3: succeeded(braid(['run', ...flags, `${client}.c3`, `${name}.c3i`, library], { cwd })),
  };
}

const fromAll = (output) => ({ c: output, bl: output, btb: output, c3: output });

for (const [language, kind, name, numbers, text] of [
  ['bl', 'shared', 'x', 'BlSlice_i32', 'BlSlice_char'],
  ['btb', 'static', 'x', 'Slice_i32', 'Slice_char'],
  ['c3', 'shared', 'geo__##x', 'c3slice_t', 'c3slice_t'],
]) {
  withGcc(`structs, enums, callbacks and slices of a ${kind} ${language} library`, () => {
    const cFlags = [`-DNAME(x)=${name}`, `-DNUMBERS=${numbers}`, `-DTEXT=${text}`];
    const outputs = runClients(folderWith('common'), `geo.${language}`, 'client', { kind, cFlags });
    expect(outputs).toEqual(fromAll('6 8\n2 20\n321 library\n12 5 49 56\n'));
  });
}

for (const flags of [[], ['--release']]) {
  withGcc(`globals, unions, packing, arrays and optionals of a C3 library ${flags}`, () => {
    const cwd = folderWith('extras');
    const outputs = runClients(cwd, 'rich.c3', 'rich-client', { flags });
    expect(outputs).toEqual(fromAll('18 42 4\n5 500 2 9\n65 12 6 3\n1000 5 true 4\n'));
    expect(readFileSync(join(cwd, 'rich_decl.bl'), 'utf8').match(/\w+ is left out.*/g)).toEqual([
      'wide is left out, because BL has no type that is aligned as rich__Wide is.',
      'header_length is left out, because BL cannot pass Header by value.',
      'huge is left out, because BL has no type that is aligned as i128 is.',
    ]);
  });
}

withGcc('several results, errors and containers of a BL library', () => {
  const outputs = runClients(folderWith('extras'), 'results.bl', 'results-client', { kind: 'static' });
  expect(outputs).toEqual(fromAll('3 2 two one word 3 0\n'));
});

withGcc("names that the client's language reserves, or would spell otherwise", () => {
  const inBl = 'auto debugbreak loop then unreachable using s32 string type';
  const inBtb = 'cast_unsafe global nameof namespace operator sizeof this i32 uword';
  const names = [...KEYWORDS, ...BUILTIN_TYPE_NAMES, ...`${inBl} ${inBtb} class new Upper URL _1 a a_`.split(' ')];
  const reservedIn = {
    bl: `auto break continue debugbreak default defer else enum false fn if loop null return
      struct switch then true union unreachable using s32 bool string type sizeof typeid`,
    btb: `asm break case cast_unsafe catch continue defer else enum false fn for global if nameof namespace null
      operator return sizeof struct switch true try typeid while this i32 uword void bool char`,
  };
  const libraries = {
    bl: (words) => [
      `rgb :: struct { ${words.map((word) => `${word}: s32;`).join(' ')} }`,
      `T :: enum { ${words.map((word) => `${word};`).join(' ')} }`,
      ...words.map(
        (word) => `${word} :: fn (${word}: *rgb, _: T) s32 #export "is_${word}" { return ${word}.${word}; }`,
      ),
      'answer :: fn () s32 #export { return 42; }',
    ],
    btb: (words) => [
      `struct rgb { ${words.map((word) => `${word}: i32;`).join(' ')} }`,
      `enum @enclosed T { ${words.join(', ')} }`,
      ...words.map((word) => `fn @export(alias="is_${word}") ${word}(${word}: rgb*, t: T) -> i32 { return 1 }`),
      'fn @export answer() -> i32 { return 42 }',
    ],
  };
  for (const [language, lines] of Object.entries(libraries)) {
    const cwd = scratch({
      'use.bl': '#load "odd_decl.bl"\nmain :: fn () s32 { print("%", answer()); return 0; }',
      'use.btb': '#import "./odd_decl.btb"\n#import "Logger"\nstd_print(answer())',
      'use.c3': 'import odd, std::io;\nfn void main() { io::print(odd::answer()); }',
      'use.c': '#include <stdio.h>\nint main(void) { printf("%d", answer()); }',
    });
    const reserved = reservedIn[language].split(/\s+/);
    const words = [...new Set(names)].filter((name) => !name.startsWith('$') && !reserved.includes(name));
    writeFileSync(join(cwd, `odd.${language}`), lines(words).join('\n'));
    expect(runClients(cwd, `odd.${language}`, 'use')).toEqual(fromAll('42'));
  }
});

withGcc('only what is asked for is added to the usual files', () => {
  const written = (source, ...flags) => {
    const cwd = folderWith('common');
    const before = readdirSync(cwd);
    succeeded(braid(['build', '--static', source, ...flags], { cwd }));
    return readdirSync(cwd).filter((name) => !before.includes(name));
  };
  expect(written('geo.bl')).toEqual(['libgeo.a']);
  expect(written('geo.btb', '--declarations', 'c,c3')).toEqual(['geo.c3i', 'geo_decl.btb', 'geo_decl.h', 'libgeo.a']);
  expect(written('geo.c3', '--declarations', 'bl')).toEqual(['geo.h', 'geo_decl.bl', 'libgeo.a']);
});

test('declarations need a library and a known language', () => {
  const cwd = folderWith('common');
  expect(braid(['build', 'geo.bl', '--declarations', 'c'], { cwd }).stderr).toContain('is for a library');
  expect(braid(['build', '--shared', 'geo.bl', '--declarations', 'go'], { cwd }).stderr).toContain("for 'go'");
});
