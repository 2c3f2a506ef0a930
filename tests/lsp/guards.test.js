// Opening a file runs its compile-time code. All that this code aims at lies in the test's own scratch folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { braid, ROOT, run, scratch, testWith } from '../support.js';
import { startEditor } from './client.js';

const NOT_RUN = 'the editor does not run this compile-time code';

/** A BL program whose third line calls `work` at compile time. */
const program = (body, declarations = '') => `#import "std/print"
main :: fn () s32 { return RESULT; }
RESULT :: work();
work :: fn () s32 #comptime {
    ${body}
    return 0;
}
${declarations}
`;

const statusOf = (pid) => (existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/status`, 'utf8') : '');

/** The one that has more seccomp filters than the server itself. */
function confinedChildOf({ pid }) {
  const filterCount = (each) => Number(/^Seccomp_filters:\s+(\d+)/m.exec(statusOf(each))?.[1]);
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return children.find((child) => filterCount(child) > filterCount(pid));
}

async function expectToGoOn(editor) {
  editor.type('next.bl', program('n := 0; loop n < 5 { n += 1; }', 'broken :: fn () s32 { return "text"; }'));
  expect(await editor.diagnostics('next.bl')).toEqual([expect.stringMatching(/^error 8 '"text"'/)]);
}

test('code that computes, allocates, formats and prints runs', async () => {
  const editor = await startEditor();
  editor.type(
    'a.bl',
    `#import "std/print"
#import "std/array"
#import "std/math"
digits :: fn (n: s32) s64 #comptime {
    squares: [..]s32;
    defer array_terminate(&squares);
    loop i := 0; i < n; i += 1 { array_push(&squares, i * i); }
    print("Content-Length: 3\\r\\n\\r\\n%", sqrt(2.));
    return tprint("%", squares[n - 1]).len;
}
main :: fn () s32 {
    table: [digits(100)]u8;
    return auto table.len;
}
`,
  );
  expect(await editor.diagnostics('a.bl')).toEqual([]);
  expect(await editor.declaration('a.bl', 'ta‸ble.len')).toBe('table: [4]u8');
  editor.type(
    'a.btb',
    `#import "Logger"
#import "Array"
fn count() -> i32 {
    list: Array<i32>;
    for 0..7 list.add(nr)
    log("noise ", 1.5)
    return list.size()
}
global computed: i32 = count()
#run log(computed)
fn main() -> i32 { return #run count() }
`,
  );
  expect(await editor.diagnostics('a.btb')).toEqual([]);
});

test('code that would write a file or start a program is not run, though a build runs it', async () => {
  const editor = await startEditor();
  const declarations = `fopen :: fn (path: *u8, mode: *u8) *u8 #extern;\nsystem :: fn (command: *u8) s32 #extern;`;
  const attempts = {
    fopen: program(`fopen("${editor.folder}/fopen".ptr, "w".ptr);`, declarations),
    system: program(`system("touch ${editor.folder}/system".ptr);`, declarations),
  };
  for (const [name, text] of Object.entries(attempts)) {
    editor.type('a.bl', text);
    expect(await editor.diagnostics('a.bl')).toEqual([`hint 3 'work()': ${NOT_RUN}: it calls '${name}'`]);
  }
  editor.type('a.btb', `#import "File"\n#run FileOpen("${editor.folder}/btb", FILE_CLEAR_AND_WRITE)\n`);
  expect
    .soft(await editor.diagnostics('a.btb'))
    .toEqual([expect.stringMatching(`^hint 2 '#run': ${NOT_RUN}: it calls`)]);
  expect(readdirSync(editor.folder)).toEqual([]);

  const other = await startEditor({ 'a.bl': attempts.fopen });
  expect(braid(['check', join(other.folder, 'a.bl')]).status).toBe(0);
  expect(readdirSync(editor.folder)).toEqual(['fopen']);
});

