import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Search } from '../../src/site/browser/search.ts';
import { braid, ROOT, scratch } from '../support.js';

const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .sort()
      .map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );

function site(cwd, ...args) {
  expect(braid(['doc', ...args], { cwd })).toMatchObject({ status: 0, stdout: 'doc/index.html\n', stderr: '' });
  return filesIn(join(cwd, 'doc'));
}

function searchData(files) {
  const window = {};
  runInNewContext(files['search-index.js'], { window });
  return window.braidSearchData;
}

const pagesOf = (files) => Object.keys(files).filter((path) => path.includes('/'));
const unescaped = (text) =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&');
const visibleText = (page) => unescaped(page.replace(/<[^>]*>/g, ''));
const valuesOf = (page, attribute) =>
  [...page.matchAll(` ${attribute}="([^"]*)"`)].map(([, value]) => unescaped(value));

/** Repeated anchors, and links and search results that lead nowhere. */
function brokenLinks(files) {
  const pages = Object.keys(files).filter((path) => path.endsWith('.html'));
  const anchors = new Map(pages.map((path) => [path, new Set(valuesOf(files[path], 'id'))]));
  const leadsNowhere = (from, link) => {
    const [path, anchor] = link.split('#').map(decodeURIComponent);
    const target = path === '' ? from : posix.join(posix.dirname(from), path);
    return !(target in files) || (anchor !== undefined && !anchors.get(target).has(anchor));
  };
  const { pages: listed, rows } = searchData(files);
  return [
    ...pages.filter((path) => anchors.get(path).size < valuesOf(files[path], 'id').length),
    ...pages.flatMap((path) =>
      valuesOf(files[path], 'href').filter((to) => !/^(data|https):/.test(to) && leadsNowhere(path, to)),
    ),
    ...rows.map(([page, , anchor]) => listed[page][0] + anchor).filter((link) => leadsNowhere('index.html', link)),
  ];
}

const GARDEN = {
  'beds.c3': `<* Raised beds. They drain well. *>
module garden::beds;
struct Bed { int width; }
<* Digs it over.
 @require depth > 0 : "dig downwards" *>
fn void Bed.dig(&self, int depth) {}
struct Secret @private { int x; }
fn void Secret.tell(&self) {}
fn void whisper() @local {}`,
  'more/watering.c3': `module garden::beds;
fn void Bed.water(&self) {}
module garden::tools;
fn void Bed.rake(&self) {}
fn Bed* find_bed(Seed seed) => null;`,
  'seeds/module.yaml': 'src: "seeds.bl,sowing.bl"\nwindows:\n  src: "windows.bl"\n',
  'seeds/seeds.bl': '//! Seeds.\n#load "sizes.bl"\nSeed :: struct {\n    /// In grams.\n    weight: f32;\n}\n',
  'seeds/sowing.bl': '/// Puts a `Seed` in the ground.\nsow :: fn (seed: *Seed) {}\n#private\nwhisper :: fn () {}\n',
  'seeds/sizes.bl': 'LARGEST :: 9;\n',
  'seeds/windows.bl': 'whisper_on_windows :: fn () {}\n',
  'Shed.btb': '// The shed.\n#import "./Shed/door"\n#import "./beds.c3"\nfn store(bed: Bed*, door: door) {}\n',
  'Shed/door.btb': 'struct door { width: i32; }\nfn door() {}\nfn door(width: i32) {}\nfn @hide whisper() {}\n',
};

test('modules of all three languages are gathered from their files, and linked', () => {
  const files = site(scratch(GARDEN));
  expect(pagesOf(files)).toEqual(['bl/seeds.html', 'btb/Shed.html', 'c3/garden.beds.html', 'c3/garden.tools.html']);
  expect(brokenLinks(files)).toEqual([]);
  expect(Object.values(files).join()).not.toMatch(/whisper|Secret/);
  expect(visibleText(files['index.html'])).toContain('garden::bedsRaised beds.\n');

  const beds = files['c3/garden.beds.html'];
  expect(beds).toMatch(/id="Bed".*class="members".*id="Bed.dig".*id="Bed.water"/s);
  expect(visibleText(beds)).toContain('Requiresdepth > 0 dig downwards');
  expect(beds).toContain('More methods are in <a href="../c3/garden.tools.html#Bed">');
  expect(files['c3/garden.tools.html']).toContain(
    '<a href="../c3/garden.beds.html#Bed">Bed</a>* <b>find_bed</b>(Seed ',
  );
  expect(valuesOf(files['bl/seeds.html'], 'id')).toEqual(expect.arrayContaining(['Seed.weight', 'sow', 'LARGEST']));
  expect(files['bl/seeds.html']).toContain('<a href="#Seed"><code>Seed</code></a>');
  expect(files['btb/Shed.html']).toContain('<a href="../c3/garden.beds.html#Bed">Bed</a>*, door: <a href="#door">');
  expect(files['btb/Shed.html']).toContain('id="door-function"');
});

test('the search puts whole names first, and finds words, parts and slips', () => {
  const search = new Search(searchData(site(scratch(GARDEN))));
  const first = (query) => search.find(query)[0]?.address;
  expect(first('Bed')).toBe('c3/garden.beds.html#Bed');
  expect(first('bed.di')).toBe('c3/garden.beds.html#Bed.dig');
  expect(first('tools::find_bed')).toBe('c3/garden.tools.html#find_bed');
  expect(first('ground')).toBe('bl/seeds.html#sow');
  expect(first('largets')).toBe('bl/seeds.html#LARGEST');
  expect(first('zebra')).toBeUndefined();
});

