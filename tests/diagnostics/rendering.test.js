// The rendered text, whole, so that a change of wording gets reviewed.
import { expect, test } from 'vitest';
import { BRAID, blc, braid, ROOT, run, scratch, testWith } from '../support.js';

function check(source) {
  const { status, stderr } = braid(['check', 'main.bl'], { cwd: scratch({ 'main.bl': source }) });
  expect(status).toBe(1);
  return `\n${stderr.replaceAll(ROOT, '')}`;
}

test('misspelt names get suggestions, and each error is listed', () => {
  const source = `Point :: struct { width: s32; }
main :: fn () s32 {
\tpoint: Point;
\tprint("%", point.widht);
\treturn piont.width;
}`;
  expect(check(source)).toMatchInlineSnapshot(`
    "
    main.bl:4:19: error: 'Point' has no member 'widht'
        4 |     print("%", point.widht);
          |                      ^^^^^
    help: did you mean 'width'?

    main.bl:5:9: error: unknown name 'piont'
        5 |     return piont.width;
          |            ^^^^^
    help: did you mean 'point'?
    "
  `);
});

test('an error in a polymorphic function shows the chain of instances', () => {
  const source = `inner :: fn (value: ?T) s64 { return value.len; }
outer :: fn (value: *?T, N: s32 #comptime) s64 { return inner(@value) + N; }
main :: fn () s32 { flag := true; return auto outer(&flag, 3); }`;
  expect(check(source)).toMatchInlineSnapshot(`
    "
    main.bl:1:44: error: 'bool' has no member 'len'
        1 | inner :: fn (value: ?T) s64 { return value.len; }
          |                                            ^^^
    main.bl:2:57: note: in 'inner' with T = bool, needed here
        2 | outer :: fn (value: *?T, N: s32 #comptime) s64 { return inner(@value) + N; }
          |                                                         ^^^^^^^^^^^^^
    main.bl:3:47: note: in 'outer' with T = bool, N = 3, needed here
        3 | main :: fn () s32 { flag := true; return auto outer(&flag, 3); }
          |                                               ^^^^^^^^^^^^^^^
    "
  `);
});

test("an error in the library's polymorphic code is blamed on the user's call", () => {
  const source = `Point :: struct { x: s32; }
main :: fn () s32 { std.max(Point.{}, Point.{}); return 0; }`;
  const lines = check(source).split('\n');
  expect(lines[1]).toMatch(/^main\.bl:2:21: error: '[<>]' cannot be applied to 'Point'$/);
  expect(lines[4]).toMatch(/^lib\/bl\/std\/math\/.*: note: the library needs that here$/);
});

test('a cycle is shown whole', () => {
  expect(check('A :: B;\nB :: C + 1;\nC :: A;\n')).toMatchInlineSnapshot(`
    "
    main.bl:1:1: error: 'A' is defined in terms of itself
        1 | A :: B;
          | ^
    main.bl:2:1: note: through 'B'
        2 | B :: C + 1;
          | ^
    main.bl:3:1: note: through 'C'
        3 | C :: A;
          | ^
    "
  `);
});

test('a missing import is named', () => {
  expect(check('out :: #import "std/print";\nsame :: fn () bool { return str_match("", ""); }')).toMatchInlineSnapshot(`
    "
    main.bl:2:29: error: unknown name 'str_match'
        2 | same :: fn () bool { return str_match("", ""); }
          |                             ^^^^^^^^^
    help: it is in the library: add #import "std/string"
    "
  `);
});

test('marks stay under their text after wide characters, and on a very long line', () => {
  expect(check('text :: "日本é"; other :: missing;')).toMatchInlineSnapshot(`
    "
    main.bl:1:25: error: unknown name 'missing'
        1 | text :: "日本é"; other :: missing;
          |                           ^^^^^^^
    "
  `);
  const [, , line, marks] = check(`sum :: ${'1 + '.repeat(200)}missing${' + 1'.repeat(200)};`).split('\n');
  expect(line.length).toBeLessThan(220);
  expect(marks.indexOf('^^^^^^^')).toBe(line.indexOf('missing'));
});

test('nesting past the limit is a diagnostic', () => {
  expect(check(`deep :: ${'('.repeat(6000)}1${')'.repeat(6000)};`)).toContain('nested more than 5,000 levels deep');
});

test.for([
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('a file with %s reads the same', ([, encode]) => {
  const source = '// é\nx :: 1;\ny :: x + missing;\n';
  expect(check(encode(source))).toBe(check(source));
});

test('the error limit leaves a count of the rest', () => {
  const cwd = scratch({ 'main.bl': 'a :: p;\nb :: q;\nc :: r;\n' });
  const { stderr } = blc(['--error-limit=1', 'main.bl'], { cwd });
  expect(stderr.match(/error: .*/g)).toEqual(["error: unknown name 'p'"]);
  expect(stderr).toContain('and 2 more errors');
});

testWith('script')('colour goes to a terminal, and not to a pipe', () => {
  const cwd = scratch({ 'main.bl': 'a :: missing;' });
  const env = { TERM: 'xterm', NO_COLOR: '', FORCE_COLOR: '1', COMPILER: BRAID };
  const onTerminal = (flags) => run('script', ['-qc', `"$COMPILER" check ${flags} main.bl`, '/dev/null'], { cwd, env });
  expect(onTerminal('').stdout).toContain('\x1b[31m');
  expect(onTerminal('--no-color').stdout).not.toContain('\x1b[');
  expect(braid(['check', 'main.bl'], { cwd, env }).stderr).not.toContain('\x1b[');
});
