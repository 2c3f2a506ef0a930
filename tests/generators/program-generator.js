import { wrap } from './arithmetic.js';
import { ExpressionGenerator } from './expression-generator.js';
import * as model from './model.js';
import { assign, BOOL, binary, convert, declare, F64, FLOATS, isScalar, literal, partsOf, S32, U64 } from './model.js';
import { Random } from './random.js';

const FAIL = { kind: 'fail' };

/**
 * A program with its own types, globals and functions, whose names all hold the seed so that many fit in one file.
 * It ends, because loops are counted and a function calls only earlier ones.
 */
export function generateProgram(seed, rules) {
  return new ProgramGenerator(seed, rules).program();
}

class ProgramGenerator {
  aggregates = [];
  arrays = [];
  globals = [];
  nameCount = 0;
  /** What may be left from here: the function, if `result` is not undefined, and the loops with these counters. */
  exits = { result: undefined, loops: [], isInSwitch: false };

  constructor(seed, rules) {
    const random = new Random(seed);
    const numbers = [...rules.integers, ...FLOATS, ...FLOATS];
    const favourites = [random.pick(rules.integers), ...random.several(1, 4, () => random.pick(numbers))];
    this.seed = seed;
    this.rules = rules;
    this.random = random;
    this.expressions = new ExpressionGenerator(random, rules, favourites);
  }

  program() {
    const { random, expressions, seed } = this;
    const types = random.several(1, 2, (index) => this.struct(`Record${seed}_${index}`));
    this.globals = random.several(2, 4, (index) => this.global(index));
    random.several(1, 3, (index) => {
      const parameterCount = random.oneIn(6) ? 14 : 4;
      const parameters = random.several(0, parameterCount, () => this.parameter());
      const result = random.oneIn(6) ? null : this.valueType();
      expressions.functions.push(this.function(`f${seed}_${index}`, parameters, result));
    });
    const functions = [...expressions.functions, this.entry()];
    return { name: String(seed), types, globals: this.globals, functions };
  }

  struct(name) {
    const { random } = this;
    const members = random.several(1, 4, () => (random.oneIn(4) ? this.arrayType() : this.valueType(5)));
    const type = model.recordOf('struct', name, members, this.rules.hasPackedStructs && random.oneIn(5));
    this.aggregates.push(type, ...(this.rules.hasArrayValues ? members.filter(({ kind }) => kind === 'array') : []));
    return type;
  }

  arrayType() {
    const element = this.valueType(6);
    const isVector = this.rules.hasVectors && element.bits <= 64 && this.random.oneIn(2);
    const type = (isVector ? model.vectorOf : model.arrayOf)(element, 1 + this.random.below(isScalar(element) ? 5 : 2));
    this.arrays.push(type);
    return type;
  }

  valueType(aggregateOdds = 3) {
    const { random, aggregates } = this;
    const isAggregate = aggregates.length > 0 && random.oneIn(aggregateOdds);
    return isAggregate ? random.pick(aggregates) : this.expressions.scalarType();
  }

  /** To something within a mutable global, so that there is always a thing to point to. */
  pointerType() {
    const { random } = this;
    let { type } = random.pick(this.globals.filter(({ variable }) => variable.isMutable)).variable;
    while (!isScalar(type) && random.oneIn(2)) type = random.pick(partsOf(type));
    const isSlice = type.kind === 'array' && !type.isVector && (!this.rules.hasArrayValues || random.oneIn(2));
    return isSlice ? model.sliceOf(type) : model.pointerTo(type);
  }

  global(index) {
    const { random } = this;
    const type = index === 0 ? random.pick(this.aggregates) : this.valueType();
    const isMutable = index === 0 || !random.oneIn(4);
    const variable = model.variable(`${isMutable ? 'g' : 'K'}${this.seed}_${index}`, type, isMutable);
    this.expressions.variables.push(variable);
    const value = isMutable && random.oneIn(6) ? null : this.expressions.constant(type, random.below(4));
    return { ...declare(variable, value), isThreadLocal: isMutable && random.oneIn(8) };
  }

  parameter() {
    const type = this.random.oneIn(5) ? this.pointerType() : this.valueType(4);
    return model.variable(`p${this.nameCount++}`, type, this.rules.hasMutableParameters ?? false);
  }

