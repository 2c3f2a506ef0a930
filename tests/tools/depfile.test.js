import { existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BRAID, braid, run, scratch, testWith } from '../support.js';
import { outputOf } from './support.js';

const AWKWARD = 'a folder/c#1 $5:x.bl';
const COMMAND = `'${process.execPath}' '${BRAID}' build main.bl -o out/app --depfile out/app.d`;
const TOOLS = {
  make: { Makefile: `out/app:\n\t${COMMAND}\n-include out/app.d\n` },
  ninja: {
    'build.ninja': `rule braid\n  command = ${COMMAND}\n  depfile = $out.d\n  deps = gcc\nbuild out/app: braid\n`,
  },
};

for (const [tool, rules] of Object.entries(TOOLS)) {
  testWith(tool)(`${tool} rebuilds when a loaded file changes or goes, and only then`, () => {
    const main = `#load "${AWKWARD}"\nmain :: fn () s32 { return STATUS; }`;
    const cwd = scratch({ ...rules, 'main.bl': main, [AWKWARD]: 'STATUS :: 3;' });
    const builds = () => outputOf(run(tool, [], { cwd })).includes('--depfile');
    expect([builds(), builds()]).toEqual([true, false]);

    writeFileSync(join(cwd, AWKWARD), 'STATUS :: 4;');
    const later = statSync(join(cwd, 'out/app')).mtimeMs / 1000 + 0.1;
    utimesSync(join(cwd, AWKWARD), later, later);
    expect([builds(), run('out/app', [], { cwd }).status]).toEqual([true, 4]);

    rmSync(join(cwd, AWKWARD));
    writeFileSync(join(cwd, 'main.bl'), 'main :: fn () s32 { return 5; }');
    expect([builds(), run('out/app', [], { cwd }).status]).toEqual([true, 5]);
  });
}

function ruleFor(files, ...args) {
  const cwd = scratch(files);
  outputOf(braid(['build', '--depfile', 'deps', ...args], { cwd }));
  const [target, ...inputs] = readFileSync(join(cwd, 'deps'), 'utf8').split('\n\n')[0].split(' \\\n  ');
  return [target, ...inputs.sort()];
}

testWith('cc')("it lists a project's settings, embedded files, C sources and their headers", () => {
  const files = {
    'project.json': '{ "sources": ["src/**"], "c-sources": ["c/*"], "targets": { "app": { "type": "executable" } } }',
    'src/main.c3': 'fn int main() => $embed("data.txt")[0];',
    'src/data.txt': 'x',
    'c/part.c': '#include "my part.h"',
    'c/my part.h': '',
  };
  expect(ruleFor(files)).toEqual([
    'out/app:',
    'c/my\\ part.h',
    'c/part.c',
    'project.json',
    'src/data.txt',
    'src/main.c3',
  ]);
});

test("it lists a build script and its targets' modules", () => {
  const files = {
    'build.bl': 'build :: fn () #build_entry { exe :: add_executable("app"); add_unit(exe, "a.bl"); compile(exe); }',
    'a.bl': '#import "part"\nmain :: fn () s32 { return 0; }',
    'part/module.yaml': 'version: 1\nsrc: "part.bl"',
    'part/part.bl': '',
  };
  expect(ruleFor(files)).toEqual(['app:', 'a.bl', 'build.bl', 'part/module.yaml', 'part/part.bl']);
});

test('it is not written after an error, nor over a source', () => {
  const cwd = scratch({ 'bad.c3': 'fn (', 'good.c3': 'fn void main() {}' });
  expect(braid(['build', 'bad.c3', '--depfile', 'deps'], { cwd }).status).toBe(1);
  expect(existsSync(join(cwd, 'deps'))).toBe(false);
  expect(braid(['build', 'good.c3', '--depfile', 'good.c3'], { cwd }).stderr).toContain('would overwrite');
});
