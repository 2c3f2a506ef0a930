import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BACK_ENDS, BRAID, braid, run, scratch, testWith } from '../support.js';

const bl = (name, body = '') => `#import "std/test"\n${name} :: fn () #test { ${body} }\n`;
const btb = (name, body = '') => `@TEST_CASE(${name})\n${body}\n`;
const c3 = (name, body = '') => `fn void ${name}() @test { ${body} }\n`;
const PROJECT =
  '{ "sources": ["src/**"], "test-sources": ["test/**"], "targets": { "app": { "type": "executable" } } }';

function testIn(cwd, ...args) {
  const result = braid(['test', ...args], { cwd });
  return { ...result, verdicts: result.stdout.match(/^(PASS|FAIL) .*/gm) ?? [] };
}

for (const backEnd of BACK_ENDS) {
  backEnd.test(`three languages run together, and only failures show output (${backEnd.name})`, () => {
    const cwd = scratch({
      'a.bl': `#import "std/print"\n${bl('quiet', 'print("unseen");')}`,
      'b.btb': `#import "Logger"\n${btb('loud', 'log("shown")\n_test 1; 2;')}`,
      'deep/c.c3': c3('fine'),
    });
    const { status, stdout, verdicts } = testIn(cwd, ...backEnd.braidFlags);
    expect(verdicts).toEqual(['PASS quiet', 'FAIL loud', 'PASS c::fine']);
    expect(stdout).toMatch(/shown\n {2}b\.btb:4: check failed[\s\S]*\n2 passed, 1 failed\n$/);
    expect(stdout).not.toContain('unseen');
    expect(status).toBe(1);
  });
}

test('it passes over dependencies, build output and files without tests, and a broken file fails', () => {
  const cwd = scratch({
    'good.btb': btb('good'),
    'broken.bl': bl('broken', 'nonsense'),
    'helper.bl': '// No #test here.\nnonsense',
    'helper.btb': 'text := "@TEST_CASE" nonsense (',
    ...Object.fromEntries(['node_modules/x', 'build', '.git'].map((folder) => [`${folder}/a.btb`, btb('other')])),
  });
  const { status, stderr, verdicts } = testIn(cwd);
  expect({ status, verdicts }).toEqual({ status: 1, verdicts: ['FAIL broken.bl', 'PASS good'] });
  expect(stderr).toContain('broken.bl:2');
  expect(testIn(cwd, 'build', 'good.btb', './good.btb').verdicts).toEqual(['PASS other', 'PASS good']);
});

test('a loaded BL file is tested once, with the file that loads it or the rest of its module', () => {
  const cwd = scratch({
    'main.bl': '#load "part.bl"\n#load "shared.bl"\nTWO :: 2;\nmain :: fn () s32 { return 0; }',
    'part.bl': bl('part', 'test_eq(TWO, 2);'),
    'shared.bl': bl('shared'),
    'module/module.yaml': 'version: 1\nsrc: "a.bl,b.bl"',
    'module/a.bl': 'THREE :: 3;',
    'module/b.bl': bl('module', 'test_eq(THREE, 3);'),
    'user.bl': `#load "shared.bl"\n${bl('user')}`,
  });
  expect(testIn(cwd).verdicts.sort()).toEqual(['PASS module', 'PASS part', 'PASS shared', 'PASS user']);
});

test('C3 files are gathered by module and import, and namesakes stay apart', () => {
  const cwd = scratch({
    'src/shapes.c3': `module shapes;\nfn int sides() => 3;\n${c3('not_asked_for')}`,
    'tests/a.c3': `module a;\nimport shapes;\n${c3('first', 'assert(shapes::sides() + one() == 4);')}`,
    'tests/a_helper.c3': 'module a;\nfn int one() => 1;',
    'tests/x.c3': `module same;\nfn void main() {}\n${c3('x')}`,
    'tests/y.c3': `module same;\nfn void main() {}\n${c3('y')}`,
    'tests/z.c3': `module z;\n${c3('z')}fn (`,
  });
  expect(testIn(cwd, 'tests').verdicts).toEqual(['PASS a::first', 'PASS same::x', 'PASS same::y', 'FAIL tests/z.c3']);
  expect(testIn(cwd, 'tests/a.c3')).toMatchObject({ status: 0, verdicts: ['PASS a::first'] });
});

