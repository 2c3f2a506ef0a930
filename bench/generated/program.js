// Large programs for timing compilers: the same one in each language. Every function is called and differs from the rest.

const UNITS_PER_GROUP = 100;

/** A template gives `stepN` functions. These call them all, each with the result of the one before. */
const CALLERS = {
  bl: {
    group: (name, callees) =>
      `${name} :: fn (seed: s64) s64 {\n    value := seed;\n${callees.map((callee) => `    value = ${callee}(value);\n`).join('')}    return value;\n}\n`,
    main: 'main :: fn () s32 {\n    print("%\\n", everything(1));\n    return 0;\n}\n',
  },
  btb: {
    group: (name, callees) =>
      `fn ${name}(seed: i64) -> i64 {\n    value := seed;\n${callees.map((callee) => `    value = ${callee}(value);\n`).join('')}    return value;\n}\n`,
    main: 'fn main() -> i32 {\n    log(everything(1));\n    return 0;\n}\n',
  },
  c3: {
    group: (name, callees) =>
      `fn long ${name}(long seed) {\n    long value = seed;\n${callees.map((callee) => `    value = ${callee}(value);\n`).join('')}    return value;\n}\n`,
    main: 'fn int main() {\n    io::printn(everything(1));\n    return 0;\n}\n',
  },
  c: {
    group: (name, callees) =>
      `long ${name}(long seed) {\n    long value = seed;\n${callees.map((callee) => `    value = ${callee}(value);\n`).join('')}    return value;\n}\n`,
    main: 'int main(void) {\n    printf("%ld\\n", everything(1));\n    return 0;\n}\n',
  },
};

/** How one file takes in another. C3's are all named on the command line instead. */
const INCLUDE = { bl: (name) => `#load "${name}"\n`, btb: (name) => `#import "./${name}"\n`, c3: () => '' };

/** At least `lineCount` lines in BL; other languages get as many functions. */
export function generateProgram(templates, language, lineCount) {
  const { groups, main } = generateParts(templates, language, lineCount);
  // blc counts lines in 16 bits, and refuses a function that lies across the wrap. In this order none that matters does.
  const texts = [...groups.map(({ units }) => units), ...groups.map(({ caller }) => caller)];
  return [templates[language].prelude, ...texts, main].join('\n');
}

/** The same as pairs of a name and a text, a file to each group of functions. The first file has `main`. */
export function generateFiles(templates, language, lineCount) {
  const { groups, main } = generateParts(templates, language, lineCount);
  const head = `${language === 'c3' ? 'module program;\n' : ''}${templates[language].prelude}`;
  const parts = groups.map(({ units, caller }, n) => [`part${n}.${language}`, `${head}${units}\n${caller}`]);
  const includes = parts.map(([name]) => INCLUDE[language](name)).join('');
  return [[`program.${language}`, head + includes + main], ...parts];
}

function generateParts(templates, language, lineCount) {
  const { group, main } = CALLERS[language];
  const linesPerUnit = templates.bl.unit(1, 0, 0).split('\n').length;
  const unitCount = Math.ceil(lineCount / (linesPerUnit + 1));
  const groups = numbersBelow(Math.ceil(unitCount / UNITS_PER_GROUP)).map((index) => {
    const first = index * UNITS_PER_GROUP;
    const members = numbersBelow(Math.min(UNITS_PER_GROUP, unitCount - first)).map((n) => first + n);
    const units = members.map((n) => templates[language].unit(n, 3 + (n % 61), 5 + (n % 37)));
    const steps = members.map((n) => `step${n}`);
    return { units: units.join('\n'), caller: group(`group${index}`, steps) };
  });
  const groupNames = groups.map((_, index) => `group${index}`);
  return { groups, main: `${group('everything', groupNames)}\n${main}` };
}

const numbersBelow = (count) => Array.from({ length: count }, (_, n) => n);
