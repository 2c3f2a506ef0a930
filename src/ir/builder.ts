import { NO_POSITION, type Position } from '../source/source-file.ts';
import { deref, type Expr, element, field, type LocalExpr, Op, type Place } from './expressions.ts';
import { type FunctionBody, Local } from './program.ts';
import {
  assignStatement,
  Block,
  blockStatement,
  callStatement,
  ifStatement,
  jumpStatement,
  Label,
  labelStatement,
  loopStatement,
  returnStatement,
  type Statement,
  StatementKind,
  type SwitchCase,
  switchStatement,
  trapStatement,
} from './statements.ts';
import { type FunctionType, type PointerType, type Type, TypeKind } from './types.ts';

/** Builds one function's body. Statements go to the end of the current block. */
export class FunctionBuilder {
  /** Given to each new statement. */
  position: Position = NO_POSITION;
  block = new Block();
  localCount = 0;
  /** Where blocks of inline assembly leave registers for one another. */
  assemblyRegisters: LocalExpr | null = null;
  private readonly outermostBlock = this.block;
  private readonly parameters: Local[] = [];
  private labelCount = 0;

  /** For a new body that reuses the parameters, locals and labels of `body`. */
  static toRewrite(body: FunctionBody): FunctionBuilder {
    const builder = new FunctionBuilder();
    builder.parameters.push(...body.parameters);
    builder.localCount = body.localCount;
    builder.labelCount = body.labelCount;
    return builder;
  }

  /** All parameters come before any local. */
  parameter(name: string, type: Type, position: Position): Local {
    const parameter = new Local(this.localCount++, name, type, position);
    this.parameters.push(parameter);
    return parameter;
  }

  isParameter(local: Local): boolean {
    return local.id < this.parameters.length;
  }

  local(name: string, type: Type, position: Position): Local {
    const local = new Local(this.localCount++, name, type, position);
    this.block.locals.push(local);
    return local;
  }

  temporary(type: Type): LocalExpr {
    return this.local('', type, NO_POSITION).place;
  }

  /** A temporary that outlives the current block, for a value that something may keep pointing to. */
  lastingTemporary(type: Type): LocalExpr {
    const local = new Local(this.localCount++, '', type, NO_POSITION);
    this.outermostBlock.locals.push(local);
    return local.place;
  }

  label(name: string): Label {
    return new Label(this.labelCount++, name);
  }

  /** Makes a new block current. The caller hands the result back to `leave`. */
  enter(): Block {
    const outer = this.block;
    this.block = new Block();
    return outer;
  }

  /** Returns the finished block, which is not yet part of any statement. */
  leave(outer: Block): Block {
    const finished = this.block;
    this.block = outer;
    return finished;
  }

  /** The block of what `build` emits. */
  nested(build: () => void): Block {
    const outer = this.enter();
    build();
    return this.leave(outer);
  }

  /** Goes back to add to a finished block. */
  within<Result>(block: Block, build: () => Result): Result {
    const outer = this.block;
    this.block = block;
    const result = build();
    this.block = outer;
    return result;
  }

  assign(target: Place, value: Expr): void {
    if (target.type.size !== 0) this.emit(assignStatement(this.position, target, value));
  }

  /** Returns the temporary that holds the result, if there is one. */
  call(callee: Expr, args: readonly Expr[]): LocalExpr | null {
    const resultType = ((callee.type as PointerType).element as FunctionType).element;
    const result = resultType.kind === TypeKind.Void ? null : this.temporary(resultType);
    this.emit(callStatement(this.position, result === null ? null : result.data, callee, args));
    return result;
  }

  return(value: Expr | null): void {
    this.emit(returnStatement(this.position, value));
  }

  nest(block: Block): void {
    this.emit(blockStatement(this.position, block));
  }

  if(condition: Expr, whenTrue: Block, whenFalse: Block | null): void {
    this.emit(ifStatement(this.position, condition, whenTrue, whenFalse));
  }

