import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCHeader } from '../../src/interface/c/reader.ts';
import { SharedTypes } from '../../src/interface/c/shared-types.ts';
import { mangle } from '../../src/interface/writers/c-names.ts';
import { ROOT, testWith } from '../support.js';
import { COMPILERS, confirmWith, including, preprocessAndRead, testWithHeader } from './support.js';

const AWKWARD = `#include "${join(ROOT, 'tests/interface/awkward.h')}"\n`;

function summarize({ kind, type, signature, symbol, reason, value }) {
  if (kind === 'function') {
    const parameters = signature.parameters.map((each) => `${each.type.isConst ? 'const ' : ''}${mangle(each.type)}`);
    const list = [...parameters, ...(signature.isVariadic ? ['...'] : [])].join(', ');
    return `${symbol}(${list}) ${signature.results.map((result) => mangle(result))}`.trim();
  }
  return kind === 'unavailable' ? reason : [kind, type && mangle(type), value].join(' ').trim();
}

const summaries = (declarations) => Object.fromEntries(declarations.map((each) => [each.name, summarize(each)]));
const read = (text, options) => readCHeader(text, options).module.declarations;
const find = (declarations, name) => declarations.find((each) => each.name === name);

for (const compiler of COMPILERS) {
  testWith(compiler)(`${compiler} agrees on each layout and constant of an awkward header`, () => {
    const { declarations } = confirmWith(compiler, AWKWARD);
    const own = declarations.slice(declarations.findIndex(({ name }) => name === 'DECIMAL'));
    const refused = own.filter(({ kind }) => kind === 'unavailable').map(({ name }) => name);
    expect(refused.join(' ')).toBe('QUOTE QUOTE_VALUE JOIN SECOND FIRST LATE FUNCTION_LIKE COMPUTES STATEMENT ENDLESS');
  });

  testWith(compiler)(`${compiler} agrees on the C library`, () => {
    const standard = 'ctype errno fenv float inttypes limits locale math setjmp signal stdio stdlib string time wchar';
    const posix = 'dirent fcntl netdb netinet/ip pthread sys/epoll sys/ioctl sys/socket sys/stat termios unistd';
    const names = compiler.includes('mingw') ? standard : `${standard} ${posix}`;
    const headers = names.split(' ').map((name) => `${name}.h`);
    const { declarations, claimCount } = confirmWith(compiler, including(...headers), ['-D_GNU_SOURCE']);
    expect(claimCount).toBeGreaterThan(2000);
    expect(declarations.filter(({ reason }) => /cannot read|does not declare/.test(reason))).toEqual([]);
  });
}

for (const [header, sample] of [
  ['zlib.h', { deflate: 'deflate(z_streamp, i32) i32', Z_BEST_COMPRESSION: 'constant i32 9' }],
  ['sqlite3.h', { SQLITE_TRANSIENT: `constant sqlite3_destructor_type ${2n ** 64n - 1n}` }],
  ['GLFW/glfw3.h', { glfwPollEvents: 'glfwPollEvents()', GLFW_KEY_LAST: 'constant i32 348' }],
  ['png.h', { png_sig_cmp: 'png_sig_cmp(png_const_bytep, size_t, size_t) i32' }],
  ['freetype2/freetype/freetype.h', { FT_Init_FreeType: 'FT_Init_FreeType(FT_Library_ptr) FT_Error' }],
]) {
  testWithHeader(header)(`gcc agrees on ${header}`, () => {
    const { declarations } = confirmWith('gcc', including(header), ['-I/usr/include/freetype2']);
    expect(summaries(declarations)).toMatchObject(sample);
  });
}

testWith('gcc')('declarators, labels and names', () => {
  expect(summaries(preprocessAndRead('gcc', AWKWARD).declarations)).toMatchObject({
    install: 'install(i32, handler) fn_i32_to',
    takes_arrays: 'takes_arrays(const char_ptr, i32, i32_array4_ptr, const char_ptr_ptr) i32',
    formats: 'other_symbol(const char_ptr, ...) i32',
    renamed: 'other_symbol(const char_ptr, ...) i32',
    names: 'global char_ptr_array0',
    current: 'global char_ptr',
    clash: 'clash(clash_ptr) i32',
    struct_clash: 'alias clash',
    also_clash: 'also_clash(clash_ptr) i32',
    install_first: 'own_install_first(handler) fn_i32_to',
    twice: 'own_twice(i32) i32',
    LIMIT: 'constant u32 16',
    LETTER: 'constant char 97',
    LOOSE: 'constant i32 8',
    only_points: 'only_points(void_ptr) void_ptr',
    too_precise: "it uses 'long double'",
    by_vector: 'it uses a vector type',
    by_opaque: "it needs the size of 'opaque', which the header does not define",
    per_thread: 'it is thread-local',
    FUNCTION_LIKE: "it is a function-like macro, for 'x'",
    STATEMENT: "it is a macro for 'do {} while (0)', which is not a constant",
    LAST: 'constant order 97',
  });
});

test('a declaration that cannot be read takes no other with it', () => {
  const text = `
    int broken(int, @);
    struct odd { int x y; };
    int by_pointer(struct odd *, unknown_t *);
    int by_value(struct odd);
    int unknown(unknown_t);
    static int body(int ! ) { return 1; }
    enum partial { KNOWN = 3, UNKNOWN = nothing };
    int last(void);`;
  expect(summaries(read(text))).toMatchObject({
    broken: "Braid cannot read its declaration at '@'",
    by_pointer: 'by_pointer(odd_ptr, void_ptr) i32',
    by_value: "Braid cannot read its declaration at 'y'",
    unknown: "it uses the type 'unknown_t', which the header does not declare",
    KNOWN: 'constant i32 3',
    last: 'last() i32',
  });
});

test('headers share equal types, and keep different ones apart', () => {
  const shared = new SharedTypes();
  const [mentions, defines, again, differs] = [
    'typedef struct file FILE;',
    'typedef struct file FILE; struct file { FILE *next; struct { int n; } inner; };',
    'struct file { struct file *next; struct { int n; } inner; }; typedef struct file FILE;',
    'typedef struct file { struct file *next; struct { float n; } inner; } FILE;',
  ].map((text) => find(read(text, { shared }), 'FILE'));
  expect(defines).toBe(mentions);
  expect(again).toBe(mentions);
  expect(mentions.type.fields.map(({ name }) => name)).toEqual(['next', 'inner']);
  expect(differs.type).not.toBe(mentions.type);
});
