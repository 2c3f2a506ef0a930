import { expect } from 'vitest';
import { braid, run, scratch, testWith } from '../support.js';

const SOURCE = `Color :: enum { RED; GREEN = -4; }
Node :: struct { value: s32; weight: f64; color: Color; next: *Node; }
calls: s64 = 40;
per_thread := 7 #thread_local;

add :: fn (left: s32, right: s32) s32 {
    sum := left + right; // first in add
    calls += 1;
    return sum; // last in add
}

reuse :: fn (seed: s32, ratio: f64) s32 {
    a := seed + 1; b := a + 1; c := b + 1; d := c + 1; e := d + 1; f := e + 1; g := f + 1;
    half := ratio / 2.0;
    h := add(g, 1); i := h + 1; j := i + 1; k := j + 1; l := k + 1; m := l + 1;
    return m + cast(s32) half; // after reuse
}

main :: fn () s32 {
    tail := Node.{ 2, 0.25, Color.GREEN, null };
    head := Node.{ 1, 1.5, Color.RED, &tail };
    numbers := [3]s32.{ 10, 20, 30 };
    total := 0;
    loop index := 0; index < 3; index += 1 {
        total += numbers[index]; // in the loop
        if index == 2 {
            break; // leaving
        }
    }
    {
        total := 1000;
        per_thread += total; // shadowed
    }
    total = add(total, head.value); // the call
    total += reuse(1, 5.0); // after the call
    if total > 0 {
        code := total + 1;
        if code > 0 { panic("stop"); }
    }
    return 0;
}
`;

const lineOf = (comment) => SOURCE.split('\n').findIndex((line) => line.endsWith(`// ${comment}`)) + 1;
const breakAt = (comment) => `break main.bl:${lineOf(comment)}`;
const printed = (output) => [...output.matchAll(/^\$\d+ = (.*)$/gm)].map((match) => match[1]);
const linesShown = (output) => [...output.matchAll(/^(\d+)\t/gm)].map((match) => Number(match[1]));

function debug(commands, { files = {}, prepare = () => [] } = {}) {
  const folder = scratch({ 'main.bl': SOURCE, ...files });
  const build = braid(['build', 'main.bl', '-o', 'main', ...prepare(folder)], { cwd: folder });
  expect(build.status, build.stderr).toBe(0);
  const args = ['-nx', '-batch', ...commands.flatMap((command) => ['-ex', command]), './main'];
  return run('gdb', args, { cwd: folder }).stdout;
}

const test = testWith('gdb');

test('a breakpoint on a function shows its arguments and its callers', () => {
  const output = debug(['break add', 'run', 'continue', 'backtrace']);
  expect(output).toMatch(new RegExp(`add \\(left=60, right=1\\) at \\S*main.bl:${lineOf('first in add')}\\n`));
  expect(output).toMatch(
    /#0 {2}add \(left=8, right=1\).*\n#1 .* in reuse \(seed=1, ratio=5\).*\n#2 .* in main \(\).*\n$/,
  );
});

test("a breakpoint on main stops once, in the user's main", () => {
  const output = debug(['break main', 'run']);
  expect(output).not.toContain('locations');
  expect(output).toContain('tail := Node');
});

test('stepping follows the source', () => {
  const output = debug([breakAt('the call'), 'run', 'step', 'next', 'next', 'finish', 'next']);
  const inAdd = lineOf('first in add');
  const call = lineOf('the call');
  expect(linesShown(output)).toEqual([call, inAdd, inAdd + 1, inAdd + 2, call, lineOf('after the call')]);
  expect(output).toContain('Value returned is $1 = 61');
});

test('structs, enums, arrays, pointers and globals print', () => {
  const expressions = ['head.weight', '*head.next', 'numbers', 'calls', 'per_thread'];
  const output = debug([breakAt('the call'), 'run', ...expressions.map((expression) => `print ${expression}`)]);
  expect(printed(output)).toEqual([
    '1.5',
    '{value = 2, weight = 0.25, color = GREEN, next = 0x0}',
    '{10, 20, 30}',
    '40',
    '1007',
  ]);
});

test('blocks have their own variables', () => {
  const output = debug([
    ...[breakAt('in the loop'), breakAt('leaving'), breakAt('shadowed'), breakAt('the call')],
    ...['run', 'continue', 'print index', 'print total', 'delete 1'],
    ...['continue', 'print index', 'continue', 'print total', 'continue', 'print total', 'info locals'],
  ]);
  expect(printed(output)).toEqual(['1', '10', '2', '1000', '60']);
  expect(output).not.toContain('index =');
});

test('variables keep their values after their registers are reused', () => {
  const names = ['seed', 'ratio', 'half', ...'abcdefghijklm'];
  const output = debug([breakAt('after reuse'), 'run', ...names.map((name) => `print ${name}`)]);
  expect(printed(output).map(Number)).toEqual([1, 5, 2.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]);
});

test('variables are visible from a failing branch', () => {
  const output = debug(['run', 'frame function main', 'print code', 'print total']);
  expect(printed(output)).toEqual(['78', '77']);
});

testWith('gdb', 'gcc')('debugging works when the system linker makes the executable', () => {
  const prepare = (folder) => {
    run('gcc', ['-g', '-c', 'other.c'], { cwd: folder });
    return ['-l', `${folder}/other.o`];
  };
  const commands = [breakAt('in the loop'), 'run', 'continue', 'print index', 'print calls', 'print per_thread'];
  expect(printed(debug(commands, { files: { 'other.c': 'int other;' }, prepare }))).toEqual(['1', '40', '7']);
});
