// What editors/ holds, and the lines for Neovim in docs/editors.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { BRAID, ROOT, run, scratch, testWith } from '../support.js';

const EXTENSION = join(ROOT, 'editors/vscode');
const readJson = (path) => JSON.parse(readFileSync(join(EXTENSION, path), 'utf8'));
const { contributes } = readJson('package.json');
const grammars = {};

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => readJson(contributes.grammars.find(({ scopeName }) => scopeName === scope).path),
  });
  for (const { language, scopeName } of contributes.grammars)
    grammars[language] = await registry.loadGrammar(scopeName);
});

/** Each piece of the text with its innermost scope, and how many constructs are still open at the end. */
function highlight(language, text) {
  const scopes = {};
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammars[language].tokenizeLine(line, state);
    for (const token of tokens) {
      scopes[line.slice(token.startIndex, token.endIndex).trim()] = token.scopes.at(-1).replace(/\.\w+$/, '');
    }
    state = ruleStack;
  }
  return { scopes, open: state.depth - 1 };
}

test('the grammar of BL', () => {
  const text = `/// Doc.
Box :: struct #base Shape { size: s32; }
grow :: fn (item: ?T) f32 { defer print("a\\n % // b", 'c', LIMIT); /* x */ return 1.5f; }`;
  expect(highlight('bl', text).scopes).toMatchObject({
    '/// Doc.': 'comment.line.documentation',
    Box: 'entity.name.type',
    '#base': 'keyword.control.directive',
    s32: 'support.type',
    grow: 'entity.name.function',
    T: 'entity.name.type.parameter',
    defer: 'keyword.control',
    '\\n': 'constant.character.escape',
    '%': 'constant.other.placeholder',
    '// b': 'string.quoted.double',
    c: 'string.quoted.single',
    LIMIT: 'variable.other.constant',
    x: 'comment.block',
    '1.5f': 'constant.numeric',
  });
});

test('the grammar of BTB', () => {
  const text = `#macro TWICE(X) X ## X
fn @export grow(size: u64) { for 0..10 sums::add(this, 0x1F) } // note
struct Box {}`;
  expect(highlight('btb', text).scopes).toMatchObject({
    '#macro': 'keyword.control.directive',
    TWICE: 'entity.name.function.preprocessor',
    '@export': 'storage.modifier.annotation',
    grow: 'entity.name.function',
    u64: 'support.type',
    '..': 'keyword.operator',
    10: 'constant.numeric',
    sums: 'entity.name.namespace',
    this: 'variable.language',
    '0x1F': 'constant.numeric',
    '// note': 'comment.line.double-slash',
    Box: 'entity.name.type',
  });
});

test('the grammar of C3', () => {
  const text = `import std::io;
<* Doc. @require size > 0 *>
macro Box @grow($Type, int[<*>] size) { $if $count: io::printfn("%5d", \`raw\\\`, MAX); $endif /* a /* b */ c */ }`;
  expect(highlight('c3', text).scopes).toMatchObject({
    'std::io': 'entity.name.namespace',
    'Doc.': 'comment.block.documentation',
    '@require': 'keyword.other.contract',
    macro: 'storage.type',
    Box: 'entity.name.type',
    $Type: 'entity.name.type.parameter',
    $if: 'keyword.control.directive',
    $count: 'variable.other.compile-time',
    printfn: 'entity.name.function',
    '%5d': 'constant.other.placeholder',
    'raw\\': 'string.quoted.other',
    MAX: 'variable.other.constant',
    c: 'comment.block',
  });
});

test('no comment or string is left open by the end of an example', () => {
  const paths = readdirSync(join(ROOT, 'examples'), { recursive: true });
  for (const language of Object.keys(grammars)) {
    const examples = paths.filter((path) => path.endsWith(`.${language}`));
    expect(examples.length).toBeGreaterThan(0);
    for (const path of examples) {
      expect(highlight(language, readFileSync(join(ROOT, 'examples', path), 'utf8')).open, path).toBe(0);
    }
  }
});

test("each language's configuration exists, and its indentation rules fit", () => {
  for (const { configuration } of contributes.languages) {
    expect(existsSync(join(EXTENSION, configuration))).toBe(true);
    const { increaseIndentPattern, decreaseIndentPattern } = readJson(configuration).indentationRules;
    expect(['if x {', 'f(x);', '// {'].map((line) => new RegExp(increaseIndentPattern).test(line))).toEqual([
      true,
      false,
      false,
    ]);
    expect('    }').toMatch(new RegExp(decreaseIndentPattern));
  }
});

testWith('nvim')("the manual's lines start the server in Neovim", () => {
  const [, lines] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'));
  const folder = scratch({
    'init.lua': lines,
    'main.c3': 'fn int one() => 1;\nfn int main() { /* 😀 */ return one() + missing; }\n',
    'session.lua': `vim.wait(90000, function() return #vim.diagnostic.get(0) > 0 end)
local found = vim.diagnostic.get(0)[1]
local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 33 } }
local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/definition', place, 90000))
local marked = vim.fn.getline(2):sub(found.col + 1, found.end_col)
io.stdout:write(marked, ': ', found.message, '; line ', answer.result.range.start.line)`,
  });
  const commands = scratch({ braid: `#!/bin/sh\nexec '${process.execPath}' '${BRAID}' "$@"\n` });
  run('chmod', ['+x', join(commands, 'braid')]);
  const env = {
    PATH: commands + delimiter + process.env.PATH,
    XDG_DATA_HOME: folder,
    XDG_STATE_HOME: folder,
    XDG_CACHE_HOME: folder,
  };
  const args = ['--headless', '-n', '-u', 'init.lua', 'main.c3', '-c', 'luafile session.lua', '-c', 'qa!'];
  expect(run('nvim', args, { cwd: folder, env }).stdout).toBe("missing: unknown name 'missing'; line 0");
});
