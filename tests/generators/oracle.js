// Runs a program of the model. It shares no code with the compiler, so it also sees a front end's mistakes, on which
// the back ends would agree.
import { converted, InvalidProgram, operate, operateOnOne } from './arithmetic.js';
import { partsOf } from './model.js';

export const HASH_FACTOR = 1099511628211n;

/** What a failed call gives, on its way out of an expression. */
const FAULT = Symbol('fault');
/** How a function leaves with a fault. */
const FAILURE = Symbol('failure');

/** The hash of all that the program observes, as it prints it. `rules` are its language's. */
export function expectedHash(program, rules) {
  const machine = new Machine(program, rules);
  machine.call(program.functions.at(-1), []);
  return machine.hash.toString(16);
}

/** An aggregate is an array of its parts, and a place or a pointer is `{ owner, key }`. */
class Machine {
  hash = 0n;
  globals = {};
  variables = this.globals;

  constructor({ globals, functions }, rules) {
    this.rules = rules;
    this.functions = new Map(functions.map((each) => [each.name, each]));
    for (const global of globals) this.execute(global, []);
  }

  call({ parameters, body }, args) {
    const callers = this.variables;
    this.variables = Object.fromEntries(parameters.map(({ name }, index) => [name, args[index]]));
    const exit = this.block(body);
    const result = exit?.late ? this.value(exit.late) : exit?.result;
    this.variables = callers;
    if (exit === FAILURE) throw FAULT;
    return result;
  }

  /** Gives the exit that cut the block short, if one did: a `return`, a `break`, a `continue` or a failure. */
  block(statements) {
    const deferred = [];
    let exit;
    try {
      for (let index = 0; index < statements.length && !exit; index++) exit = this.execute(statements[index], deferred);
    } catch (thrown) {
      if (thrown !== FAILURE) throw thrown;
      exit = FAILURE;
    }
    const skipped = exit === FAILURE ? 'try' : 'catch';
    for (const { body, only } of deferred.reverse()) if (only !== skipped) this.block(body);
    return exit;
  }

  execute(statement, deferred) {
    switch (statement.kind) {
      case 'declare': {
        const { variable, value } = statement;
        this.variables[variable.name] = value === null ? zero(variable.type) : this.value(value);
        return;
      }
      case 'evaluate':
        this.value(statement.value);
        return;
      case 'observe':
        this.observe(this.value(statement.value));
        return;
      case 'defer':
        deferred.push(statement);
        return;
      case 'block':
        return this.block(statement.body);
      case 'if':
        return this.block(this.value(statement.condition) ? statement.body : statement.otherwise);
      case 'switch': {
        const subject = this.value(statement.subject);
        const chosen = statement.cases.find(({ values }) => values.includes(subject));
        return this.block(chosen?.body ?? statement.otherwise);
      }
      case 'loop':
        return this.loop(statement);
      case 'fail':
        return FAILURE;
      case 'return':
        if (statement.value === null) return {};
        return this.rules.defersBeforeResult ? { late: statement.value } : { result: this.value(statement.value) };
      default:
        return statement;
    }
  }

  /** With a condition it is a `while`, whose counter goes up at the start of a round rather than the end. */
  loop({ counter, start, count, condition, body }) {
    for (let round = 0; round < count; round++) {
      this.variables[counter.name] = start + BigInt(round);
      if (condition !== null) {
        if (!this.value(condition)) return;
        this.variables[counter.name]++;
      }
      const exit = this.block(body);
      if (exit && exit.counterName !== counter.name) return exit;
      if (exit?.kind === 'break') return;
    }
  }

  /** Of a u64 or an f64. Nothing defines which NaN an operation gives, so they all count as one. */
  observe(value) {
    let bits = value;
    if (typeof value === 'number')
      bits = Number.isNaN(value) ? 1n : new BigUint64Array(Float64Array.of(value).buffer)[0];
    const product = BigInt.asUintN(64, (this.hash + bits + 1n) * HASH_FACTOR);
    this.hash = product ^ (product >> 29n);
  }

  value(expression) {
    const { type, operator } = expression;
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'address':
        return this.place(expression.place);
      case 'unary':
        return operateOnOne(type, operator, this.value(expression.operand));
      case 'binary': {
        const { left, right } = expression;
        if (operator === '&&') return this.value(left) && this.value(right);
        if (operator === '||') return this.value(left) || this.value(right);
        return operate(this.rules, left.type, operator, ...this.values([left, right]));
      }
      case 'convert':
        return converted(type, this.value(expression.operand));
      case 'conditional':
        return this.value(this.value(expression.condition) ? expression.yes : expression.no);
      case 'compound': {
        const { parts, indexes } = expression;
        const values = this.values(parts);
        return indexes === null ? values : zero(type).map((unset, index) => values[indexes.indexOf(index)] ?? unset);
      }
      case 'call':
        if (!this.functions.has(expression.name)) throw new InvalidProgram('an unknown function');
        return this.call(this.functions.get(expression.name), this.values(expression.args));
      case 'unwrap':
        try {
          return this.value(expression.operand);
        } catch (thrown) {
          if (thrown !== FAULT) throw thrown;
          if (expression.fallback === null) throw FAILURE;
          return this.value(expression.fallback);
        }
      case 'assignment': {
        // In all three languages the value comes before the place.
        const value = this.value(expression.value);
        const place = this.place(expression.target);
        store(place, operator === '' ? value : operate(this.rules, type, operator, load(place), value));
        return load(place);
      }
      case 'increment': {
        const place = this.place(expression.place);
        const before = load(place);
        store(place, operate(this.rules, type, operator, before, 1n));
        return expression.isPrefix ? load(place) : before;
      }
      default:
        return load(this.place(expression));
    }
  }

  values(expressions) {
    const ordered = (list) => (this.rules.goesRightToLeft ? list.toReversed() : list);
    return ordered(ordered(expressions).map((each) => this.value(each)));
  }

  place(expression) {
    switch (expression.kind) {
      case 'variable': {
        const { name } = expression;
        return { owner: name in this.variables ? this.variables : this.globals, key: name };
      }
      case 'member':
        return { owner: contents(this.place(expression.record)), key: expression.index };
      case 'element':
        return { owner: contents(this.place(expression.array)), key: Number(this.value(expression.index)) };
      case 'dereference':
        return this.value(expression.pointer);
      default:
        return { owner: [this.value(expression)], key: 0 };
    }
  }
}

function contents({ owner, key }) {
  if (!(key in owner)) throw new InvalidProgram('an unknown variable, or an index out of range');
  return owner[key];
}

const copy = (value) => (Array.isArray(value) ? value.map(copy) : value);
const load = (place) => copy(contents(place));

/** Part by part, so that pointers into an aggregate stay good. */
function store(place, value) {
  const old = contents(place);
  if (!Array.isArray(old)) place.owner[place.key] = value;
  else for (const key of old.keys()) store({ owner: old, key }, value[key]);
}

function zero(type) {
  return { integer: 0n, float: 0, bool: false }[type.kind] ?? partsOf(type).map(zero);
}
