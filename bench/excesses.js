// How much time and memory it takes to refuse a program that passes a limit.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXCESSES } from '../tests/limits/excesses.js';
import { braidCommand } from './compilers.js';
import { ENVIRONMENT, GNU_TIME, printRow } from './measure.js';

export function excesses(_, folder) {
  if (!existsSync(GNU_TIME)) {
    console.log(`Skipped: peak memory is read with ${GNU_TIME}, from the package 'time'.`);
    return;
  }
  for (const { name, language, source, message } of EXCESSES) {
    const file = `main.${language.extension}`;
    writeFileSync(join(folder, file), source());
    const args = ['--format=%e %M', ...braidCommand('braid'), 'build', file];
    const lines = spawnSync(GNU_TIME, args, { cwd: folder, env: ENVIRONMENT, encoding: 'utf8' }).stderr.split('\n');
    if (!lines[0].match(message)) throw new Error(`${name}, in ${file}: ${lines[0]}`);
    const [seconds, kilobytes] = lines.at(-2).split(' ');
    printRow([name, language.extension, `${seconds} s, ${kilobytes >> 10} MB`], 36);
  }
}
