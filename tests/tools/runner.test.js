// What the runner does for every language, shown with BL.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { BACK_ENDS, BLC, blc, scratch } from '../support.js';

const PRELUDE = `#import "std/test"
#import "std/print"
exit :: fn (status: s32) #extern;
usleep :: fn (microseconds: u32) s32 #extern;
access :: fn (path: *u8, mode: s32) s32 #extern;
creat :: fn (path: *u8, mode: s32) s32 #extern;
`;

function runTests(source, ...flags) {
  const cwd = scratch({ 'a.bl': PRELUDE + source });
  const result = blc(['--run-tests', 'a.bl', ...flags], { cwd });
  const verdicts = result.stdout.split('Results:')[0].matchAll(/(PASS|FAIL)[ |]*\] (\w+)/g);
  return { ...result, verdicts: Array.from(verdicts, ([, verdict, name]) => `${verdict} ${name}`) };
}

for (const backEnd of BACK_ENDS) {
  backEnd.test(`a case that crashes, exits or hangs fails alone (${backEnd.name})`, () => {
    const source = `visits := 0;
      crashes :: fn () #test { visits += 1; @(cast(*s32) cast(u64) 8) = 1; }
      exits :: fn () #test { exit(9); }
      hangs :: fn () #test { print("last words\\n"); loop { usleep(1000); } }
      starts_afresh :: fn () #test { test_eq(visits, 0); }`;
    const { status, stdout, verdicts } = runTests(source, '--test-timeout=3', ...backEnd.blcFlags);
    expect(verdicts).toEqual(['FAIL crashes', 'FAIL exits', 'FAIL hangs', 'PASS starts_afresh']);
    expect(status).toBe(3);
    expect(stdout).toContain('a.bl:8: crashed with SIGSEGV');
    expect(stdout).toContain('a.bl:9: exited with status 9');
    expect(stdout).toMatch(/last words[\s\S]*a\.bl:10: was stopped after 3 seconds/);
  });
}

test("BL's cases share globals until one ends the process, and each has its own output and time limit", () => {
  const source = `visits := 0;
    first :: fn () #test { visits += 1; print("one\\n"); usleep(1200000); }
    second :: fn () #test { test_eq(visits, 1); print("two\\n"); usleep(1200000); }
    third :: fn () #test { print("three\\n"); usleep(1200000); test_eq(visits, 0); }
    fourth :: fn () #test { test_eq(visits, 0); }`;
  const { stdout, verdicts } = runTests(source, '--test-timeout=3');
  expect(verdicts).toEqual(['PASS first', 'PASS second', 'FAIL third', 'PASS fourth']);
  expect(stdout).toMatch(/one\n.*first.*\ntwo\n.*second.*\nthree\n/);
});

test('cases run at the same time, and are reported in their order', () => {
  const source = `waits :: fn () #test { loop access("flag".ptr, 0) != 0 { usleep(1000); } }
    signals :: fn () #test { creat("flag".ptr, 384); }`;
  expect(runTests(source, '--test-jobs=2').verdicts).toEqual(['PASS waits', 'PASS signals']);
  expect(runTests(source, '--test-jobs=1', '--test-timeout=2').verdicts).toEqual(['FAIL waits', 'PASS signals']);
});

test('a filter chooses cases', () => {
  const source = 'red_apple :: fn () #test {}\npear :: fn () #test { test_true(false); }';
  expect(runTests(source, '--test-filter', 'apple')).toMatchObject({ status: 0, verdicts: ['PASS red_apple'] });
});

test('256 failures are not a success', () => {
  const source = Array.from({ length: 256 }, (_, index) => `case${index} :: fn () #test { exit(1); }`).join('\n');
  expect(runTests(source, '--test-jobs=2').status).toBe(255);
});

test('of a flood of output, the start and the end are shown', () => {
  const source = `floods :: fn () #test { loop i := 0; i < 200000; i += 1 { print("line %\\n", i); } }`;
  const { stdout } = runTests(source);
  expect(stdout).toMatch(/line 0\n[\s\S]*bytes left out[\s\S]*line 199999\n/);
  expect(stdout.length).toBeLessThan(100_000);
});

test('an interrupt ends the run and leaves no files', async () => {
  const source = `first :: fn () #test { creat("started".ptr, 384); loop { usleep(1000); } }
    second :: fn () #test { creat("second".ptr, 384); }`;
  const [cwd, TMPDIR] = [scratch({ 'a.bl': PRELUDE + source }), scratch()];
  const options = { cwd, env: { ...process.env, TMPDIR }, detached: true, stdio: 'ignore' };
  const child = spawn(process.execPath, [BLC, '--run-tests', '--test-jobs=1', 'a.bl'], options);
  await vi.waitUntil(() => existsSync(join(cwd, 'started')), { timeout: 60_000 });
  process.kill(-child.pid, 'SIGINT');
  expect((await once(child, 'exit'))[0]).not.toBe(0);
  expect([readdirSync(TMPDIR), existsSync(join(cwd, 'second'))]).toEqual([[], false]);
});
