// Programs of several languages that need more than tests/programs/mixed can say: several roots, commands, traces.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BACK_ENDS, braid, ROOT, run, scratch, testWith } from '../support.js';

function expectOutput(files, args, expected) {
  const { status, stdout, stderr } = braid(args, { cwd: scratch(files) });
  expect(stdout, stderr).toBe(expected);
  expect(status, stderr).toBe(0);
}

/** Each error as `file:line: message`. */
function errorsOf(files, args) {
  const { status, stderr } = braid(args, { cwd: scratch(files) });
  expect(status, stderr).toBe(1);
  return [...stderr.matchAll(/^(\S+:\d+):\d+: error: (.*)$/gm)].map(([, place, message]) => `${place}: ${message}`);
}

const SPEAKERS = {
  'one.bl': 'from_bl :: fn (text: string_view) { print("BL %\\n", text); }\n',
  'two.btb': '#import "Logger"\nfn from_btb(text: char[]) { log("BTB ", text) }\n',
  'three.c3': 'import std::io;\nfn void from_c3(String text) => io::printfn("C3 %s", text);\n',
};
const ROOTS = {
  'main.bl': `#import "./two.btb"\n#import "./three.c3"\n#load "one.bl"
main :: fn () s32 { from_c3("a"); from_bl("b"); from_btb("c"); from_bl("d"); return 0; }\n`,
  'main.btb': `#import "./one.bl"\n#import "./two.btb"\n#import "./three.c3"
from_c3("a")\nfrom_bl("b")\nfrom_btb("c")\nfrom_bl("d")\n`,
  'main.c3': `import std::io, one, two;
fn void main() { io::printn("C3 a"); one::from_bl("b"); two::from_btb("c"); one::from_bl("d"); }\n`,
};
const SPOKEN = 'C3 a\nBL b\nBTB c\nBL d\n';

test.for([
  ['blc', ['main.bl'], 'out'],
  ['btb', ['main.btb', '-o', 'program'], 'program'],
  ['c3c', ['compile', 'main.c3', '-o', 'program'], 'program'],
])('%s builds a program of three languages, whose output reaches a pipe in order', ([command, args, program]) => {
  const cwd = scratch({ ...SPEAKERS, ...ROOTS });
  const built = run(process.execPath, [join(ROOT, `bin/${command}.cjs`), ...args], { cwd });
  expect(built.status, built.stdout + built.stderr).toBe(0);
  expect(run(join(cwd, program), []).stdout).toBe(SPOKEN);
});

testWith('aarch64-linux-gnu-gcc', 'qemu-aarch64')('a program of three languages runs on ARM', () => {
  expectOutput({ ...SPEAKERS, ...ROOTS }, ['run', '--target', 'linux-aarch64', 'main.btb'], SPOKEN);
});

test('a stack trace runs through all three, and shows no adapters', () => {
  const cwd = scratch({
    'main.bl': '#import "./middle.btb"\nmain :: fn () s32 { return relay("x"); }\n',
    'middle.btb': '#import "./deep.c3"\n\nfn relay(text: char[]) -> i32 { return crash(text) }\n',
    'deep.c3': 'fn int crash(String text) => text[5];\n',
  });
  const { status, stderr } = braid(['run', 'main.bl'], { cwd });
  expect(stderr).toMatch(/ {2}crash at .*deep\.c3:1\n.*\n {2}relay at .*middle\.btb:3\n {2}main at .*main\.bl:2\n/);
  expect(status).not.toBe(0);
});

for (const { name, braidFlags, test: testOn } of BACK_ENDS) {
  testOn(`imports may form a circle, and types and failures come home as themselves (${name})`, () => {
    const files = {
      'main.bl': `#import "./odd.c3"
#import "std/print"
Node :: struct { edge: *Edge; name: string_view; }
is_even :: fn (n: s32) bool { return if n == 0 then true else is_odd(n - 1); }
check :: fn (n: s32) Error { _ :: half(n) catch return $; return OK; }
refuse :: fn () Error { return error(7); }
main :: fn () s32 {
    node := Node.{ null, "node" };
    edge := Edge.{ &node, node };
    print("% % % %\\n", is_even(10), target(&edge).name, is_same_fault(), relay().code);
    return 0;
}\n`,
      'odd.c3': `module odd;
import main, helper;
faultdef ODD;
struct Edge { Node* to; Node copy; }
fn bool is_odd(int n) => n != 0 && main::is_even(n - 1);
fn Node* target(Edge* edge) => edge.to;
fn int? half(int n) => n % 2 ? ODD~ : helper::halve(n);
fn bool is_same_fault() => @catch(main::check(3)) == ODD;
fn void? relay() => main::refuse();\n`,
      'helper.c3': 'module helper;\nfn int halve(int n) => n / 2;\n',
    };
    expectOutput(files, ['run', ...braidFlags, 'main.bl'], 'true node true 7\n');
  });
}

test('a file that several routes lead to is there once, and imported files keep their names apart', () => {
  const files = {
    'common.bl': 'Box :: struct { held: s32; }\ncount := 0;\n',
    'old.bl': '#load "common.bl"\nbump :: fn () Box { count += 1; print("old\\n"); return Box.{ 4 }; }\n',
    'new.bl': `#load "common.bl"\nmath :: #import "std/math";
bump :: fn (box: Box) s32 { count += 10; return auto math.abs(-box.held); }\n`,
    'relay.btb': '#import "./common.bl"\nfn pass(box: Box) -> Box { return box }\n',
    'main.c3': `import std::io, old, new, relay, common;
fn void main() { io::printfn("%d %d", new::bump(relay::pass(old::bump())), common::count); }\n`,
  };
  expectOutput(files, ['run', 'main.c3'], 'old\n4 11\n');
});

