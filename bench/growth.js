// Whether the time of a build grows in step with a program that is large in one direction.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES, program } from '../tests/limits/languages.js';
import { isWrittenIn, SHAPES } from '../tests/limits/shapes.js';
import { braidCommand } from './compilers.js';
import { median, printRow, time } from './measure.js';

export const debugGrowth = (options, folder) => growth([], options, folder);
export const releaseGrowth = (options, folder) => growth(['--release'], options, folder);

function growth(flags, { runs }, folder) {
  const measure = (language, shape, size) => {
    const file = `main.${language.extension}`;
    writeFileSync(join(folder, file), program(language, shape.make(language, size)));
    const build = () => time([...braidCommand('braid'), 'build', file, '-o', 'main', ...flags], folder).milliseconds;
    const milliseconds = median(Array.from({ length: runs }, build));
    time([join(folder, 'main')], folder);
    return milliseconds.toFixed(0);
  };

  console.log(`Milliseconds at a quarter of the size and at all of it; the median of ${runs} cold builds.\n`);
  printRow(['', 'size', ...Object.keys(LANGUAGES)], 22);
  for (const [name, shape] of Object.entries(SHAPES)) {
    const cells = Object.values(LANGUAGES).map((language) =>
      isWrittenIn(shape, language) ? [shape.size / 4, shape.size].map((size) => measure(language, shape, size)) : [],
    );
    printRow([name, String(shape.size), ...cells.map((cell) => cell.join(', '))], 22);
  }
}
