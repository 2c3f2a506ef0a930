// Tries the manual's examples. docs/internals/manual.md says how a page marks them.
import { existsSync, symlinkSync } from 'node:fs';
import { delimiter, extname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { braid, hasTool, ROOT, run, scratch } from '../support.js';
import { PAGES } from './pages.js';

const LANGUAGES = ['bl', 'btb', 'c3'];
const LOOKS_LIKE_SOURCE = /^\s*(#import "|import std|fn \w|\w+ :: (fn|struct))/m;

function blocksOf({ tokens }) {
  return tokens
    .filter(({ type }) => type === 'fence' || type === 'code_block')
    .map(({ info, content, map }) => ({
      kind: info.split(' ')[0],
      needs: /needs=(\S+)/.exec(info)?.[1].split(',') ?? [],
      file: /^\/\/ ([\w.-]+\.(?:bl|btb|c3|c|h))\n/.exec(content)?.[1],
      line: map[0] + 1,
      content,
    }));
}

function testOf({ line, needs }, what, body) {
  const isThere = (need) => (need.endsWith('.h') ? existsSync(join('/usr/include', need)) : hasTool(need));
  const missing = process.env.CI ? [] : needs.filter((need) => !isThere(need));
  if (missing.length === 0) test(`line ${line}: ${what}`, body);
  else test.skip(`line ${line}: ${what} (skipped: needs ${missing.join(', ')})`, body);
}

function tryProgram({ kind, content }, files, output) {
  const name = `example.${kind}`;
  const { status, stdout, stderr } = braid(['run', name], { cwd: scratch({ ...files, [name]: content }) });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  if (output !== undefined) expect(stdout).toBe(output.content);
}

function tryFile({ file }, files) {
  expect(braid(['check', file], { cwd: scratch(files) })).toMatchObject({ status: 0, stderr: '' });
}

function trySession({ content }, files) {
  const tools = scratch();
  for (const name of ['braid', 'blc', 'btb', 'c3c']) symlinkSync(join(ROOT, `bin/${name}.cjs`), join(tools, name));
  const commands = [...content.matchAll(/^\$ (.*)/gm)].map(([, command]) => command);
  // The shell shows each command as the page does, and stops at one that fails.
  const script = commands.map((command, index) => `printf '$ %s\\n' "\${${index + 1}}" && ${command}`).join(' && ');
  const env = { PATH: tools + delimiter + process.env.PATH };
  const { stdout } = run('sh', ['-c', `exec 2>&1; ${script}`, 'sh', ...commands], { cwd: scratch(files), env });
  const parts = content.split(/…\n?/).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  if (!new RegExp(`^${parts.join('[^]*')}$`).test(stdout)) expect(stdout).toBe(content);
}

/** Whether a later session builds the file: it names it, or tests the whole folder. */
function isBuiltBy({ kind, content }, file) {
  return kind === 'console' && new RegExp(`^\\$ (.* ${file}( |$)|braid test$)`, 'm').test(content);
}

for (const page of PAGES) {
  const blocks = blocksOf(page);
  if (blocks.length === 0) continue;
  describe(page.path, () => {
    test('each example says what it is', () => {
      const isSource = (block) => LANGUAGES.includes(block?.kind);
      const isProgram = (block) => isSource(block) && block.file === undefined;
      const unmarked = blocks.filter((block, index) => {
        if (block.kind === 'output') return !isProgram(blocks[index - 1]);
        if (block.file !== undefined) return isSource(block) !== LANGUAGES.includes(extname(block.file).slice(1));
        return !isSource(block) && LOOKS_LIKE_SOURCE.test(block.content);
      });
      expect(unmarked).toEqual([]);
    });

    for (const [index, block] of blocks.entries()) {
      const earlier = blocks.slice(0, index + 1).filter(({ file }) => file !== undefined);
      const files = Object.fromEntries(earlier.map(({ file, content }) => [file, content]));
      const later = blocks.slice(index + 1);
      if (block.kind === 'console') {
        testOf(block, 'the commands print what is shown', () => trySession(block, files));
      } else if (LANGUAGES.includes(block.kind) && block.file === undefined) {
        const output = later[0]?.kind === 'output' ? later[0] : undefined;
        testOf(block, 'the program runs', () => tryProgram(block, files, output));
      } else if (LANGUAGES.includes(block.kind) && !later.some((session) => isBuiltBy(session, block.file))) {
        testOf(block, `${block.file} compiles`, () => tryFile(block, files));
      }
    }
  });
}
