// Gives the headers of awkward interfaces to C and C++ compilers, with assertions about what they declare.
import { expect, test } from 'vitest';
import { writeCHeader } from '../../src/interface/writers/c-header.ts';
import { run, scratch, testWith } from '../support.js';

const I32 = { kind: 'int', size: 4, signed: true };
const U8 = { kind: 'int', size: 1, signed: false };
const pointer = (element) => ({ kind: 'pointer', element });
const array = (element, length) => ({ kind: 'array', element, length });
const variables = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));
const struct = (name, fields, more) => ({ kind: 'struct', name, isUnion: false, fields: variables(fields), ...more });
const signature = (parameters, ...results) => ({
  parameters: variables(parameters),
  results,
  isVariadic: false,
  convention: 'c',
});
const callback = (...args) => ({ kind: 'function-pointer', signature: signature(...args) });
const fn = (name, ...args) => ({ kind: 'function', name, symbol: name, signature: signature(...args) });
const header = (...declarations) =>
  writeCHeader({ fileName: 'a.btb', language: 'btb', documentation: '', declarations }, 'a.h');

function compile(headers, code) {
  const includes = headers.map((_, index) => `#include "${index}.h"\n`).join('');
  const files = Object.fromEntries(headers.map((text, index) => [`${index}.h`, text]));
  const cwd = scratch({ ...files, 'use.c': `#include <assert.h>\n${includes}${includes}${code}\n` });
  const flags = ['-Wall', '-Wextra', '-Wpedantic', '-Werror', '-fsyntax-only', 'use.c'];
  return run('gcc', ['-std=c11', ...flags], { cwd }).stderr + run('g++', ['-xc++', ...flags], { cwd }).stderr;
}

const compiles = testWith('gcc', 'g++');

compiles('types that refer to one another come in an order that C takes', () => {
  const node = struct('Node', {});
  const visitor = { kind: 'alias', name: 'Visitor', type: callback({ node }, I32) };
  const edge = struct('Edge', { from: pointer(node), weight: U8 });
  node.fields.push(...variables({ edges: array(edge, 2), children: { kind: 'slice', element: node }, visitor }));
  const text = header(fn('walk', { visitor, start: pointer(edge) }));
  expect(compile([text], 'static_assert(sizeof(Node) == 56, "");')).toBe('');
});

compiles('declarators nest', () => {
  const table = array(callback({ row: pointer(array(I32, 3)) }, pointer(U8)), 4);
  const text = header({ kind: 'global', name: 'table', symbol: 'table', type: table }, fn('pick', {}, table.element));
  const use = 'uint8_t use(void) { int32_t row[3] = {0}; table[3] = pick(); return *table[3](&row); }';
  expect(compile([text], use)).toBe('');
});

compiles('an array is passed by value', () => {
  const text = header(fn('reverse', { items: array(I32, 3) }, array(I32, 3)));
  expect(compile([text], 'int use(i32_array3 a) { return reverse(a).items[2]; }')).toBe('');
});

compiles('names that C or C++ reserves are changed, and symbols are not', () => {
  const owner = struct('Owner', { class: I32 });
  const text = header(fn('delete', { this: pointer(struct('size', { Owner: owner, other: owner })) }), fn('size', {}));
  expect(text).toContain('__asm__("delete")');
  expect(compile([text], 'int use(size_ *s) { delete_(s); size(); return s->Owner_.class_; }')).toBe('');
});

compiles('enums keep their sizes and values', () => {
  const members = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
  const base = { kind: 'enum', signed: false, isScoped: false };
  const small = { ...base, name: 'Small', size: 1, members: members({ NONE: 0, MOST: 255 }) };
  const large = { ...base, name: 'Large', size: 8, members: members({ NONE: 1, TOP: 2n ** 63n }) };
  const facts = 'sizeof(Small) == 1 && MOST == 255 && Large_NONE == 1 && TOP >> 63 == 1 && Scoped_MOST == 255';
  const text = header(small, large, { ...small, name: 'Scoped', isScoped: true });
  expect(compile([text], `static_assert(${facts}, "");`)).toBe('');
});

compiles('packing, alignment and anonymous unions keep the layout', () => {
  const either = struct('', { whole: I32, part: U8 }, { isUnion: true });
  const packed = struct('Packed', { tag: U8, '': either }, { isPacked: true });
  const facts = 'sizeof(Packed) == 5 && offsetof(Packed, part) == 1 && sizeof(Wide) == 32';
  const text = header(packed, struct('Wide', { byte: U8 }, { alignment: 32 }));
  expect(compile([text], `static_assert(${facts}, "");`)).toBe('');
});

compiles("two libraries' headers share an equal type, and clash over a different one", () => {
  const using = (name, type) => header(fn(name, { text: pointer(struct('Text', { length: type })) }));
  expect(compile([using('first', I32), using('second', I32)], 'void use(Text *t) { first(t); second(t); }')).toBe('');
  expect(compile([using('first', I32), using('second', U8)], '')).toContain('redefinition');
});

test('functions that C cannot call are left out', () => {
  const own = { ...fn('own', {}), signature: { ...signature({}), convention: 'own' } };
  expect(header(own, fn('pair', {}, I32, I32), fn('plain', {})).match(/\w+(?=\(void\))/g)).toEqual(['plain']);
});