test('a system call through a computed pointer is refused by the kernel', async () => {
  const editor = await startEditor({ kept: 'precious' });
  // mov rax, rdi; mov rdi, rsi; mov rsi, rdx; mov rdx, rcx; syscall; ret. Constants lie in executable memory.
  const declarations = `CODE :: [15]u8.{ 72, 137, 248, 72, 137, 247, 72, 137, 214, 72, 137, 202, 15, 5, 195 };
kernel :: fn (number: s64, a: *u8, b: s64, c: s64) s64 {
    return (cast(*fn (n: s64, a: *u8, b: s64, c: s64) s64) &CODE)(number, a, b, c);
}`;
  const path = (name) => `"${editor.folder}/${name}".ptr`;
  const calls = {
    getpid: '39, null, 0, 0',
    create: `2, ${path('made')}, 65, 420`,
    truncate: `76, ${path('kept')}, 0, 0`,
    unlink: `87, ${path('kept')}, 0, 0`,
    read: `2, ${path('kept')}, 0, 0`,
    fork: '57, null, 0, 0',
    execve: `59, ${path('none')}, 0, 0`,
    exit: '231, null, 0, 0',
    link: '1, cast(*u8) 3, cast(s64) "noise\\n".ptr, 6',
  };
  const lines = Object.entries(calls).map(
    ([name, args]) => `refuses_${name} :: refused_${name}();
refused_${name} :: fn () s32 #comptime { return if kernel(${args}) == -38 then 1 else 0; }`,
  );
  editor.type('a.bl', program('', `${declarations}\n${lines.join('\n')}`));
  expect(await editor.diagnostics('a.bl')).toEqual([]);
  for (const name of Object.keys(calls)) {
    expect
      .soft(await editor.declaration('a.bl', `‸refuses_${name}`))
      .toBe(`refuses_${name}: s32 : ${name === 'getpid' ? 0 : 1}`);
  }
  expect(readdirSync(editor.folder)).toEqual(['kept']);
  expect(readFileSync(join(editor.folder, 'kept'), 'utf8')).toBe('precious');
});

test('inline assembly is not run', async () => {
  const editor = await startEditor();
  editor.type('a.btb', 'fn one() -> i32 {\n    return asm<i32> {\n        push 1\n    }\n}\n#run one()\n');
  expect(await editor.diagnostics('a.btb')).toEqual([`hint 6 '#run': ${NOT_RUN}: it has inline assembly`]);
});

testWith('cc')('a library that the source names is not loaded', async () => {
  const editor = await startEditor({
    'lib.c':
      '#include <stdio.h>\n__attribute__((constructor)) void load(void) { fopen("loaded", "w"); }\nint one(void) { return 1; }',
    'a.btb': '#load "./libone.so" as one_lib\nfn @import(one_lib) one() -> i32;\n#run one()\n',
  });
  const options = { cwd: editor.folder };
  expect(run('cc', ['-shared', '-fPIC', 'lib.c', '-o', 'libone.so'], options).status).toBe(0);
  editor.type('a.btb');
  expect(await editor.diagnostics('a.btb')).toEqual([`hint 3 '#run': ${NOT_RUN}: it calls 'one'`]);
  expect(existsSync(join(editor.folder, 'loaded'))).toBe(false);
  expect(braid(['check', 'a.btb'], options).status).toBe(0);
  expect(existsSync(join(editor.folder, 'loaded'))).toBe(true);
});

test('a crash or an exit is an error, as in a build', async () => {
  const editor = await startEditor();
  const attempts = [
    ['p: *s32; @p = 1;', '', 'null pointer access'],
    ['exit(3);', 'exit :: fn (status: s32) #extern;', 'exited with status 3'],
    ['deeper(0);', 'deeper :: fn (n: s32) s32 { return deeper(n + 1) + 1; }', 'stack overflow'],
    ['panic("no");', '', 'failed at compile time'],
  ];
  for (const [body, declarations, message] of attempts) {
    editor.type('a.bl', program(body, declarations));
    expect(await editor.diagnostics('a.bl')).toEqual([expect.stringMatching(`^error .*${message}`)]);
  }
  await expectToGoOn(editor);
});

test('an endless loop is stopped, and not run again until a file is saved', async () => {
  const editor = await startEditor({}, { options: { compileTimeLimit: 3 } });
  const stopped = [`hint 3 'work()': ${NOT_RUN}: it took more than 3 s; saving a file tries it again`];
  editor.type('a.bl', program('loop {}'));
  expect(await editor.diagnostics('a.bl')).toEqual(stopped);
  expect(await editor.definition('a.bl', 'wo‸rk()')).toBe('a.bl:4 work');
  editor.type('a.bl', program('n := 0; loop n < 5 { n += 1; }'));
  expect(await editor.diagnostics('a.bl')).toEqual(stopped);
  editor.notify('textDocument/didSave', { textDocument: { uri: editor.uri('a.bl') } });
  expect(await editor.diagnostics('a.bl', (list) => list.length === 0)).toEqual([]);
});

