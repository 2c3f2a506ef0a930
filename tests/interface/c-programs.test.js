// Programs in each language that import real headers, and what the command says when a header cannot be read.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BACK_ENDS, BRAID, braid, ROOT, run, scratch, testWith } from '../support.js';
import { testWithHeader } from './support.js';

const LANGUAGES = ['bl', 'btb', 'c3'];
const program = (name, language) => join(ROOT, `tests/interface/programs/uses_${name}.${language}`);
const prints = (stdout) => ({ status: 0, signal: null, stdout, stderr: '' });
const withGcc = testWith('gcc');

for (const [name, flags, output] of [
  ['stdio', [], '2: 12, 2.5, 1\ndone\n'],
  ['zlib', ['-lz'], `true true true\n${'to and fro, '.repeat(3)}to and fro\n3421780262\n`],
  ['sqlite3', ['-lsqlite3'], '1\n1 row=pears42\nno such table: nothing_here\n'],
]) {
  for (const language of LANGUAGES) {
    testWithHeader(`${name}.h`)(`${language} uses ${name}.h`, () => {
      for (const { braidFlags } of BACK_ENDS) {
        expect(braid(['run', ...braidFlags, program(name, language), ...flags])).toEqual(prints(output));
      }
    });
  }
}

for (const language of LANGUAGES) {
  testWithHeader(
    'GLFW/glfw3.h',
    'xvfb-run',
    'Xvfb',
    'xauth',
  )(`${language} draws through GLFW/glfw3.h`, () => {
    const args = ['-a', process.execPath, BRAID, 'run', program('glfw', language), '-lglfw', '-lGL'];
    expect(run('xvfb-run', args, { env: { LIBGL_ALWAYS_SOFTWARE: '1' } })).toEqual(
      prints('early: true\n8 64 48 255 0\n'),
    );
  });
}

testWith('aarch64-linux-gnu-gcc', 'qemu-aarch64')("another target's headers", () => {
  expect(braid(['run', '--target', 'linux-aarch64', program('stdio', 'bl')])).toEqual(prints('2: 12, 2.5, 1\ndone\n'));
});

const mainPrinting = (header, value) => `#import "${header}"\nmain :: fn () s32 { print("%", ${value}); return 0; }`;

withGcc('C sources, objects, archives and shared libraries on the command line, with -I and -D', () => {
  const cwd = scratch({
    'include/parts.h':
      '#define SCALED (SCALE * 2)\nint from_source(void), from_object(void), from_archive(void), from_shared(void);',
    'source.c': '#include <parts.h>\nint from_source(void) { return SCALED; }',
    'object.c': 'int from_object(void) { return 1; }',
    'archive.c': 'int from_archive(void) { return 20; }',
    'lib/shared.c': 'int from_shared(void) { return 300; }',
    'main.bl': mainPrinting('parts.h', 'from_source() + from_object() + from_archive() + from_shared() + SCALE'),
  });
  run('gcc', ['-c', 'object.c', 'archive.c'], { cwd });
  run('ar', ['rcs', 'libarchive.a', 'archive.o'], { cwd });
  run('gcc', ['-shared', 'lib/shared.c', '-o', 'lib/libshared.so'], { cwd });
  const inputs = ['source.c', 'main.bl', 'object.o', 'libarchive.a', 'lib/libshared.so'];
  expect(braid(['build', ...inputs, '-Iinclude', '-D', 'SCALE=1000'], { cwd })).toEqual(prints(''));
  expect(run(join(cwd, 'main'), [], { cwd: '/' })).toEqual(prints('3321'));
  expect(braid(['build', 'main.bl', 'absent.o'], { cwd }).stderr).toContain("cannot read 'absent.o'");
});

withGcc('what only the header defines is compiled, if it is used', () => {
  const header = [
    'static int calls = 40;',
    'static inline int count(void) { return ++calls; }',
    'static inline __attribute__((always_inline)) int twice(int x) { return x * 2; }',
    'int not_linked(void);',
    'static inline int unused(void) { return not_linked(); }',
  ];
  const cwd = scratch({
    'own.h': header.join('\n'),
    'main.bl': '#import "./own.h"\nmain :: fn () s32 { first :: twice(count()); print("%", first + calls); return 0; }',
  });
  for (const { braidFlags } of BACK_ENDS)
    expect(braid(['run', ...braidFlags, 'main.bl'], { cwd })).toEqual(prints('123'));
});

withGcc('two headers share their types, whichever has the definition', () => {
  const main = mainPrinting('stdio.h', 'fputs_unlocked("", stdout) >= 0 && stdout._fileno == 1');
  const cwd = scratch({
    'writer.h': 'struct _IO_FILE;\nint fputs_unlocked(const char *, struct _IO_FILE *);',
    'main.bl': `#import "./writer.h"\n${main}`,
  });
  expect(braid(['run', 'main.bl'], { cwd })).toEqual(prints('true'));
});

