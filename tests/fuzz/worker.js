import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { bundle, ROOT } from './bundle.js';

/** Times are the processor's, so that a busy machine makes no hangs. */
const HANG_SECONDS = 10;
const COMPILE_TIME_SECONDS = 0.5;
/** For code that waits rather than computes. */
const IDLE_SECONDS = 10;
const WATCH_MILLISECONDS = 200;
const TICKS_PER_SECOND = 100;

/** What `library-cache.js` remembers: a file, its export, and the key for a call's arguments. */
const REMEMBERED = [
  ['back/assembly/system-assembler.ts', 'runAssembler', (lines) => lines.map(({ text }) => text).join('\n')],
  ['front/bl/syntax/tokens.ts', 'createNameTable', () => true],
  ['front/bl/syntax/lexer.ts', 'tokenize', (file) => file.isLibrary && file],
  ['front/bl/syntax/file.ts', 'parseFile', ({ tokens: { file }, dialect }) => file.isLibrary && file.path + dialect],
  ['front/bl/modules/manifest.ts', 'readManifest', (file) => file.isLibrary && file],
  ['front/btb/syntax/tokens.ts', 'Vocabulary', () => true],
  ['front/btb/syntax/lexer.ts', 'tokenize', (file) => file.isLibrary && file],
  ['front/c3/syntax/lexer.ts', 'c3Names', () => true],
  ['front/c3/syntax/lexer.ts', 'Lexer', (file, _names, from) => file.isLibrary && from === undefined && file],
  ['front/c3/syntax/file.ts', 'parseFile', (lexer) => lexer.file.isLibrary && lexer],
  ['front/c3/modules/library-index.ts', 'LibraryIndex.prototype.find', (key) => key],
  ['front/c3/modules/library-index.ts', 'LibraryIndex', (root) => root],
];

/** Large buffers that die at once make V8 collect the whole heap. */
const SMALLER_BUFFERS = {
  'back/x64/code-generator.ts': (text) => text.replace('1 << 18', '1 << 12'),
  'back/x64/code-buffer.ts': (text) => text.replace('1 << 16', '1 << 12'),
};

/** Gives the script's path. `patches` are as for `bundle`. */
export async function buildWorker(folder, patches = {}) {
  const heading = `import { remembering } from ${JSON.stringify(join(ROOT, 'tests/fuzz/library-cache.js'))};`;
  const patchFor = (file) => (text) => {
    const wrapped = REMEMBERED.filter(([each]) => each === file);
    return [heading + text, ...wrapped.map(([, name, key]) => `${name} = remembering(${name}, ${key});`)].join('\n');
  };
  const script = join(folder, 'worker.cjs');
  const caching = Object.fromEntries(REMEMBERED.map(([file]) => [file, patchFor(file)]));
  await bundle('tests/fuzz/worker-main.js', script, { ...caching, ...SMALLER_BUFFERS, ...patches });
  return script;
}

/** A process that compiles, under a watchdog. It is started again whenever it has died. */
export class Worker {
  child = null;
  /** All have been sent, so that the process need not wait between them. It is at work on the first. */
  pending = [];

  /** Only a 'confined' one runs compile-time code. */
  constructor(script, folder, mode, hangSeconds = HANG_SECONDS) {
    Object.assign(this, { script, folder, mode, hangSeconds });
  }

  /** What `attempt` gives, or a `failure`. The stage is 'ran away' if the input's own code had to be stopped. */
  ask(input) {
    return new Promise((resolve) => this.send({ input, resolve }));
  }

  stop() {
    clearInterval(this.watch);
    this.child?.kill('SIGKILL');
    this.child = null;
  }

  send(question) {
    if (this.child === null) this.start();
    this.pending.push(question);
    this.child.stdio[3].write(`${JSON.stringify(question.input)}\n`);
  }

  start() {
    const flags = ['--max-semi-space-size=32', '--max-old-space-size=1024', '--single-threaded-gc'];
    const child = spawn(process.execPath, [...flags, this.script, ROOT, this.mode], {
      cwd: this.folder,
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      env: { ...process.env, TMPDIR: this.folder, UV_USE_IO_URING: '0', NODE_EXTRA_CA_CERTS: undefined },
    });
    this.child = child;
    this.lastWords = '';
    this.watch = setInterval(() => this.pending.length > 0 && this.inspect(), WATCH_MILLISECONDS);
    this.enterPhase(false);
    child.stderr.on('data', (chunk) => {
      this.lastWords = (this.lastWords + chunk).slice(-4000);
    });
    child.on('close', (status, signal) => child === this.child && this.giveUp(`crash with ${signal ?? status}`));
    const lines = createInterface({ input: child.stdio[3] }).on('error', () => {});
    lines.on('line', (line) => {
      if (child !== this.child) return;
      const message = JSON.parse(line);
      this.enterPhase(message.isEvaluating === true);
      if (message.stage !== undefined) this.pending.shift().resolve(message);
    });
  }

  enterPhase(isEvaluating) {
    this.phase = { isEvaluating, began: null, last: null, idleCount: 0 };
  }

  inspect() {
    const { phase, child } = this;
    if ((child.exitCode ?? child.signalCode) !== null) return;
    const fields = readFileSync(`/proc/${child.pid}/stat`, 'latin1').split(') ')[1].split(' ');
    const seconds = (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
    phase.began ??= seconds;
    phase.idleCount = seconds === phase.last && fields[0] === 'S' ? phase.idleCount + 1 : 0;
    phase.last = seconds;
    const isStuck = phase.idleCount * WATCH_MILLISECONDS > 1000 * IDLE_SECONDS;
    const limit = phase.isEvaluating ? COMPILE_TIME_SECONDS : this.hangSeconds;
    if (isStuck || seconds - phase.began > limit) this.giveUp('hang');
  }

  giveUp(group) {
    const [culprit, ...rest] = this.pending.splice(0);
    const failed = { stage: 'failed', errors: [], failure: { group, details: this.lastWords } };
    culprit?.resolve(this.phase.isEvaluating ? { stage: 'ran away', errors: [] } : failed);
    this.stop();
    for (const question of rest) this.send(question);
  }
}