test('comments, literals and file names stay text', () => {
  const texts = [
    'Takes List<T> </script><script>alert(1)</script> <!-- &amp; w*h*4 __init__ <img src=x onerror=alert(1)>',
    '[a](javascript:alert(1)) [b](JaVaScRiPt:alert(1)) <javascript:alert(1)> [c](data:text/html,x)',
    '[in]: buffer',
  ];
  const lines = [...texts, '![photo](https://example.com/a.png)'].flatMap((text) => [text, '']);
  const name = '<img src=x> "a" #1 %2 é?';
  const files = site(
    scratch({
      [`${name}.bl`]: `${lines.map((line) => `/// ${line}\n`).join('')}TAG :: "</code><script>";\n`,
      [`${name.toUpperCase()}.bl`]: 'OTHER :: 1;\n',
      'b.btb': `${lines.map((line) => `// ${line}\n`).join('')}operator <(a: i32*, b: char) -> bool { return true }\n`,
      'c.c3': `<*\n${lines.join('\n')}\n@param a : "<script>"\n@require a < 1 : "<img>"\n*>\nfn void f(int a) {}\n`,
    }),
    '--title',
    '</title><script>',
  );
  expect(new Set(pagesOf(files).map((path) => path.toLowerCase())).size).toBe(4);
  expect(brokenLinks(files)).toEqual([]);
  for (const path of ['index.html', ...pagesOf(files)]) {
    expect(path).toMatch(/^[\w./~-]+$/);
    expect(files[path].match(/<script|<img|<!--|href="(javascript|data:text)/gi)).toEqual(['<script', '<!--']);
  }
  const described = pagesOf(files).filter((path) => texts.every((text) => visibleText(files[path]).includes(text)));
  expect(described).toHaveLength(3);
  expect(files['c3/c.html']).toContain('<a href="https://example.com/a.png">photo</a>');
  expect(visibleText(files['index.html'])).toContain(name);
  expect(files['search-index.js']).not.toContain('<');
  expect(searchData(files).rows.filter((row) => row[4] === texts[0])).toHaveLength(3);
});

test('a second run gives the same bytes, and removes only its own stale pages', () => {
  const cwd = scratch(GARDEN);
  const first = site(cwd, '--title', 'Garden');
  expect(site(scratch(GARDEN), 'seeds', 'more', 'Shed.btb', 'beds.c3', '--title', 'Garden')).toEqual(first);

  writeFileSync(join(cwd, 'doc/c3/notes.html'), 'mine');
  copyFileSync(join(cwd, 'doc/c3/garden.tools.html'), join(cwd, 'doc/c3/copy.html'));
  rmSync(join(cwd, 'more'), { recursive: true });
  rmSync(join(cwd, 'seeds'), { recursive: true });
  expect(pagesOf(site(cwd))).toEqual(['btb/Shed.html', 'c3/copy.html', 'c3/garden.beds.html', 'c3/notes.html']);
  expect(existsSync(join(cwd, 'doc/bl'))).toBe(false);
});

test("a C3 project's sources are those that it lists", () => {
  const cwd = scratch({
    'app/project.json': '{ "sources": ["src/**"], "targets": { "tool": { "sources": ["tool.c3"] } } }',
    'app/src/core.c3': 'module core; fn void run() {}',
    'app/src/stats.bl': 'mean :: fn () {}',
    'app/tool.c3': 'module tool; fn void use() {}',
    'app/test/checks.c3': 'module checks; fn void helper() {}',
  });
  expect(pagesOf(site(cwd, 'app'))).toEqual(['bl/src.stats.html', 'c3/core.html', 'c3/tool.html']);
});

test.each([
  [{ 'a.c3': 'fn void f() {}\nfn void g( {}' }, [], /a\.c3:2/],
  [{ 'a.btb': 'fn f() {}\nstruct {' }, [], /a\.btb:2/],
  [{ 'a.bl': 'f :: fn () {}\ng ::;' }, [], /a\.bl:2/],
  [{ 'a.txt': '' }, [], /no source files in '\.'/],
  [{ 'a.txt': '' }, ['a.txt'], /'a.txt' is not a source file/],
  [{}, ['gone.bl'], /cannot read 'gone.bl'/],
  [{ 'a.bl': '#private\nA :: 1;' }, [], /nothing public/],
  [{ 'a.bl': 'A :: 1;', doc: '' }, [], /'doc' is not a folder/],
  [{ 'a.bl': 'A :: 1;', 'doc/style.css': 'mine' }, [], /'doc\/style.css' is in the way/],
])('bad input writes nothing: %j %j', (files, args, message) => {
  const cwd = scratch(files);
  expect(braid(['doc', ...args], { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(filesIn(cwd)).toEqual(files);
});

test("the standard libraries' reference has a summary for each module, and no broken link", () => {
  const files = site(scratch(), '--std');
  expect(pagesOf(files)).toEqual(expect.arrayContaining(['bl/std.fs.html', 'btb/String.html', 'c3/std.io.html']));
  expect(brokenLinks(files)).toEqual([]);
  const modules = searchData(files).rows.filter(([, , , kind]) => kind === 'module');
  expect(modules.filter(([, , , , summary]) => summary === '').map(([, name]) => name)).toEqual([]);
});

test("the compiler's bundle holds nothing of the site", () => {
  const marks = /code_inline|searchOptions|prefers-color-scheme/;
  expect(readFileSync(join(ROOT, 'dist/site/site.cjs'), 'latin1')).toMatch(marks);
  expect(marks.test(readFileSync(join(ROOT, 'dist/compiler.js'), 'latin1'))).toBe(false);
});
