// The help that a newcomer's usual mistakes get. Each mistake is a line, with a part of its help after `// help:`.
import { expect, test } from 'vitest';
import { braid, scratch, testWith } from '../support.js';

function expectHelp(name, source) {
  const { stderr } = braid(['check', name], { cwd: scratch({ [name]: source }) });
  const reports = stderr.split('\n\n');
  for (const [index, line] of source.split('\n').entries()) {
    const wanted = /\/\/ help: (.*)/.exec(line)?.[1];
    if (wanted === undefined) continue;
    const report = reports.find((each) => each.startsWith(`${name}:${index + 1}:`)) ?? '';
    expect(/^help: .*/m.exec(report)?.[0] ?? 'no help', line).toContain(wanted);
  }
  return stderr;
}

test("other languages' syntax in BL", () => {
  expectHelp('main.bl', '#include <stdio.h> // help: #import "stdio.h"');
  expectHelp(
    'main.bl',
    `import "std/print"; // help: #import
fn first() -> i32 { } // help: name :: fn
second :: fn () -> s32 { } // help: name :: fn`,
  );
  expectHelp(
    'main.bl',
    `main :: fn () s32 {
    for i := 0; i < 3; i += 1 { } // help: loop i := 0
    while i < 3 { } // help: loop condition
    i++; // help: += 1
    int x = 1; // help: name := 1
    p->x = 1; // help: '.' reaches
    y := (s32) 1.5; // help: cast(s32)
}`,
  );
});

test("other languages' names in BL", () => {
  expectHelp(
    'main.bl',
    `f :: fn (text: *s8) {
    a: int; // help: 's32'
    b: double; // help: 'f64'
    c :: NULL; // help: 'null'
    d: string_view = text; // help: ctostr
}`,
  );
});

test('an error beside a habit gets no advice about it', () => {
  const stderr = expectHelp('main.bl', 'f :: fn () { a := ; b := "while true"; }');
  expect(stderr).toContain('error: expected an expression');
  expect(stderr).not.toContain('help');
});

test("other languages' syntax in BTB", () => {
  expectHelp(
    'main.btb',
    `fn first() i32 { return 0 } // help: fn name(a: i32) -> i32
second :: fn () s32 { } // help: fn name(a: i32) -> i32
for (i := 0; i < 3; i++) { } // help: for i: 0..n
p->x = 1 // help: '.' reaches`,
  );
});

test('unknown names in BTB', () => {
  expectHelp('main.btb', '#import "Loger" // help: \'Logger\'');
  expectHelp(
    'main.btb',
    `log("a") // help: #import "Logger"
a := sqrt(2.0) // help: #import "Math"
b: Map<i32, i32> // help: #import "Map"
c: s32 // help: 'i32'
let d = 1 // help: name := 1
e := (i32) 1.5 // help: cast<i32>
for i in 0..3 { } // help: for i: 0..n`,
  );
  expectHelp('main.btb', '#import "Array"\nf: Array<i32>; f.push(1) // help: add');
});

test("the library's overloads take one line in BTB, and a missing file one error", () => {
  const source = '#import "Logger"\nnumbers: i32[3]\nlog(numbers) // help: (char*), ';
  expect(expectHelp('main.btb', source).match(/note:/g)).toHaveLength(1);
  expect(expectHelp('main.btb', '#import "../absent.btb"').match(/error:/g)).toHaveLength(1);
});

test("other languages' syntax in C3", () => {
  expectHelp(
    'main.c3',
    `fn void a() { x := 1; } // help: int name = 1
fn void b() { int x[3]; } // help: int[3] name
fn void c() { string s; } // help: String
fn void d() { p->x = 1; } // help: '.' reaches
fn void e() { for (int i : all) {} } // help: foreach`,
  );
  expectHelp('main.c3', 'fn main() {} // help: fn int name');
  expectHelp('main.c3', '\nfn void main() {\n  if (true) {\n} // help: starts on line 2');
});

test('unknown modules and names in C3', () => {
  expectHelp(
    'main.c3',
    `import std::io;
import std::mtah; // help: 'std::math'
import list; // help: 'std::collections::list'
import std::net; // help: does not have it
import neighbour; // help: name the one that declares it
fn void a() { io::println("a"); } // help: 'io::printn'
fn void b() { io::prinft("a"); } // help: 'printf'`,
  );
});

testWith('cc')("a C3 import that found a C header, where the library's module was meant", () => {
  expectHelp(
    'main.c3',
    "import math;\nconst X = math::PI; // help: std::math, which is not imported; 'import math' gives C's",
  );
});

test.each([
  [['main.bl'], "Try 'braid run main.bl'"],
  [['run', '--fast'], "'braid run --help'"],
  [['run', 'a.bl', 'b.c3'], 'import the files of the other languages'],
  [['run', '.'], "'.' is a folder"],
  [['init'], 'one of bl, btb, c3'],
])('braid %j says what to do', (args, advice) => {
  expect(braid(args, { cwd: scratch() })).toMatchObject({ status: 1, stderr: expect.stringContaining(advice) });
});
