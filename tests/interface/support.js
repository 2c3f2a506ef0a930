import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCHeader } from '../../src/interface/c/reader.ts';
import { unaliased } from '../../src/interface/type-walk.ts';
import { alignUp } from '../../src/ir/types.ts';
import { run, testWith } from '../support.js';

export const COMPILERS = ['gcc', 'clang', 'aarch64-linux-gnu-gcc', 'x86_64-w64-mingw32-gcc'];

const TAG = /\b(struct|union|enum)\s+(__attribute__\s*\(\(.*?\)\)\s+)*\w+/g;

export function preprocessAndRead(compiler, source, flags = []) {
  const options = { input: source, encoding: 'latin1' };
  const { status, stdout, stderr } = run(compiler, [...flags, '-w', '-E', '-dD', '-x', 'c', '-'], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { declarations } = readCHeader(stdout, { symbolForDefinition: (name) => `own_${name}` }).module;
  return { text: stdout, declarations };
}

/** By the model's rules alone, as a front end would find it. */
export function layoutOf(written) {
  const type = unaliased(written);
  if (type.kind === 'array') {
    const { size, align } = layoutOf(type.element);
    return { size: size * type.length, align };
  }
  if (type.kind !== 'struct') {
    const size = type.size ?? (type.kind.endsWith('pointer') ? 8 : 1);
    return { size, align: size };
  }
  let [end, align] = [0, type.alignment ?? 1];
  const offsets = type.fields.flatMap((field) => {
    const own = layoutOf(field.type);
    const fieldAlign = field.alignment ?? (type.isPacked ? 1 : own.align);
    const offset = type.isUnion ? 0 : alignUp(end, fieldAlign);
    [end, align] = [Math.max(end, offset + own.size), Math.max(align, fieldAlign)];
    if (field.name === '') return own.offsets?.map(([name, inner]) => [name, offset + inner]) ?? [];
    return /^_bits\d+$/.test(field.name) ? [] : [[field.name, offset]];
  });
  return { size: alignUp(end, align), align, offsets };
}

/** Has the C compiler confirm every layout and constant that the reader finds. Gives the declarations. */
export function confirmWith(compiler, source, flags = []) {
  const { text, declarations } = preprocessAndRead(compiler, source, [...flags, '-O1']);
  const tags = new Set(text.match(TAG)?.map((tag) => tag.replace(/\s.*\W|\s/s, ' ')));
  const constants = declarations.flatMap(constantClaims);
  const layouts = declarations.flatMap((declaration) => layoutClaims(declaration, tags));
  // Some of these are constant only to the optimizer, which removes the call if the claim holds.
  const check = (claim) => `if (!(${claim})) claim_fails(${JSON.stringify(claim).replaceAll('?', '\\?')});`;
  const program = [
    source,
    'void claim_fails(const char *);',
    'void check_claims(void) {',
    ...constants.map(check),
    ...layouts.map((claim) => (claim.startsWith('#') ? claim : check(claim))),
    '}',
  ];
  const options = { input: program.join('\n') };
  const { stdout, stderr } = run(
    compiler,
    [...flags, '-w', '-Wno-packed-bitfield-compat', '-O1', '-S', '-x', 'c', '-', '-o', '-'],
    options,
  );
  expect(stderr).toBe('');
  expect(stdout).toContain('check_claims');
  expect(stdout.includes('claim_fails') ? stdout.match(/\.(string|ascii|asciz)\s.*/g) : []).toEqual([]);
  return { declarations, claimCount: constants.length + layouts.filter((claim) => !claim.startsWith('#')).length };
}

function constantClaims({ kind, name, type, value }) {
  const equals = (constant, number) => `(unsigned long long)(${constant}) == ${BigInt.asUintN(64, BigInt(number))}ull`;
  if (kind !== 'constant') return [];
  if (typeof value === 'string') {
    const bytes = [...value].map((byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`).join('');
    return [`__builtin_memcmp(${name}, "${bytes}", ${value.length + 1}) == 0`];
  }
  const actual = unaliased(type);
  const size = actual.kind === 'char' || actual.kind === 'enum' ? [] : [`sizeof(${name}) == ${layoutOf(type).size}`];
  if (actual.kind === 'float') {
    const literal = Number.isFinite(value) ? value.toExponential(17) : `${Math.sign(value)} * __builtin_inf()`;
    return [...size, Number.isNaN(value) ? `__builtin_isnan(${name})` : `(${name}) == ${literal}`];
  }
  const sign = actual.kind === 'int' ? [`((__typeof__(${name}))-1 < 0) == ${Number(actual.signed)}`] : [];
  return [...size, ...sign, equals(name, value)];
}

function layoutClaims(declaration, tags) {
  if (!['struct', 'enum', 'alias'].includes(declaration.kind)) return [];
  const type = unaliased(declaration);
  if (type.kind === 'void' || type.kind === 'function-pointer' || type.length === 0 || type.fields?.length === 0)
    return [];
  const { size, align, offsets = [] } = layoutOf(type);
  const spelled = spellingOf(declaration, tags);
  return [
    `sizeof(${spelled}) == ${size}`,
    // A typedef's own alignment counts only where it is used for a field.
    ...(spelled.includes(' ') || declaration.kind !== 'alias' ? [`__alignof__(${spelled}) % ${align} == 0`] : []),
    ...(spelled.includes(' ') ? [`__alignof__(${spelled}) == ${align}`] : []),
    ...offsets.flatMap(([name, offset]) => [`#undef ${name}`, `__builtin_offsetof(${spelled}, ${name}) == ${offset}`]),
  ];
}

function spellingOf({ kind, name, isUnion, type }, tags) {
  if (kind === 'alias') return name.endsWith(`_${type.name}`) ? name.replace(/^(struct|union|enum)_/, '$1 ') : name;
  const keyword = kind === 'enum' ? 'enum' : isUnion ? 'union' : 'struct';
  return tags.has(`${keyword} ${name}`) ? `${keyword} ${name}` : name;
}

export const including = (...headers) => headers.map((header) => `#include <${header}>\n`).join('');

/** `test`, skipped where gcc or a library's header is missing. */
export function testWithHeader(header, ...tools) {
  if (process.env.CI || existsSync(join('/usr/include', header))) return testWith('gcc', ...tools);
  return (name, body) => test.skip(`${name} (skipped: needs ${header})`, body);
}
