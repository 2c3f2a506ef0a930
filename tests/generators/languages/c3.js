import { INTEGERS, literal, WIDE_INTEGERS } from '../model.js';
import { HASH_FACTOR } from '../oracle.js';
import { POSTFIX, Printer } from './printer.js';

// biome-ignore format: a table
const NAMES = {
  s8: 'ichar', u8: 'char', s16: 'short', u16: 'ushort', s32: 'int', u32: 'uint', s64: 'long', u64: 'ulong',
  s128: 'int128', u128: 'uint128', f32: 'float', f64: 'double',
};

export class C3 extends Printer {
  name = 'c3';
  rules = {
    integers: [...INTEGERS, ...WIDE_INTEGERS],
    operandTakesLiteral: ({ isSigned }) => isSigned,
    checksSignsOfComparisons: true,
    hasArrayValues: true,
    hasConditionals: true,
    hasAssignmentValues: true,
    hasPackedStructs: true,
    hasLabels: true,
    hasMutableParameters: true,
    hasPartsOfResults: true,
    hasShiftAssignments: true,
    hasUnions: true,
    hasVectors: true,
    hasMacros: true,
    hasFaults: true,
    widensToSigned: true,
  };
  precedence = ['||', '&&', '== != < <= > >=', '+ -', '& | ^', '<< >>', '* / %'];
  hasIntLiterals = true;
  designator = '.';

  prelude = `module generated;
extern fn int printf(char* format, ...);
extern fn int fflush(void* stream);
faultdef FAILED;
ulong hash;
fn void observe(ulong value) { hash = (hash + value + 1UL) * ${HASH_FACTOR}UL; hash ^= hash >> 29; }
fn void observe_float(double value) { observe(value != value ? 1UL : *(ulong*)&value); }
fn ulong take_hash() { defer hash = 0; return hash; }
fn void report(int seed, ulong value) { printf("%d %lx\\n", seed, value); fflush(null); }`;

  hashReport(seeds) {
    return this.main(seeds.map((seed) => `program${seed}(); report(${seed}, take_hash());`));
  }

  main(lines) {
    return `fn int main() {\n${lines.join('\n')}\nreturn 0;\n}\n`;
  }

  type(type) {
    if (type.isVector) return `${this.type(type.element)}[<${type.length}>]`;
    if (type.kind === 'array') return `${this.type(type.element)}[${type.length}]`;
    if (type.isSlice) return `${this.type(type.target.element)}[]`;
    if (type.kind === 'function') return `$typeof(&${type.name})`;
    return type.kind === 'pointer' ? `${this.type(type.target)}*` : (NAMES[type.name] ?? type.name);
  }

  typed(name, type) {
    return `${this.type(type)} ${name}`;
  }

  record(type) {
    return `${type.kind} ${type.name}${type.isPacked ? ' @packed' : ''} { ${this.members(type)} }`;
  }

  global(declaration) {
    const qualifier = declaration.isThreadLocal ? 'tlocal ' : declaration.variable.isMutable ? '' : 'const ';
    return qualifier + this.statement(declaration);
  }

  header(definition) {
    const { name, result, isVariadic, isMacro, canFail } = definition;
    const parameters = this.parameters(definition) + (isVariadic ? ', ...' : '');
    return `${isMacro ? 'macro' : 'fn'} ${result ? this.type(result) : 'void'}${canFail ? '?' : ''} ${name}(${parameters})`;
  }

  external(definition) {
    return `extern ${this.header(definition)};`;
  }

  functionAddress(name) {
    return `&${name}`;
  }

  functionPointer({ name }) {
    return `$typeof(&${name}) ${name}_pointer = &${name};`;
  }

  countedLoop({ name }, first, end) {
    return `for ${name.toUpperCase()}: (int ${name} = ${first}; ${name} < ${end}; ${name}++)`;
  }

  whileLoop({ name }, test) {
    return `while ${name.toUpperCase()}: (${test})`;
  }

  switch({ subject, cases, otherwise }) {
    const labels = (values) => values.map((value) => `case ${this.expression(literal(subject.type, value))}:`);
    const arms = cases.map(({ values, body }) => `${labels(values).join(' ')} ${this.block(body)}`);
    return [`switch (${this.expression(subject)}) {`, ...arms, `default: ${this.block(otherwise)}`, '}'].join('\n');
  }

  statement(statement) {
    return statement.kind === 'fail' ? 'return FAILED~;' : super.statement(statement);
  }

  spell(expression) {
    if (expression.kind !== 'unwrap') return super.spell(expression);
    const { operand, fallback } = expression;
    const optional = this.expression(operand, POSTFIX);
    return fallback === null ? [`${optional}!`, POSTFIX] : [`${optional} ?? ${this.expression(fallback, POSTFIX)}`, 0];
  }

  result(type, text, level) {
    return this.narrowed(type, text, level);
  }

  cast(type, operand) {
    return `(${this.type(type)})${operand}`;
  }

  conditional(condition, yes, no) {
    return `${condition} ? ${yes} : ${no}`;
  }

  compound(type, parts) {
    return `(${this.type(type)}){ ${parts} }`;
  }

  slice(_type, array) {
    return `${array}[..]`;
  }

  floatSuffix({ bits }) {
    return bits === 32 ? 'f' : '';
  }
}
