import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { braid, run, scratch } from '../support.js';
import { LANGUAGES, PRINTING } from './support.js';

const BOM = '\ufeff';
const crlf = (text) => text.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Each keeps every line and column, so even the debug information must not change. */
const SAVINGS = {
  'a byte-order mark and CRLF': (text) => BOM + crlf(text),
  'carriage returns alone': (text) => text.replaceAll('\n', '\r'),
  'UTF-16 and CRLF': (text) => utf16(BOM + crlf(text)),
  'big-endian UTF-16': (text) => utf16(BOM + text).swap16(),
  'UTF-16 without a mark': utf16,
};

const MULTI_LINE = {
  bl: 'main :: fn () s32 {\n\tprint("é😀\nb\\n"); // é\n\treturn 0;\n}\n// The end\n',
  btb: [
    '#import "Logger"',
    '#macro FIRST "é😀"',
    '#macro BOTH(a, b)',
    '\tstd_print(a)',
    '\tstd_print(b)',
    '#endmacro',
    'fn main() {',
    '\tBOTH(FIRST, "\n")',
    '\tlog(@strbeg\nb\n\t@strend)',
    '}',
    '// The end\n',
  ].join('\n'),
  c3: 'import std::io;\n<*\n Runs.\n*>\nfn void main() {\n\tio::print(`é😀\nb`);\n\tio::print("\\\n\\n");\n}\n// The end\n',
};

describe.for(LANGUAGES)('%s', (language) => {
  const name = `main.${language}`;

  test('a file gives the same executable however it was saved', () => {
    const cwd = scratch();
    const built = (contents) => {
      writeFileSync(join(cwd, name), contents);
      expect(braid(['build', name], { cwd })).toMatchObject({ status: 0, stderr: '' });
      return readFileSync(join(cwd, 'main'));
    };
    const plain = built(MULTI_LINE[language]);
    expect(run(join(cwd, 'main'), []).stdout).toBe('é😀\nb\n');
    const differing = Object.keys(SAVINGS).filter((how) => !built(SAVINGS[how](MULTI_LINE[language])).equals(plain));
    expect(differing).toEqual([]);
  });

  test('the last line needs no line break, even after a comment', () => {
    const cwd = scratch({ [name]: MULTI_LINE[language].trimEnd() });
    expect(braid(['run', name], { cwd })).toMatchObject({ stdout: 'é😀\nb\n', status: 0 });
  });

  test('Latin-1 bytes pass through comments and stay in strings', () => {
    const cwd = scratch({ [name]: Buffer.from(`// à\n/* ÿ */${PRINTING[language]('café')}`, 'latin1') });
    expect(braid(['run', name], { cwd, encoding: 'latin1' })).toMatchObject({ stdout: 'café\n', status: 0 });
  });

  const firstError = (source) => braid(['check', name], { cwd: scratch({ [name]: source }) }).stderr.split('\n')[0];
  const program = `${PRINTING[language]('hi')}// "\u201d\n`;
  test.for([
    ['curly quotes', program.replace('"hi"', '\u201chi\u201d'), 'U+201C, a curly quote; use the straight quote "'],
    ['a curly closing quote', PRINTING[language]('hi').replace('hi"', 'hi\u201d'), 'U+201D, a curly quote'],
    ['a curly closing apostrophe', program.replace('"hi"', "'h\u2019"), 'U+2019, a curly quote'],
    ['a non-breaking space', program.replace('\t', '\u00a0'), 'U+00A0, a non-breaking space'],
    ['a Greek question mark', program.replace(');', ')\u037e'), "U+037E, a look-alike of ';'"],
    ['a Windows-1252 quote', Buffer.from(PRINTING[language]('hi').replace('"hi"', '\x93hi\x94'), 'latin1'), 'U+201C'],
  ])('the cause is named: %s', ([, source, cause]) => {
    expect(firstError(source)).toContain(`error: unexpected character ${cause}`);
  });
});

test('a curly closing quote is found though later strings pair up with its opening', () => {
  const cwd = scratch({ 'main.bl': 'A :: "one\u201d;\nB :: "two";\n' });
  expect(braid(['check', 'main.bl'], { cwd }).stderr).toContain('main.bl:1:10: error: unexpected character U+201D');
});

test.for([
  ['an emoji sequence', '👩‍👩‍👧', 2, 'utf8'],
  ['a flag', '🇸🇪', 2, 'utf8'],
  ['a combining accent', 'e\u0301', 1, 'utf8'],
  ['a tab', '\t', 4, 'utf8'],
  ['Latin-1', 'é°', 2, 'latin1'],
])('marks line up after %s', ([, text, width, encoding]) => {
  const cwd = scratch({ 'main.bl': Buffer.from(`A :: /*${text}*/ missing;`, encoding) });
  const [heading, , marks] = braid(['check', 'main.bl'], { cwd }).stderr.split('\n');
  expect(heading).toContain(`main.bl:1:${11 + [...text].length}:`);
  expect(marks).toBe(`      | ${' '.repeat(10 + width)}^^^^^^^`);
});

test('a long line is cut between characters', () => {
  const cwd = scratch({ 'main.bl': `A :: /*${'日'.repeat(80)}*/ missing; // ${'日'.repeat(80)}` });
  expect(braid(['check', 'main.bl'], { cwd }).stderr).toMatch(/\| …日+\*\/ missing; \/\/ 日+…\n/);
});

describe.for([
  ...['a byte-order mark and CRLF', 'UTF-16 and CRLF'].map((how) => [how, SAVINGS[how]]),
  ['no last newline', (text) => text.trimEnd()],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
])('settings and imports saved with %s', ([, save]) => {
  test('module.yaml', () => {
    const cwd = scratch({
      'main.bl': save('#import "greeter"\n#load "déjà.bl"\nmain :: fn () s32 { return ONE + TWO; }\n'),
      'déjà.bl': save('ONE :: 1;\n'),
      'greeter/module.yaml': save('# Été\nversion: 1\nsrc: "été.bl"\n'),
      'greeter/été.bl': save('TWO :: 2;\n'),
    });
    expect(braid(['run', 'main.bl'], { cwd })).toMatchObject({ status: 3, stderr: '' });
  });

  test('project.json and manifest.json', () => {
    const cwd = scratch({
      'project.json': save(`{ // Été
\t"sources": ["été/**",], "dependency-search-paths": ["lib"], "dependencies": ["two"],
\t"targets": { "app": { "type": "executable" }, },\n}\n`),
      'été/main.c3': save('import two;\nfn int main() { return two::TWO; }\n'),
      'lib/two.c3l/manifest.json': save('/* Été */ {\n"provides": "two",\n}\n'),
      'lib/two.c3l/two.c3': save('module two;\nconst TWO = 2;\n'),
    });
    expect(braid(['run'], { cwd })).toMatchObject({ status: 2, stderr: '' });
  });
});

test('a curly quote in project.json is named', () => {
  const cwd = scratch({ 'project.json': '{\n\u201ctargets\u201d: {}\n}' });
  expect(braid(['build'], { cwd }).stderr).toContain('project.json:2: unexpected character U+201C, a curly quote');
});

test('a non-breaking space in module.yaml is named', () => {
  const cwd = scratch({ 'main.bl': '#import "part"', 'part/module.yaml': '# É\nversion:\u00a01\nsrc: "part.bl"\n' });
  expect(braid(['check', 'main.bl'], { cwd }).stderr).toContain('yaml:2:9: error: unexpected character U+00A0');
});