  when(condition: Expr, build: () => void): void {
    const { position } = this;
    this.emit(ifStatement(position, condition, this.nested(build), null));
  }

  loop(condition: Expr | null, body: Block): void {
    this.emit(loopStatement(this.position, condition, body));
  }

  switch(value: Expr, cases: SwitchCase[], otherwise: Label): void {
    this.emit(switchStatement(this.position, value, cases, otherwise));
  }

  place(label: Label): void {
    this.emit(labelStatement(this.position, label));
  }

  jump(label: Label): void {
    this.emit(jumpStatement(this.position, label));
  }

  trap(): void {
    this.emit(trapStatement(this.position));
  }

  emit(statement: Statement): void {
    this.block.statements.push(statement);
  }

  /** The current end of the block, for `preserve` and `takeSince`. */
  mark(): number {
    return this.block.statements.length;
  }

  /** Removes the statements emitted since `mark`, to be emitted later or never. */
  takeSince(mark: number): Statement[] {
    return this.block.statements.splice(mark);
  }

  /**
   * `value` was meant to be evaluated at `mark`. Returns an expression that has that value now, whatever the statements
   * since have changed.
   */
  preserve(value: Expr, mark: number): Expr {
    const statements = this.block.statements;
    if (mark === statements.length || isStable(value) || !mayWriteVariables(statements, mark)) return value;
    const copy = this.temporary(value.type);
    statements.splice(mark, 0, assignStatement(this.position, copy, value));
    return copy;
  }

  /** As `preserve`, for where a place is rather than what it holds. */
  preservePlace(place: Place, mark: number): Place {
    if (mark === this.mark()) return place;
    switch (place.op) {
      case Op.Deref:
        return deref(this.preserve(place.left, mark));
      case Op.Field:
        return field(this.preservePlace(place.left, mark), place.data);
      case Op.Element:
        return element(this.preservePlace(place.left, mark), this.preserve(place.right, mark));
      default:
        return place;
    }
  }

  /** Evaluates `value` here, once. */
  snapshot(value: Expr): Expr {
    return isStable(value) ? value : this.copy(value);
  }

  copy(value: Expr): LocalExpr {
    const copy = this.temporary(value.type);
    this.assign(copy, value);
    return copy;
  }

  finish(): FunctionBody {
    return { parameters: this.parameters, block: this.block, localCount: this.localCount, labelCount: this.labelCount };
  }
}

/** Whether no later statement can change the value. A temporary is never changed once it has been used. */
function isStable(value: Expr): boolean {
  switch (value.op) {
    case Op.Int:
    case Op.Float:
    case Op.Zero:
    case Op.FunctionAddress:
      return true;
    case Op.Local:
      return value.data.name === '';
    case Op.Global:
      return value.data.isReadOnly;
    case Op.Field:
    case Op.Convert:
      return isStable(value.left);
    case Op.AddressOf:
      return value.left.op === Op.Local || value.left.op === Op.Global;
    default:
      return false;
  }
}

/** Each value of a long list would otherwise look through the statements of all the others. */
const LONGEST_LOOK = 200;

/** False where the statements only fill temporaries and make run-time checks. */
function mayWriteVariables(statements: readonly Statement[], from: number): boolean {
  if (statements.length - from > LONGEST_LOOK) return true;
  for (let index = from; index < statements.length; index++) {
    const statement = statements[index];
    if (statement.kind === StatementKind.Assign) {
      let root = statement.target;
      while (root.op === Op.Field || root.op === Op.Element) root = root.left;
      if (root.op !== Op.Local || root.data.name !== '') return true;
    } else if (!isCheck(statement)) {
      return true;
    }
  }
  return false;
}

function isCheck(statement: Statement): boolean {
  if (statement.kind !== StatementKind.If || statement.data !== null) return false;
  const last = statement.target.statements.at(-1);
  return last?.kind === StatementKind.Call && last.value.op === Op.FunctionAddress && last.value.data.neverReturns;
}
