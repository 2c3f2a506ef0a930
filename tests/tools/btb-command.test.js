import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BACK_ENDS, run, scratch, testWith } from '../support.js';
import { btb, outputOf } from './support.js';

const GREETING = '#import "Logger"\n#if LOUD\nlog("HELLO")\n#else\nlog("hello")\n#endif\nreturn 3\n';

test('-r keeps the program and ends as it does, and -vm writes nothing', () => {
  const cwd = scratch({ 'a.btb': GREETING });
  expect(btb(['a.btb', '-vm', '-m', 'LOUD'], { cwd })).toMatchObject({ status: 3, stdout: 'HELLO\n' });
  expect(readdirSync(cwd)).toEqual(['a.btb']);
  expect(btb(['a.btb', '-r'], { cwd })).toMatchObject({ status: 3, stdout: 'hello\n' });
  expect(run(join(cwd, 'main.exe'), []).stdout).toBe('hello\n');
});

test('-p prints the preprocessed file, and -pm finds it', () => {
  const cwd = scratch({ 'src/a.btb': '#macro TWICE(X) X + X\nn := TWICE(21)\n', 'src/old/a.btb': '' });
  expect(outputOf(btb(['-p', '-pm', '*/a.btb|!*/old/*'], { cwd }))).toMatch(/n\s*:\s*=\s*21\s*\+\s*21/);
  expect(btb(['-pm', '*/a.btb'], { cwd }).stderr).toContain("not from both 'src/a.btb' and 'src/old/a.btb'");
});

test('--import-dir adds a place for imports', () => {
  const cwd = scratch({ 'a.btb': '#import "four.btb"\nreturn four()', 'x/four.btb': 'fn four() -> i32 { return 4 }' });
  expect(btb(['a.btb', '-vm', '--import-dir', 'x'], { cwd }).status).toBe(4);
});

