import { Address, type Constant, UnionConstant } from './constants.ts';
import { type Expr, Op } from './expressions.ts';
import { type Global, IrFunction, type IrSymbol, Linkage, type Local, type Program } from './program.ts';
import { AtomicOperation, type Block, type Label, Ordering, type Statement, StatementKind } from './statements.ts';
import { type StructType, type Type, TypeKind } from './types.ts';

/** Everything reachable, for people to read. Symbols are `@name`, locals `%name.id`, and `p^` is what `p` points to. */
export function printProgram(program: Program): string {
  return new Printer().program(program);
}

export function printType(type: Type, nameOf: (struct: StructType) => string = ({ name }) => name || 'struct'): string {
  switch (type.kind) {
    case TypeKind.Pointer:
      return `*${printType(type.element, nameOf)}`;
    case TypeKind.Array:
      return `[${type.details.length}]${printType(type.element, nameOf)}`;
    case TypeKind.Struct:
      return nameOf(type);
    case TypeKind.Function: {
      const parameters = type.details.parameters.map((parameter) => printType(parameter, nameOf));
      if (type.details.isVariadic) parameters.push('...');
      return `fn(${parameters.join(', ')}) ${printType(type.element, nameOf)}`;
    }
    case TypeKind.Int:
      return `${type.signed ? 's' : 'u'}${type.size * 8}`;
    default:
      return type.name;
  }
}

const OPERATORS = {
  [Op.Negate]: '-',
  [Op.BitNot]: '~',
  [Op.Not]: '!',
  [Op.Add]: '+',
  [Op.Subtract]: '-',
  [Op.Multiply]: '*',
  [Op.Divide]: '/',
  [Op.Remainder]: '%',
  [Op.BitAnd]: '&',
  [Op.BitOr]: '|',
  [Op.BitXor]: '^',
  [Op.ShiftLeft]: '<<',
  [Op.ShiftRight]: '>>',
  [Op.Equal]: '==',
  [Op.NotEqual]: '!=',
  [Op.Less]: '<',
  [Op.LessOrEqual]: '<=',
  [Op.Greater]: '>',
  [Op.GreaterOrEqual]: '>=',
  [Op.And]: '&&',
  [Op.Or]: '||',
};

const LINKAGES = { [Linkage.Internal]: '', [Linkage.Export]: 'export ', [Linkage.Import]: 'import ' };

class Printer {
  private readonly lines: string[] = [];
  /** Naming a thing queues it: a map's iterator also visits what is added meanwhile. */
  private readonly symbols = new Map<IrSymbol, string>();
  private readonly structs = new Map<StructType, string>();
  private readonly nameCounts = new Map<string, number>();

  program({ entry, exports, initializers = [], finalizers = [] }: Program): string {
    for (const { run, priority } of initializers) this.lines.push(`initializer ${priority} ${this.symbol(run)}`, '');
    for (const { run, priority } of finalizers) this.lines.push(`finalizer ${priority} ${this.symbol(run)}`, '');
    for (const root of entry === null ? exports : [entry, ...exports]) this.symbol(root);
    for (const symbol of this.symbols.keys()) {
      if (symbol instanceof IrFunction) this.function(symbol);
      else this.global(symbol);
    }
    for (const struct of this.structs.keys()) this.struct(struct);
    return `${this.lines.join('\n')}\n`;
  }

  private function(fn: IrFunction): void {
    const body = fn.body();
    const { parameters, isVariadic } = fn.type.details;
    const list =
      body?.parameters.map((parameter) => this.declaration(parameter)) ?? parameters.map((type) => this.type(type));
    if (isVariadic) list.push('...');
    let header = `${LINKAGES[fn.linkage]}fn ${this.symbol(fn)}(${list.join(', ')}) ${this.type(fn.type.element)}`;
    if (fn.neverReturns) header += ' never_returns';
    if (fn.inlining !== 'default') header += ` inline(${fn.inlining})`;
    if (fn.isWeak) header += ' weak';
    if (fn.assembly !== null) this.lines.push(`${header} {`, ...fn.assembly.lines.map(({ text }) => `  ${text}`), '}');
    else if (body === null) this.lines.push(header);
    else this.block(`${header} `, body.block, '');
    this.lines.push('');
  }

