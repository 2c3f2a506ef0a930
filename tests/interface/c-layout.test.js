// Random structs and unions, whose layouts each target's C compiler must confirm.
import fc from 'fast-check';
import { expect } from 'vitest';
import { testWith } from '../support.js';
import { COMPILERS, confirmWith } from './support.js';

const RECORD_COUNT = Number(process.env.BRAID_RECORDS ?? 400);
const INTEGER_BITS = { _Bool: 1, char: 8, 'unsigned short': 16, int: 32, 'unsigned long': 32, 'long long': 64 };

const rarely = (...texts) => fc.oneof({ arbitrary: fc.constant(''), weight: 5 }, fc.constantFrom(...texts));
const attribute = rarely(
  ...['packed', 'aligned(2)', 'aligned(8)', 'aligned(32)'].map((it) => `__attribute__((${it}))`),
);

// Each is a function from the member's name, and the records so far, to its text.
const bitField = fc
  .tuple(fc.constantFrom(...Object.entries(INTEGER_BITS)), fc.nat(1000), fc.nat(4), attribute)
  .map(([[type, bits], random, unnamed, more]) => (name) => {
    const width = unnamed === 0 && random % 2 === 0 ? 0 : 1 + (random % bits);
    return `${type} ${unnamed === 0 ? '' : name} : ${width} ${width === 0 ? '' : more};`;
  });
const types = [...Object.keys(INTEGER_BITS), 'float', 'double', 'void *', 'long double', '__int128', null, null];
const field = fc
  .tuple(fc.constantFrom(...types), fc.nat(), rarely('[3]', '[2][5]'), attribute)
  .map(([type, random, lengths, more]) => (name, earlier) => {
    return `${type ?? earlier[random % Math.min(earlier.length, 20)] ?? 'int'} ${name}${lengths} ${more};`;
  });
const record = fc.record({
  keyword: fc.constantFrom('struct', 'struct', 'struct', 'union'),
  members: fc.array(fc.oneof(bitField, field), { minLength: 1, maxLength: 7 }),
  more: attribute,
  pack: rarely('1', '2', '4'),
});

function generate(seed) {
  const earlier = [];
  const texts = fc.sample(record, { seed, numRuns: RECORD_COUNT }).map(({ keyword, members, more, pack }, index) => {
    const body = members.map((member, position) => member(`m${position}`, earlier)).join(' ');
    earlier.push(`${keyword} r${index}`);
    return `#pragma pack(${pack})\n${keyword} r${index} { ${body} char last; } ${more};\n`;
  });
  return texts.join('');
}

for (const compiler of COMPILERS) {
  testWith(compiler)(`${compiler} lays out random records in the same way`, () => {
    // clang differs from gcc over a bit field that asks for more alignment than the pragma allows.
    const source = compiler === 'clang' ? generate(1).replace(/(: \d+) \w+\(\(aligned\(\d+\)\)\)/g, '$1') : generate(1);
    const { declarations } = confirmWith(compiler, source);
    expect(declarations.filter(({ kind }) => kind === 'struct')).toHaveLength(RECORD_COUNT);
  });
}
