// How long `braid lsp` takes to answer, from an edit in one file of a generated program.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { braidCommand } from './compilers.js';
import { ARITHMETIC } from './generated/arithmetic.js';
import { generateFiles } from './generated/program.js';
import { ENVIRONMENT, median, printRow } from './measure.js';

export async function editor({ runs }, folder) {
  console.log(`Medians of ${runs}. Diagnostics include the 100 ms that the server waits for another key.\n`);
  printRow(['', 'diagnostics', 'first hover', 'completion']);
  for (const lineCount of [10_000, 100_000]) {
    for (const language of ['bl', 'btb', 'c3']) {
      const workspace = join(folder, `${language}-${lineCount}`);
      mkdirSync(workspace);
      const rounds = await timeEdits(generateFiles(ARITHMETIC, language, lineCount), workspace, runs);
      const figures = [0, 1, 2].map((column) => `${median(rounds.map((round) => round[column])).toFixed(0)} ms`);
      printRow([`${language}, ${lineCount}`, ...figures]);
    }
  }
}

async function timeEdits(files, workspace, runs) {
  for (const [name, text] of files) writeFileSync(join(workspace, name), text);
  const [name, text] = files.at(-1);
  const uri = pathToFileURL(join(workspace, name)).href;
  // Just inside the file's last `return`.
  const offset = text.lastIndexOf('return ') + 'return '.length;
  const before = text.slice(0, offset).split('\n');
  const place = { textDocument: { uri }, position: { line: before.length - 1, character: before.at(-1).length } };

  const [node, ...args] = [...braidCommand('braid'), 'lsp', '--stdio'];
  const server = spawn(node, args, { env: ENVIRONMENT, stdio: ['pipe', 'pipe', 'inherit'] });
  const client = createProtocolConnection(server.stdout, server.stdin);
  const nextDiagnostics = () =>
    new Promise((resolve) => client.onNotification('textDocument/publishDiagnostics', resolve));
  let version = 1;
  const edit = (text) =>
    client.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });
  client.listen();
  await client.sendRequest('initialize', { rootUri: pathToFileURL(workspace).href, capabilities: {} });
  client.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version, text } });
  await nextDiagnostics();

  const rounds = [];
  for (let run = 0; run < runs; run++) {
    edit(`${text}// ${run}\n`);
    const diagnosed = await timeAnswer(nextDiagnostics(), ({ diagnostics }) =>
      diagnostics.every(({ severity }) => severity > 1),
    );
    const hovered = await timeAnswer(client.sendRequest('textDocument/hover', place), (hover) => hover !== null);
    edit(text.slice(0, offset) + text.slice(text.indexOf('\n', offset)));
    const unfinished = nextDiagnostics();
    const completed = await timeAnswer(
      client.sendRequest('textDocument/completion', place),
      ({ items }) => items.length > 0,
    );
    await unfinished;
    rounds.push([diagnosed, hovered, completed]);
  }
  client.sendNotification('exit');
  await once(server, 'exit');
  return rounds;
}

async function timeAnswer(pending, isRight) {
  const start = performance.now();
  const answer = await pending;
  if (!isRight(answer)) throw new Error(`a wrong answer: ${JSON.stringify(answer)}`);
  return performance.now() - start;
}
