// The process that compiles. It reads an input a line from descriptor 3, and answers each with a line.
import { readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { Sandbox } from '../../src/driver/analysis/editor-compilation.ts';
import { rememberFileSystem } from './library-cache.js';
import { attempt } from './trial.js';

const LINK = 3;
const [root, mode] = process.argv.slice(2);
const send = (message) => writeSync(LINK, `${JSON.stringify(message)}\n`);
const watchdog = { descriptor: LINK, evaluating: (key) => send({ isEvaluating: key !== null }) };
const sandbox = mode === 'confined' ? new Sandbox(watchdog) : null;

rememberFileSystem(root);
for (const input of inputs()) {
  try {
    send(attempt(input, join(root, 'lib'), sandbox));
  } catch (error) {
    send({ stage: 'failed', errors: [], failure: describe(error) });
  }
}

function* inputs() {
  const [buffer, decoder] = [Buffer.alloc(1 << 16), new StringDecoder()];
  let unfinished = '';
  for (let count = readSync(LINK, buffer); count > 0; count = readSync(LINK, buffer)) {
    const lines = (unfinished + decoder.write(buffer.subarray(0, count))).split('\n');
    unfinished = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

/** Failures with the same `group` are likely to have the same cause. */
function describe(error) {
  if (!(error instanceof Error)) return { group: `uncaught ${error?.constructor?.name}`, details: error?.message };
  const frames = [...error.stack.matchAll(/^ +at (?:new )?([\w.]+) /gm)].map(([, name]) => name);
  if (error.message.includes('call stack')) {
    return { group: `stack overflow in ${frames.toSorted().at(-1)}`, details: error.stack };
  }
  const gist = error.message.split('\n')[0].replace(/\d+|(?<!reading )'.*?'|^.*: /g, '_');
  return { group: `${gist.slice(0, 70)} in ${frames.slice(0, 2).join(' < ')}`, details: error.stack };
}
