// Compile-time execution as a BL user meets it, on both ways of loading the code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { braid, run, scratch, testWith } from '../support.js';

const CALL_FROM_MAIN = 'main :: fn () s32 { return work(); }';

describe.each([
  ['machine code', '', []],
  ['C', 'c', ['cc']],
])('through %s', (_, BRAID_COMPTIME, tools) => {
  const test = testWith(...tools);

  /** Runs `source`, and checks that no temporary file is left. */
  function runProgram(source, cwd = scratch()) {
    const [folder, TMPDIR] = [scratch({ 'main.bl': source }), scratch()];
    const result = braid(['run', join(folder, 'main.bl')], { cwd, env: { BRAID_COMPTIME, TMPDIR } });
    expect(readdirSync(TMPDIR)).toEqual([]);
    return result;
  }

  test('strings, slices and functions come back from the heap', () => {
    const result = runProgram(`
      Row :: struct { name: string_view; cells: []s32; apply: *fn (n: s32) s32; }
      twice :: fn (n: s32) s32 { return 2 * n; }
      rows :: fn () []Row #comptime {
          result: [..]Row;
          loop i := 1; i < 3; i += 1 {
              name: string;
              str_append(&name, "row ");
              str_append(&name, i);
              cells: [..]s32;
              loop j := 0; j < i; j += 1 { array_push(&cells, 10 * i + j); }
              array_push(&result, Row.{ name, cells, &twice });
          }
          return result;
      }
      main :: fn () s32 {
          all :: rows();
          loop i := 0; i < all.len; i += 1 { print("% % %\\n", all[i].name, all[i].cells, all[i].apply(i)); }
          return 0;
      }`);
    expect(result).toMatchObject({ status: 0, stdout: 'row 1 [10] 0\nrow 2 [20, 21] 2\n' });
  });

  test('globals last between evaluations, but not into the program', () => {
    const result = runProgram(`
      count := 10;
      next :: fn () s32 #comptime { count += 1; print("compiling\\n"); return count; }
      main :: fn () s32 { a :: next(); b :: next(); print("% % %\\n", a, b, count); return 0; }`);
    expect(result).toMatchObject({ status: 0, stdout: 'compiling\ncompiling\n11 12 10\n' });
  });

  test('files are flushed, and atexit handlers run', () => {
    const cwd = scratch();
    const source = `
      open_file :: fn (path: *u8, mode: *u8) *u8 #extern "fopen";
      put :: fn (text: *u8, file: *u8) s32 #extern "fputs";
      at_exit :: fn (handler: *fn ()) s32 #extern "atexit";
      file: *u8;
      work :: fn () s32 #comptime {
          file = open_file("notes".ptr, "w".ptr);
          put("first ".ptr, file);
          return at_exit(&fn () { put("last".ptr, file); });
      }
      ${CALL_FROM_MAIN}`;
    expect(runProgram(source, cwd).status).toBe(0);
    expect(readFileSync(join(cwd, 'notes'), 'utf8')).toBe('first last');
  });

  testWith('cc')('a shared library of the program can be called', () => {
    const cwd = scratch({
      'answer.c': 'int step(int n) { return n + 1; }',
      'main.bl': `step :: fn (n: s32) s32 #extern; work :: fn () s32 #comptime { return step(41); } ${CALL_FROM_MAIN}`,
      'build.bl': `build :: fn () #build_entry {
          exe :: add_executable("app");
          add_unit(exe, "main.bl");
          add_lib_path(exe, ".");
          link_library(exe, "answer");
          compile(exe);
      }`,
    });
    run('cc', ['-shared', '-fPIC', 'answer.c', '-o', 'libanswer.so'], { cwd });
    expect(braid(['build'], { cwd, env: { BRAID_COMPTIME } }).status).toBe(0);
    expect(run(join(cwd, 'app'), [], { cwd, env: { LD_LIBRARY_PATH: cwd } }).status).toBe(42);
  });

  for (const [message, statement] of [
    ['null pointer access', '@(cast(*s32) cast(u64) n) = 1;'],
    ['write to a constant', 'text := "fixed"; @text.ptr = 0;'],
    ['division by zero', 'return 1 / n;'],
    ['stack overflow', 'return 1 + fail(n);'],
    ['out of luck', 'panic("out of luck");'],
    ['aborted', 'items: [2]s32; items[n + 2] = 1;'],
    ['status 7', 'leave(7);'],
    ["no library has 'braid_absent'", 'absent();'],
    ['already free', 'block :: take(5000); take(5000); give(block); give(block);'],
  ]) {
    test(`a fault is a diagnostic: ${message}`, () => {
      const result = runProgram(`fail :: fn (n: s32) s32 {
            ${statement}
            return 0;
        }
        work :: fn () s32 #comptime { return fail(0); }
        leave :: fn (status: s32) #extern "exit";
        absent :: fn () #extern "braid_absent";
        take :: fn (size: usize) *u8 #extern "malloc";
        give :: fn (block: *u8) #extern "free";
        ${CALL_FROM_MAIN}`);
      expect(result.status).toBe(1);
      expect(result.stdout + result.stderr).toContain(message);
      // An overflow may strike in the prologue, which belongs to the function's first line.
      const line = message === 'stack overflow' ? '[12]' : '2';
      expect(result.stderr).toMatch(new RegExp(`main\\.bl:${line}:\\d+: error: 'work' failed at compile time`));
    });
  }

  test('a pointer into the heap cannot be a result', () => {
    const result = runProgram(`
      take :: fn (size: usize) *u8 #extern "malloc";
      Box :: struct { contents: *u8; }
      make :: fn () Box #comptime { return Box.{ take(1) }; }
      main :: fn () s32 { return auto @make().contents; }`);
    expect(result.status).toBe(1);
    expect(result.stderr).toContain("a pointer into the heap in 'contents'");
  });
});
