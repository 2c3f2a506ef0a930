// Cold debug builds, whole process, beside other compilers.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { braidCommand, findCompiler } from './compilers.js';
import { ARITHMETIC } from './generated/arithmetic.js';
import { generateProgram } from './generated/program.js';
import { alternate, printRow, time } from './measure.js';

const SIZES = [0, 10_000, 100_000];
const C3_ARGUMENTS = ['compile', 'program.c3', '-o', 'out'];

/** btb is not among them: it crashes on the largest program. */
function compilersFor(options) {
  const braid = (name, language, own, args) => ({ name, language, command: [...braidCommand(own), ...args] });
  const other = (name, language, args) => ({ name, language, command: [findCompiler(name, options), ...args] });
  return [
    braid('Braid, BL', 'bl', 'blc', ['program.bl']),
    other('blc', 'bl', ['program.bl']),
    braid('Braid, BTB', 'btb', 'btb', ['program.btb', '-o', 'out']),
    braid('Braid, C3', 'c3', 'c3c', C3_ARGUMENTS),
    other('c3c', 'c3', C3_ARGUMENTS),
    other('gcc', 'c', ['-g', '-fwrapv', 'program.c', '-o', 'out']),
  ].filter(({ command }) => command[0] !== undefined);
}

function timeBuild({ command }, folder) {
  rmSync(join(folder, 'out'), { force: true });
  return { milliseconds: time(command, folder).milliseconds, output: time(['./out'], folder).output };
}

export function buildTime(options, folder) {
  const compilers = compilersFor(options);
  console.log(`Median of ${options.runs} cold debug builds; in brackets, Braid's time as a share of the other's.\n`);
  printRow(['', ...compilers.map(({ name }) => name)]);
  for (const lineCount of SIZES) {
    for (const { language } of compilers)
      writeFileSync(join(folder, `program.${language}`), generateProgram(ARITHMETIC, language, lineCount));
    const times = alternate(compilers, options.runs, (compiler) => timeBuild(compiler, folder));
    const cells = compilers.map(({ name, language }, index) => {
      const braidIndex = name === 'gcc' ? 0 : compilers.findIndex((compiler) => compiler.language === language);
      const ratio = braidIndex === index ? '' : ` (${(times[braidIndex] / times[index]).toFixed(2)})`;
      return `${times[index].toFixed(0)} ms${ratio}`;
    });
    printRow([lineCount === 0 ? 'hello world' : `${lineCount.toLocaleString('en')} lines`, ...cells]);
  }
}