test('what a BL 0.11 file puts in a named scope is offered by its plain name', () => {
  const files = {
    'stats.bl': '#load "more.bl"\n#scope stats\nmean :: fn (a: f32, b: f32) f32 { return half(a + b); }\n',
    'more.bl': '#scope stats\nhalf :: fn (a: f32) f32 { return a / 2.f; }\n',
    'main.c3':
      'import std::io, stats;\nfn void main() { io::printfn("%.1f %.1f", stats::mean(1, 2), stats::half(1)); }\n',
  };
  expectOutput(files, ['run', 'main.c3'], '1.5 0.5\n');
});

test("an imported file's errors are reported once, in that file, even where nothing uses it", () => {
  const files = {
    'main.btb': '#import "./bad.c3"\n#import "./bad.bl"\nbroken(1)\n',
    'bad.c3': 'fn void unused() { int x = "a"; }\nfn void broken(Nope x) {}\n',
    'bad.bl': 'never :: fn () { nothing(); }\n',
  };
  for (const command of ['build', 'check']) {
    expect(errorsOf(files, [command, 'main.btb']).sort()).toEqual([
      "bad.bl:1: unknown name 'nothing'",
      "bad.c3:1: expected 'int', found 'String'",
      "bad.c3:2: unknown name 'Nope'",
    ]);
  }
});

test('a missing file or module is reported at its import', () => {
  const files = { 'main.bl': '\n#import "./gone.c3"\n', 'main.c3': 'import gone;\nfn void main() {}\n' };
  expect(errorsOf(files, ['build', 'main.bl'])).toEqual(["main.bl:2: cannot find the file './gone.c3'"]);
  expect(errorsOf(files, ['build', 'main.c3'])).toEqual(["main.c3:1: there is no module 'gone'"]);
});

test('a struct that contains itself through another language is an error', () => {
  const files = {
    'main.bl': '#import "./inner.c3"\nOuter :: struct { inner: Inner; }\nmain :: fn () s32 { _: Outer; return 0; }\n',
    'inner.c3': 'import main;\nstruct Inner { Outer outer; }\n',
  };
  expect(errorsOf(files, ['build', 'main.bl'])).toEqual(["main.bl:2: 'Outer' contains itself"]);
});

test('tests call across, and those of an imported file are not run', () => {
  const files = {
    'maths.c3': 'fn int square(int n) => n * n;\nfn void never() @test { assert(false); }\n',
    'cubes.bl': 'cube :: fn (n: s32) s32 { return n * n * n; }\n',
    'a.bl': '#import "./maths.c3"\nsquares :: fn () #test { test_eq(square(3), 9); }\n',
    'b.btb':
      '@TEST_CASE(cubes)\n#import "./cubes.bl"\n_test 8; cube(2)\n@TEST_CASE(again)\n#import "./cubes.bl"\n_test 27; cube(3)\n',
    'c.c3': 'import cubes;\nfn void cubed() @test { assert(cubes::cube(2) == 8); }\n',
  };
  const { status, stdout, stderr } = braid(['test', 'a.bl', 'b.btb', 'c.c3'], { cwd: scratch(files) });
  expect(stdout, stderr).toMatch(/4 passed, 0 failed\n$/);
  expect(status).toBe(0);
});

testWith('cc')("an imported file's libraries are linked, and its exports are a library's too", () => {
  const cwd = scratch({
    'seven.c': 'int seven(void) { return 7; }\n',
    'wrapper.btb':
      '#load "./seven.o" as Seven\nfn @import(Seven) seven() -> i32;\nfn @export eight() -> i32 { return seven() + 1 }\n',
    'mixed.c3': 'import wrapper;\nfn int nine() @export("nine") => wrapper::eight() + 1;\n',
    'user.c': 'int eight(void), nine(void);\nint main(void) { return eight() * nine(); }\n',
  });
  run('cc', ['-fPIC', '-c', 'seven.c'], { cwd });
  const built = braid(['build', '--shared', 'mixed.c3', '-o', 'libmixed.so'], { cwd });
  expect(built.status, built.stderr).toBe(0);
  expect(run('cc', ['user.c', './libmixed.so', '-o', 'user'], { cwd }).stderr).toBe('');
  expect(run('./user', [], { cwd, env: { LD_LIBRARY_PATH: cwd } }).status).toBe(72);
});

const testWithZlib = existsSync('/usr/include/zlib.h') || process.env.CI ? testWith('cc') : test.skip;

testWithZlib('examples/topwords counts the words of plain and compressed files (needs zlib.h)', () => {
  const compressed = gzipSync('The cat, the DOG\nand the café.\n');
  const cwd = scratch({ 'a.gz': compressed, 'b.txt': 'dog', 'cut.gz': compressed.subarray(0, 20) });
  const built = braid(['build', join(ROOT, 'examples/topwords/main.c3'), '-o', 'topwords'], { cwd });
  expect(built.status, built.stderr).toBe(0);
  const row = (count, word, length) => `     ${count} ${word} ${'#'.repeat(length)}`;
  const rows = run('./topwords', ['a.gz', 'b.txt'], { cwd }).stdout.trimEnd().split('\n');
  expect(rows.map((line) => line.replace(/ +#/, ' #'))).toEqual([
    row(3, 'the', 40),
    row(2, 'dog', 27),
    ...['cat', 'and', 'café'].map((word) => row(1, word, 14)),
  ]);
  expect(run('./topwords', ['gone'], { cwd })).toMatchObject({ status: 1, stderr: "topwords: cannot open 'gone'\n" });
  expect(run('./topwords', ['cut.gz'], { cwd })).toMatchObject({
    status: 1,
    stderr: "topwords: 'cut.gz' is damaged\n",
  });
});