  function(name, parameters, result) {
    const { random, expressions } = this;
    const outer = expressions.variables.length;
    expressions.variables.push(...parameters);
    this.exits = { result, loops: [], isInSwitch: false };
    const canFail = this.rules.hasFaults && result !== null && random.oneIn(3);
    expressions.mayFail = canFail;
    // A crowded function keeps more values alive than there are registers.
    const isCrowded = random.oneIn(8);
    const body = [
      ...random.several(isCrowded ? 14 : 0, isCrowded ? 22 : 3, () => this.declaration(expressions.scalarType(), 1)),
      ...random.several(1, 6, () => this.statement(2)),
      ...this.observationsSince(outer),
    ];
    if (canFail) body.push({ kind: 'if', condition: expressions.any(BOOL, 1), body: [FAIL], otherwise: [] });
    if (result !== null) body.push(this.return());
    expressions.mayFail = false;
    expressions.variables.length = outer;
    return { name, parameters, result, body, canFail, isMacro: this.rules.hasMacros && random.oneIn(4) };
  }

  /** Calls every function, and observes the results and the globals. */
  entry() {
    const { expressions } = this;
    const calls = expressions.functions.flatMap((callee) => {
      const value = expressions.call(callee, 1);
      if (callee.result === null) return model.evaluate(value);
      const variable = model.variable(`v${this.nameCount++}`, callee.result);
      return [declare(variable, value), ...this.observations(variable)];
    });
    const body = [...calls, ...this.globals.flatMap(({ variable }) => this.observations(variable))];
    return { name: `program${this.seed}`, parameters: [], result: null, body };
  }

  /** Of most of the variables after the first `count`. The others die early, and free their registers. */
  observationsSince(count) {
    const survivors = this.expressions.variables.slice(count).filter(() => !this.random.oneIn(6));
    return survivors.flatMap((variable) => this.observations(variable));
  }

  /** Statements that add a value, or a sample of its parts, to the program's hash. */
  observations(place) {
    const { type } = place;
    if (type.kind === 'pointer') return this.observations(model.dereference(place));
    if (type.bits === 128) return [observe(place), observe(binary('>>', place, literal(type, 64n)))];
    if (isScalar(type)) return [observe(place)];
    const count = partsOf(type).length;
    const indexes = new Set(this.random.several(2, 3, () => this.random.below(count)));
    return [...indexes].flatMap((index) => this.observations(model.part(place, index)));
  }

  /** `last` may give one more statement to end with. */
  block(depth, exits = {}, last = () => []) {
    const { variables } = this.expressions;
    const [outerCount, outerExits] = [variables.length, this.exits];
    this.exits = { ...outerExits, ...exits };
    const statements = this.random.several(1, 3, () => this.statement(depth - 1));
    statements.push(...this.observationsSince(outerCount), ...last());
    variables.length = outerCount;
    this.exits = outerExits;
    return statements;
  }

  statement(depth) {
    const { random, expressions } = this;
    const size = random.oneIn(40) ? 6 : random.below(4);
    const nested = depth > 0 ? 1 : 0;
    const canDefer = depth >= 0 && this.exits.result !== undefined;
    return random.choose(
      [5, () => this.declaration(random.oneIn(6) ? this.pointerType() : this.valueType(), size)],
      [10, () => this.assignment(size)],
      [1, () => this.pointerAssignment()],
      [4, () => observe(expressions.any(expressions.scalarType(), size))],
      [1, () => expressions.functions.length > 0 && this.callStatement(size)],
      [2, () => canDefer && this.defer()],
      [3, () => depth >= 0 && this.earlyExit()],
      [3 * nested, () => this.if(depth)],
      [4 * nested, () => this.loop(depth)],
      [2, () => this.sweep()],
      [nested, () => this.switch(depth)],
      [nested, () => ({ kind: 'block', body: this.block(depth) })],
    );
  }

  declaration(type, size) {
    const isZero = type.kind !== 'pointer' && this.random.oneIn(12);
    const value = isZero ? null : this.expressions.assigned(type, size);
    const variable = model.variable(`v${this.nameCount++}`, type);
    this.expressions.variables.push(variable);
    return declare(variable, value);
  }

  assignment(size) {
    const assignment = this.expressions.assignment(this.valueType(4), size);
    return assignment && model.evaluate(assignment);
  }

  /** Only what was declared before a pointer is sure to outlive it. */
  pointerAssignment() {
    const { variables } = this.expressions;
    const target = this.random.pick(variables.filter(({ type, isMutable }) => type.kind === 'pointer' && isMutable));
    return (
      target && assign(target, this.expressions.pointer(target.type, 2, variables.slice(0, variables.indexOf(target))))
    );
  }

  /** Nothing may leave a deferred block. With faults, it may be `only` for success or `only` for failure. */
  defer() {
    const { expressions } = this;
    const { mayFail } = expressions;
    expressions.mayFail = false;
    const body = this.block(0, { result: undefined, loops: [] });
    expressions.mayFail = mayFail;
    return { kind: 'defer', body, only: mayFail ? this.random.pick(['try', 'catch', null]) : null };
  }

