// How fast the built programs run. Each program in `programs/` does the same work in BL, BTB, C3 and C.
import { execFileSync } from 'node:child_process';
import { closeSync, copyFileSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { braidCommand, findCompiler } from './compilers.js';
import { alternate, geometricMean, printRow, time } from './measure.js';

const PROGRAMS = fileURLToPath(new URL('programs', import.meta.url));
const GROUPS = ['kernels', 'library'];
const LANGUAGES = ['bl', 'btb', 'c3'];

/** The arguments for each language's own command. Braid's `blc` and `c3c` get the very same as the originals. */
const ARGUMENTS = {
  bl: (source, output, isRelease) => [...(isRelease ? ['-release'] : []), `--output=${output}`, source],
  btb: (source, output, isRelease) => [source, '-o', output, ...(isRelease ? ['--release'] : [])],
  c3: (source, output, isRelease) => ['compile', source, '-o', output, ...(isRelease ? ['-O3'] : [])],
  c: (source, output, isRelease) => [isRelease ? '-O2' : '-g', source, '-o', output, '-lm'],
};
const COMMANDS = { bl: 'blc', btb: 'btb', c3: 'c3c', c: 'gcc' };

export function debugRunTime(options, folder) {
  for (const group of GROUPS) compareWithReferences(group, false, options, folder);
}

export function releaseRunTime(options, folder) {
  for (const group of GROUPS) compareWithReferences(group, true, options, folder);
}

/** What `--native` and `--profile-guided` gain over `--release`. */
export function tuning(options, folder) {
  const builds = ['--release', '--native', '--profile-guided'].map((flag) => ({
    name: flag,
    language: 'bl',
    command: (source, output) => [...braidCommand('braid'), 'build', flag, source, '-o', output],
  }));
  const shares = builds.slice(1).map(({ name }) => ({ name, of: (times) => times['--release'] }));
  for (const group of GROUPS) compare(group, builds, shares, options, folder);
}

function compareWithReferences(group, isRelease, options, folder) {
  const build = (name, language, start) => ({
    name,
    language,
    command: (source, output) => [...start, ...ARGUMENTS[language](source, output, isRelease)],
  });
  const own = LANGUAGES.map((language) => build(language.toUpperCase(), language, braidCommand(COMMANDS[language])));
  const others = ['bl', 'c3', 'c'].flatMap((language) => {
    const path = findCompiler(COMMANDS[language], options);
    return path === undefined ? [] : [build(COMMANDS[language], language, [path])];
  });
  if (others.length === 0) throw new Error('there is no blc, c3c or gcc to compare with');

  // An optimized kernel is held against the best reference. btb has no optimizer, so BTB is held against blc.
  const isAgainstBest = isRelease && group === 'kernels';
  const shares = own.map(({ name, language }) => {
    const references = isAgainstBest ? ['blc', 'c3c'] : [language === 'c3' ? 'c3c' : 'blc'];
    const present = references.filter((reference) => others.some((other) => other.name === reference));
    const rivals = present.length > 0 ? present : [others.at(-1).name];
    return { name, rivals, of: (times) => Math.min(...rivals.map((rival) => times[rival])) };
  });
  console.log(`\n${shares.map(({ name, rivals }) => `${name} against ${rivals.join(' or ')}`).join(', ')}`);
  compare(group, [...others, ...own], shares, options, folder);
}

/** Prints each build's time, and for those in `shares`, what share that is `of` another. */
function compare(group, builds, shares, options, folder) {
  const programs = readdirSync(join(PROGRAMS, group)).flatMap((file) => /^(\w+)\.bl$/.exec(file)?.[1] ?? []);
  const ratios = new Map(shares.map(({ name }) => [name, []]));
  printRow([group, ...builds.map(({ name }) => name)]);
  for (const program of programs) {
    const executables = builds.map(({ language, command }, index) => {
      const source = `${program}.${language}`;
      copyFileSync(join(PROGRAMS, group, source), join(folder, source));
      time(command(source, `${program}-${index}`), folder);
      return join(folder, `${program}-${index}`);
    });
    const medians = alternate(executables, options.runs, (executable) => timeRun(executable, folder));
    const times = Object.fromEntries(builds.map(({ name }, index) => [name, medians[index]]));
    for (const { name, of } of shares) ratios.get(name).push(times[name] / of(times));
    const share = (name) => (ratios.has(name) ? ` (${ratios.get(name).at(-1).toFixed(2)})` : '');
    printRow([program, ...builds.map(({ name }) => `${times[name].toFixed(0)} ms${share(name)}`)]);
  }
  const mean = (name) => (ratios.has(name) ? geometricMean(ratios.get(name)).toFixed(2) : '');
  printRow(['geometric mean', ...builds.map(({ name }) => mean(name))]);
}

/** The output goes to a file: through a pipe, a program that prints a lot would be timed together with its reader. */
function timeRun(executable, folder) {
  const path = join(folder, 'output');
  const file = openSync(path, 'w');
  const start = performance.now();
  execFileSync(executable, { stdio: ['ignore', file, 'inherit'] });
  const milliseconds = performance.now() - start;
  closeSync(file);
  return { milliseconds, output: readFileSync(path, 'latin1') };
}