  private global(global: Global): void {
    const kind = global.isThreadLocal ? 'thread_local' : global.isReadOnly ? 'const' : 'var';
    const value = global.linkage === Linkage.Import ? '' : ` = ${this.constant(global.initializer())}`;
    const type = this.type(global.type) + alignment(global) + (global.isWeak ? ' weak' : '');
    this.lines.push(`${LINKAGES[global.linkage]}${kind} ${this.symbol(global)}: ${type}${value}`, '');
  }

  private struct(struct: StructType): void {
    const { isUnion, isComplete, fields } = struct.details;
    const header = `${isUnion ? 'union' : 'struct'} ${this.type(struct)}`;
    if (!isComplete) {
      this.lines.push(header, '');
      return;
    }
    this.lines.push(`${header} size ${struct.size} align ${struct.align} {`);
    for (const { name, type, offset } of fields) this.lines.push(`  ${word(name)}: ${this.type(type)} at ${offset}`);
    this.lines.push('}', '');
  }

  private block(opening: string, block: Block, indent: string): void {
    this.lines.push(`${indent}${opening}{`);
    for (const local of block.locals) this.lines.push(`${indent}  local ${this.declaration(local)}`);
    for (const statement of block.statements) this.statement(statement, `${indent}  `);
    this.lines.push(`${indent}}`);
  }

  private statement(statement: Statement, indent: string): void {
    const line = (text: string) => this.lines.push(indent + text);
    switch (statement.kind) {
      case StatementKind.Assign:
        line(`${this.expr(statement.target)} = ${this.expr(statement.value)}`);
        break;
      case StatementKind.Call: {
        const result = statement.target === null ? '' : `${localName(statement.target)} = `;
        const callee = this.operand(statement.value);
        line(`${result}call ${callee}(${statement.data.map((argument) => this.expr(argument)).join(', ')})`);
        break;
      }
      case StatementKind.Return:
        line(statement.value === null ? 'return' : `return ${this.expr(statement.value)}`);
        break;
      case StatementKind.Block:
        this.block('', statement.target, indent);
        break;
      case StatementKind.If:
        this.block(`if ${this.expr(statement.value)} `, statement.target, indent);
        if (statement.data !== null) this.block('else ', statement.data, indent);
        break;
      case StatementKind.Loop:
        this.block(
          statement.value === null ? 'loop ' : `while ${this.expr(statement.value)} `,
          statement.target,
          indent,
        );
        break;
      case StatementKind.Switch:
        line(`switch ${this.expr(statement.value)}`);
        for (const { value, label } of statement.data) line(`  ${value} -> ${labelName(label)}`);
        line(`  else -> ${labelName(statement.target)}`);
        break;
      case StatementKind.Label:
        this.lines.push(`${indent.slice(1)}${labelName(statement.target)}:`);
        break;
      case StatementKind.Jump:
        line(`jump ${labelName(statement.target)}`);
        break;
      case StatementKind.Trap:
        line('trap');
        break;
      case StatementKind.Atomic: {
        const { operation, ordering } = statement.value;
        const result = statement.target === null ? '' : `${localName(statement.target)} = `;
        const operands = statement.data.map((operand) => this.expr(operand)).join(', ');
        line(`${result}${snakeCase(Ordering[ordering])} ${snakeCase(AtomicOperation[operation])}(${operands})`);
        break;
      }
    }
  }

