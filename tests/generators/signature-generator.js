import { C } from './languages/c.js';
import * as model from './model.js';
import { BOOL, binary, call, declare, evaluate, F64, FLOATS, literal, partsOf, S32, variable } from './model.js';
import { Random } from './random.js';

const VERIFY = { name: 'verify', parameters: [variable('holds', BOOL)], result: null };
const FINISH = { name: 'finish', parameters: [variable('seed', S32)], result: null };

const COUNTERS = `static int right, wrong;
void verify(bool holds) { if (holds) right++; else wrong++; }
void finish(s32 seed) { printf("%d %d right, %d wrong\\n", seed, right, wrong); fflush(stdout); right = wrong = 0; }`;

/**
 * A function type, with the code that calls it from a language into C and from C back. Each side fills what it sends
 * with known values, and verifies every one that it receives. A variadic function is only called into C, as none of
 * the languages can define one.
 */
export function generateSignature(seed, rules) {
  return new SignatureGenerator(seed, rules).signature();
}

/** The two files that exercise these signatures. The program prints a line for each. */
export function signatureSources(signatures, language) {
  const c = new C();
  const ours = signatures.flatMap(({ types, inC, inLanguage }) => [
    ...types.filter(({ kind }) => kind !== 'array').map((type) => language.record(type)),
    ...inC.map((each) => language.external(each)),
    ...inLanguage(language).map((each) => language.function(each)),
  ]);
  const theirs = signatures.flatMap(({ types, inC }) => [
    ...types.map((type) => c.record(type)),
    ...inC.map((each) => c.function(each)),
  ]);
  const main = language.main(signatures.map(({ name }) => `exercise${name}(); finish(${name});`));
  const counters = [VERIFY, FINISH].map((each) => language.external(each));
  return {
    [`main.${language.name}`]: [language.prelude, ...counters, ...ours, main].join('\n'),
    'peer.c': [c.prelude, COUNTERS, ...theirs].join('\n'),
  };
}

class SignatureGenerator {
  types = [];
  checkCount = 0;

  constructor(seed, rules) {
    this.seed = seed;
    this.rules = rules;
    this.random = new Random(seed);
    // A signature that leans to one kind of register runs out of it.
    const floats = this.random.pick([1, 3, 12]);
    this.scalars = [...rules.integers, BOOL, ...Array(floats).fill(FLOATS).flat()];
  }

  signature() {
    const { random, seed } = this;
    const isVariadic = random.oneIn(6);
    const parameters = random.several(isVariadic ? 1 : 0, random.oneIn(2) ? 16 : 7, (index) =>
      variable(`a${index}`, this.type(2)),
    );
    const result = random.oneIn(10) ? null : this.type(2, 2);
    const functions = isVariadic ? this.variadic(parameters, result) : this.bothWays(parameters, result);
    return { name: String(seed), types: this.types, ...functions, expected: `${this.checkCount} right, 0 wrong` };
  }

  type(depth, aggregateOdds = 3, isMember = false) {
    const { random, rules } = this;
    if (depth === 0 || !random.oneIn(aggregateOdds)) return random.pick(this.scalars);
    const inner = () => this.type(depth - 1, 4, true);
    const record = (kind) => {
      const members = random.several(1, random.oneIn(6) ? 7 : 3, inner);
      const isPacked = kind === 'struct' && rules.hasPackedStructs && random.oneIn(6);
      return model.recordOf(kind, `Record${this.seed}_${this.types.length}`, members, isPacked);
    };
    const array = () => model.arrayOf(inner(), 1 + random.below(random.oneIn(10) ? 40 : 4));
    const type = random.choose(
      [isMember ? 2 : 6, () => record('struct')],
      [1, () => rules.hasUnions && record('union')],
      [isMember ? 3 : 1, () => (isMember || rules.hasArrayValues) && array()],
    );
    // BTB has no arrays of arrays.
    if (type.element?.kind === 'array' && !rules.hasArrayValues) return type.element;
    this.types.push(type);
    return type;
  }

  /** The scalars to send in a place, each with its value: all of a struct, one member of a union, some of an array. */
  contents(place) {
    const { random } = this;
    const { type } = place;
    if (model.isScalar(type)) return [{ place, value: literal(type, random.value(type)) }];
    const all = [...partsOf(type).keys()];
    const indexes = { struct: all, union: [random.pick(all)], array: [0, random.pick(all), all.length - 1] }[type.kind];
    return [...new Set(indexes)].flatMap((index) => this.contents(model.part(place, index)));
  }

  /** Statements for the sender of the variables, and for a receiver that knows them by the same names. */
  message(variables) {
    const contents = variables.flatMap((each) => this.contents(each));
    const fill = [
      ...variables.map((each) => declare(each, null)),
      ...contents.map(({ place, value }) => model.assign(place, value)),
    ];
    const verify = contents.map(({ place, value }) => evaluate(call(VERIFY, [binary('==', place, value)])));
    return { fill, verify };
  }

  /** The body of the function, and the statements that call it by a name. */
  exchange(args, result) {
    const returned = result && variable('r', result);
    const [request, reply] = [this.message(args), this.message(returned ? [returned] : [])];
    const callOf = (name) => {
      this.checkCount += request.verify.length + reply.verify.length;
      const value = call({ name, result }, args);
      return [...request.fill, returned ? declare(returned, value) : evaluate(value), ...reply.verify];
    };
    return { body: [...request.verify, ...reply.fill, model.returns(returned)], callOf };
  }

  bothWays(parameters, result) {
    const { body, callOf } = this.exchange(parameters, result);
    const callee = { name: `callee${this.seed}`, parameters, result, body };
    const callback = { ...callee, name: `callback${this.seed}` };
    const pointer = variable('back', { ...callback, kind: 'function' });
    const caller = { name: `caller${this.seed}`, parameters: [pointer], result: null, body: callOf(pointer.name) };
    const outward = callOf(callee.name);
    const inward = (language) =>
      evaluate(call(caller, [variable(language.functionAddress(callback.name), pointer.type)]));
    return {
      inC: [callee, caller],
      inLanguage: (language) => [callback, this.exercise([...outward, inward(language)])],
    };
  }

  variadic(parameters, result) {
    const { random } = this;
    const extras = random.several(0, 20, (index) => variable(`e${index}`, random.pick(this.scalars)));
    const { body, callOf } = this.exchange([...parameters, ...extras], result);
    const list = variable('list', { name: 'va_list' });
    const macro = (name, type, ...args) => call({ name, result: type }, [list, ...args]);
    const reading = [
      declare(list, null),
      evaluate(macro('va_start', null, parameters.at(-1))),
      ...extras.map((each) => declare(each, macro('va_arg', each.type, variable(promoted(each.type).name)))),
      evaluate(macro('va_end', null)),
    ];
    const callee = { name: `callee${this.seed}`, parameters, result, isVariadic: true, body: [...reading, ...body] };
    const exercise = this.exercise(callOf(callee.name));
    return { inC: [callee], inLanguage: () => [exercise] };
  }

  exercise(body) {
    return { name: `exercise${this.seed}`, parameters: [], result: null, body };
  }
}

function promoted(type) {
  if (type.kind === 'float') return F64;
  return type === BOOL || type.bits < 32 ? S32 : type;
}