test.for([
  [[], 'no source file'],
  [['a.btb', '-o', 'a.bc'], "extension of 'a.bc'"],
  [['a.btb', '-o', 'a.so', '-r'], 'not an executable'],
  [['a.btb', '--', 'x'], "add '--run'"],
  [['a.btb', '--relase'], "did you mean '--release'"],
  [['a.btb', '-t', 'bytecode'], "cannot build for 'bytecode'"],
  [['a.btb', '-l', 'msvc'], 'msvc toolchain'],
  [['a.btb', '-ivm'], "does not support '-ivm'"],
  [['--test', 'absent.btb'], "no file or folder 'absent.btb'"],
  [['--test', 'a.btb'], "no test cases in 'a.btb'"],
  [['--test', '--test-jobs', '0'], 'needs a value'],
])('btb %j is refused', ([args, message]) => {
  const cwd = scratch({ 'a.btb': 'return 0' });
  expect(btb(args, { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(['a.btb']);
});

describe('--test', () => {
  const files = {
    'tests/a.btb': '@TEST_CASE(one)\n_test 1; 1;\n@TEST_CASE(two)\nfor 0..3 { _test nr; nr; }\n',
    'tests/deep/b.btb': '@TEST_CASE(three)\n_test 1; 1;\n',
    'tests/helper.btb': 'this is never compiled',
  };

  test.for([
    [[], 'one two three'],
    [['tests/deep', 'tests/a.btb'], 'three one two'],
    [['tests/*|!*deep*'], 'one two'],
    [['tests/a.btb:two'], 'two'],
    [['--test-filter', 't'], 'two three'],
  ])('%j chooses cases', ([args, names]) => {
    const report = outputOf(btb(['--test', ...args], { cwd: scratch(files) }));
    expect(report.match(/(?<=^PASS )\w+/gm).join(' ')).toBe(names);
  });

  test('it counts cases and checks, and knows a misspelt case', () => {
    const cwd = scratch(files);
    expect(outputOf(btb(['--test'], { cwd }))).toMatch(/\n3 cases, 5 checks\n3 passed, 0 failed\n$/);
    expect(btb(['--test', 'tests/a.btb:twoo'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("did you mean 'two'"),
    });
  });

  for (const { name, braidFlags, test } of BACK_ENDS) {
    test(`a failure shows its line and both values (${name})`, () => {
      const source = `#import "Logger"
        fn twice(n: i32) -> i32 { return n * 2 }
        @TEST_CASE(values)
        log("checking")
        _test -7; twice(3);
        _test 'a'; 'b';
        _test true; twice(1) == 3;
        _test 0.1; 1.5;
        @TEST_CASE(broken)
        _test 1; undeclared;
        @TEST_CASE(shares)
        _test 4; twice(2);`;
      const { status, stdout, stderr } = btb(['--test', 'a.btb', ...braidFlags], { cwd: scratch({ 'a.btb': source }) });
      expect([status, stderr]).toEqual([1, expect.stringContaining('a.btb:10')]);
      expect(stdout).toBe(`FAIL values
    checking
  a.btb:5: check failed: -7 is not 6
  a.btb:6: check failed: 'a' is not 'b'
  a.btb:7: check failed: true is not false
  a.btb:8: check failed: 0.1 is not 1.5
FAIL broken
  a.btb:9: does not compile
PASS shares

Failed: values, broken
3 cases, 5 checks (4 failed)
1 passed, 2 failed
`);
    });
  }

  test('a check that fails without end is listed only so often', () => {
    const cwd = scratch({ 'a.btb': '@TEST_CASE(endless)\nwhile true { _test 1; 2; }' });
    const { stdout } = btb(['--test', 'a.btb', '--test-timeout', '1'], { cwd });
    expect(stdout.match(/check failed/g)).toHaveLength(50);
    expect(stdout).toMatch(/more failed checks\n.*was stopped after 1 second\n/);
  });
});

describe('generated declarations', () => {
  const library = `#import "Array"
    enum @enclosed Unit : u8 { METRE, MILE = 9 }
    struct Pair<T> { first: T; rest: Pair<T>*; }
    struct @no_padding Trip { unit: Unit; length: i32; name: char[4]; }
    fn @export(alias="trip_length") length_of(trip: Trip*) -> i32 { return trip.length + cast<i32> trip.unit }
    fn @export first_of(pair: Pair<i64>*, text: char[]) -> i64 { return pair.first + text.len }
    fn @export apply(action: fn @oscall (i32) -> (i32), n: i32) -> i32 { return action(n) }
    fn @export fill(numbers: Array<i32>*) { numbers.add(8) }
    fn @betcall @export split(n: i32) -> i32, i32 { return n / 10, n % 10 }`;

  for (const output of ['out/trips.a', 'out/libtrips.so']) {
    testWith('cc')(`let BTB use ${output}`, () => {
      const program = `#import "${output.replace(/\.\w+$/, '')}_decl.btb"
        #import "Array"
        #import "Logger"
        fn @oscall negate(n: i32) -> i32 { return -n }
        trip := Trip{ Unit.MILE, 30 }
        pair: Pair<i64>
        pair.first = 5
        numbers: Array<i32>
        fill(&numbers)
        tens, ones := split(47)
        log(length_of(&trip), " ", sizeof Trip, " ", first_of(&pair, "ab"), " ", apply(negate, 2))
        log(numbers.get(0), " ", ones, " ", tens)`;
      const cwd = scratch({ 'trips.btb': library, 'main.btb': program });
      outputOf(btb(['trips.btb', '-o', output], { cwd }));
      expect(outputOf(btb(['main.btb', '-r'], { cwd }))).toBe('39 9 7 -2\n8 7 4\n');
    });
  }

  testWith('gcc')('let C use a library', () => {
    const program = `#include "trips_decl.h"
      int main(void) {
        Trip trip = {Unit_MILE, 30, "abc"};
        Pair_i64 pair = {5, 0};
        return trip_length(&trip) + first_of(&pair, (Slice_char){"ab", 2});
      }`;
    const cwd = scratch({ 'trips.btb': library, 'main.c': program });
    outputOf(btb(['trips.btb', '-o', 'trips.a'], { cwd }));
    outputOf(run('gcc', ['-Wall', '-Werror', 'main.c', 'trips.a', '-lm'], { cwd }));
    expect(run(join(cwd, 'a.out'), []).status).toBe(46);
    expect(readFileSync(join(cwd, 'trips_decl.h'), 'utf8')).not.toContain('split');
  });
});

testWith('gcc')('an object file of a program has its main', () => {
  const cwd = scratch({ 'a.btb': GREETING });
  outputOf(btb(['a.btb', '-o', 'a.o'], { cwd }));
  outputOf(run('gcc', ['a.o', '-lm'], { cwd }));
  expect(run(join(cwd, 'a.out'), [])).toMatchObject({ status: 3, stdout: 'hello\n' });
});

testWith('x86_64-w64-mingw32-gcc', 'wine')('tests run on Windows', () => {
  const cwd = scratch({ 'a.btb': '@TEST_CASE(big)\n_test 1; 1;\n_test cast<i64> 1 << 40; 2;' });
  const { stdout } = btb(['--test', 'a.btb', '-t', 'win-x64', '--test-timeout', '90'], { cwd });
  expect(stdout).toContain('a.btb:3: check failed: 1099511627776 is not 2\n');
  expect(stdout).toContain('2 checks (1 failed)');
});
