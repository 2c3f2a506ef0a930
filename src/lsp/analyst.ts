/**
 * The entry point of the process that compiles, and so may crash, hang or be killed. It answers one thing at a time.
 */
import { readSync, writeSync } from 'node:fs';
import { Analysis } from '../driver/analysis/analysis.ts';
import { Sandbox } from '../driver/analysis/editor-compilation.ts';
import { type Inquiry, LINK_DESCRIPTOR, type Reply } from './link.ts';

const LINE_FEED = 10;
const KEPT_ANALYSES = 3;

const sandbox = new Sandbox({
  descriptor: LINK_DESCRIPTOR,
  evaluating: (key) => send({ is: 'evaluating', key }),
  lacksHeader: (header) => send({ is: 'lacking', header }),
});
/** The one that was used last comes last. */
const analyses = new Map<string, Analysis>();

for (let inquiry = receive(); inquiry !== null; inquiry = receive()) send(reply(inquiry));

function reply({ key, subject, question, args }: Inquiry): Reply {
  const analysis = analyses.get(key) ?? new Analysis(subject, sandbox);
  analyses.delete(key);
  analyses.set(key, analysis);
  for (const old of [...analyses.keys()].slice(0, -KEPT_ANALYSES)) analyses.delete(old);
  try {
    enter(subject.program.folder);
    return { is: 'answer', value: Reflect.apply(analysis[question], analysis, args) };
  } catch (error) {
    analyses.delete(key);
    const failure = error instanceof Error ? error : new Error(String(error));
    return { is: 'failure', message: (process.env.BRAID_TRACE === '1' && failure.stack) || failure.message };
  }
}

function enter(folder: string): void {
  try {
    process.chdir(folder);
  } catch {
    // An unsaved file's folder need not exist.
  }
}

/** Null once the server has gone. */
function receive(): Inquiry | null {
  const chunks: Buffer[] = [];
  while (chunks.at(-1)?.at(-1) !== LINE_FEED) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = readSync(LINK_DESCRIPTOR, chunk);
    if (length === 0) return null;
    chunks.push(chunk.subarray(0, length));
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

function send(message: Reply): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let written = 0; written < bytes.length; ) written += writeSync(LINK_DESCRIPTOR, bytes, written);
}
