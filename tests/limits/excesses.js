/** Programs that pass a limit, each with what the first error must say. */
import { LANGUAGES, lines, program, range } from './languages.js';
import { isWrittenIn, SHAPES } from './shapes.js';

const DEEP = 200_000;
const NESTED = 'nested more than 5,000 levels deep';
const CHAINED = /more than 100,000 (levels deep|links)/;
const STEPS = 'more than 20,000,000 expressions';
const EXPANSIONS = 'more than 1,000,000 macros';
const REPEATS = 'more than 250,000 times';
const INSTANCES = /more than 100,000 instances|nested more than 200 deep|without end/;
const { bl, btb, c3 } = LANGUAGES;

const around = (open, middle, close = '') => open.repeat(DEEP) + middle + close.repeat(DEEP);
const excess = (name, language, message, declarations, body) => ({
  name,
  language,
  message,
  source: () => program(language, { declarations: declarations?.() ?? '', body: body?.() ?? '', expected: 0 }),
});
const inEach = (make) => Object.values(LANGUAGES).flatMap(make);
const inBody = (name, message, body) => inEach((language) => excess(name, language, message, null, body));
const scaled = (name, message) =>
  inEach((language) => {
    const source = () => program(language, SHAPES[name].make(language, DEEP));
    return isWrittenIn(SHAPES[name], language) ? { name, language, message, source } : [];
  });
/** It takes seconds to reach this limit, which another program tests too. Only `bench/excesses.js` builds it. */
const slow = (each) => ({ ...each, isSlow: true });
const doubling = (line) => lines(40, (i) => line(i, i + 1));

