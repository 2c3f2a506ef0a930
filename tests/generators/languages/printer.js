import { assign, BOOL, binary, declare, isComparison, literal, S32 } from '../model.js';

const PREFIX = 20;
export const POSTFIX = 21;
const CHAINING = ['+', '-', '*', '/', '%', '&&', '||'];

/**
 * Writes the model as source text. This holds what the languages spell alike; a subclass has the rest, and gives its
 * binary operators' `precedence` from the loosest up. Parentheses are left out where it allows, to test the parser.
 */
export class Printer {
  dereferenceOperator = '*';

  program({ types, globals, functions }) {
    return [
      ...types.map((type) => this.record(type)),
      ...globals.map((global) => this.global(global)),
      ...functions.map((each) => this.function(each)),
      ...functions.slice(0, -1).flatMap((each) => (each.isMacro ? [] : this.functionPointer(each))),
    ].join('\n');
  }

  function(definition) {
    return `${this.header(definition)} ${this.block(definition.body)}`;
  }

  parameters({ parameters }) {
    return parameters.map(({ name, type }) => this.typed(name, type)).join(', ');
  }

  members({ members }) {
    return members.map((type, index) => `${this.typed(`m${index}`, type)};`).join(' ');
  }

  block(statements) {
    const lines = statements.flatMap((statement) => this.statement(statement).split('\n'));
    return ['{', ...lines.map((line) => `  ${line}`), '}'].join('\n');
  }

  statement(statement) {
    const { kind, value, body } = statement;
    switch (kind) {
      case 'declare': {
        const { name, type } = statement.variable;
        return `${this.typed(name, type)}${value === null ? '' : ` = ${this.expression(value)}`};`;
      }
      case 'evaluate':
        return `${this.expression(value, 0)};`;
      case 'observe':
        return `${value.type.kind === 'float' ? 'observe_float' : 'observe'}(${this.expression(value)});`;
      case 'defer':
        return `defer ${statement.only ? `${statement.only} ` : ''}${this.block(body)}${this.afterDefer ?? ''}`;
      case 'block':
        return this.block(body);
      case 'if': {
        const otherwise = statement.otherwise.length === 0 ? '' : ` else ${this.block(statement.otherwise)}`;
        return `if (${this.expression(statement.condition)}) ${this.block(body)}${otherwise}`;
      }
      case 'switch':
        return this.switch(statement);
      case 'loop':
        return statement.condition === null ? this.for(statement) : this.while(statement);
      case 'return':
        return value === null ? 'return;' : `return ${this.expression(value)};`;
      default:
        return statement.isLabelled ? `${kind} ${statement.counterName.toUpperCase()};` : `${kind};`;
    }
  }

  for({ counter, start, count, body }) {
    const [first, end] = [start, start + BigInt(count)].map((value) => this.expression(literal(S32, value), POSTFIX));
    return `${this.countedLoop(counter, first, end)} ${this.block(body)}`;
  }

  while({ counter, count, condition, body }) {
    const test = binary('&&', binary('<', counter, literal(S32, BigInt(count))), condition);
    const step = assign(counter, literal(S32, 1n), '+');
    const head = this.whileLoop(counter, this.expression(test));
    return `${this.statement(declare(counter, null))}\n${head} ${this.block([step, ...body])}`;
  }

  /** The result binds at least as tightly as `needed`. */
  expression(expression, needed = 1) {
    const [text, level] = this.spell(expression);
    return level < needed ? `(${text})` : text;
  }

  list(expressions) {
    return expressions.map((each) => this.expression(each)).join(', ');
  }

  /** Gives the text, and how tightly it binds. */
  spell(expression) {
    const { type, operator } = expression;
    const tight = (operand) => this.expression(operand, POSTFIX);
    switch (expression.kind) {
      case 'variable':
        return [expression.name, POSTFIX];
      case 'literal':
        return this.literal(expression);
      case 'member': {
        const { record, index } = expression;
        return [`${tight(record.kind === 'dereference' ? record.pointer : record)}.m${index}`, POSTFIX];
      }
      case 'element':
        return [this.element(tight(expression.array), this.expression(expression.index)), POSTFIX];
      case 'dereference':
        if (expression.pointer.type.isSlice) return this.spell(expression.pointer);
        return [this.dereferenceOperator + tight(expression.pointer), PREFIX];
      case 'address':
        return [type.isSlice ? this.slice(type, tight(expression.place)) : `&${tight(expression.place)}`, PREFIX];
      case 'unary':
        return this.result(type, operator + tight(expression.operand), PREFIX);
      case 'binary':
        return this.binary(expression);
      case 'convert':
        if (expression.isImplicit) return this.spell(expression.operand);
        return [this.cast(type, tight(expression.operand)), PREFIX];
      case 'conditional': {
        const { condition, yes, no } = expression;
        return [`(${this.conditional(...[condition, yes, no].map(tight))})`, POSTFIX];
      }
      case 'compound': {
        const { parts, indexes } = expression;
        const label = (at) => (indexes === null ? '' : `${this.designator ?? ''}m${indexes[at]} = `);
        return [this.compound(type, parts.map((part, at) => label(at) + this.expression(part)).join(', ')), PREFIX];
      }
      case 'assignment':
        return [`${this.expression(expression.target)} ${operator}= ${this.expression(expression.value)}`, 0];
      case 'call':
        return [`${expression.name}${expression.isIndirect ? '_pointer' : ''}(${this.list(expression.args)})`, POSTFIX];
      default: {
        const [place, step] = [tight(expression.place), operator + operator];
        return [expression.isPrefix ? step + place : place + step, PREFIX];
      }
    }
  }

  element(array, index) {
    return `${array}[${index}]`;
  }

  binary({ type, operator, left, right }) {
    const level = 1 + this.precedence.findIndex((row) => row.split(' ').includes(operator));
    const first = this.expression(left, CHAINING.includes(operator) ? level : level + 1);
    const text = `${first} ${operator} ${this.expression(right, level + 1)}`;
    return isComparison(operator) ? [text, level] : this.result(type, text, level);
  }

  /** Of an operator, in a language that does not promote its operands. */
  result(_type, text, level) {
    return [text, level];
  }

  /** The same in one that does. */
  narrowed(type, text, level) {
    return type.bits < 32 ? [this.cast(type, `(${text})`), PREFIX] : [text, level];
  }

  literal({ type, value, isImplicit }) {
    if (type === BOOL) return [String(value), POSTFIX];
    if (type.kind === 'float') {
      const digits = Math.abs(value).toString();
      const text = (digits.includes('.') ? digits : `${digits}.0`) + this.floatSuffix(type);
      return value < 0 || Object.is(value, -0) ? [`-${text}`, PREFIX] : [text, POSTFIX];
    }
    const isSmall = value > -(2n ** 31n) && value < 2n ** 31n;
    if (isSmall && (isImplicit || (type === S32 && this.hasIntLiterals))) return [String(value), PREFIX];
    return [this.cast(type, isSmall ? `(${value})` : this.bitPattern(type, BigInt.asUintN(type.bits, value))), PREFIX];
  }

  bitPattern(_type, bits) {
    return `0x${bits.toString(16)}`;
  }
}
