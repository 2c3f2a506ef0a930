// Documents, positions, and the programs that files are parts of.
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ROOT } from '../support.js';
import { startEditor } from './client.js';

const isEmpty = (list) => list.length === 0;
const isFilled = (list) => list.length > 0;

test('diagnostics follow unsaved text, and columns count UTF-16 after wide characters and CRLF', async () => {
  const editor = await startEditor();
  const texts = {
    'a.bl': 'main :: fn () s32 {\r\n    n := 1;\r\n    /* é😀字 */ return n + missing;\r\n}\r\n',
    'a.btb': 'fn main() -> i32 {\r\n    n := 1;\r\n    /* é😀字 */ return n + missing;\r\n}\r\n',
    'a.c3': '\ufefffn int main() {\r\n    int n = 1;\r\n    /* é😀字 */ return n + missing;\r\n}\r\n',
  };
  for (const [name, text] of Object.entries(texts)) {
    editor.type(name, text);
    expect(await editor.diagnostics(name)).toEqual([expect.stringMatching(/^error 3 'missing': /)]);
    expect(await editor.references(name, 'return ‸n')).toEqual([`${name}:2 n`, `${name}:3 n`]);
    const { range } = editor.published.get(editor.uri(name)).diagnostics[0];
    expect(range.start).toEqual({ line: 2, character: 26 });
    editor.change(name, { range, text: 'n' });
    expect(await editor.diagnostics(name)).toEqual([]);
  }
  expect(await editor.definition('a.c3', 'ma‸in')).toBe('a.c3:1 main');
  expect(readdirSync(editor.folder)).toEqual([]);
  expect(await editor.quit()).toBe(0);
});

test('a BL file is checked with the program that loads it', async () => {
  const editor = await startEditor({
    'main.bl': '#load "parts/count.bl"\nSTEP :: 2;\nmain :: fn () s32 { return count(); }\n',
    'parts/count.bl': 'count :: fn () s32 { return STEP; }\n',
    'tool.bl': '#load "parts/count.bl"\nSTEP :: 3;\nmain :: fn () s32 {\n    return count();\n}\n',
  });
  editor.type('parts/count.bl');
  expect(await editor.diagnostics('parts/count.bl')).toEqual([]);
  expect(await editor.definition('parts/count.bl', 'ST‸EP')).toBe('main.bl:2 STEP');
  expect
    .soft(await editor.references('parts/count.bl', 'cou‸nt', false))
    .toEqual(['main.bl:3 count', 'tool.bl:4 count']);

  editor.type('parts/count.bl', 'renamed :: fn () s32 { return STEP; }\n');
  expect(await editor.diagnostics('main.bl', isFilled)).toEqual(["error 3 'count': unknown name 'count'"]);
  editor.type('main.bl');
  editor.close('parts/count.bl');
  expect(await editor.diagnostics('main.bl', isEmpty)).toEqual([]);
});

test("a BL module, a build script and the script's targets are programs", async () => {
  const editor = await startEditor({
    'build.bl': `build :: fn () #build_entry {
    app :: add_executable("app");
    add_unit(app, "src/one.bl");
    add_unit(app, "src/two.bl");
    set_module_dir(app, "modules");
    add_bool_constant(app, "IS_FAST", true);
    compile(app);
}
`,
    'src/one.bl': '#import "used"\nmain :: fn () s32 { return two() + used(); }\n',
    'src/two.bl': 'two :: fn () s32 { return if IS_FAST then main() else 2; }\n',
    'modules/used/module.yaml': 'version: 1\nsrc: "used.bl"\n',
    'modules/used/used.bl': 'used :: fn () s32 { return 1; }\n',
    'modules/idle/module.yaml': 'version: 1\nsrc: "idle.bl"\n',
    'modules/idle/idle.bl': '#load "inner.bl"\nSIZE :: 1;\n',
    'modules/idle/inner.bl': '#scope_module\ninner :: fn () s32 { return SIZE; }\n',
  });
  for (const name of ['build.bl', 'src/one.bl', 'src/two.bl', 'modules/used/used.bl', 'modules/idle/inner.bl']) {
    editor.type(name);
    expect(await editor.diagnostics(name), name).toEqual([]);
  }
  expect(await editor.definition('modules/idle/inner.bl', 'SI‸ZE')).toBe('modules/idle/idle.bl:2 SIZE');
});

test('a BTB file is checked with the program that includes it, with or without a workspace', async () => {
  const files = {
    'main.btb': 'global step: i32 = 2;\n#include "./parts/count.btb"\nfn main() -> i32 { return count() }\n',
    'parts/count.btb': 'fn count() -> i32 { return step }\n',
  };
  const editor = await startEditor(files, { hasWorkspace: false });
  editor.type('parts/count.btb');
  expect(await editor.diagnostics('parts/count.btb')).toEqual([]);
  expect(await editor.definition('parts/count.btb', 'st‸ep')).toBe('main.btb:1 step');
});

