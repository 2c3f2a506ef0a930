import { type Expr, Op } from '../../ir/expressions.ts';
import type { FunctionBody, IrFunction, Local } from '../../ir/program.ts';
import {
  type AssignStatement,
  type Block,
  type CallStatement,
  type IfStatement,
  type Label,
  type LoopStatement,
  type Statement,
  StatementKind,
  type SwitchStatement,
} from '../../ir/statements.ts';
import { TypeKind } from '../../ir/types.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import { passing } from '../../source/trail.ts';
import { assemblyAttributes, assemblyDefinition } from './assembly.ts';
import { atomicAccess } from './atomics.ts';
import { bulkAttribute } from './bulk.ts';
import { asCountedLoop } from './counted-loops.ts';
import { ExpressionWriter, Level, type SymbolSpelling } from './expressions.ts';
import { flatten } from './flatten.ts';
import { integerLiteral, stringLiteral } from './literals.ts';
import { Namespace } from './names.ts';
import { alignmentAttribute, parameterList, type TypeTable } from './type-table.ts';

/** What a `#line` directive says. */
export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

/** What the functions of one C file share. */
export interface FileContext {
  readonly fileScope: Namespace;
  readonly types: TypeTable;
  readonly symbols: SymbolSpelling;
  /** Null for a file without `#line` directives. */
  readonly locate: ((position: Position) => SourceLine) | null;
  /** Whether the code may grow to run faster. */
  readonly favoursSpeed: boolean;
}

/** Deeper blocks are not indented further, which keeps the text's size linear. */
const MAX_INDENT = 40;

/** `static s32 name(s32, u8 *)`, without the semicolon. */
export function prototype(types: TypeTable, fn: IrFunction, storage: string, name: string): string {
  const parameters = fn.type.details.parameters.map((type) => types.spell(type));
  const words = [storage];
  if (fn.inlining === 'prefer' && storage === 'static') words.push('inline');
  if (fn.inlining === 'never') words.push('__attribute__((noinline))');
  if (fn.assembly !== null) words.push(assemblyAttributes(fn.assembly));
  if (fn.neverReturns) words.push('__attribute__((noreturn))');
  return `${words.join(' ')} ${types.declare(fn.type.element, name + parameterList(parameters, fn.type))}`;
}

/** Empty for a function whose body has errors. */
export function functionDefinition(context: FileContext, fn: IrFunction, storage: string, name: string): string {
  if (fn.assembly !== null) return assemblyDefinition(context, fn, fn.assembly, storage, name);
  const body = fn.body();
  if (body === null) return '';
  const writer = new FunctionWriter(context, fn, flatten(body));
  try {
    return writer.definition(bulkAttribute(body) + storage, name);
  } catch (error) {
    throw passing(error, writer.position || fn.position, fn);
  }
}

interface Line {
  readonly text: string;
  readonly position: Position;
  /** The line is left out if nothing jumps to this label. */
  readonly label: CLabel | null;
}

/** It gets its name from the first jump to it. */
interface CLabel {
  name: string | null;
}

class FunctionWriter {
  private readonly lines: Line[] = [];
  private readonly scope: Namespace;
  private readonly localNames: string[] = [];
  private readonly labelScope = new Namespace();
  private readonly labels = new Map<Label, CLabel>();
  private readonly expressions: ExpressionWriter;
  position: Position;
  private depth = 0;

  constructor(
    private readonly context: FileContext,
    private readonly fn: IrFunction,
    private readonly body: FunctionBody,
  ) {
    this.scope = new Namespace(context.fileScope);
    this.expressions = new ExpressionWriter(context.types, context.symbols, (local) => this.localNames[local.id]);
    this.position = fn.position;
  }

  definition(storage: string, name: string): string {
    const { type } = this.fn;
    const parameters = this.body.parameters.map((parameter) => this.declare(parameter));
    this.line(`${storage} ${this.context.types.declare(type.element, name + parameterList(parameters, type))} {`);
    this.block(this.body.block);
    this.line('}');
    return this.render();
  }

  /** Without the braces. All locals come first, so no jump passes a declaration. */
  private block({ locals, statements }: Block): void {
    this.depth++;
    for (const local of locals)
      this.line(`${this.declare(local)}${alignmentAttribute(local)};`, local.position || this.position);
    for (const statement of statements) this.statement(statement);
    for (const local of locals) this.scope.release(this.localNames[local.id]);
    this.depth--;
  }

  /** Only locals need braces: a C label belongs to the whole function. */
  private nest(block: Block): void {
    if (block.locals.length === 0) {
      for (const statement of block.statements) this.statement(statement);
      return;
    }
    this.line('{');
    this.block(block);
    this.line('}');
  }

  private declare(local: Local): string {
    this.localNames[local.id] = this.scope.claim(local.name || `t${local.id}`);
    return this.context.types.declare(local.type, this.localNames[local.id]);
  }

  private statement(statement: Statement): void {
    this.moveTo(statement.position);
    switch (statement.kind) {
      case StatementKind.Assign:
        this.assign(statement);
        break;
      case StatementKind.Call:
        this.call(statement);
        break;
      case StatementKind.Return:
        this.line(statement.value === null ? 'return;' : `return ${this.result(statement.value)};`);
        break;
      case StatementKind.Block:
        this.nest(statement.target);
        break;
      case StatementKind.If:
        this.if(statement);
        break;
      case StatementKind.Loop:
        this.loop(statement);
        break;
      case StatementKind.Switch:
        this.switch(statement);
        break;
      case StatementKind.Label:
        this.lines.push({ text: this.indent(), position: this.position, label: this.label(statement.target) });
        break;
      case StatementKind.Jump:
        this.line(this.jump(statement.target));
        break;
      case StatementKind.Trap:
        this.line('__builtin_trap();');
        break;
      case StatementKind.Atomic: {
        const result = statement.target === null ? '' : `${this.localNames[statement.target.id]} = `;
        this.line(`${result}${atomicAccess(this.context.types, this.expressions, statement)};`);
        break;
      }
    }
  }

