import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readOutline as readBl } from '../../src/front/bl/documentation.ts';
import { readOutline as readBtb } from '../../src/front/btb/documentation.ts';
import { readOutline as readC3 } from '../../src/front/c3/documentation.ts';
import { Diagnostics } from '../../src/source/diagnostic.ts';
import { SourceMap } from '../../src/source/source-map.ts';
import { ROOT } from '../support.js';

// A syntax error loads its advice with `require`, which takes TypeScript only in the bundle.
vi.mock('../../src/front/shared/wording.ts', async (importOriginal) => {
  const advice = await import('../../src/front/shared/habits.ts');
  return { ...(await importOriginal()), habits: () => advice };
});

function read(reader, text) {
  const sources = new SourceMap();
  sources.add('/earlier', Buffer.alloc(500), false);
  const file = sources.add('/nowhere/sample', Buffer.from(text), false);
  const diagnostics = new Diagnostics();
  const sections = reader(file, diagnostics, join(ROOT, 'lib'));
  const declarations = sections.flatMap((section) => section.declarations);
  const named = (name) => declarations.find((each) => each.name === name);
  const textOf = ({ start, end }) => file.text(start, end);
  return { sections, declarations, named, textOf, errors: diagnostics.list.map(({ message }) => message) };
}

const brief = (outline) => [outline.category, outline.signature, outline.documentation];
const notesOf = ({ notes }) => notes.map(({ kind, code, text }) => [kind, code, text]);

test('C3: contracts are split into code and description', () => {
  const { named, textOf } = read(
    readC3,
    `module m;
<*
 Wiegt äpfel.

 @param [&in] crate : "what is " "weighed"
 @param $unit
 @require crate.label != "", crate.size > 0
     : \`needs a "label"\`
 @require $unit == "kg"
 @ensure return >= 0 "never negative"
 @return "the weight"
 @return? EMPTY, io::EOF : "if it cannot"
 @pure
 @deprecated "use mass"

 Mail me@return.example.
*>
macro double? Crate{int}.weigh(&crate, $unit /* any */) @if(env::LINUX) { return 1; }`,
  );
  const weigh = named('weigh');
  expect(brief(weigh)).toEqual([
    'macro',
    'macro double? Crate{int}.weigh(&crate, $unit ) @if(env::LINUX)',
    'Wiegt äpfel.\n\n\nMail me@return.example.',
  ]);
  expect(notesOf(weigh)).toEqual([
    ['parameter', '[&in] crate', 'what is weighed'],
    ['parameter', '$unit', ''],
    ['require', 'crate.label != "", crate.size > 0', 'needs a "label"'],
    ['require', '$unit == "kg"', ''],
    ['ensure', 'return >= 0', 'never negative'],
    ['return', '', 'the weight'],
    ['faults', 'EMPTY, io::EOF', 'if it cannot'],
    ['pure', '', ''],
    ['deprecated', '', 'use mass'],
    ['condition', 'env::LINUX', ''],
  ]);
  expect([weigh.receiver, textOf(weigh.nameSpan)]).toEqual(['Crate{int}', 'weigh']);
  expect(textOf(weigh.extent)).toMatch(/^macro .* return 1; \}$/);
});

test('C3: starred comments lose their stars, and yield to the newer kind', () => {
  const { named } = read(
    readC3,
    `/**
 * Halves.
 * @param n the number
 * @require n > 1
 * @require that you are careful
 **/
fn int half(int n) => n / 2;
/** Old. */ <* New. *> fn void both() {}`,
  );
  expect(brief(named('half'))).toEqual(['function', 'fn int half(int n)', 'Halves.']);
  expect(notesOf(named('half'))).toEqual([
    ['parameter', 'n', 'the number'],
    ['require', 'n > 1', ''],
    ['require', '', 'that you are careful'],
  ]);
  expect(named('both').documentation).toBe('New.');
});