test("without a project, a C3 file is checked with its module and what it imports, but not another's main", async () => {
  const editor = await startEditor({
    'app/main.c3': 'module app;\nimport util;\nconst STEP = 1;\nfn int main() { return count() + util::one(); }\n',
    'app/count.c3': 'module app;\nfn int count() { return STEP; }\n',
    'app/second.c3': 'module app;\nconst STEP = 2;\nfn int main() { return count(); }\n',
    'lib/util.c3': 'module util;\nfn int one() => 1;\n',
    'other/count.c3': 'module app;\nfn int count() => 0;\n',
  });
  for (const name of ['app/main.c3', 'app/count.c3', 'app/second.c3']) {
    editor.type(name);
    expect(await editor.diagnostics(name), name).toEqual([]);
  }
  editor.type('lib/util.c3', 'module util;\nfn int two() => 2;\n');
  expect
    .soft(await editor.diagnostics('app/main.c3', isFilled))
    .toEqual(["error 4 'util::one': unknown name 'util::one'"]);
});

test('a C3 project gives the sources, features and libraries, and nothing is written in its folder', async () => {
  const project = { sources: ['src/**'], features: ['FAST'], targets: { app: { type: 'executable' } }, exec: ['x.c3'] };
  const library = { 'manifest.json': '{ "provides": "sums" }', 'sums.c3': 'module sums;\nfn int one() => 1;\n' };
  const editor = await startEditor({
    'project.json': JSON.stringify({ ...project, dependencies: ['sums'], 'dependency-search-paths': ['lib'] }),
    'lib/sums.c3l': zipSync(Object.fromEntries(Object.entries(library).map(([name, text]) => [name, strToU8(text)]))),
    'src/main.c3': 'module app;\nimport sums;\n$assert $feature(FAST);\nfn int main() => sums::one() + fresh();\n',
  });
  editor.type('src/new/fresh.c3', 'module app;\nfn int fresh() => main();\n');
  expect(await editor.diagnostics('src/new/fresh.c3')).toEqual([]);
  editor.type('src/main.c3');
  expect(await editor.diagnostics('src/main.c3')).toEqual([]);
  expect(await editor.definition('src/main.c3', 'sums::o‸ne')).toMatch(/sums\.c3:2 one$/);
  expect(readdirSync(editor.folder).sort()).toEqual(['lib', 'project.json', 'src']);

  writeFileSync(join(editor.folder, 'project.json'), '{ "targets": ');
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri('project.json'), type: 2 }] });
  expect
    .soft(await editor.diagnostics('src/main.c3', isFilled))
    .toContainEqual(expect.stringMatching(/without its project/));
});

test("the library's files can be followed further, and show no errors", async () => {
  const editor = await startEditor();
  const uses = [
    ['a.bl', '#import "std/string"\nmain :: fn () s32 { str_match("a", "b"); return 0; }', 'str_ma‸tch'],
    ['a.btb', '#import "Array"\nlist: Array<i32>;\nlist.add(1)', 'list.a‸dd'],
    ['a.c3', 'fn void main() { "a".starts_with("b"); }', 'starts_‸with'],
  ];
  for (const [name, text, place] of uses) {
    editor.type(name, text);
    const [, path, line, word] = /^(.*):(\d+) (\w+)$/.exec(await editor.definition(name, place));
    const uri = pathToFileURL(join(ROOT, path)).href;
    editor.type(uri);
    expect(await editor.diagnostics(uri)).toEqual([]);
    const heading = readFileSync(join(ROOT, path), 'utf8').split('\n')[line - 1];
    const [, parameter] = /\((\w+)/.exec(heading);
    expect
      .soft(await editor.declaration(uri, heading.replace(`(${parameter}`, `(‸${parameter}`)), word)
      .toContain(parameter);
  }
});

test("none of the server is in the compiler's own bundle", () => {
  const holders = ['compiler.js', 'lsp/server.cjs', 'lsp/analyst.cjs'].map((name) => {
    const code = readFileSync(join(ROOT, 'dist', name), 'latin1');
    return ['publishDiagnostics', 'isPlaceholder', 'objectionTo({'].filter((mark) => code.includes(mark));
  });
  expect(holders[0]).toEqual([]);
  expect(new Set(holders.flat()).size).toBe(3);
});

test('untitled documents and those behind links keep their own URIs, and other files are left alone', async () => {
  const editor = await startEditor({ 'real/a.bl': 'main :: fn () s32 { return missing; }\n' });
  symlinkSync(join(editor.folder, 'real'), join(editor.folder, 'link'));
  editor.type('notes.txt', 'no program');
  editor.type('link/a.bl');
  editor.type('untitled:Untitled-1', 'fn int main() { return missing; }', 'c3');
  for (const name of ['link/a.bl', 'untitled:Untitled-1']) {
    expect(await editor.diagnostics(name)).toEqual(["error 1 'missing': unknown name 'missing'"]);
  }
  expect(await editor.hover('notes.txt', 'pro‸gram')).toBeNull();
  expect(editor.published.has(editor.uri('notes.txt'))).toBe(false);
});
