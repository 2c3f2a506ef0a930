import { FLOATS, INTEGERS, literal, Random } from './random.js';

const SCALARS = [...INTEGERS, ...FLOATS, ...FLOATS, ...FLOATS, 'bool'];
const PROMOTED = ['s32', 's64', 'f64', 'f64'];

const C_PRELUDE = `#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
${INTEGERS.map((type) => `typedef ${type[0] === 'u' ? 'u' : ''}int${type.slice(1)}_t ${type};`).join('\n')}
typedef float f32;
typedef double f64;
static int passed;
void verify(bool holds, int signature) { if (holds) passed++; else printf("wrong in signature %d\\n", signature); }
void report(void) { printf("%d passed\\n", passed); }
`;

const BL_PRELUDE = `verify :: fn (holds: bool, signature: s32) #extern;
report :: fn () #extern;
`;

/**
 * A BL program and a C library that call each other with random signatures. Each side fills what it sends with known
 * values and verifies every scalar that it receives. `checks` is how many of those there are.
 */
export function generateSignatures(seed, count) {
  const generator = new Generator(new Random(seed));
  for (let index = 0; index < 40; index++) generator.addAggregate();
  for (let index = 0; index < count; index++) {
    if (index % 10 === 9) generator.addVariadic(index);
    else generator.addSignature(index);
  }
  const main = `main :: fn () s32 {\n${generator.main.join('\n')}\nreport();\nreturn 0;\n}\n`;
  return { c: generator.c.join('\n'), bl: [...generator.bl, main].join('\n'), checks: generator.checks };
}

class Generator {
  c = [C_PRELUDE];
  bl = [BL_PRELUDE];
  main = [];
  checks = 0;
  aggregates = new Map();

  constructor(random) {
    this.random = random;
  }

  anyType() {
    const { random, aggregates } = this;
    return aggregates.size > 0 && random.oneIn(2) ? random.pick([...aggregates.keys()]) : random.pick(SCALARS);
  }

  addAggregate() {
    const { random } = this;
    const name = `T${this.aggregates.size}`;
    const member = () => (random.oneIn(4) ? this.anyType() : random.pick(SCALARS));
    const kind = random.pick(['struct', 'struct', 'struct', 'union', 'array']);
    if (kind === 'array') {
      const element = member();
      const members = random.several(1, random.oneIn(8) ? 40 : 7, () => element);
      this.c.push(`typedef struct { ${element} e[${members.length}]; } ${name};`);
      this.bl.push(`${name} :: [${members.length}]${element};`);
      this.aggregates.set(name, { kind, members });
      return;
    }
    const members = random.several(1, 4, member);
    this.c.push(`typedef ${kind} { ${members.map((type, index) => `${type} m${index};`).join(' ')} } ${name};`);
    this.bl.push(`${name} :: ${kind} { ${members.map((type, index) => `m${index}: ${type};`).join(' ')} }`);
    this.aggregates.set(name, { kind, members });
  }

  /** The scalars within a variable, each with a value and its spelling in both languages. */
  leaves(type, c, bl = c) {
    const { random } = this;
    const aggregate = this.aggregates.get(type);
    if (aggregate === undefined) {
      const value = type === 'bool' ? random.oneIn(2) : FLOATS.includes(type) ? random.float() : random.integer(type);
      const inC = typeof value === 'bigint' ? `(${type})${BigInt.asUintN(64, value)}ull` : value;
      return [{ c: { place: c, value: inC }, bl: { place: bl, value: literal(type, value) } }];
    }
    const { kind, members } = aggregate;
    const indexes = kind === 'struct' ? [...members.keys()] : [random.below(members.length)];
    if (kind === 'array') indexes.push(...[0, members.length - 1].filter((index) => index !== indexes[0]));
    return [...new Set(indexes)].flatMap((index) =>
      kind === 'array'
        ? this.leaves(members[index], `${c}.e[${index}]`, `${bl}[${index}]`)
        : this.leaves(members[index], `${c}.m${index}`, `${bl}.m${index}`),
    );
  }

  fill(leaves, language) {
    return leaves.map((leaf) => `${leaf[language].place} = ${leaf[language].value};`).join(' ');
  }

  verify(leaves, language, id) {
    this.checks += leaves.length;
    return leaves.map((leaf) => `verify(${leaf[language].place} == ${leaf[language].value}, ${id});`).join(' ');
  }

  addSignature(id) {
    const types = this.random.several(0, 14, () => this.anyType());
    const result = this.anyType();
    const sent = types.flatMap((type, index) => this.leaves(type, `a${index}`));
    const returned = this.leaves(result, 'r');
    const names = types.map((_, index) => `a${index}`).join(', ');
    const inC = types.map((type, index) => `${type} a${index}`);
    const inBl = types.map((type, index) => `a${index}: ${type}`);
    const cParameters = inC.join(', ') || 'void';
    const signature = `fn (${inBl.join(', ')}) ${result}`;
    const declare = (variables) => variables.map((variable) => `${variable};`).join(' ');

    this.c.push(
      `${result} callee_${id}(${cParameters}) {`,
      `  ${this.verify(sent, 'c', id)} ${result} r; ${this.fill(returned, 'c')} return r;\n}`,
      `void caller_${id}(${result} (*callback)(${cParameters})) {`,
      `  ${declare(inC)} ${this.fill(sent, 'c')}`,
      `  ${result} r = callback(${names}); ${this.verify(returned, 'c', id)}\n}`,
    );
    this.bl.push(
      `callee_${id} :: ${signature} #extern;`,
      `caller_${id} :: fn (callback: *${signature}) #extern;`,
      `callback_${id} :: ${signature} {`,
      `  ${this.verify(sent, 'bl', id)} r: ${result}; ${this.fill(returned, 'bl')} return r;\n}`,
    );
    this.main.push(
      `{ ${declare(inBl)} ${this.fill(sent, 'bl')}`,
      `  r :: callee_${id}(${names}); ${this.verify(returned, 'bl', id)} caller_${id}(&callback_${id}); }`,
    );
  }

  addVariadic(id) {
    const types = this.random.several(0, 24, () => this.random.pick(PROMOTED));
    const sent = types.flatMap((type) => this.leaves(type, `va_arg(list, ${type})`));
    this.c.push(
      `void variadic_${id}(int first, ...) {`,
      `  va_list list; va_start(list, first); ${this.verify(sent, 'c', id)} va_end(list);\n}`,
    );
    this.bl.push(`variadic_${id} :: fn (first: s32, args: ...) #extern;`);
    this.main.push(`variadic_${id}(${['0', ...sent.map((leaf) => leaf.bl.value)].join(', ')});`);
  }
}
