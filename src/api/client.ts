/**
 * What `import 'braid-compiler'` gives; `public.d.ts` documents it. Compile-time code is native, and may print, hang or
 * end its process, so the compiler runs in another.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { ANSWER_DESCRIPTOR, type Answer, failure, type Question } from './protocol.ts';
import type * as Api from './public.d.ts';

const KINDS = [undefined, 'executable', 'shared-library', 'static-library'];

export const compile: typeof Api.compile = (options) => ask('compile', options);

export const check: typeof Api.check = async (options) => {
  const { ok, diagnostics, log } = await ask('check', options);
  return { ok, diagnostics, log };
};

async function ask(action: Question['action'], options: Api.CompileOptions): Promise<Api.CompileResult> {
  validate(options);
  const { files, signal, ...settings } = options;
  const question: Question = { ...settings, action };
  const child = spawn(process.execPath, [join(__dirname, '../bin/api.cjs'), JSON.stringify(question), ...files], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    // In an editor's extension, `execPath` is Electron.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    signal,
  });
  const readLog = collect(child.stdout, child.stderr);
  const readAnswer = collect(child.stdio[ANSWER_DESCRIPTOR] as Readable);
  const [status, stopSignal] = await once(child, 'close');
  const { output, diagnostics }: Answer =
    status === 0 && readAnswer() !== ''
      ? JSON.parse(readAnswer())
      : failure(`the compiler ended early, with ${stopSignal ?? `status ${status}`}`, 'the log has what it printed');
  const ok = diagnostics.every(({ severity }) => severity !== 'error');
  return { ok, output: ok ? output : null, diagnostics, log: readLog() };
}

/** For callers without a type checker. */
function validate(options: Api.CompileOptions): void {
  const isTextList = (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === 'string');
  if (!isTextList(options?.files)) throw new TypeError("'files' must be an array of strings");
  for (const key of ['libraries', 'libraryPaths', 'includePaths'] as const) {
    if (!isTextList(options[key] ?? [])) throw new TypeError(`'${key}' must be an array of strings`);
  }
  for (const key of ['cwd', 'target', 'output'] as const) {
    if (typeof (options[key] ?? '') !== 'string') throw new TypeError(`'${key}' must be a string`);
  }
  if (!KINDS.includes(options.kind)) throw new TypeError(`'kind' must be one of ${KINDS.slice(1).join(', ')}`);
}

function collect(...streams: (Readable | null)[]): () => string {
  const chunks: Buffer[] = [];
  for (const stream of streams) stream?.on('data', (chunk: Buffer) => chunks.push(chunk));
  return () => Buffer.concat(chunks).toString();
}
