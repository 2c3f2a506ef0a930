// Builds every source file under tests/programs with `braid`, apart from those in folders called `support`.
// A program's exact output is in NAME.out, and it runs on both back ends. Comments in it say the rest:
//
//   // error: TEXT      on a line that gets an error containing TEXT; any error without such a comment fails the test
//   // warning: TEXT    the same for warnings, which are checked only in files that expect some
//   // exit: N          the exit status, if it is not 0
//   // panics: TEXT     the program fails and says TEXT (several may be listed); debug builds only
//   // debug-only       not run with --release
//   // needs: TOOL      skipped where the tool is missing
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { describe, expect } from 'vitest';
import { BACK_ENDS, BRAID, ROOT, TEST_ENVIRONMENT, testWith } from './support.js';

const PROGRAMS = join(ROOT, 'tests/programs');
const SOURCE = /\.(bl|btb|c3)$/;

function execute(command, args, cwd) {
  return new Promise((resolve) => {
    const options = { cwd, env: TEST_ENVIRONMENT, timeout: 100_000, maxBuffer: 1 << 26 };
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error === null ? 0 : (error.signal ?? error.code), stdout, stderr }),
    );
    child.stdin.end();
  });
}

function markers(text, name) {
  return text.split('\n').flatMap((line, index) => {
    const match = new RegExp(`// ${name}: (.+)$`).exec(line);
    return match === null ? [] : { line: index + 1, text: match[1] };
  });
}

function expectDiagnostics(path, text, severity, stderr) {
  const reported = [...stderr.matchAll(new RegExp(`^(?:(.+):(\\d+):\\d+: )?${severity}: (.*)$`, 'gm'))];
  const actual = reported.map(([, file, line, message]) => ({ file, line: Number(line), message }));
  const expected = markers(text, severity).map(({ line, text: part }) => ({
    file: basename(path),
    line,
    message: expect.stringContaining(part),
  }));
  expect(actual).toEqual(expected);
}

async function buildAndRun(path, text, flags) {
  const folder = mkdtempSync(join(tmpdir(), 'braid-program-'));
  try {
    const args = [BRAID, 'build', basename(path), '-o', join(folder, 'program'), ...flags];
    const built = await execute(process.execPath, args, dirname(path));
    expectDiagnostics(path, text, 'error', built.stderr);
    if (text.includes('// warning: ')) expectDiagnostics(path, text, 'warning', built.stderr);
    const isRefused = text.includes('// error: ');
    expect(built.status, built.stderr).toBe(isRefused ? 1 : 0);
    expect(existsSync(join(folder, 'program'))).toBe(!isRefused);
    return isRefused ? null : await execute('./program', [], folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function defineTests(name) {
  const path = join(PROGRAMS, name);
  const text = readFileSync(path, 'utf8');
  const panics = markers(text, 'panics');
  const tools = markers(text, 'needs').map((marker) => marker.text);
  const test = testWith(...tools);
  if (text.includes('// error: ')) {
    test(name, () => buildAndRun(path, text, []));
  } else if (panics.length > 0) {
    test(name, async () => {
      const { status, stdout, stderr } = await buildAndRun(path, text, []);
      expect(status).not.toBe(0);
      for (const panic of panics) expect(stdout + stderr).toContain(panic.text);
    });
  } else {
    for (const backEnd of text.includes('// debug-only') ? BACK_ENDS.slice(0, 1) : BACK_ENDS) {
      (tools.length > 0 ? test : backEnd.test)(`${name} (${backEnd.name})`, async () => {
        const { status, stdout, stderr } = await buildAndRun(path, text, backEnd.braidFlags);
        expect(stdout, stderr).toBe(readFileSync(path.replace(SOURCE, '.out'), 'utf8'));
        expect(status, stderr).toBe(Number(markers(text, 'exit')[0]?.text ?? 0));
      });
    }
  }
}

describe.concurrent('programs', () => {
  for (const name of readdirSync(PROGRAMS, { recursive: true }).sort()) {
    if (SOURCE.test(name) && !name.split('/').includes('support')) defineTests(name);
  }
});
