/** Programs that are large in one direction. Each shape gives the parts of a `program`, for a language and a size. */
import { lines, range } from './languages.js';

const chain = (count, term, operator) => range(count, term).join(` ${operator} `);
const same = (text) => () => text;
const identity = (language) => language.function('same', ['a'], 'return a;');
const counter = (language) =>
  `${language.global('calls', 0)}\n${language.function('count', [], 'calls += 1; return 1;')}`;
const elseIfs = (size, test) => range(size, (i) => `if (${test(i)}) { r = ${i}; }`).join('\nelse ');
const ring = (l) => l.struct('Ring', `${l.typed('a', l.int)} ${l.typed('next', l.pointer('Ring'))}`);
const digits = (size) => range(size, (i) => i % 1000);

/** `size` is what must work. `only` lists the languages that have the construct. */
export const SHAPES = {
  statements: {
    size: 50_000,
    make: (_, n) => ({ body: lines(n, (i) => (i % 2 ? 'r += one;' : `if (r == ${i}) { r += 1; }`)), expected: n }),
  },
  'constant sum': { size: 10_000, make: (_, n) => ({ body: `r = ${chain(n, same('1'), '+')};`, expected: n }) },
  sum: { size: 10_000, make: (_, n) => ({ body: `r = ${chain(n, same('one'), '+')};`, expected: n }) },
  'sum of calls': {
    size: 10_000,
    make: (l, n) => ({
      declarations: identity(l),
      body: `r = ${chain(n, (i) => (i % 2 ? 'one' : 'same(1)'), '+')};`,
      expected: n,
    }),
  },
  conjunction: {
    size: 10_000,
    make: (_, n) => ({ body: `if (${chain(n, (i) => `one != ${i + 2}`, '&&')}) { r = 1; }`, expected: 1 }),
  },
  'disjunction of calls': {
    size: 10_000,
    make: (l, n) => ({
      declarations: counter(l),
      body: `if (${chain(n, (i) => `count() == ${n - 2 - i}`, '||')}) { r = calls; }`,
      expected: n - 2,
    }),
  },
  'joined strings': {
    size: 10_000,
    only: ['c3'],
    make: (_, n) => ({
      body: `String s = ${chain(n, same('"0123456789"'), '+++')}; r = (int)s.len;`,
      expected: 10 * n,
    }),
  },
  'adjacent strings': {
    size: 10_000,
    only: ['bl', 'c3'],
    make: (l, n) => {
      const text = chain(n, same('"a"'), '');
      const body = l.int === 's32' ? `s :: ${text}; r = auto s.len;` : `String s = ${text}; r = (int)s.len;`;
      return { body, expected: n };
    },
  },
  'global initializer': {
    size: 1_000_000,
    make: (l, n) => ({
      declarations: l.globalArray('table', digits(n)),
      body: `r = table[${n} - one];`,
      expected: (n - 1) % 1000,
    }),
  },
  'local initializer': {
    size: 1_000_000,
    // C3 itself refuses so large a local.
    only: ['bl', 'btb'],
    make: (l, n) => ({ body: `${l.array('table', digits(n))}\nr = table[${n} - one];`, expected: (n - 1) % 1000 }),
  },
  'computed initializer': {
    size: 10_000,
    make: (l, n) => ({
      body: `${l.array(
        'table',
        range(n, (i) => `${i} / one`),
      )}\nr = table[${n} - one];`,
      expected: n - 1,
    }),
  },
  'else if': { size: 5_000, make: (_, n) => ({ body: elseIfs(n, (i) => `one == ${n - i}`), expected: n - 1 }) },
  'else if with calls': {
    size: 5_000,
    make: (l, n) => ({ declarations: counter(l), body: elseIfs(n, (i) => `count() == ${n - i}`), expected: n - 1 }),
  },
  choices: {
    size: 5_000,
    only: ['bl', 'c3'],
    make: (l, n) => ({ body: `r = ${lines(n, (i) => l.choice(`one == ${n - i}`, i))} -1;`, expected: n - 1 }),
  },
  cases: {
    size: 10_000,
    make: (l, n) => ({
      body: l.switch(
        'one * 3',
        range(n, (i) => [i * 3, `r = ${i};`]),
      ),
      expected: 1,
    }),
  },
  locals: {
    size: 10_000,
    make: (l, n) => ({
      body: `${lines(n, (i) => l.variable(`v${i}`, 'one'))}\n${lines(n, (i) => `r += v${i};`)}`,
      expected: n,
    }),
  },
  parameters: {
    size: 10_000,
    // C3 itself allows 255.
    only: ['bl', 'btb'],
    make: (l, n) => ({
      declarations: l.function(
        'last',
        range(n, (i) => `p${i}`),
        `return ${chain(n, (i) => `p${i}`, '+')};`,
      ),
      body: `r = last(${range(n, same('one'))});`,
      expected: n,
    }),
  },
  fields: {
    size: 10_000,
    make: (l, n) => ({
      declarations: l.struct(
        'Wide',
        lines(n, (i) => l.typed(`f${i}`, l.int)),
      ),
      body: `${l.typed('w', 'Wide')}\n${lines(n, (i) => `w.f${i} = one; r += w.f${i};`)}`,
      expected: n,
    }),
  },
  'enum members': {
    size: 10_000,
    make: (l, n) => ({
      declarations: l.enum(
        'Many',
        range(n, (i) => `M${i}`),
      ),
      body: lines(n, (i) => `r += ${l.ordinal('Many', `M${i}`)} - ${i - 1 < 0 ? '(-1)' : i - 1};`),
      expected: n,
    }),
  },
  overloads: {
    size: 10_000,
    only: ['bl', 'btb'],
    make: (l, n) => {
      const types = lines(n, (i) => l.struct(`Kind${i}`, l.typed('a', l.int)));
      const functions =
        l.int === 's32'
          ? `pick :: fn {\n${lines(n, (i) => `fn (k: *Kind${i}) s32 { return ${i}; };`)}\n}`
          : lines(n, (i) => `fn pick(k: Kind${i}*) -> i32 { return ${i}; }`);
      const body = `${l.typed('k', `Kind${n - 1}`)}\nr = pick(&k);`;
      return { declarations: `${types}\n${functions}`, body, expected: n - 1 };
    },
  },
  defers: { size: 10_000, make: (_, n) => ({ body: `{\n${lines(n, same('defer r += one;'))}\n}`, expected: n }) },
  'locals with defers': {
    size: 10_000,
    make: (l, n) => ({
      body: `{\n${lines(n, (i) => `${l.variable(`v${i}`, 'one')} defer r += v${i};`)}\n}`,
      expected: n,
    }),
  },
  'chain of functions': {
    size: 10_000,
    make: (l, n) => ({
      declarations: lines(n, (i) => l.function(`f${i}`, [], `return ${i + 1 < n ? `f${i + 1}() + ` : ''}one;`)),
      body: 'r = f0();',
      expected: n,
    }),
  },
  'chain of constants': {
    size: 10_000,
    make: (l, n) => {
      const value = (i) => (i + 1 < n ? `C${i + 1} + 1` : '1');
      // BTB's constants are macros, which expand to one long sum.
      const define = (i) => (l.int === 'i32' ? `#macro C${i} ${value(i)}` : l.constant(`C${i}`, value(i)));
      return { declarations: lines(n, define), body: 'r = C0;', expected: n };
    },
  },
  'chain of structs': {
    size: 10_000,
    make: (l, n) => ({
      declarations: lines(n, (i) => l.struct(`Box${i}`, l.typed('a', i + 1 < n ? `Box${i + 1}` : l.int))),
      body: `${l.typed('b', 'Box0')}\nb${'.a'.repeat(n)} = one;\nr = b${'.a'.repeat(n)};`,
      expected: 1,
    }),
  },
  'pile of structs': {
    size: 10_000,
    // Each is complete before the next is looked at, so only the later passes go deep.
    make: (l, n) => ({
      declarations: lines(n, (i) => l.struct(`Box${i}`, l.typed('a', i > 0 ? `Box${i - 1}` : l.int))),
      body: `${lines(n / 50, (i) => l.typed(`b${n / 50 - i}`, `Box${50 * i + 49}`))}\nb2 = b1${'.a'.repeat(50)}; r = one;`,
      expected: 1,
    }),
  },
  'chain of pointers': {
    size: 10_000,
    make: (l, n) => ({
      declarations: lines(n, (i) =>
        l.struct(`Link${i}`, `${l.typed('a', l.int)} ${l.typed('next', l.pointer(`Link${(i + 1) % n}`))}`),
      ),
      body: `${l.typed('k', 'Link0')}\nk.a = one; r = k.a;`,
      expected: 1,
    }),
  },
  members: {
    size: 10_000,
    make: (l, n) => ({
      declarations: ring(l),
      body: `${l.typed('k', 'Ring')}\nk.a = one; k.next = &k;\nr = k${'.next'.repeat(n)}.a;`,
      expected: 1,
    }),
  },
  parentheses: { size: 4_000, make: (_, n) => ({ body: `r = ${'('.repeat(n)}one${')'.repeat(n)};`, expected: 1 }) },
  negations: { size: 4_000, make: (_, n) => ({ body: `r = ${'- '.repeat(n)}one;`, expected: 1 }) },
  'right-nested sum': {
    size: 4_000,
    make: (_, n) => ({ body: `r = ${'one + ('.repeat(n)}0${')'.repeat(n)};`, expected: n }),
  },
  'nested calls': {
    size: 4_000,
    make: (l, n) => ({ declarations: identity(l), body: `r = ${'same('.repeat(n)}one${')'.repeat(n)};`, expected: 1 }),
  },
  'nested loops': {
    size: 1_000,
    make: (l, n) => ({
      body: `${lines(n, (i) => `${l.while} (r < ${n}) { if (r == ${i}) { r += one; }`)}${'}'.repeat(n)}`,
      expected: n,
    }),
  },
  'guarded accesses': {
    size: 1_000,
    // Nothing on the right may be computed before the left has been tested.
    make: (l, n) => {
      const condition = `one == 1 && (k.next == null || ${chain(n, same('k.next.a'), '+')} == 0)`;
      return { declarations: ring(l), body: `${l.typed('k', 'Ring')}\nif (${condition}) { r = 1; }`, expected: 1 };
    },
  },
  'nested blocks': {
    size: 2_000,
    make: (l, n) => ({
      body: `${lines(n, (i) => `if (r == ${i}) { ${l.variable(`v${i}`, 'one')} r += v${i};`)}${'}'.repeat(n)}`,
      expected: n,
    }),
  },
};

export function isWrittenIn({ only }, language) {
  return only === undefined || only.includes(language.extension);
}
