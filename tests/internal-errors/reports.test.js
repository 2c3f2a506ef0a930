// What a user sees of a fault of the compiler's.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { check } from '../../dist/api.js';
import { startEditor } from '../lsp/client.js';
import { braid, ROOT, scratch, testWith } from '../support.js';

const PROGRAMS = {
  bl: `#import "std/print"\nmain :: fn () s32 {\n  n := 0;\n  loop n < 3 { n += 1; }\n  print("%", n);\n  return 0;\n}`,
  btb: `#import "Logger"\nfn main() {\n  n := 0\n  while n < 3 { n += 1 }\n  log(n)\n}`,
  c3: `import std::io;\nfn void main() {\n  int n;\n  while (n < 3) n++;\n  io::printf("%d", n);\n}`,
};
const [LOOP_LINE, CALL_LINE] = [4, 5];
const LANGUAGES = Object.keys(PROGRAMS);
const ADVICE = 'this is a fault of the compiler; BRAID_TRACE=1 shows where, for a bug report';

const faultIn = (head, condition = 'true') => ({
  NODE_OPTIONS: `--require "${join(ROOT, 'tests/internal-errors/inject-fault.cjs')}"`,
  FAULT: JSON.stringify({ head, condition }),
  BRAID_TRACE: '',
});
const IN_LOOPS = faultIn('loop(condition,body)');

function build(language, env, flags = [], files = {}) {
  const cwd = scratch({ [`main.${language}`]: PROGRAMS[language], ...files });
  const { status, stderr } = braid(['build', `main.${language}`, ...flags], { cwd, env });
  expect(status, stderr).toBe(70);
  expect(existsSync(join(cwd, 'main'))).toBe(false);
  return stderr;
}

const heading = (language, line) => new RegExp(`^main\\.${language}:${line}:\\d+: error: internal error: injected\n`);

test.for(LANGUAGES)('a fault in the %s checker names the statement, and shows no stack', (language) => {
  const report = build(language, IN_LOOPS);
  expect(report).toMatch(heading(language, LOOP_LINE));
  expect(report.split('\n').slice(3)).toEqual([`help: ${ADVICE}`, '']);
});

test('BRAID_TRACE=1 adds the stack', () => {
  expect(build('bl', { ...IN_LOOPS, BRAID_TRACE: '1' })).toMatch(/^TypeError: injected\n +at .*\.loop /m);
});

test('a fault in the x86-64 back end names the statement', () => {
  const fault = faultIn('emitCall(e,call)', "call.value.data?.name === 'print'");
  expect(build('bl', fault)).toMatch(heading('bl', CALL_LINE));
});

const LIBRARY_FUNCTIONS = { bl: /^print$/, btb: /std_print/, c3: /\bprintf$/ };

for (const [backEnd, head, fn, flags, testHere] of [
  ['x86-64', 'compileBody(fn,source)', 'fn', [], test],
  ['C', 'definition(storage,name)', 'this.fn', ['--release'], testWith('cc')],
]) {
  for (const language of LANGUAGES) {
    testHere(`a fault in ${language}'s library, in the ${backEnd} back end, names the call that led there`, () => {
      const report = build(language, faultIn(head, `${LIBRARY_FUNCTIONS[language]}.test(${fn}.name)`), flags);
      expect(report).toMatch(heading(language, CALL_LINE));
      expect(report).toMatch(new RegExp(`lib/${language}/.*: note: while compiling this part of the library`));
    });
  }
}

testWith('cc')('a fault in the header reader names the import', () => {
  const files = { 'main.btb': '\n#import "./pair.h"', 'pair.h': 'struct pair { int a, b; };' };
  expect(build('btb', faultIn('parseDeclarations(cursor)'), [], files)).toMatch(heading('btb', 2));
});

test('the API gives it as a diagnostic', async () => {
  for (const [name, value] of Object.entries(IN_LOOPS)) vi.stubEnv(name, value);
  onTestFinished(vi.unstubAllEnvs);
  const { ok, diagnostics, log } = await check({ files: ['main.c3'], cwd: scratch({ 'main.c3': PROGRAMS.c3 }) });
  expect({ ok, log }).toEqual({ ok: false, log: '' });
  expect(diagnostics).toMatchObject([
    { severity: 'error', message: 'internal error: injected', location: { line: LOOP_LINE }, help: ADVICE },
  ]);
});

test('an editor marks the statement', async () => {
  const editor = await startEditor({ 'main.bl': PROGRAMS.bl }, { env: IN_LOOPS });
  editor.type('main.bl');
  expect(await editor.diagnostics('main.bl')).toEqual([`error ${LOOP_LINE} 'loop': internal error: injected`]);
});
