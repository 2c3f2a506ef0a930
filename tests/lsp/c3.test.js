import { expect, test } from 'vitest';
import { startEditor } from './client.js';

const SHAPES = `module shapes;
import std::io, std::collections::list;

struct Shape { int id; }
struct Box
{
    inline Shape shape;
    float width;
    float height;
}
enum Color { RED, GREEN }
const LIMIT = 4 * 8;
<*
 How much room it takes.
 @require scale > 0 : "a scale is positive"
*>
fn float Box.area(&self, float scale = 1)
{
    return self.width * self.height * scale;
}
macro never_called(item, Box crate)
{
    float copy = crate.width;
    return item;
}

fn void main()
{
    Box box = { .width = 2, .height = 3 };
    List{Box} boxes;
    Color color = GREEN;
    foreach (each : boxes) io::printn(each.id + LIMIT);
    // HERE
    io::printn(box.area(scale: 2));
}
`;
const withLine = (line) => SHAPES.replace('// HERE', line);

test('names lead to their declarations', async () => {
  const editor = await startEditor({ 'a.c3': SHAPES });
  editor.type('a.c3');
  expect(await editor.diagnostics('a.c3')).toEqual([]);
  expect(await editor.definition('a.c3', 'box.ar‸ea(s')).toBe('a.c3:17 area');
  expect(await editor.definition('a.c3', 'ea‸ch.id')).toBe('a.c3:32 each');
  expect(await editor.definition('a.c3', 'each.i‸d')).toBe('a.c3:4 id');
  expect(await editor.definition('a.c3', '= GR‸EEN')).toBe('a.c3:11 GREEN');
  expect(await editor.definition('a.c3', 'io::pri‸ntn(box')).toMatch(/^lib\/c3\/.*\.c3:\d+ printn$/);
  expect(await editor.definition('a.c3', 'i‸o::printn')).toMatch(/^lib\/c3\/.*\.c3:\d+ io$/);
  expect(await editor.definition('a.c3', 'Li‸st{')).toMatch(/^lib\/c3\/.*list\.c3:\d+ List$/);
  expect
    .soft(await editor.references('a.c3', 'float wi‸dth'))
    .toEqual([8, 19, 23, 29].map((line) => `a.c3:${line} width`));
  expect(await editor.references('a.c3', '* sc‸ale')).toEqual([15, 17, 19, 34].map((line) => `a.c3:${line} scale`));
});

test('hover shows types, comments and contracts', async () => {
  const editor = await startEditor({ 'a.c3': SHAPES });
  editor.type('a.c3');
  expect
    .soft(await editor.hover('a.c3', 'box.ar‸ea(s'))
    .toBe(
      '```c3\nfn float Box.area(&self, float scale = 1)\n```\n\nHow much room it takes.\n\n- **Requires** `scale > 0` a scale is positive',
    );
  expect(await editor.declaration('a.c3', 'ea‸ch.id')).toBe('Box each');
  expect(await editor.declaration('a.c3', '+ LI‸MIT')).toBe('const int LIMIT = 32');
  expect(await editor.declaration('a.c3', 'se‸lf.width')).toBe('Box* self');
});

test('the names in a statement with an error still have a meaning', async () => {
  const editor = await startEditor();
  editor.type(
    'a.c3',
    withLine('if (missing) { Box inner = box; inner.height = ; io::printn(inner.id); }').replaceAll('; i', ';\n    i'),
  );
  expect(await editor.declaration('a.c3', 'Box inner = b‸ox')).toBe('Box box');
  expect(await editor.declaration('a.c3', 'inner.i‸d')).toBe('int id');
});

test('unfinished code is completed', async () => {
  const editor = await startEditor();
  const complete = (line) => editor.completions('a.c3', withLine(line));
  const members = ['shape', 'width', 'height', 'area', 'id'];
  for (const line of [
    'box.‸',
    'box.wi‸',
    'if (box.‸',
    'if (box.‸)',
    'missing(1, box.‸);',
    'boxes[0].‸',
    'int x = 1 + (&box).‸',
  ]) {
    expect(await complete(line), line).toEqual(members);
  }
  expect(await complete('int[2] pair = { 1, box.‸')).toEqual(members);
  expect(await complete('for (Box* p = &box; p.‸')).toEqual(members);
  expect(await complete('Box other = { .‸ };')).toEqual(['shape', 'width', 'height', 'id']);
  expect(await complete('Color.‸')).toEqual(expect.arrayContaining(['RED', 'GREEN', 'sizeof', 'values']));
  expect(await complete('boxes.‸')).toEqual(expect.arrayContaining(['push', 'len']));
  expect(await complete('String text = "a"; text.‸')).toEqual(expect.arrayContaining(['len', 'starts_with']));
  expect(await complete('io::‸')).toEqual(expect.arrayContaining(['printn', 'printfn']));
  expect((await complete('color = ‸')).slice(0, 2)).toEqual(['RED', 'GREEN']);
  const names = await complete('b‸');
  expect
    .soft(names)
    .toEqual(expect.arrayContaining(['box', 'Box', 'LIMIT', 'io', 'List', 'String', '@pool', 'int', 'foreach']));
  expect(names).not.toContain('printn');
  expect(await editor.completions('a.c3', `${SHAPES}fn void other(B‸`)).toContain('Box');
  expect(await editor.completions('a.c3', SHAPES.replace('crate.width', 'crate.‸'))).toEqual(members);
  expect(await editor.completions('b.c3', 'import std::‸')).toContain('collections');
});

test('a call shows its signature', async () => {
  const editor = await startEditor();
  const signature = (line) => editor.signature('a.c3', withLine(line));
  expect(await signature('box.area(‸')).toBe('fn float Box.area(&self, «float scale = 1»)');
  expect(await signature('Box.area(‸)')).toBe('fn float Box.area(«&self», float scale = 1)');
  expect(await signature('if (never_called({ 1, 2 }, (‸')).toBe('macro never_called(item, «Box crate»)');
  expect(await signature('io::printfn("%d, %d", 1, ‸')).toMatch(/printfn\(String \w+, «\w+\.\.\.»\)/);
});

test('tests are checked', async () => {
  const editor = await startEditor();
  editor.type('a.c3', 'module a;\nfn void adds() @test { int x = missing; }\n');
  expect(await editor.diagnostics('a.c3')).toEqual(["error 2 'missing': unknown name 'missing'"]);
});

test('a file has an outline', async () => {
  const editor = await startEditor();
  editor.type('a.c3', withLine('box.'));
  expect
    .soft(await editor.symbols('a.c3'))
    .toEqual([
      ...['Shape struct', '  id field', 'Box struct', '  shape field', '  width field', '  height field'],
      ...['Color enum', '  RED variant', '  GREEN variant', 'LIMIT constant', 'Box.area method'],
      ...['never_called function', 'main function'],
    ]);
});
