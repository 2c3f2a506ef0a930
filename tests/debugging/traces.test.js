import { join } from 'node:path';
import { expect, test } from 'vitest';
import { braid, run, scratch } from '../support.js';

/** Runs a debug build. `frames` has the trace's lines for the program's own file, as `function:line`. */
function crash(source) {
  const folder = scratch({ 'main.bl': source });
  const build = braid(['build', 'main.bl', '-o', 'main'], { cwd: folder });
  expect(build.status, build.stderr).toBe(0);
  const result = run(join(folder, 'main'), []);
  const frames = [...result.stderr.matchAll(/^ {2}(\S+) at \S*main\.bl(:\d+)/gm)].map((match) => match[1] + match[2]);
  return { ...result, frames };
}

test('a fault prints pending output, its cause, the source line and the callers', () => {
  const { signal, stdout, stderr, frames } = crash(`printf :: fn (format: *u8, args: ...) s32 #extern;
    read :: fn (pointer: *s32) s32 {
      return @pointer;
    }
    main :: fn () s32 {
      printf("pending".ptr);
      return read(null);
    }`);
  expect(signal).toBe('SIGSEGV');
  expect(stdout).toBe('pending');
  expect(stderr).toMatch(/null pointer/);
  expect(stderr).toContain('3 | return @pointer;');
  expect(frames).toEqual(['read:3', 'main:7']);
});

test.each([
  ['division by zero', 'zero := 0; return 1 / zero;'],
  ['segmentation fault', 'return @(cast(*s32) 0x123456789a);'],
  ['segmentation fault', 'return @(cast(*s32) 0x7777777777777777);'],
  ['segmentation fault', 'target := cast(*fn () s32) 0x12345678; return target();'],
  ['null pointer', 'target: *fn () s32; return target();'],
])('%s: %s', (cause, statements) => {
  const { signal, stderr, frames } = crash(`main :: fn () s32 {\n${statements}\n}`);
  expect(signal).not.toBeNull();
  expect(stderr).toContain(cause);
  expect(frames).toEqual(['main:2']);
});

test('a stack overflow is named, and its recursion is counted rather than listed', () => {
  const { signal, stderr, frames } = crash(`down :: fn (depth: s32) s32 { return down(depth + 1) + 1; }
    main :: fn () s32 { return down(0); }`);
  expect(signal).toBe('SIGSEGV');
  expect(stderr).toContain('stack overflow');
  expect(stderr).toMatch(/down at .* \(\d{5,} times\)/);
  expect(frames).toEqual(['down:1', 'main:2']);
});

test('mutual recursion is cut short, and keeps its outermost calls', () => {
  const { stderr, frames } = crash(`ping :: fn () { pong(); }
    pong :: fn () { ping(); }
    main :: fn () s32 { ping(); return 0; }`);
  expect(stderr).toMatch(/\.\.\. \d{5,} more calls/);
  expect(frames.length).toBeLessThan(50);
  expect(frames.at(-1)).toBe('main:3');
});

test('a frame larger than the stack does not step over its end', () => {
  const { stderr, frames } = crash(`large :: fn () s32 { bytes: [500000000]u8 #noinit; bytes[0] = 1; return 0; }
    main :: fn () s32 { return large(); }`);
  expect(stderr).toContain('stack overflow');
  expect(frames).toEqual(['large:1', 'main:2']);
});

test('a trace runs through C code', () => {
  const { stderr, frames } = crash(`Compare :: *fn (left: *s32, right: *s32) s32;
    qsort :: fn (items: *s32, count: usize, size: usize, compare: Compare) #extern;
    compare :: fn (left: *s32, right: *s32) s32 { panic("unordered"); return @left - @right; }
    main :: fn () s32 {
      items: [20]s32;
      qsort(items.ptr, 20, 4, &compare);
      return 0;
    }`);
  expect(stderr).toMatch(/compare at .*\n.*\n {2}\(C code\)\n {2}main at/);
  expect(frames).toEqual(['compare:3', 'main:6']);
});

test('a program can capture and print its own stack', () => {
  const { status, stdout, frames } = crash(`runtime :: #import "braid/runtime";
    printf :: fn (format: *u8, args: ...) s32 #extern;
    inner :: fn () {
      frames: [2]runtime.Frame;
      count :: runtime.capture_stack_trace(frames, 1);
      loop i := 0; i < count; i += 1 { printf("%s:%d ".ptr, frames[i].function.ptr, frames[i].line); }
      runtime.print_stack_trace(0);
    }
    outer :: fn () { inner(); }
    main :: fn () s32 { outer(); return 0; }`);
  expect(status).toBe(0);
  expect(stdout).toBe('outer:9 main:10 ');
  expect(frames).toEqual(['inner:7', 'outer:9', 'main:10']);
});
