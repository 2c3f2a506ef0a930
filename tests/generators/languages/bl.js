import { INTEGERS } from '../model.js';
import { HASH_FACTOR } from '../oracle.js';
import { Printer } from './printer.js';

export class Bl extends Printer {
  name = 'bl';
  rules = {
    integers: INTEGERS,
    operandTakesLiteral: () => true,
    goesRightToLeft: true,
    hasArrayValues: true,
    hasConditionals: true,
    hasPartsOfResults: true,
    hasUnions: true,
  };
  precedence = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
  dereferenceOperator = '@';
  afterDefer = ';';

  prelude = `printf :: fn (format: *u8, args: ...) s32 #extern;
fflush :: fn (stream: *u8) s32 #extern;
hash: u64;
observe :: fn (value: u64) { hash = (hash + value + 1) * ${HASH_FACTOR}; hash = hash ^ (hash >> 29); }
observe_float :: fn (value: f64) { copy := value; if value != value { observe(1); } else { observe(@(cast(*u64) &copy)); } }
take_hash :: fn () u64 { taken :: hash; hash = 0; return taken; }
report :: fn (seed: s32, value: u64) { printf("%d %lx\\n".ptr, seed, value); fflush(null); }`;

  /** Reports the hash of each program. */
  hashReport(seeds, isAtCompileTime) {
    const directive = isAtCompileTime ? ' #comptime' : '';
    const hashes = seeds.map(
      (seed) => `hash${seed} :: fn () u64${directive} { program${seed}(); return take_hash(); }`,
    );
    return [...hashes, this.main(seeds.map((seed) => `report(${seed}, hash${seed}());`))].join('\n');
  }

  main(lines) {
    return `main :: fn () s32 {\n${lines.join('\n')}\nreturn 0;\n}\n`;
  }

  type(type) {
    if (type.kind === 'array') return `[${type.length}]${this.type(type.element)}`;
    if (type.isSlice) return `[]${this.type(type.target.element)}`;
    if (type.kind === 'function') return `*${this.signature(type)}`;
    return type.kind === 'pointer' ? `*${this.type(type.target)}` : type.name;
  }

  typed(name, type) {
    return `${name}: ${this.type(type)}`;
  }

  record(type) {
    return `${type.name} :: ${type.kind} { ${this.members(type)} }`;
  }

  global({ variable: { name, type, isMutable }, value, isThreadLocal }) {
    const initializer = value === null ? '' : ` ${isMutable ? '=' : ':'} ${this.expression(value)}`;
    return `${this.typed(name, type)}${initializer}${isThreadLocal ? ' #thread_local' : ''};`;
  }

  signature(definition) {
    const { result, isVariadic } = definition;
    return `fn (${this.parameters(definition)}${isVariadic ? ', args: ...' : ''})${result ? ` ${this.type(result)}` : ''}`;
  }

  header(definition) {
    return `${definition.name} :: ${this.signature(definition)}`;
  }

  external(definition) {
    return `${this.header(definition)} #extern;`;
  }

  functionAddress(name) {
    return `&${name}`;
  }

  functionPointer({ name }) {
    return `${name}_pointer := &${name};`;
  }

  countedLoop({ name }, first, end) {
    return `loop ${name} := ${first}; ${name} < ${end}; ${name} += 1`;
  }

  whileLoop(_counter, test) {
    return `loop ${test}`;
  }

  switch({ subject, cases, otherwise }) {
    const labels = (values) => this.list(values.map((value) => ({ kind: 'literal', type: subject.type, value })));
    const arms = cases.map(({ values, body }) => `${labels(values)} ${this.block(body)}`);
    return [`switch ${this.expression(subject)} {`, ...arms, `default ${this.block(otherwise)}`, '}'].join('\n');
  }

  cast(type, operand) {
    return `cast(${this.type(type)}) ${operand}`;
  }

  conditional(condition, yes, no) {
    return `if ${condition} then ${yes} else ${no}`;
  }

  compound(type, parts) {
    return `${this.type(type)}.{ ${parts} }`;
  }

  slice(_type, array) {
    return array;
  }

  floatSuffix({ bits }) {
    return bits === 32 ? 'f' : '';
  }
}
