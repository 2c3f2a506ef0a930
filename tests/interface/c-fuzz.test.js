// The reader takes any text: it gives an interface, and neither throws nor runs on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCHeader } from '../../src/interface/c/reader.ts';
import { ROOT } from '../support.js';

const RUNS = Number(process.env.BRAID_FUZZ_RUNS ?? 100);
const PIECES = readFileSync(join(ROOT, 'tests/interface/awkward.h'), 'latin1').match(/\w+|\s+|./g);
const read = (text) => readCHeader(text, { symbolForDefinition: (name) => name }).module.declarations;

test('a damaged header', () => {
  const position = fc.nat(PIECES.length - 1);
  const edits = fc.array(fc.tuple(position, position, fc.nat(4), fc.nat(3)), {
    minLength: 10,
    maxLength: 200,
    size: 'max',
  });
  const property = fc.property(edits, (list) => {
    const pieces = [...PIECES];
    for (const [at, from, removed, added] of list) pieces.splice(at, removed, ...PIECES.slice(from, from + added));
    const names = read(pieces.join('')).map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
  });
  fc.assert(property, { numRuns: RUNS, seed: 1 });
});

const COUNT = 20_000;
const lines = (line, count = COUNT) => Array.from({ length: count }, (_, n) => line(n, n + 1)).join('\n');
const around = (before, middle, after) => before.repeat(COUNT) + middle + after.repeat(COUNT);

test.each(
  Object.entries({
    parentheses: `int x[${around('(', '1', ')')}];`,
    operators: `enum { X = ${around('-~!(int)', '1', '+1?1:1')} };`,
    declarators: `int ${around('(*', 'x', ')')}; int ${around('*', 'y', '[1]')};`,
    parameters: `void f${around('(void g', '', ')')};`,
    structs: `${around('struct { ', 'int x;', ' } y;')}`,
    'unclosed structs': `${'struct { int a['.repeat(COUNT)};`,
    typeof: `${around('typeof(', 'int', ')')} x;`,
    alignments: `${around('_Alignas(', 'int', ') int')} x;`,
    typedefs: `typedef int t0; ${lines((n, next) => `typedef t${n} *t${next};`)}`,
    'structs that point on': lines((n, next) => `struct s${n} { struct s${next} *next; };`),
    'structs that hold others': lines((n, next) => `struct s${next} { struct s${n} a[0], b[0]; int c; };`).replace(
      /struct s0.*?;/,
      '',
    ),
    'types that double': `int v0; ${lines((n, next) => `long double (*v${next})(typeof(v${n}), typeof(v${n}));`, 90)}`,
    'macros in a chain': lines((n, next) => `#define M${n} M${next}`),
    'macros that double': lines((n, next) => `#define M${n} M${next} M${next}`, 2000),
    'pastes that double': `#define P(x) x##x\n#define Q(x) P(x)\n#define M ${'Q('.repeat(90)}a${')'.repeat(90)}`,
    'nested macro calls': `#define F(x) x\n#define M ${around('F(', '1', ')')}`,
    literals: `int x = ${'9'.repeat(COUNT)}, y[1 << ${2 ** 40}]; char *z = "${'\\'.repeat(COUNT * 50)}";`,
  }),
)('%s without end', (_, text) => {
  expect(read(`${text}\n;\n#define AFTER 1`).find(({ name }) => name === 'AFTER')).toBeDefined();
});
