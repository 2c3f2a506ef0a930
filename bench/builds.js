// The debug builds that the suites on build time compare. Each makes `out` from `program.LANGUAGE`.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { braidCommand, findCompiler } from './compilers.js';
import { generateProgram } from './generated/program.js';
import { time } from './measure.js';

const C3_ARGUMENTS = ['compile', 'program.c3', '-o', 'out'];

export const BRAID_BUILDS = [
  { name: 'Braid, BL', language: 'bl', command: [...braidCommand('blc'), 'program.bl'] },
  { name: 'Braid, BTB', language: 'btb', command: [...braidCommand('btb'), 'program.btb', '-o', 'out'] },
  { name: 'Braid, C3', language: 'c3', command: [...braidCommand('c3c'), ...C3_ARGUMENTS] },
];

/** Those that are installed. btb is not among them: it crashes on large programs. */
export function otherBuilds(options) {
  const other = (name, language, args) => ({ name, language, command: [findCompiler(name, options), ...args] });
  return [
    other('blc', 'bl', ['program.bl']),
    other('c3c', 'c3', C3_ARGUMENTS),
    other('gcc', 'c', ['-g', '-fwrapv', 'program.c', '-o', 'out']),
  ].filter(({ command }) => command[0] !== undefined);
}

/** A text for each language that the templates have. */
export function programsOf(templates, lineCount) {
  const languages = Object.keys(templates);
  return Object.fromEntries(languages.map((language) => [language, generateProgram(templates, language, lineCount)]));
}

export function writePrograms(programs, folder) {
  for (const [language, text] of Object.entries(programs)) writeFileSync(join(folder, `program.${language}`), text);
}

/** The time of the build, and the output of what it built. */
export function timeBuild({ command }, folder) {
  rmSync(join(folder, 'out'), { force: true });
  return { milliseconds: time(command, folder).milliseconds, output: time(['./out'], folder).output };
}
