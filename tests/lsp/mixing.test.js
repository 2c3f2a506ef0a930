import { expect, test } from 'vitest';
import { testWith } from '../support.js';
import { startEditor } from './client.js';

const FILES = {
  'plane.c3': `module plane;
struct Point { int x; int y; }
enum Side { LEFT, RIGHT }
<*
 Steps along the grid.
 @require limit > 0
*>
fn int Point.distance(&self, int limit) => self.x + self.y;
fn int origin() => 0;
`,
  'tally.btb': `struct Tally {
    count: i32;
    fn add(amount: i32) { count += amount }
}
// Twice as much.
fn twice(n: i32) -> i32 { return n * 2 }
`,
  'ledger.bl': '/// What is left.\nbalance :: fn (debit: s32, credit: s32) s32 { return credit - debit; }\n',
  'main.bl': `#import "plane.c3"
tally :: #import "tally.btb";
main :: fn () s32 {
    point: Point;
    // HERE
    return point.distance(1) + point.x + tally.twice(origin());
}
`,
  'main.btb': `#import "plane.c3"
#import "ledger.bl"
fn main() -> i32 {
    point: Point;
    // HERE
    return point.distance(1) + point.y + balance(1, origin())
}
`,
  'main.c3': `import tally, ledger;
fn int main()
{
    Tally sum;
    sum.add(1);
    // HERE
    return sum.count + tally::twice(ledger::balance(1, 2));
}
`,
};
const withLine = (name, line, files = FILES) => [name, files[name].replace('// HERE', line)];

test('names lead from one language into another, and references back', async () => {
  const editor = await startEditor(FILES);
  for (const name of ['main.bl', 'main.btb', 'main.c3', 'plane.c3']) {
    editor.type(name);
    expect(await editor.diagnostics(name), name).toEqual([]);
  }
  expect(await editor.definition('main.bl', 'point.dis‸tance')).toBe('plane.c3:8 distance');
  expect(await editor.definition('main.bl', 'point.‸x')).toBe('plane.c3:2 x');
  expect(await editor.definition('main.bl', 'tally.tw‸ice')).toBe('tally.btb:6 twice');
  expect(await editor.definition('main.btb', ': Po‸int')).toBe('plane.c3:2 Point');
  expect(await editor.definition('main.btb', 'point.‸y')).toBe('plane.c3:2 y');
  expect(await editor.definition('main.btb', 'bal‸ance')).toBe('ledger.bl:2 balance');
  expect(await editor.definition('main.c3', 'Ta‸lly sum')).toBe('tally.btb:1 Tally');
  expect(await editor.definition('main.c3', 'sum.a‸dd')).toBe('tally.btb:3 add');
  expect(await editor.definition('main.c3', 'sum.co‸unt')).toBe('tally.btb:2 count');
  expect(await editor.definition('main.c3', ', led‸ger')).toBe('ledger.bl:1');
  expect(await editor.references('plane.c3', 'ori‸gin', false)).toEqual(['main.bl:6 origin', 'main.btb:6 origin']);

  expect
    .soft(await editor.hover('main.c3', 'bal‸ance'))
    .toBe('```c3\nfn int balance(int debit, int credit)\n```\n\nWhat is left.');
  expect
    .soft(await editor.hover('main.btb', 'dis‸tance'))
    .toBe('```btb\nfn distance(limit: i32) -> i32\n```\n\nSteps along the grid.\n\n- **Requires** `limit > 0`');

  editor.type('plane.c3', FILES['plane.c3'].replace('origin', 'start'));
  expect
    .soft(await editor.diagnostics('main.bl', (list) => list.length > 0))
    .toEqual(["error 6 'origin': unknown name 'origin'"]);
});

test("another language's names, members and signatures are offered", async () => {
  const editor = await startEditor(FILES);
  for (const name of ['main.bl', 'main.btb']) {
    expect(await editor.completions(...withLine(name, 'point.‸')), name).toEqual(['x', 'y', 'distance']);
    expect(await editor.completions(...withLine(name, 'Side.‸')), name).toEqual(['LEFT', 'RIGHT']);
    expect(await editor.completions(...withLine(name, 'o‸')), name).toContain('origin');
    expect(await editor.signature(...withLine(name, 'point.distance(‸')), name).toMatch(/«limit: .32»/);
  }
  expect(await editor.completions(...withLine('main.c3', 'sum.‸'))).toEqual(['count', 'add']);
  expect(await editor.completions(...withLine('main.c3', 'tally::‸'))).toEqual(['Tally', 'twice']);
  expect(await editor.signature(...withLine('main.c3', 'sum.add(‸'))).toMatch(/«int amount»/);
});

const WITH_HEADER = {
  'include/gadget.h': `#define GADGET_SLOTS 4
typedef struct gadget { int size; union { int raw; float level; }; } gadget;
/* Makes it larger. */
int gadget_grow(gadget *which, int amount);
`,
  'main.bl':
    '#import "gadget.h"\nmain :: fn () s32 {\n    g: gadget;\n    // HERE\n    return gadget_grow(&g, GADGET_SLOTS + g.raw);\n}\n',
  'main.btb':
    '#import "gadget.h"\nfn main() -> i32 {\n    g: gadget;\n    // HERE\n    return gadget_grow(&g, GADGET_SLOTS + g.raw)\n}\n',
  'main.c3':
    'import gadget;\nfn int main() {\n    Gadget g;\n    // HERE\n    return gadget::gadget_grow(&g, gadget::GADGET_SLOTS + g.raw);\n}\n',
};

testWith('cc')('names lead into C headers', async () => {
  const editor = await startEditor(WITH_HEADER, { options: { includePaths: ['include'] } });
  for (const name of ['main.bl', 'main.btb', 'main.c3']) {
    editor.type(name);
    expect(await editor.diagnostics(name), name).toEqual([]);
    expect(await editor.definition(name, 'gadget_gr‸ow'), name).toBe('include/gadget.h:4 gadget_grow');
    expect(await editor.definition(name, 'GADGET_SL‸OTS'), name).toBe('include/gadget.h:1 GADGET_SLOTS');
    expect(await editor.definition(name, 'g.r‸aw'), name).toBe('include/gadget.h:2 raw');
    expect(await editor.hover(name, 'gadget_gr‸ow'), name).toMatch(/amount.*\n```\n\nMakes it larger\.$/);
    expect(await editor.declaration(name, 'GADGET_SL‸OTS'), name).toMatch(/GADGET_SLOTS.* 4$/);
    expect
      .soft(await editor.completions(...withLine(name, 'g.‸', WITH_HEADER)), name)
      .toEqual(['size', 'raw', 'level']);
    const names = await editor.completions(...withLine(name, name === 'main.c3' ? 'gadget::‸' : 'g‸', WITH_HEADER));
    expect(names.filter((each) => /^gadget_/i.test(each)).sort(), name).toEqual(['GADGET_SLOTS', 'gadget_grow']);
  }
});

testWith('cc')('a header is read even when compile-time code has already confined the analysis', async () => {
  const editor = await startEditor({
    'limits.h': '#define MOST 7\n',
    'late.btb': '#import "limits.h"\nfn most() -> i32 { return MOST }\n',
    'main.btb':
      'fn seed() -> i32 { return 1 }\n@TEST_CASE(one)\n#run seed()\n@TEST_CASE(two)\n#import "late"\nmost()\n',
  });
  editor.type('main.btb');
  expect(await editor.diagnostics('main.btb')).toEqual([]);
});