test('C3: members, visibility, and going on after an error', () => {
  const { named, declarations, sections, errors } = read(
    readC3,
    `module a <Type>;
struct Box
{
	<* Inside. *>
	inline Type item; // gone
	union { <* Raw. *> int bits; float real; }
}
enum Size : char (int litres) { <* Little. *> SMALL { 1 }, LARGE { 9 } }
interface Lid { <* Shuts. *> fn void shut(); }
faultdef <* Too much. *> FULL, EMPTY;
fn void broken( {}
int hidden @private;
module b @private;
fn void inner() {}
fn void outer() @public {}
fn void check() @test {}`,
  );
  expect(named('Box').signature).toBe('struct Box\n{\n    inline Type item;\n    union { int bits; float real; }\n}');
  expect(named('Box').members.map(brief)).toEqual([
    ['field', 'inline Type item', 'Inside.'],
    ['field', 'int bits', 'Raw.'],
    ['field', 'float real', ''],
  ]);
  expect(brief(named('Size').members[0])).toEqual(['variant', 'SMALL { 1 }', 'Little.']);
  expect(named('Lid').members.map(brief)).toEqual([['function', 'fn void shut()', 'Shuts.']]);
  expect(brief(named('FULL'))).toEqual(['fault', 'faultdef FULL', 'Too much.']);
  expect(declarations.filter(({ isPublic }) => !isPublic).map(({ name }) => name)).toEqual([
    'hidden',
    'inner',
    'check',
  ]);
  expect(named('check').category).toBe('test');
  expect(sections.map(({ module, generics }) => [module, generics])).toEqual([
    ['a', ['Type']],
    ['b', []],
  ]);
  expect(errors).toHaveLength(1);
});

test('BTB: comments, members, macros and what macros declare', () => {
  const { named, declarations, sections, errors, textOf } = read(
    readBtb,
    `// About jars.
#import "not_here"

// Detached.

#macro LIMIT 8 // At most.
#macro Count i32
#macro GETTER(NAME) fn NAME() -> i32 { return 1 }
/*
 * Holds jam.
 */
struct Jar<T> {
    // The contents.
    jam: T*; size: Count = LIMIT // In cups.
    // Opens it.
    fn open(force: bool = true) -> bool { return force }
}
enum Fruit : u8 { PLUM = 2, /* Sour. */ LIME }
// Made by a macro.
GETTER(weight)
#if OS_WINDOWS
fn elsewhere() {}
#endif
fn @hide secret() {}
global __internal: i32
namespace shelf { fn @import stack(n: Count) -> Count; }`,
  );
  expect(errors).toEqual([]);
  expect(sections[0]).toMatchObject({ documentation: 'About jars.', imports: ['not_here'] });
  expect(declarations.filter(({ isPublic }) => isPublic).map(brief)).toEqual([
    ['constant', '#macro LIMIT 8', 'At most.'],
    ['alias', '#macro Count i32', ''],
    ['macro', '#macro GETTER(NAME)', ''],
    ['struct', 'struct Jar<T> {\n    jam: T*;\n    size: Count = LIMIT;\n}', 'Holds jam.'],
    ['enum', 'enum Fruit : u8 {\n    PLUM = 2,\n    LIME,\n}', ''],
    ['function', 'fn weight() -> i32', 'Made by a macro.'],
    ['namespace', 'namespace shelf', ''],
  ]);
  expect(named('Jar').members.map(brief)).toEqual([
    ['field', 'jam: T*', 'The contents.'],
    ['field', 'size: Count = LIMIT', 'In cups.'],
    ['function', 'fn open(force: bool = true) -> bool', 'Opens it.'],
  ]);
  expect(named('shelf').members[0].signature).toBe('fn @import stack(n: Count) -> Count');
  expect(textOf(named('weight').nameSpan)).toBe('weight');
});

test('BL: categories, deprecation, and the overloads that a group names', () => {
  const { declarations, named } = read(
    readBl,
    `Id :: u32;
LIMIT :: 3;
count := 0;
old :: fn () #obsolete "use pour" {}
pour :: fn { pour_one; }
check :: fn () #test {}
#scope_private
/// One cup.
pour_one :: fn (cup: s32) {}`,
  );
  const categories = ['alias', 'constant', 'variable', 'function', 'function', 'test', 'function'];
  expect(declarations.map(({ category }) => category)).toEqual(categories);
  expect(notesOf(named('old'))).toEqual([['deprecated', '', 'use pour']]);
  expect(named('pour').members.map(brief)).toEqual([['function', 'pour_one :: fn (cup: s32)', 'One cup.']]);
  expect(named('pour_one').isPublic).toBe(false);
});
