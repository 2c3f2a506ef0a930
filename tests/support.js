import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, test } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const BRAID = join(ROOT, 'bin/braid.cjs');
export const BLC = join(ROOT, 'bin/blc.cjs');

/** Extra certificates only slow Node's start. */
export const TEST_ENVIRONMENT = { ...process.env, BRAID_VERIFY_IR: '1', NODE_EXTRA_CA_CERTS: undefined };

/** A folder holding `files` (path to contents), which is removed when the current test ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'braid-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Gives `{ status, signal, stdout, stderr }`. `options` are those of `spawnSync`; `env` adds to the environment. */
export function run(command, args, options = {}) {
  const env = { ...TEST_ENVIRONMENT, ...options.env };
  const { error, status, signal, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: 1 << 26,
    ...options,
    env,
  });
  if (error) throw error;
  return { status, signal, stdout, stderr };
}

export const braid = (args, options) => run(process.execPath, [BRAID, ...args], options);
export const blc = (args, options) => run(process.execPath, [BLC, ...args], options);

export function hasTool(name) {
  return process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));
}

/** `test`, skipped where one of the tools is missing. CI installs them all, so there it never skips. */
export function testWith(...tools) {
  const missing = process.env.CI ? [] : tools.filter((tool) => !hasTool(tool));
  return missing.length === 0
    ? test
    : (name, body) => test.skip(`${name} (skipped: needs ${missing.join(', ')})`, body);
}

/** The two back ends, each with its flags for `braid` and `blc` and the `test` to use for it. */
export const BACK_ENDS = [
  { name: 'x86-64', braidFlags: [], blcFlags: [], test },
  { name: 'C', braidFlags: ['--release'], blcFlags: ['-release'], test: testWith('cc') },
];
