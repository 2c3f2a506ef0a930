// Times cold debug builds, whole process, beside other compilers: `npm run bench -- [--blc PATH] [--c3c PATH] [--runs N]`.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generateProgram } from './generate.js';

const SIZES = [0, 10_000, 100_000];
const command = (name) => fileURLToPath(new URL(`../bin/${name}.cjs`, import.meta.url));
const { values: options } = parseArgs({
  options: { blc: { type: 'string' }, c3c: { type: 'string' }, runs: { type: 'string', default: '5' } },
});

// Extra certificates add 40 ms to Node's start, and a compiler needs none.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const cwd = mkdtempSync(join(tmpdir(), 'braid-bench-'));

/** Skips Braid's own commands of the same name. */
function onPath(name) {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  return candidates.find((path) => existsSync(path) && !realpathSync(path).endsWith('.cjs'));
}

const braid = (name, language, own, args) => ({
  name,
  language,
  path: process.execPath,
  args: [command(own), ...args],
});
const other = (name, language, args) => ({
  name,
  language,
  path: options[name] ? resolve(options[name]) : onPath(name),
  args,
});
const C3_ARGUMENTS = ['compile', 'program.c3', '-o', 'out'];

// btb is not among them: it crashes on the largest program.
const compilers = [
  braid('Braid, BL', 'bl', 'blc', ['program.bl']),
  other('blc', 'bl', ['program.bl']),
  braid('Braid, BTB', 'btb', 'btb', ['program.btb', '-o', 'out']),
  braid('Braid, C3', 'c3', 'c3c', C3_ARGUMENTS),
  other('c3c', 'c3', C3_ARGUMENTS),
  other('gcc', 'c', ['-g', '-fwrapv', 'program.c', '-o', 'out']),
].filter(({ path }) => path !== undefined);

/** Also gives what the built program prints, so that a fast wrong build cannot count. */
function timeBuild({ path, args }) {
  rmSync(join(cwd, 'out'), { force: true });
  const start = performance.now();
  execFileSync(path, args, { cwd, env, encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  return { milliseconds, output: execFileSync('./out', { cwd, encoding: 'utf8' }) };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function measure(lineCount) {
  for (const { language } of compilers)
    writeFileSync(join(cwd, `program.${language}`), generateProgram(language, lineCount));
  // The compilers take turns, so that a busy moment hits them all alike.
  const rounds = Array.from({ length: Number(options.runs) }, () => compilers.map(timeBuild));
  if (new Set(rounds.flat().map(({ output }) => output)).size > 1) throw new Error('the built programs disagree');
  const times = compilers.map((_, index) => median(rounds.map((round) => round[index].milliseconds)));
  const cells = times.map((time, index) => {
    const braidIndex = compilers.findIndex(({ language }) => language === compilers[index].language);
    const ratio = times[compilers[index].name === 'gcc' ? 0 : braidIndex] / time;
    return `${time.toFixed(0)} ms${compilers[index].path === process.execPath ? '' : ` (${ratio.toFixed(2)})`}`;
  });
  return [lineCount === 0 ? 'hello world' : `${lineCount.toLocaleString('en')} lines`, ...cells];
}

const printRow = (cells) =>
  console.log(
    cells
      .map((cell) => cell.padEnd(17))
      .join('')
      .trimEnd(),
  );

try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  console.log(`Median of ${options.runs} cold debug builds; in brackets, Braid's time as a share of the other's.\n`);
  printRow(['', ...compilers.map(({ name }) => name)]);
  for (const lineCount of SIZES) printRow(measure(lineCount));
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
