import { FLOATS, INTEGERS, literal, Random } from './random.js';

const NUMBERS = [...INTEGERS, 's32', 's64', ...FLOATS, ...FLOATS];
const TYPES = [...new Set(NUMBERS)];
const LEAF_FUNCTIONS = 6;

const PRELUDE = `printf :: fn (format: *u8, args: ...) s32 #extern;
Record :: struct { ${TYPES.map((type) => `${type}_items: [5]${type};`).join(' ')} }
shared: Record;
own: Record #thread_local;
hash: u64;
`;

/**
 * A BL program of random arithmetic, conversions, loops and calls, with more live variables than there are registers.
 * It prints one hash of its values for each function.
 */
export function generateProgram(seed, functionCount) {
  const random = new Random(seed);
  const functions = [];
  const text = [PRELUDE];
  for (let index = 0; index < functionCount; index++) {
    const parameters = random.several(1, random.oneIn(3) ? 16 : 5, () => random.pick(NUMBERS));
    const signature = { name: `f${index}`, parameters, result: random.pick(NUMBERS) };
    const isLeaf = index < LEAF_FUNCTIONS;
    text.push(new FunctionWriter(random, isLeaf ? [] : functions.slice(0, LEAF_FUNCTIONS)).write(signature));
    functions.push(signature);
  }
  const calls = functions.map(({ name, parameters }) => {
    const args = parameters.map((type) => constant(random, type));
    return `hash += cast(u64) ${name}(&shared, ${args.join(', ')}); printf("${name} %lx\\n".ptr, hash);`;
  });
  return [...text, 'main :: fn () s32 {', ...calls, 'return 0;', '}', ''].join('\n');
}

function constant(random, type) {
  return literal(type, FLOATS.includes(type) ? random.float() : random.integer(type));
}

class FunctionWriter {
  variables = [];
  nameCount = 0;
  loopDepth = 0;

  constructor(random, callees) {
    this.random = random;
    this.callees = callees;
  }

  write({ name, parameters, result }) {
    this.variables = parameters.map((type, index) => ({ name: `p${index}`, type, isMutable: false }));
    const list = this.variables.map((parameter) => `${parameter.name}: ${parameter.type}`).join(', ');
    const body = this.random.several(2, 30, () => this.statement(this.callees.length === 0 ? 1 : 3));
    const survivors = this.variables.filter(() => this.random.oneIn(2)).map(({ name, type }) => mix(name, type));
    const last = `return ${this.expression(result, 2)};`;
    return [`${name} :: fn (record: *Record, ${list}) ${result} {`, ...body, ...survivors, last, '}'].join('\n');
  }

  block(depth) {
    const outer = this.variables.length;
    const statements = this.random.several(0, 6, () => this.statement(depth - 1));
    this.variables.length = outer;
    return `{\n${statements.join('\n')}\n}`;
  }

  statement(depth) {
    const { random } = this;
    const type = random.pick(NUMBERS);
    const value = () => this.expression(type, random.oneIn(12) ? 7 : random.below(4));
    const simple = [
      () => this.declaration(type, value()),
      () => this.declaration(type, value()),
      () => `${this.place(type, 2, true)} ${random.pick(['=', '+=', '-=', '*='])} ${value()};`,
      () => `${this.place(type, 2, true)} = ${value()};`,
      () => mix(value(), type),
      () => (this.loopDepth > 0 ? `if ${this.condition(1)} { ${random.pick(['break', 'continue'])}; }` : ''),
    ];
    const nested = [
      () => `if ${this.condition(2)} ${this.block(depth)} else ${this.block(depth)}`,
      () => this.loop(depth),
      () => this.switch(depth),
    ];
    return random.pick(depth > 0 && random.oneIn(4) ? nested : simple)();
  }

  declaration(type, value) {
    const name = `v${this.nameCount++}`;
    this.variables.push({ name, type, isMutable: true });
    return `${name}: ${type} = ${value};`;
  }

  loop(depth) {
    const name = `i${this.nameCount++}`;
    this.variables.push({ name, type: 's32', isMutable: false });
    this.loopDepth++;
    const body = this.block(depth);
    this.loopDepth--;
    this.variables.pop();
    return `loop ${name} := 0; ${name} < ${1 + this.random.below(4)}; ${name} += 1 ${body}`;
  }

  switch(depth) {
    const { random } = this;
    const type = random.pick(INTEGERS);
    const isDense = random.oneIn(2);
    const values = new Set(random.several(1, 12, () => (isDense ? BigInt(random.below(14)) : random.integer(type))));
    const subject = `${this.expression(type, 2)} % ${literal(type, 14n)}`;
    const cases = [...values].map((value, index) => `${literal(type, value)} { hash += ${index + 1}; }`);
    return `switch ${subject} {\n${cases.join('\n')}\ndefault ${this.block(depth)}\n}`;
  }

  place(type, depth, mustBeMutable) {
    const { random } = this;
    const candidates = this.variables.filter((local) => local.type === type && (local.isMutable || !mustBeMutable));
    if (candidates.length > 0 && !random.oneIn(5)) return random.pick(candidates).name;
    const index = depth > 0 ? `${this.expression('u32', depth - 1)} % ${literal('u32', 5n)}` : random.below(5);
    return `${random.pick(['shared', 'own', 'record'])}.${type}_items[${index}]`;
  }

  /** Never a constant, so that the work is left to the back end. */
  expression(type, depth) {
    const { random } = this;
    if (depth === 0 || random.oneIn(10)) return this.place(type, Math.min(depth, 1), false);
    if (random.oneIn(5)) return `(cast(${type}) ${this.expression(random.pick(NUMBERS), depth - 1)})`;
    if (this.callees.length > 0 && random.oneIn(12)) return `(cast(${type}) ${this.call()})`;
    const left = this.expression(type, random.oneIn(2) ? depth - 1 : 0);
    const isFloat = FLOATS.includes(type);
    if (type[0] !== 'u' && random.oneIn(12)) return `(-${left})`;
    const operator = random.pick(isFloat ? [...'+-*/'] : [...'+-*/%&|^', '<<', '>>']);
    return `(${left} ${operator} ${isFloat ? this.expression(type, depth - 1) : this.operand(type, operator, depth)})`;
  }

  operand(type, operator, depth) {
    const divides = operator === '/' || operator === '%';
    if (this.random.oneIn(3)) {
      const isShift = operator.length === 2;
      const value = isShift ? BigInt(this.random.below(Number(type.slice(1)))) : this.random.integer(type);
      return literal(type, divides && value === 0n ? 7n : value);
    }
    const value = this.expression(type, depth - 1);
    return divides ? `(${value} | ${literal(type, 1n)})` : value;
  }

  call() {
    const { name, parameters } = this.random.pick(this.callees);
    return `${name}(record, ${parameters.map((type) => this.expression(type, this.random.below(2))).join(', ')})`;
  }

  condition(depth) {
    const { random } = this;
    if (depth > 0 && random.oneIn(3)) {
      const both = `(${this.condition(depth - 1)} ${random.pick(['&&', '||'])} ${this.condition(depth - 1)})`;
      return random.oneIn(3) ? `!${both}` : both;
    }
    const type = random.pick(NUMBERS);
    const right = random.oneIn(3) ? constant(random, type) : this.expression(type, depth);
    return `(${this.expression(type, depth)} ${random.pick(['==', '!=', '<', '<=', '>', '>='])} ${right})`;
  }
}

function mix(value, type) {
  const scaled = FLOATS.includes(type) ? `(${value} * ${literal(type, '64.0')})` : value;
  return `hash = hash * 1000003 + cast(u64) ${scaled};`;
}
