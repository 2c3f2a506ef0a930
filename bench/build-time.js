// Cold debug builds, whole process, beside other compilers.
import { BRAID_BUILDS, otherBuilds, programsOf, timeBuild, writePrograms } from './builds.js';
import { APPLICATION } from './generated/application.js';
import { ARITHMETIC } from './generated/arithmetic.js';
import { HELLO } from './generated/hello.js';
import { alternate, printRow } from './measure.js';

const PROGRAMS = {
  'Hello world': () => HELLO,
  'Printing a number': () => programsOf(ARITHMETIC, 0),
  'Arithmetic, 10,000 lines': () => programsOf(ARITHMETIC, 10_000),
  'Arithmetic, 100,000 lines': () => programsOf(ARITHMETIC, 100_000),
  'Application, 10,000 lines': () => programsOf(APPLICATION, 10_000),
  'Application, 100,000 lines': () => programsOf(APPLICATION, 100_000),
};

export function buildTime(options, folder) {
  console.log(`Median of ${options.runs} cold debug builds, and Braid's time as a share of each other compiler's.`);
  for (const [title, generate] of Object.entries(PROGRAMS)) {
    const programs = generate();
    const others = otherBuilds(options).filter(({ language }) => language in programs);
    const builds = [...BRAID_BUILDS, ...others];
    writePrograms(programs, folder);
    const times = alternate(builds, options.runs, (build) => timeBuild(build, folder));
    const otherTimes = times.slice(BRAID_BUILDS.length);

    console.log(`\n${title}`);
    printRow(['', '', ...others.map(({ name }) => `of ${name}`)], 13);
    builds.forEach(({ name }, index) => {
      const shares = index < BRAID_BUILDS.length ? otherTimes.map((time) => (times[index] / time).toFixed(2)) : [];
      printRow([name, `${times[index].toFixed(0)} ms`, ...shares], 13);
    });
  }
}