  callStatement(size) {
    return model.evaluate(this.expressions.call(this.random.pick(this.expressions.functions), size));
  }

  return() {
    const { result } = this.exits;
    return model.returns(result && this.expressions.assigned(result, 2));
  }

  earlyExit() {
    const { random, rules } = this;
    const { result, loops, isInSwitch } = this.exits;
    // Most returns are left out, or little of a function would run.
    const returns = result !== undefined && random.oneIn(4);
    if (!returns && loops.length === 0) return null;
    const kind = random.oneIn(2) && (rules.hasLabels || !isInSwitch) ? 'break' : 'continue';
    const counterName = rules.hasLabels ? random.pick(loops) : loops.at(-1);
    const isLabelled = rules.hasLabels && (isInSwitch || counterName !== loops.at(-1));
    const leave = () => (this.expressions.mayFail && random.oneIn(2) ? FAIL : this.return());
    const exit = () => [returns ? leave() : { kind, counterName, isLabelled }];
    const condition = this.expressions.any(BOOL, 2);
    return { kind: 'if', condition, body: random.oneIn(3) ? this.block(0, {}, exit) : exit(), otherwise: [] };
  }

  if(depth) {
    const condition = this.expressions.any(BOOL, 2);
    return { kind: 'if', condition, body: this.block(depth), otherwise: this.random.oneIn(2) ? this.block(depth) : [] };
  }

  loop(depth) {
    const { random, expressions } = this;
    const counter = model.variable(`i${this.nameCount++}`, S32, false);
    expressions.variables.push(counter);
    const condition = random.oneIn(4) ? expressions.any(BOOL, 2) : null;
    const body = this.block(depth, { loops: [...this.exits.loops, counter.name], isInSwitch: false });
    expressions.variables.pop();
    return { kind: 'loop', counter, start: 0n, count: 1 + random.below(4), condition, body };
  }

  /** A loop over an array, of the kind that release builds write twice. Its index may wrap on the way into range. */
  sweep() {
    const { random, expressions } = this;
    const type = random.pick(this.arrays.filter(({ element }) => isScalar(element) && element !== BOOL));
    const array = type && expressions.place(type, -1, true);
    if (!array) return null;
    const count = type.length;
    const start = random.pick([0n, -2n, 2n ** 31n - 1n - BigInt(count), -(2n ** 31n)]);
    const counter = model.variable(`i${this.nameCount++}`, S32, false);
    const [factor, offset] = [random.integer(S32), random.integer(S32)];
    const plus = (value, number) => binary('+', value, literal(S32, wrap(S32, number)));
    const times = (value, number) => binary('*', value, literal(S32, wrap(S32, number)));
    // For an odd factor, this is its inverse modulo 2^32.
    const inverse = Array(30)
      .fill(factor | 1n)
      .reduce((product, odd) => wrap(S32, product * product * odd), 1n);
    const index = random.pick([
      plus(plus(counter, offset), -start - offset),
      plus(times(counter, -1n), start + BigInt(count - 1)),
      plus(binary('-', times(counter, factor), times(counter, factor - 1n)), -start),
      times(times(plus(counter, -start), factor | 1n), inverse),
    ]);
    const value = convert(type.element, random.oneIn(2) ? counter : binary('+', index, counter));
    const body = [assign(model.element(array, index), value, random.pick(['', '+', '*']))];
    return { kind: 'loop', counter, start, count, condition: null, body };
  }

  /** The subject has eight possible values, either neighbours or far apart, so that cases do get chosen. */
  switch(depth) {
    const { random, expressions } = this;
    const type = expressions.typeOfKind('integer');
    const bits = random.oneIn(2) ? [1n, 2n, 4n] : random.several(3, 3, () => 1n << BigInt(random.below(type.bits)));
    const mask = bits.reduce((all, bit) => all | bit);
    const base = random.oneIn(2) ? 0n : random.integer(type);
    const masked = binary('&', expressions.any(type, 2), literal(type, wrap(type, mask)));
    const subject = base === 0n ? masked : binary('+', masked, literal(type, base));
    const values = [...new Set(random.several(1, 12, () => wrap(type, (random.integer(type) & mask) + base)))];
    const cases = [];
    while (values.length > 0) {
      const mark = [observe(literal(U64, BigInt(cases.length)))];
      const body = random.oneIn(2) ? this.block(depth - 1, { isInSwitch: true }) : mark;
      cases.push({ values: values.splice(0, 1 + random.below(2)), body });
    }
    return { kind: 'switch', subject, cases, otherwise: this.block(depth - 1, { isInSwitch: true }) };
  }
}

function observe(value) {
  return { kind: 'observe', value: convert(value.type.kind === 'float' ? F64 : U64, value) };
}