withGcc('errors point at the import, or into the header', () => {
  const cwd = scratch({
    'stops.h': '#error not for you\n',
    'outer.h': '#include <no_such_inner.h>\n',
    'wide.h': '\n\nextern long double precise(void);\n',
    'uses.c3': 'import stops;\nfn void main() {}',
  });
  const errorFor = (header, value = '1') => {
    writeFileSync(join(cwd, 'main.bl'), mainPrinting(header, value));
    const { status, stderr } = braid(['check', 'main.bl'], { cwd });
    expect(status).toBe(1);
    return stderr;
  };
  expect(errorFor('no_such.h')).toMatch(/^main.bl:1:\d+: error: cannot find the C header 'no_such.h'/);
  expect(errorFor('./stops.h')).toMatch(/^main.bl:1:\d+: error: the C preprocessor failed.*#error not for you/s);
  expect(errorFor('./outer.h')).toMatch(/outer.h:1:\d+: fatal error: .*no_such_inner.h/);
  expect(errorFor('./wide.h', 'precise()')).toMatch(/because it uses 'long double'.*wide.h:3:20/s);
  expect(braid(['check', 'uses.c3'], { cwd }).stderr).toContain('#error not for you');
});

test('without a preprocessor, the import says what to install', () => {
  const cwd = scratch({ 'main.bl': mainPrinting('stdio.h', '1') });
  const { stderr } = braid(['check', 'main.bl'], { cwd, env: { PATH: cwd, CC: '' } });
  expect(stderr).toMatch(/^main.bl:1:\d+: error: cannot read the C header 'stdio.h'.*apt install gcc/s);
});

withGcc('every header that was read is a dependency, and none is overwritten', () => {
  const cwd = scratch({
    'shapes.h': '#include "inner.h"\n',
    'inner.h': '#include <stddef.h>\n',
    'shapes.bl': '#import "./shapes.h"\nsides :: fn () s32 #export { return 4; }',
  });
  expect(braid(['build', '--static', 'shapes.bl', '--depfile', 'shapes.d'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'shapes.d'), 'utf8')).toMatch(/(?=.*shapes\.h)(?=.*inner\.h)(?=.*stddef\.h)/s);
  const { stderr } = braid(['build', '--static', 'shapes.bl', '--declarations', 'c'], { cwd });
  expect(stderr).toContain("the output 'shapes.h' would overwrite the input");
});

withGcc('an array of unknown length can be indexed', () => {
  const cwd = scratch({
    'list.h': 'struct list { int count, items[]; } *list(void);\nextern short primes[];',
    'list.c':
      '#include "list.h"\nshort primes[] = { 2, 3, 5 };\nstatic struct list it = { 2, { 10, 20 } };\n' +
      'struct list *list(void) { return &it; }',
    'main.bl': mainPrinting('./list.h', 'list().items[list().count - 1] + primes[2]'),
  });
  for (const { braidFlags } of BACK_ENDS)
    expect(braid(['run', ...braidFlags, 'main.bl', 'list.c'], { cwd })).toEqual(prints('25'));
});

for (const [source, text] of Object.entries({
  'report.bl':
    '#import "stdio.h"\n#import "stdlib.h"\nreport :: fn (to: *FILE, it: div_t) #export { fprintf(to, "%d", it.rem); }',
  'report.btb':
    '#import "stdio.h"\n#import "stdlib.h"\nfn @export report(to: FILE*, it: div_t) { fprintf(to, "%d", it.rem) }',
  'report.c3':
    'import stdio, stdlib;\n' +
    'fn void report(stdio::File* to, Div_t it) @export("report") { stdio::fprintf(to, "%d", it.rem); }',
})) {
  withGcc(`the header of ${source} includes those whose types it mentions`, () => {
    const main = '#include <stdio.h>\n#include <stdlib.h>\nint main(void) { report(stdout, div(17, 5)); }';
    const cwd = scratch({ [source]: text, 'main.c': main });
    expect(braid(['build', '--static', '--declarations', 'all', source], { cwd })).toEqual(prints(''));
    for (const other of ['report_decl.bl', 'report_decl.btb', 'report.c3i']) {
      expect(braid(['check', other], { cwd })).toEqual(prints(''));
    }
    const header = source.endsWith('.btb') ? 'report_decl.h' : 'report.h';
    expect(run('gcc', ['-Werror', '-include', header, 'main.c', 'libreport.a'], { cwd })).toEqual(prints(''));
    expect(run('./a.out', [], { cwd })).toEqual(prints('2'));
  });
}