// biome-ignore format: a table
export const EXCESSES = [
  ...['parentheses', 'negations', 'right-nested sum', 'nested calls'].flatMap((name) => scaled(name, NESTED)),
  ...['sum', 'members', 'else if'].flatMap((name) => scaled(name, CHAINED)),
  ...['constant sum', 'conjunction', 'choices'].flatMap((name) => scaled(name, CHAINED)).map(slow),
  ...inBody('blocks', NESTED, () => around('{\n', '', '}\n')),
  ...inBody('open parentheses', NESTED, () => `r = ${around('(', '')}`),
  ...inBody('subscripts', CHAINED, () => `r = one${around('[0]', '')};`),
  ...inBody('calls of calls', CHAINED, () => `main${around('()', '')};`),
  ...inBody('defers of defers', NESTED, () => around('defer {', '', '}')),
  excess('pointer types', bl, NESTED, () => `p: ${around('*', 's32')};`),
  excess('pointer types', btb, NESTED, () => `global p: i32${around('*', ';')}`),
  excess('pointer types', c3, NESTED, () => `int${around('*', ' p;')}`),
  excess('initializers', bl, NESTED, () => `p: s32 = ${around('.{', '1', '}')};`),
  excess('initializers', btb, NESTED, () => `global p: i32 = ${around('{', '1', '}')};`),
  excess('initializers', c3, NESTED, () => `int p = ${around('{', '1', '}')};`),
  excess('inner structs', bl, NESTED, () => `S :: ${around('struct { a: ', 's32', '; }')}`),
  excess('namespaces', btb, NESTED, () => around('namespace n {', '', '}')),
  excess('inner structs', c3, NESTED, () => `struct Outer { ${around('struct a {', 'int a;', '}')} }`),
  excess('type arguments', btb, NESTED, () => `global p: ${around('Slice<', 'i32', '>')};`),
  excess('static conditions', c3, NESTED, null, () => around('$if true:\n', '', '$endif\n')),

  excess('a file that includes itself twice', btb, /includes (itself|more than 10,000)/,
    () => '#include "./main.btb"\n#include "./main.btb"'),
  excess('a macro that doubles', btb, 'without end', () => '#macro twice(X) twice(X) twice(X)', () => 'twice(1)'),
  excess('an argument that doubles', btb, '10,000,000 tokens', () => '#macro grow(X) grow(X X)', () => 'grow(1)'),
  excess('macros that double', btb, '1,000,000 expansions',
    () => `${doubling((a, b) => `#macro M${a} M${b} M${b}`)}\n#macro M40 ;`, () => 'M0'),
  excess('a string that doubles', btb, '10,000,000 tokens',
    () => '#macro grow(X) grow(#unwrap X ## X)', () => 'grow("a")'),
  excess('a default that doubles', btb, REPEATS,
    () => `${doubling(
      (a, b) => `fn f${a}(x: i32 = f${b}() + f${b}()) -> i32 { return x; }`)}\nfn f40() -> i32 { return 1; }`,
    () => 'r = f0();'),
  excess('a macro that doubles', c3, 'nested more than 1,000', () => 'macro int twice(int x) => twice(x) + twice(x);',
    () => 'r = twice(1);'),
  excess('macros that double', c3, EXPANSIONS,
    () => `${doubling((a, b) => `macro int m${a}(int x) => m${b}(x) + m${b}(x);`)}\nmacro int m40(int x) => x;`,
    () => 'r = m0(one);'),
  slow(excess('an argument that doubles', c3, STEPS,
    () => `${doubling((a, b) => `macro @m${a}(#x) => @m${b}(#x + #x);`)}\nmacro @m40(#x) => #x;`,
    () => 'r = @m0(one);')),
  excess('an endless $for', c3, '1,000,000 rounds', null, () => '$for var $i = 0; true; $i++: r += $i; $endfor'),
  excess('long $for loops in one another', c3, STEPS, null,
    () => '$for var $i = 0; $i < 900000; $i++: $for var $j = 0; $j < 900000; $j++: $endfor $endfor'),
  excess('a string that doubles', c3, 'longer than 16,777,216', null,
    () => 'var $s = "a"; $for var $i = 0; $i < 99; $i++: $s = $s +++ $s; $endfor'),
  slow(excess('a string that grows', c3, STEPS, null,
    () => 'var $s = "a"; $for var $i = 0; true; $i++: $s = $s +++ "a"; $endfor')),
  excess('a list that doubles', c3, 'longer than 2,097,152', null,
    () => 'var $s = { 1 }; $for var $i = 0; $i < 99; $i++: $s = $s +++ $s; $endfor'),
  excess('a replacement that doubles', c3, 'longer than 16,777,216', null,
    () => 'var $s = "aa"; $for var $i = 0; $i < 99; $i++: $s = $$str_replace($s, "a", $s, 0); $endfor'),
  slow(excess('deferred code that doubles', bl, REPEATS, null,
    () => range(40, () => 'loop { defer { ').join('') + ' }; if one == 1 { break; } }'.repeat(40))),

  slow(excess('instances that branch', bl, INSTANCES,
    () => 'grow :: fn (v: ?T) { a: [1]T; grow(&v); grow(a); }', () => 'grow(1);')),
  slow(excess('instances that branch', btb, INSTANCES,
    () => 'struct Box<T> { v: T; }\nfn grow<T>(v: T) { b: Box<T>; grow(&v); grow(b); }', () => 'grow(1);')),
  excess('types that branch', btb, INSTANCES,
    () => 'struct Tree<T> { a: Tree<T*>*; b: Tree<Tree<T>>*; }', () => 't: Tree<i32>;'),
  slow(excess('instances that branch', c3, INSTANCES,
    () => 'fn void grow() <Type> { grow{Type*}(); grow{Type[]}(); }', () => 'grow{int}();')),
  slow(excess('instances that count', c3, INSTANCES, () => 'fn void grow() <N> { grow{N + 1}(); }',
    () => 'grow{0}();')),
  slow(excess('types that branch', c3, INSTANCES,
    () => 'struct Tree <Type> { Tree{Type*}* a; Tree{Type[]}* b; }', () => 'Tree{int} t;')),

  excess('a huge array', bl, '2 GiB', () => 'p: [100000][100000]u8;'),
  excess('a huge array', btb, '2 GiB', () => 'global p: u8[10000000000];'),
  excess('a huge array', c3, '2 GiB', () => 'char[100000][100000] p;'),
  excess('a huge array of structs', c3, '2 GiB', () => 'Big[100000] p; struct Big { char[100000] a; }',
    () => 'r = p[one].a[one];'),
  ...inEach((language) =>
    excess('structs that double', language, '2 GiB', () => {
      const halves = (type) => `${language.typed('a', type)} ${language.typed('b', type)}`;
      const last = language.struct('Half40', halves(language.int));
      return `${doubling((a, b) => language.struct(`Half${a}`, halves(`Half${b}`)))}\n${last}`;
    }, () => language.typed('h', 'Half0'))),
  excess('a huge frame', bl, '1 GiB', null, () => 'a: [1500000000]u8; b: [1500000000]u8; a[one] = b[one];'),
  excess('a huge frame', btb, '1 GiB', null, () => 'a: u8[1500000000]; b: u8[1500000000]; a[one] = b[one];'),
  excess('huge globals', bl, '2 GiB', () => 'a: [1500000000]u8; b: [1500000000]u8;', () => 'a[one] = b[one];'),
  excess('huge globals', btb, '2 GiB', () => 'global a: u8[1500000000]; global b: u8[1500000000];',
    () => 'a[one] = b[one];'),
  excess('huge globals', c3, '2 GiB', () => 'char[1500000000] a; char[1500000000] b;', () => 'a[one] = b[one];'),
  excess('a huge constant', c3, '33,554,432 elements', () => 'char[2000000000] a = { [0..1999999999] = 1 };',
    () => 'r = a[one];'),
  excess('a huge constant', btb, '33,554,432 elements', () => 'struct One { v: u8 = 1; }\nglobal a: One[2000000000];',
    () => 'r = a[one].v;'),
  excess('a huge $foreach', c3, 'cannot go through', () => 'const char[2000000000] A = {};',
    () => '$foreach $x : A: $endforeach'),
];