  private expr(expr: Expr): string {
    switch (expr.op) {
      case Op.Local:
        return localName(expr.data);
      case Op.Global:
      case Op.FunctionAddress:
        return this.symbol(expr.data);
      case Op.Deref:
        return `${this.operand(expr.left)}^`;
      case Op.Field:
        return `${this.expr(expr.left)}.${word(expr.data.name)}`;
      case Op.Element:
        return `${this.expr(expr.left)}[${this.expr(expr.right)}]`;
      case Op.Int:
      case Op.Float:
        return `${this.constant(expr.data)}:${this.type(expr.type)}`;
      case Op.Zero:
        return 'zero';
      case Op.AddressOf:
        return `address(${this.expr(expr.left)})`;
      case Op.TraceTable:
        return 'trace_table';
      case Op.ElementPointer:
        return `advance(${this.expr(expr.left)}, ${this.expr(expr.right)})`;
      case Op.Convert:
        return `convert(${this.type(expr.type)}, ${this.expr(expr.left)})`;
      case Op.BitCast:
        return `bit_cast(${this.type(expr.type)}, ${this.expr(expr.left)})`;
      case Op.CountLeadingZeros:
      case Op.CountTrailingZeros:
      case Op.CountOnes:
      case Op.ByteSwap:
        return `${snakeCase(Op[expr.op])}(${this.expr(expr.left)})`;
      case Op.AddOverflows:
      case Op.SubtractOverflows:
      case Op.MultiplyOverflows:
        return `${snakeCase(Op[expr.op])}(${this.expr(expr.left)}, ${this.expr(expr.right)})`;
      default:
        if (expr.right === null) return OPERATORS[expr.op] + this.operand(expr.left);
        return `${this.operand(expr.left)} ${OPERATORS[expr.op]} ${this.operand(expr.right)}`;
    }
  }

  private operand(expr: Expr): string {
    return expr.op in OPERATORS ? `(${this.expr(expr)})` : this.expr(expr);
  }

  private constant(value: Constant): string {
    if (value === null) return 'zero';
    if (value instanceof Address) return this.symbol(value.symbol) + (value.offset === 0 ? '' : ` + ${value.offset}`);
    if (value instanceof UnionConstant) return `{ field ${value.field}: ${this.constant(value.value)} }`;
    if (value instanceof Uint8Array) return quoteBytes(value);
    if (Array.isArray(value)) return `{ ${value.map((part) => this.constant(part)).join(', ')} }`;
    return Object.is(value, -0) ? '-0' : String(value);
  }

  private declaration(local: Local): string {
    return `${localName(local)}: ${this.type(local.type)}${alignment(local)}`;
  }

  private type(type: Type): string {
    return printType(type, (struct) => this.name(this.structs, struct, word(struct.name || 'unnamed')));
  }

  private symbol(symbol: IrSymbol): string {
    return this.name(this.symbols, symbol, `@${word(symbol.name || 'data')}`);
  }

  private name<Thing>(names: Map<Thing, string>, thing: Thing, wanted: string): string {
    let name = names.get(thing);
    if (name === undefined) {
      const count = (this.nameCounts.get(wanted) ?? 0) + 1;
      this.nameCounts.set(wanted, count);
      name = count === 1 ? wanted : `${wanted}#${count}`;
      names.set(thing, name);
    }
    return name;
  }
}

function localName({ name, id }: Local): string {
  return name === '' ? `%${id}` : `%${word(name)}.${id}`;
}

function alignment({ align, type }: Local | Global): string {
  return align > type.align ? ` align ${align}` : '';
}

function labelName({ name, id }: Label): string {
  return `${word(name || 'label')}.${id}`;
}

function snakeCase(name: string): string {
  return name.replace(/\B[A-Z]/g, '_$&').toLowerCase();
}

function word(name: string): string {
  return /^[\w.]+$/.test(name) ? name : JSON.stringify(name);
}

function quoteBytes(bytes: Uint8Array): string {
  const escaped = (character: string) => `\\${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const text = Buffer.from(bytes).toString('latin1');
  return `"${text.replace(/[^ -~]|["\\]/g, escaped)}"`;
}
