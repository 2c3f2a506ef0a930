import { INTEGERS, literal } from '../model.js';
import { HASH_FACTOR } from '../oracle.js';
import { Printer } from './printer.js';

export class Btb extends Printer {
  name = 'btb';
  rules = {
    integers: INTEGERS,
    operandTakesLiteral: ({ isSigned, bits }) => isSigned && bits >= 32,
    defersBeforeResult: true,
    hasAssignmentValues: true,
    hasPackedStructs: true,
    hasMutableParameters: true,
    hasPositiveRemainders: true,
    widensToSigned: true,
  };
  precedence = ['||', '&&', '== != < <= > >=', '+ -', '* / %', '& | ^ << >>'];
  hasIntLiterals = true;

  prelude = `fn @import printf(format: char*, ...) -> i32;
fn @import fflush(stream: void*) -> i32;
global hash: u64;
fn observe(value: u64) { hash = (hash + value + cast<u64> 1) * cast<u64> ${HASH_FACTOR}; hash = hash ^ (hash >> 29); }
fn observe_float(value: f64) { if value != value { observe(1); } else { observe(*cast<u64*> cast<void*> &value); } }
fn take_hash() -> u64 { taken := hash; hash = 0; return taken; }
fn report(seed: i32, value: u64) { printf("%d %lx\\n".ptr, seed, value); fflush(null); }`;

  hashReport(seeds, isAtCompileTime) {
    const hashes = seeds.map((seed) => `fn hash${seed}() -> u64 { program${seed}(); return take_hash(); }`);
    const reports = seeds.map((seed) => `report(${seed}, ${isAtCompileTime ? '#run ' : ''}hash${seed}());`);
    return [...hashes, this.main(reports)].join('\n');
  }

  main(lines) {
    return `fn main() -> i32 {\n${lines.join('\n')}\nreturn 0;\n}\n`;
  }

  type(type) {
    if (type.kind === 'array') return `${this.type(type.element)}[${type.length}]`;
    if (type.isSlice) return `${this.type(type.target.element)}[]`;
    if (type.kind === 'function') return `fn${this.signature(type)}`;
    if (type.kind === 'pointer') return `${this.type(type.target)}*`;
    return type.isSigned ? `i${type.bits}` : type.name;
  }

  typed(name, type) {
    return `${name}: ${this.type(type)}`;
  }

  record(type) {
    return `struct ${type.isPacked ? '@no_padding ' : ''}${type.name} { ${this.members(type)} }`;
  }

  global(declaration) {
    return `global ${this.statement(declaration)}`;
  }

  signature(definition) {
    const { result, isVariadic } = definition;
    return `(${this.parameters(definition)}${isVariadic ? ', ...' : ''})${result ? ` -> ${this.type(result)}` : ''}`;
  }

  header(definition) {
    return `fn ${definition.name}${this.signature(definition)}`;
  }

  external(definition) {
    return `fn @import ${definition.name}${this.signature(definition)};`;
  }

  functionAddress(name) {
    return name;
  }

  functionPointer({ name }) {
    return `global ${name}_pointer := ${name};`;
  }

  countedLoop({ name }, first, end) {
    return `for ${name} : ${first}..${end}`;
  }

  whileLoop(_counter, test) {
    return `while ${test}`;
  }

  switch({ subject, cases, otherwise }) {
    const labels = (values) => values.map((value) => `case ${this.expression(literal(subject.type, value))}:`);
    const arms = cases.map(({ values, body }) => `${labels(values).join(' @fall\n')} ${this.block(body)}`);
    return [`switch ${this.expression(subject)} {`, ...arms, `case: ${this.block(otherwise)}`, '}'].join('\n');
  }

  cast(type, operand) {
    return `cast<${this.type(type)}> ${operand}`;
  }

  compound(type, parts) {
    return `${type.kind === 'array' ? '' : type.name}{ ${parts} }`;
  }

  slice({ target }, array) {
    return `Slice<${this.type(target.element)}>{ ${array}.ptr, ${target.length} }`;
  }

  floatSuffix({ bits }) {
    return bits === 32 ? '' : 'd';
  }
}