test("C3's compile-time code ends, prints to nowhere and starts nothing", async () => {
  const editor = await startEditor();
  editor.type('a.c3', '$echo "noise";\nfn void main() { $for var $i = 0; true; $i++: $endfor }\n');
  expect(await editor.diagnostics('a.c3')).toEqual([expect.stringMatching(/^error 2 /)]);
  editor.type('a.c3', '$exec("touch", { "made" });\n');
  expect(await editor.diagnostics('a.c3')).toEqual([expect.stringMatching(/^error 1 .*not supported/)]);
  expect(readdirSync(editor.folder)).toEqual([]);
});

test('an edit does not wait for endless code to reach its limit', async () => {
  const editor = await startEditor({}, { options: { compileTimeLimit: 1000 } });
  editor.type('a.bl', program('loop {}'));
  await expect.poll(() => confinedChildOf(editor.server), { timeout: 60_000 }).toBeDefined();
  editor.type('a.bl', program(''));
  expect(await editor.diagnostics('a.bl')).toEqual([]);
});

test('endless allocation is stopped', async () => {
  const editor = await startEditor({}, { options: { compileTimeLimit: 100, compileTimeMemory: 100 } });
  const declarations =
    'malloc :: fn (size: s64) *u8 #extern;\nmemset :: fn (to: *u8, byte: s32, size: s64) *u8 #extern;';
  editor.type('a.bl', program('loop { memset(malloc(1 << 20), 1, 1 << 20); }', declarations));
  expect
    .soft(await editor.diagnostics('a.bl'))
    .toEqual([expect.stringMatching(/^hint 3 .*more than 100 MiB of memory/)]);
  await expectToGoOn(editor);
});

test('where code cannot be confined it is not run, and that is only a hint', async () => {
  const editor = await startEditor({}, { env: { BRAID_COMPTIME: 'c' } });
  editor.type('a.bl', program('n := 0; loop n < 5 { n += 1; }'));
  expect
    .soft(await editor.diagnostics('a.bl'))
    .toEqual([`hint 3 'work()': ${NOT_RUN}: it cannot be confined on this system`]);
});

test('the server and its analyst end when the editor goes away, even in an endless loop', async () => {
  const editor = await startEditor({}, { options: { compileTimeLimit: 100 } });
  editor.type('a.bl', program('loop {}'));
  await expect.poll(() => confinedChildOf(editor.server), { timeout: 60_000 }).toBeDefined();
  const analyst = confinedChildOf(editor.server);
  editor.server.kill('SIGKILL');
  await editor.ended;
  await expect.poll(() => /^State:\s+[RS]/m.test(statusOf(analyst)), { timeout: 60_000 }).toBe(false);
});

test('the filter on the whole process lets even the compiler only read', async () => {
  const folder = scratch({ kept: 'precious' });
  const script = `import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { Confinement } from './src/comptime/confinement/confinement.ts';
const works = (attempt) => { try { attempt(); return true; } catch { return false; } };
Confinement.enter(99);
const results = {
  read: works(() => fs.readFileSync('kept')),
  write: works(() => fs.writeFileSync('kept', 'spoilt')),
  create: works(() => fs.writeFileSync('made', '')),
  remove: works(() => fs.unlinkSync('kept')),
  folder: works(() => fs.mkdirSync('folder')),
  start: spawnSync('touch', ['started'], { stdio: 'ignore' }).status === 0,
  signal: works(() => process.kill(process.pid, 0)),
};
fs.writeSync(1, JSON.stringify(results));
process.reallyExit(0);`;
  const options = { bundle: true, write: false, platform: 'node', external: ['koffi'] };
  const { outputFiles } = await build({ ...options, stdin: { contents: script, resolveDir: ROOT } });
  const env = { NODE_PATH: join(ROOT, 'node_modules'), UV_USE_IO_URING: '0' };
  const { stdout } = run(process.execPath, ['-'], { cwd: folder, env, input: outputFiles[0].text });
  const allowed = Object.entries(JSON.parse(stdout)).flatMap(([name, works]) => (works ? name : []));
  expect(allowed).toEqual(['read']);
  expect(readdirSync(folder)).toEqual(['kept']);
});
