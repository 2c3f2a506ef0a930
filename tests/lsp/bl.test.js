import { expect, test } from 'vitest';
import { startEditor } from './client.js';

const SHAPES = `#import "std/print"

Shape :: struct { id: s32; }
/// A box with sides.
Box :: struct #base Shape {
    /// From left to right.
    width: f32;
    height: f32;
}
Color :: enum { RED; GREEN; }
LIMIT :: 4 * 8;

/// How much room it takes.
area :: fn (box: *Box, scale: f32 = 1.f) f32 {
    return box.width * box.height * scale;
}
twice_int :: fn (n: s32) s32 { return n * 2; }
twice_pair :: fn (a: f32, b: f32) f32 { return a + b; }
twice :: fn { twice_int; twice_pair; }
never_called :: fn (item: ?T, crate: Box) T {
    copy := crate.width;
    return item;
}

main :: fn () s32 {
    box := Box.{ width = 2.f, height = 3.f };
    color := Color.GREEN;
    print("% % %", area(&box), color, box.id);
    // HERE
    return twice(LIMIT);
}
`;
const withLine = (line) => SHAPES.replace('// HERE', line);

test('names lead to their declarations', async () => {
  const editor = await startEditor({ 'a.bl': SHAPES });
  editor.type('a.bl');
  expect(await editor.diagnostics('a.bl')).toEqual([]);
  expect(await editor.definition('a.bl', 'ar‸ea(&box)')).toBe('a.bl:14 area');
  expect(await editor.definition('a.bl', 'area(&‸box)')).toBe('a.bl:26 box');
  expect(await editor.definition('a.bl', 'box.i‸d')).toBe('a.bl:3 id');
  expect(await editor.definition('a.bl', 'Color.GREEN‸')).toBe('a.bl:10 GREEN');
  expect(await editor.definition('a.bl', 'pri‸nt("')).toMatch(/^lib\/bl\/std\/print\/\w+\.bl:\d+ print$/);
  expect(await editor.definition('a.bl', '"std/pr‸int"')).toMatch(/^lib\/bl\/std\/print\/\w+\.bl:1$/);
  expect(await editor.definition('a.bl', 'ret‸urn twice')).toBeNull();
  expect
    .soft(await editor.references('a.bl', 'wi‸dth: f32'))
    .toEqual([7, 15, 21, 26].map((line) => `a.bl:${line} width`));
  expect(await editor.references('a.bl', '(b‸ox: *Box', false)).toEqual(['a.bl:15 box', 'a.bl:15 box']);
});

test('hover shows types and comments', async () => {
  const editor = await startEditor({ 'a.bl': SHAPES });
  editor.type('a.bl');
  expect
    .soft(await editor.hover('a.bl', 'ar‸ea(&box)'))
    .toBe('```bl\narea :: fn (box: *Box, scale: f32 = 1.f) f32\n```\n\nHow much room it takes.');
  expect(await editor.hover('a.bl', 'box.wi‸dth')).toBe('```bl\nwidth: f32\n```\n\nFrom left to right.');
  expect(await editor.declaration('a.bl', 'co‸lor :=')).toBe('color: Color');
  expect(await editor.declaration('a.bl', 'twice(LI‸MIT')).toBe('LIMIT: s32 : 32');
  expect(await editor.declaration('a.bl', 'co‸py :=')).toBe('copy: f32');
});

test('unfinished code is completed', async () => {
  const editor = await startEditor();
  const complete = (line) => editor.completions('a.bl', withLine(line));
  const members = ['base', 'width', 'height', 'id'];
  for (const line of [
    'box.‸',
    'box.wi‸',
    'if box.‸',
    'print("%", box.‸',
    'x := area(&box, box.‸)',
    'loop i := 0; i < box.‸',
  ]) {
    expect(await complete(line), line).toEqual(members);
  }
  expect(await complete('if box.‸ {')).toEqual(members);
  expect(await complete('broken := ;\n    p := &box;\n    p.‸')).toEqual(members);
  expect(await complete('c := Color.‸')).toEqual(['RED', 'GREEN']);
  expect(await complete('"text".‸')).toEqual(['len', 'ptr']);
  const names = await complete('ar‸\n    later := 1;');
  expect(names).toEqual(expect.arrayContaining(['box', 'color', 'area', 'Box', 'print', 's32', 'defer']));
  expect(names).not.toContain('later');
  expect(await complete('// box.‸')).toEqual([]);
  expect(await editor.completions('a.bl', `${SHAPES}other :: fn (b: B‸`)).toContain('Box');
  expect(await editor.completions('a.bl', SHAPES.replace('crate.width', 'crate.‸'))).toEqual(members);
  expect(await editor.completions('old.bl', 'main :: fn () s32 {\n    std.‸\n}\n')).toContain('str_match');
});

test('a type that compile-time code computes has members, even while another function has an error', async () => {
  const editor = await startEditor();
  const text = `broken :: fn () s32 { return missing; }
count :: fn () s32 #comptime { n := 0; loop n < 3 { n += 1; } return n; }
main :: fn () s32 {
    table: [count()]u8;
    table.‸
}`;
  expect(await editor.completions('a.bl', text)).toEqual(['len', 'ptr']);
});

test('a call shows its signature', async () => {
  const editor = await startEditor();
  const signature = (line) => editor.signature('a.bl', withLine(line));
  expect(await signature('area(‸')).toBe('area :: fn («box: *Box», scale: f32 = 1.f) f32');
  expect
    .soft(await signature('area(&Box.{ 1, 2 }, twice(1) + ‸'))
    .toBe('area :: fn (box: *Box, «scale: f32 = 1.f») f32');
  expect(await signature('twice(1.f, ‸)')).toBe('twice_pair :: fn (a: f32, «b: f32») f32');
  expect(await signature('print("a, b", 1, 2, ‸')).toMatch(/«\w+: \.\.\.»/);
  expect(await signature('area(&box); ‸')).toBeNull();
});

test('a file has an outline', async () => {
  const editor = await startEditor();
  editor.type('a.bl', 'Box :: struct { width: f32; }\nLIMIT :: 3;\nrun :: fn () {\n    if true {\n}\ncount := 0;\n');
  expect
    .soft(await editor.symbols('a.bl'))
    .toEqual(['Box struct', '  width field', 'LIMIT constant', 'run function', 'count variable']);
});
