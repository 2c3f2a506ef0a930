import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BRAID, run, scratch, TEST_ENVIRONMENT } from '../support.js';

function watch(args, files) {
  const [cwd, temporary] = [scratch(files), scratch()];
  const env = { ...TEST_ENVIRONMENT, TMPDIR: temporary };
  const child = spawn(process.execPath, [BRAID, ...args, '--watch'], { cwd, env, detached: true });
  const closed = once(child, 'close');
  onTestFinished(() => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL'));
  let unread = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      unread += data;
    });
  }
  return {
    cwd,
    write(path, text) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    },
    async says(...texts) {
      for (const text of texts)
        await vi.waitFor(() => expect(unread).toContain(text), { timeout: 60_000, interval: 10 });
      unread = '';
    },
    /** The pipes close only once every process that it started has gone. */
    async stops(signal, pid = child.pid) {
      process.kill(pid, signal);
      expect(await closed).toEqual([null, signal]);
      expect(readdirSync(temporary)).toEqual([]);
    },
    group: -child.pid,
  };
}

test('build follows edits, errors, saves by renaming, deletion and files that were missing', async () => {
  const session = watch(['build', 'main.bl'], { 'main.bl': '#load "parts/a.bl"\nmain :: fn () s32 { return N; }' });
  const { cwd, write, says } = session;
  const builds = async (status) => {
    await says('built in');
    expect(run('./main', [], { cwd }).status).toBe(status);
  };
  await says('parts/a.bl', 'failed in');
  write('parts/a.bl', 'N :: 1;');
  await builds(1);
  write('parts/a.bl', 'N :: ;');
  await says('a.bl:1', 'failed in');
  for (const status of [2, 3]) {
    write('saved.tmp', `N :: ${status};`);
    renameSync(join(cwd, 'saved.tmp'), join(cwd, 'parts/a.bl'));
    await builds(status);
  }
  rmSync(join(cwd, 'parts'), { recursive: true });
  await says('failed in');
  write('parts/a.bl', 'N :: 4;');
  await builds(4);
  await session.stops('SIGINT');
});

test('run stops a stubborn program and its child before it starts the next', async () => {
  const source = (word) => `import std::io, libc;
    extern fn int fork();
    extern fn int pause();
    extern fn void ignore(int signal, iptr handler) @cname("signal");
    fn void main() { ignore(15, 1); if (fork()) { io::printn("${word}"); libc::fflush(null); } pause(); }`;
  const { write, says, stops } = watch(['run', 'a.c3'], { 'a.c3': source('first') });
  await says('first');
  write('a.c3', source('second'));
  await says('second');
  await stops('SIGTERM');
});

test('run follows a project: its settings, new sources and embedded files', async () => {
  const project = (features) =>
    `{ "sources": ["src/**"], "features": [${features}], "targets": { "a": { "type": "executable" } } }`;
  const { write, says, stops } = watch(['run'], {
    'project.json': project(''),
    'src/main.c3': 'module a;\nfn int main() => value() + (int)$feature(MORE);',
    data: 'A',
  });
  await says('failed in');
  write('src/deep/value.c3', 'module a;\nfn int value() => $embed("../../data")[0];');
  await says('exited with status 65');
  write('data', 'B');
  await says('exited with status 66');
  write('project.json', project('"MORE"'));
  await says('exited with status 67');
  await stops('SIGINT');
});

test('test finds new tests, and ends on an interrupt while a case is running', async () => {
  const { write, says, stops, group, cwd } = watch(['test'], { 'a.btb': '@TEST_CASE(a)\n_test 1; 2;' });
  await says('0 passed, 1 failed', 'failed in');
  write('more/b.c3', 'fn void b() @test {}');
  await says('1 passed, 1 failed');
  write('a.btb', 'fn @import creat(path: char*, mode: i32);\n@TEST_CASE(a)\ncreat("started".ptr, 384)\nwhile true {}');
  await vi.waitFor(() => expect(readdirSync(cwd)).toContain('started'), { timeout: 60_000 });
  await stops('SIGINT', group);
});