test('a C3 project is tested with its settings and in its folder, from anywhere', () => {
  const cwd = scratch({
    'app/project.json': PROJECT.replace('{', '{ "features": ["ON"],'),
    'app/src/main.c3': `module app;\nconst IS_ON = $feature(ON);\nfn void main() {}\n${c3('inner')}`,
    'app/test/a.c3': `module app;\nimport std::io;\n${c3('outer', 'assert(IS_ON && file::is_file("project.json"));')}`,
  });
  expect(testIn(cwd).verdicts).toEqual(['PASS app::inner', 'PASS app::outer']);
  expect(testIn(join(cwd, 'app/test')).verdicts).toEqual(['PASS app::outer']);
});

test('cases run at once, each in its own process, under a time limit', () => {
  const source = `#import "std/test"
    access :: fn (path: *u8, mode: s32) s32 #extern;
    creat :: fn (path: *u8, mode: s32) s32 #extern;
    sleep :: fn (seconds: u32) u32 #extern;
    visits := 0;
    waits :: fn () #test { visits += 1; loop access("flag".ptr, 0) != 0 {} }
    signals :: fn () #test { test_eq(visits, 0); creat("flag".ptr, 384); }
    hangs :: fn () #test { sleep(100); }`;
  const { stdout, verdicts } = testIn(scratch({ 'a.bl': source }), '--timeout', '2');
  expect(verdicts).toEqual(['PASS waits', 'PASS signals', 'FAIL hangs']);
  expect(stdout).toContain('was stopped after 2 seconds');
});

test('a filter chooses cases, and finding none is an error', () => {
  const cwd = scratch({ 'a.btb': btb('red_apple') + btb('pear', '_test 1; 2;'), 'empty/notes.txt': '' });
  expect(testIn(cwd, '--filter', 'apple')).toMatchObject({ status: 0, verdicts: ['PASS red_apple'] });
  for (const args of [['--filter', 'plum'], ['empty']]) {
    expect(testIn(cwd, ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining('no tests found') });
  }
  expect(testIn(cwd, 'missing').stderr).toContain("there is no file or folder 'missing'");
  expect(testIn(cwd, '--timeout', 'soon').stderr).toContain('above zero');
});

test('the JUnit report holds whatever a test prints, and why a file does not compile', () => {
  const printsAll =
    'for (int i = 0; i < 256; i++) libc::putchar(i); libc::puts("]]>\\xef\\xbf\\xbf"); assert(libc::atoi("0"));';
  const cwd = scratch({
    'a&b.c3': `module m;\nimport libc;\n${c3('noisy', printsAll)}${c3('fine')}`,
    'c.bl': bl('c', 'x;'),
  });
  testIn(cwd, '--junit', 'reports/all.xml');
  const xml = new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(join(cwd, 'reports/all.xml')));
  expect(xml).toMatch(/<testsuites name="braid" tests="3" failures="2"/);
  expect(xml).toMatch(/<testcase name="m::fine" classname="a&amp;b.c3" file="a&amp;b.c3" line="4" time="[\d.]+"\/>/);
  expect(xml).toMatch(/<failure message="c.bl: does not compile">c.bl:2:\d+: error/);
  const characterData = xml.replace(/<[^<>]*>|&(amp|lt|gt|quot|#\d+);/g, '');
  expect(characterData.replace(/[\t\n\u007f]/g, '')).not.toMatch(/[<>&\p{Cc}\uffff]/u);
  expect(characterData).toContain('\\u0000\\u0001');
});

testWith('script')('a terminal shows progress, and nothing of it stays', () => {
  const cwd = scratch({ 'a.btb': btb('first') + btb('second') });
  const command = `'${process.execPath}' '${BRAID}' test --no-color`;
  const { stdout } = run('script', ['-qec', command, '/dev/null'], { cwd, env: { TERM: 'xterm' } });
  expect(stdout).toContain('[2/2] running second');
  const shown = stdout.split('\r\n').map((line) => line.split('\r\x1b[K').at(-1));
  expect(shown).toEqual(['PASS first', 'PASS second', '', '2 passed, 0 failed', '']);
});
