// Large programs for timing compilers: the same one in each language. Every function is called and differs from the rest.

const UNITS_PER_GROUP = 100;

/** At least `lineCount` lines in BL; other languages get as many functions. */
export function generateProgram(templates, language, lineCount) {
  const template = templates[language];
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
