/**
 * clang refuses 256 nested brackets, and both C compilers recurse over what they accept. So a function that goes deeper
 * than people write is rewritten first: long expressions pass through temporaries, and inner blocks become jumps.
 */
import { FunctionBuilder } from '../../ir/builder.ts';
import { type Expr, type LogicalExpr, Op, type Place, unary, withOperands } from '../../ir/expressions.ts';
import type { FunctionBody } from '../../ir/program.ts';
import {
  atomicStatement,
  type Block,
  callStatement,
  type Label,
  type LoopStatement,
  type Statement,
  StatementKind,
} from '../../ir/statements.ts';
import { isAggregate } from '../../ir/types.ts';

/** An operation may take several pairs of parentheses in C. */
const TALLEST_EXPRESSION = 48;
const DEEPEST_BLOCK = 100;

export function flatten(body: FunctionBody): FunctionBody {
  return isShallow(body.block, DEEPEST_BLOCK) ? body : new Flattener(body).rewrite();
}

function isShallow({ statements }: Block, room: number): boolean {
  return room >= 0 && statements.every((statement) => isShallowStatement(statement, room - 1));
}

function isShallowStatement(statement: Statement, room: number): boolean {
  switch (statement.kind) {
    case StatementKind.Assign:
      return isLow(statement.target) && isLow(statement.value);
    case StatementKind.Call:
      return isLow(statement.value) && statement.data.every((argument) => isLow(argument));
    case StatementKind.Atomic:
      return statement.data.every((operand) => isLow(operand));
    case StatementKind.If:
      if (statement.data !== null && !isShallow(statement.data, room)) return false;
      return isLow(statement.value) && isShallow(statement.target, room);
    case StatementKind.Block:
    case StatementKind.Loop:
      return isLow(statement.value) && isShallow(statement.target, room);
    default:
      return isLow(statement.value);
  }
}

function isLow(expr: Expr | null, room = TALLEST_EXPRESSION): boolean {
  return expr === null || (room > 0 && isLow(expr.left, room - 1) && isLow(expr.right, room - 1));
}

class Flattener {
  private readonly code: FunctionBuilder;
  private depth = 0;

  constructor(private readonly body: FunctionBody) {
    this.code = FunctionBuilder.toRewrite(body);
  }

  rewrite(): FunctionBody {
    this.merge(this.body.block);
    return this.code.finish();
  }

  /** Into the current block. */
  private merge({ locals, statements }: Block): void {
    for (const local of locals) this.code.block.locals.push(local);
    for (const statement of statements) this.statement(statement);
  }

  private nested(build: () => void): Block {
    this.depth++;
    const block = this.code.nested(build);
    this.depth--;
    return block;
  }

  private statement(statement: Statement): void {
    const { code } = this;
    const { position } = statement;
    code.position = position;
    switch (statement.kind) {
      case StatementKind.Assign:
        code.assign(this.operation(statement.target, TALLEST_EXPRESSION) as Place, this.value(statement.value));
        break;
      case StatementKind.Call:
        code.emit(callStatement(position, statement.target, this.value(statement.value), this.values(statement.data)));
        break;
      case StatementKind.Atomic:
        code.emit(atomicStatement(position, statement.target, statement.value, this.values(statement.data)));
        break;
      case StatementKind.Return:
        code.return(statement.value && this.value(statement.value));
        break;
      case StatementKind.Switch:
        code.switch(this.value(statement.value), [...statement.data], statement.target);
        break;
      case StatementKind.Block:
        if (this.depth >= DEEPEST_BLOCK) this.merge(statement.target);
        else code.nest(this.nested(() => this.merge(statement.target)));
        break;
      case StatementKind.If: {
        const { target: whenTrue, data: whenFalse } = statement;
        this.if(this.value(statement.value), () => this.merge(whenTrue), whenFalse && (() => this.merge(whenFalse)));
        break;
      }
      case StatementKind.Loop:
        this.loop(statement);
        break;
      default:
        code.emit(statement);
    }
  }

  private if(condition: Expr, emitThen: () => void, emitElse: (() => void) | null): void {
    const { code } = this;
    const { position } = code;
    if (this.depth < DEEPEST_BLOCK) {
      const [whenTrue, whenFalse] = [this.nested(emitThen), emitElse && this.nested(emitElse)];
      code.position = position;
      code.if(condition, whenTrue, whenFalse);
      return;
    }
    const [otherwise, end] = [code.label('otherwise'), code.label('end')];
    this.jumpUnless(condition, otherwise);
    emitThen();
    if (emitElse !== null) code.jump(end);
    code.place(otherwise);
    emitElse?.();
    code.place(end);
  }

  private loop({ position, value: condition, target: body }: LoopStatement): void {
    const { code } = this;
    if (this.depth < DEEPEST_BLOCK && isLow(condition)) {
      const rewritten = this.nested(() => this.merge(body));
      code.position = position;
      code.loop(condition, rewritten);
      return;
    }
    const [again, end] = [code.label('again'), code.label('end')];
    code.place(again);
    if (condition !== null) this.jumpUnless(this.value(condition), end);
    this.merge(body);
    code.jump(again);
    code.place(end);
  }

  private jumpUnless(condition: Expr, label: Label): void {
    this.code.when(unary(Op.Not, condition), () => this.code.jump(label));
  }

  private values(exprs: readonly Expr[]): Expr[] {
    return exprs.map((expr) => this.value(expr));
  }

  /** The same value in about `room` levels. Expressions have no effects, so the rest can be computed beforehand. */
  private value(expr: Expr, room = TALLEST_EXPRESSION): Expr {
    if (room > 0 || expr.left === null || isAggregate(expr.type)) return this.operation(expr, room);
    return this.code.copy(this.operation(expr, TALLEST_EXPRESSION));
  }

  /** As `value`, but a place stays that place. */
  private operation(expr: Expr, room: number): Expr {
    if (expr.left === null) return expr;
    if (expr.op === Op.And || expr.op === Op.Or) return this.logical(expr, room);
    const left = expr.op === Op.AddressOf ? this.operation(expr.left, room - 1) : this.value(expr.left, room - 1);
    return withOperands(expr, left, expr.right && this.value(expr.right, room - 1));
  }

  /** The right side may fault where the left one decides, so no part of it is computed beforehand. */
  private logical(expr: LogicalExpr, room: number): Expr {
    const { code } = this;
    const left = this.value(expr.left, room - 1);
    if (isLow(expr.right)) return withOperands(expr, left, expr.right);
    const result = code.copy(left);
    const isOpen = expr.op === Op.And ? result : unary(Op.Not, result);
    this.if(isOpen, () => code.assign(result, this.value(expr.right)), null);
    return result;
  }
}