  private assign({ target, value }: AssignStatement): void {
    const { expressions } = this;
    const { types } = this.context;
    if (value.op !== Op.Zero) this.line(`${expressions.write(target)} = ${expressions.write(value)};`);
    else if (types.zeroesAsValue(target.type))
      this.line(`${expressions.write(target)} = (${types.spell(target.type)}){};`);
    else this.line(`__builtin_memset((u8 *)&${expressions.write(target, Level.Unary)}, 0, ${target.type.size});`);
  }

  private call({ target, value, data: args }: CallStatement): void {
    const { expressions } = this;
    const callee =
      value.op === Op.FunctionAddress
        ? this.context.symbols.callee(value.data)
        : expressions.write(value, Level.Postfix);
    const result = target === null ? '' : `${this.localNames[target.id]} = `;
    this.line(`${result}${callee}(${args.map((argument) => expressions.write(argument)).join(', ')});`);
  }

  /** Where gcc sees a local's address returned, it returns null instead, even without optimization. */
  private result(value: Expr): string {
    const text = this.expressions.write(value);
    let root = value;
    while (root.left !== null && root.op !== Op.Deref) root = root.left;
    const mayPointToLocal = value.type.kind === TypeKind.Pointer && root.op === Op.Local && root.data.isAddressTaken;
    return mayPointToLocal ? `(${this.context.types.spell(value.type)}){${text}}` : text;
  }

  private if(first: IfStatement): void {
    let statement = first;
    this.line(`if (${this.expressions.write(statement.value)}) {`);
    this.block(statement.target);
    for (let next = soleIf(statement.data); next !== null; next = soleIf(statement.data)) {
      statement = next;
      this.moveTo(statement.position);
      this.line(`} else if (${this.expressions.write(statement.value)}) {`);
      this.block(statement.target);
    }
    if (statement.data !== null) {
      this.line('} else {');
      this.block(statement.data);
    }
    this.line('}');
  }

  private loop(loop: LoopStatement): void {
    const counted = this.context.favoursSpeed ? asCountedLoop(loop) : null;
    if (counted === null) {
      this.while(loop.value, loop.target, null);
      return;
    }
    this.line(`if (__builtin_expect(${this.expressions.write(counted.guard)}, 1)) {`);
    this.depth++;
    this.while(counted.condition, loop.target, counted.exact);
    this.depth--;
    this.forgetLabels(loop.target);
    this.moveTo(loop.position);
    this.line('} else {');
    this.depth++;
    this.while(loop.value, loop.target, null);
    this.depth--;
    this.line('}');
  }

  private while(condition: Expr | null, body: Block, exact: ReadonlySet<Expr> | null): void {
    this.line(condition === null ? 'for (;;) {' : `while (${this.expressions.write(condition)}) {`);
    this.expressions.exact = exact;
    this.block(body);
    this.expressions.exact = null;
    this.line('}');
  }

  /** So that a second copy of the block gets labels of its own. */
  private forgetLabels({ statements }: Block): void {
    for (const { kind, target, data } of statements) {
      if (kind === StatementKind.Label) this.labels.delete(target);
      if (kind === StatementKind.Block || kind === StatementKind.If) this.forgetLabels(target);
      if (kind === StatementKind.If && data !== null) this.forgetLabels(data);
    }
  }

  private switch({ value, data: cases, target: otherwise }: SwitchStatement): void {
    this.line(`switch (${this.expressions.write(value)}) {`);
    for (const each of cases) this.line(`  case ${integerLiteral(each.value, value.type)}: ${this.jump(each.label)}`);
    this.line(`  default: ${this.jump(otherwise)}`);
    this.line('}');
  }

  private jump(target: Label): string {
    const label = this.label(target);
    label.name ??= this.labelScope.claim(target.name || 'label');
    return `goto ${label.name};`;
  }

  private label(target: Label): CLabel {
    const label = this.labels.get(target) ?? { name: null };
    this.labels.set(target, label);
    return label;
  }

  private moveTo(position: Position): void {
    if (position !== NO_POSITION) this.position = position;
  }

  private line(text: string, position = this.position): void {
    this.lines.push({ text: this.indent() + text, position, label: null });
  }

  private indent(): string {
    return '  '.repeat(Math.min(this.depth, MAX_INDENT));
  }

  private render(): string {
    const output: string[] = [];
    let path = '';
    let nextLine = 0;
    for (const { text, position, label } of this.lines) {
      if (label?.name === null) continue;
      const source = this.context.locate?.(position);
      if (source !== undefined) {
        if (source.path !== path) output.push(`#line ${source.line} ${stringLiteral(source.path)}`);
        else if (source.line !== nextLine) output.push(`#line ${source.line}`);
        path = source.path;
        nextLine = source.line + 1;
      }
      output.push(label === null ? text : `${text}${label.name}:;`);
    }
    return output.join('\n');
  }
}

function soleIf(block: Block | null): IfStatement | null {
  if (block === null || block.locals.length > 0 || block.statements.length !== 1) return null;
  const [statement] = block.statements;
  return statement.kind === StatementKind.If ? statement : null;
}
