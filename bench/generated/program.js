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

/** At least `lineCount` lines in BL; other languages get as many functions. */
export function generateProgram(templates, language, lineCount) {
  const template = { ...templates[language], ...CALLERS[language] };
  const linesPerUnit = templates.bl.unit(0, 0, 0).split('\n').length + 1;
  const steps = Array.from({ length: Math.ceil(lineCount / linesPerUnit) }, (_, n) => `step${n}`);
  const groups = Array.from({ length: Math.ceil(steps.length / UNITS_PER_GROUP) }, (_, n) => `group${n}`);
  return [
    template.prelude,
    ...steps.map((_, n) => template.unit(n, 3 + (n % 61), 5 + (n % 37))),
    ...groups.map((name, n) => template.group(name, steps.slice(n * UNITS_PER_GROUP, (n + 1) * UNITS_PER_GROUP))),
    template.group('everything', groups),
    template.main,
  ].join('\n');
}
