import { expect, test } from 'vitest';
import { startEditor } from './client.js';

const SHAPES = `#import "Logger"
#import "Array"

#macro LIMIT 32
// A box with sides.
struct Box {
    width: f32;
    height: f32;
    // How much room it takes.
    fn area(scale: f32 = 1.0) -> f32 {
        return width * this.height * scale
    }
}
enum Color { RED, GREEN }
global total: i32;
namespace sums {
    fn twice(n: i32) -> i32 { return n * 2 }
    fn twice(a: f32, b: f32) -> f32 { return a + b }
}
fn never_called<T>(item: T, crate: Box) -> T {
    copy := crate.width
    return item
}

fn main() {
    box := Box{ width = 2.0, height = 3.0 }
    boxes: Array<Box>;
    color := Color.GREEN
    for step : 0..LIMIT {
        total += sums::twice(step)
    }
    // HERE
    log(box.area(), box.area(scale = 2.0), sums::twice(1.0, 2.0), boxes.size())
}
`;
const withLine = (line) => SHAPES.replace('// HERE', line);

test('names lead to their declarations', async () => {
  const editor = await startEditor({ 'a.btb': SHAPES });
  editor.type('a.btb');
  expect(await editor.diagnostics('a.btb')).toEqual([]);
  expect(await editor.definition('a.btb', 'box.ar‸ea()')).toBe('a.btb:10 area');
  expect(await editor.definition('a.btb', 'tw‸ice(step)')).toBe('a.btb:17 twice');
  expect(await editor.definition('a.btb', 'tw‸ice(1.0')).toBe('a.btb:18 twice');
  expect(await editor.definition('a.btb', 'twice(st‸ep)')).toBe('a.btb:29 step');
  expect(await editor.definition('a.btb', 'sc‸ale = 2')).toBe('a.btb:10 scale');
  expect(await editor.definition('a.btb', 'su‸ms::')).toBe('a.btb:16 sums');
  expect(await editor.definition('a.btb', '0..LI‸MIT')).toBe('a.btb:4 LIMIT');
  expect(await editor.definition('a.btb', 'Color.GR‸EEN')).toBe('a.btb:14 GREEN');
  expect(await editor.definition('a.btb', 'Array<B‸ox>')).toBe('a.btb:6 Box');
  expect(await editor.definition('a.btb', 'boxes.si‸ze')).toMatch(/^lib\/btb\/Array\.btb:\d+ size$/);
  expect(await editor.definition('a.btb', '"Arr‸ay"')).toBe('lib/btb/Array.btb:1');
  expect
    .soft(await editor.references('a.btb', 'wi‸dth: f32'))
    .toEqual([7, 11, 21, 26].map((line) => `a.btb:${line} width`));
  expect(await editor.references('a.btb', 'to‸tal +=')).toEqual(['a.btb:15 total', 'a.btb:30 total']);
});

test('hover shows types and comments', async () => {
  const editor = await startEditor({ 'a.btb': SHAPES });
  editor.type('a.btb');
  expect
    .soft(await editor.hover('a.btb', 'box.ar‸ea()'))
    .toBe('```btb\nfn area(scale: f32 = 1.0) -> f32\n```\n\nHow much room it takes.');
  expect(await editor.declaration('a.btb', 'co‸lor :=')).toBe('color: Color');
  expect(await editor.declaration('a.btb', 'bo‸xes.size')).toBe('boxes: Array<Box>');
  expect(await editor.declaration('a.btb', 'Color.GR‸EEN')).toBe('Color.GREEN = 1');
  expect(await editor.declaration('a.btb', '0..LI‸MIT')).toBe('#macro LIMIT 32');
  expect(await editor.declaration('a.btb', 'co‸py :=')).toBe('copy: f32');
});

test('unfinished code is completed', async () => {
  const editor = await startEditor();
  const complete = (line) => editor.completions('a.btb', withLine(line));
  const members = ['width', 'height', 'area'];
  for (const line of [
    'box.‸',
    'box.ar‸()',
    'if box.‸',
    'log(1, box.‸',
    'log(box.‸)',
    'boxes.get(0).‸',
    'while box.‸ {',
  ]) {
    expect(await complete(line), line).toEqual(members);
  }
  expect(await complete('c := Color.‸')).toEqual(['RED', 'GREEN']);
  expect(await complete('sums::‸')).toEqual(['twice']);
  expect(await complete('boxes.‸')).toEqual(expect.arrayContaining(['add', 'size']));
  expect
    .soft(await complete('t‸'))
    .toEqual(expect.arrayContaining(['box', 'total', 'Box', 'sums', 'LIMIT', 'log', 'i32', 'defer']));
  expect(await complete('t‸')).not.toContain('step');
  expect(await editor.completions('a.btb', SHAPES.replace('this.height', 'h‸'))).toContain('height');
  expect(await editor.completions('top.btb', 'struct Pair { left: i32; }\npair: Pair;\npair.‸')).toEqual(['left']);
});

test('a call shows its signatures', async () => {
  const editor = await startEditor();
  const signature = (line) => editor.signature('a.btb', withLine(line));
  expect(await signature('box.area(‸')).toBe('fn area(«scale: f32 = 1.0») -> f32');
  expect(await signature('sums::twice(‸)')).toBe('fn twice(«n: i32») -> i32');
  expect(await signature('sums::twice(1.0, ‸')).toBe('fn twice(a: f32, «b: f32») -> f32');
  expect(await signature('never_called<i32>(1, ‸')).toBe('fn never_called<T>(item: T, «crate: Box») -> T');
});

test('an error in a function that nothing calls is a warning, as a build accepts it', async () => {
  const editor = await startEditor();
  editor.type('a.btb', 'fn unused() -> i32 { return missing }\nfn main() {}\n');
  expect
    .soft(await editor.diagnostics('a.btb'))
    .toEqual([expect.stringMatching(/^warning 1 'missing': .*nothing calls it/)]);
  editor.type('a.btb', 'fn used() -> i32 { return missing }\nfn main() { used() }\n');
  expect(await editor.diagnostics('a.btb')).toEqual(["error 1 'missing': 'missing' is not declared"]);
});

test('each test case is a program of its own', async () => {
  const editor = await startEditor();
  editor.type(
    'a.btb',
    '@TEST_CASE(one)\nstruct A { x: i32; }\n@TEST_CASE(two)\nstruct A { y: i32; }\na: A;\na.x = 1\n',
  );
  expect(await editor.diagnostics('a.btb')).toEqual(["error 6 'a.x': 'A' has no member 'x'"]);
});

test('a file has an outline', async () => {
  const editor = await startEditor();
  editor.type(
    'a.btb',
    'struct Box {\n    width: f32;\n    fn area() {}\n}\nenum Color { RED }\nfn main() {\n    box.\n}\n',
  );
  expect
    .soft(await editor.symbols('a.btb'))
    .toEqual(['Box struct', '  width field', '  area method', 'Color enum', '  RED variant', 'main function']);
});
