/**
 * Rewrites what the emitter does not know into IR that it does: 128-bit arithmetic, tests for overflow, and locals that
 * need more alignment than the stack has. Only a function that has one of these comes here.
 *
 * Afterwards a 128-bit integer is like a struct of two words: it is only copied, passed, returned or taken apart.
 */
import { FunctionBuilder } from '../../../ir/builder.ts';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../ir/expressions.ts';
import { alignmentOf, type FunctionBody, type Local } from '../../../ir/program.ts';
import {
  atomicStatement,
  type Block,
  type CallStatement,
  callStatement,
  type LoopStatement,
  type Statement,
  StatementKind,
  type SwitchStatement,
} from '../../../ir/statements.ts';
import { arrayType, isWide, pointerType, U8, U64 } from '../../../ir/types.ts';
import { STACK_ALIGNMENT } from '../home.ts';
import { overflowTest } from './overflow.ts';
import { WideArithmetic } from './wide-arithmetic.ts';
import type { WideRoutines } from './wide-routines.ts';

export function lower(body: FunctionBody, routines: WideRoutines): FunctionBody {
  return new Lowering(body, routines).run();
}

/** Whether the emitter cannot be given this node as it is. */
export function needsLowering(expr: Expr): boolean {
  return expr.op >= Op.AddOverflows || isWide(expr.type);
}

/** Without its address, nothing can tell where a local is. */
export function needsRealigning(local: Local): boolean {
  return local.isAddressTaken && alignmentOf(local) > STACK_ALIGNMENT;
}

class Lowering {
  private readonly code: FunctionBuilder;
  private readonly wide: WideArithmetic;
  private readonly realigned = new Map<Local, Place>();

  constructor(
    private readonly body: FunctionBody,
    routines: WideRoutines,
  ) {
    this.code = FunctionBuilder.toRewrite(body);
    this.wide = new WideArithmetic(this.code, routines, (expr) => this.expr(expr));
  }

  run(): FunctionBody {
    for (const parameter of this.body.parameters) {
      if (needsRealigning(parameter)) this.code.assign(this.realign(parameter), parameter.place);
    }
    this.contents(this.body.block);
    return this.code.finish();
  }

  private block(block: Block): Block {
    return this.code.nested(() => this.contents(block));
  }

  private contents({ locals, statements }: Block): void {
    for (const local of locals) {
      if (needsRealigning(local)) this.realign(local);
      else this.code.block.locals.push(local);
    }
    for (const statement of statements) this.statement(statement);
  }

  /** Moves the local into a buffer with room to spare. A debugger sees a pointer to it under its name. */
  private realign(local: Local): Place {
    const { code } = this;
    const alignment = alignmentOf(local);
    const buffer = code.temporary(arrayType(U8, local.type.size + alignment));
    const start = ir.convert(U64, ir.addressOf(pointerType(buffer.type), buffer));
    const end = ir.binary(Op.Add, start, ir.int(U64, alignment));
    const aligned = ir.binary(Op.BitAnd, end, ir.unary(Op.Negate, ir.int(U64, alignment)));
    const pointer = code.local(local.name, pointerType(local.type), local.position).place;
    code.assign(pointer, ir.convert(pointer.type, aligned));
    const place = ir.deref(pointer);
    this.realigned.set(local, place);
    return place;
  }

  private statement(statement: Statement): void {
    const { code } = this;
    code.position = statement.position;
    switch (statement.kind) {
      case StatementKind.Assign: {
        const target = this.expr(statement.target) as Place;
        if (isWide(target.type)) this.wide.store(target, statement.value);
        else code.assign(target, this.expr(statement.value));
        break;
      }
      case StatementKind.Call:
        this.call(statement);
        break;
      case StatementKind.Atomic:
        code.emit(atomicStatement(code.position, statement.target, statement.value, this.all(statement.data)));
        break;
      case StatementKind.Return:
        code.return(statement.value && this.expr(statement.value));
        break;
      case StatementKind.Block: {
        const block = this.block(statement.target);
        code.position = statement.position;
        code.nest(block);
        break;
      }
      case StatementKind.If: {
        const condition = this.expr(statement.value);
        const [whenTrue, whenFalse] = [this.block(statement.target), statement.data && this.block(statement.data)];
        code.position = statement.position;
        code.if(condition, whenTrue, whenFalse);
        break;
      }
      case StatementKind.Loop:
        this.loop(statement);
        break;
      case StatementKind.Switch:
        this.switch(statement);
        break;
      default:
        code.emit(statement);
    }
  }

  private call({ position, target, value, data: args }: CallStatement): void {
    const { code } = this;
    const moved = target === null ? undefined : this.realigned.get(target);
    const result = moved === undefined ? target : code.temporary(moved.type).data;
    code.emit(callStatement(position, result, this.expr(value), this.all(args)));
    if (moved !== undefined && result !== null) code.assign(moved, result.place);
  }

  /** A condition that has come to need statements moves into the body. */
  private loop({ position, value, target }: LoopStatement): void {
    const { code } = this;
    const done = code.label('break');
    const outer = code.enter();
    let condition = value && this.expr(value);
    if (condition !== null && code.mark() > 0) {
      code.when(ir.unary(Op.Not, condition), () => code.jump(done));
      condition = null;
    }
    this.contents(target);
    code.position = position;
    code.loop(condition, code.leave(outer));
    code.place(done);
  }

  private switch({ value, data: cases, target: otherwise }: SwitchStatement): void {
    const { code } = this;
    if (!isWide(value.type)) {
      code.switch(this.expr(value), [...cases], otherwise);
      return;
    }
    const subject = this.expr(value);
    for (const each of cases) {
      code.when(this.expr(ir.compare(Op.Equal, subject, ir.int(value.type, each.value))), () => code.jump(each.label));
    }
    code.jump(otherwise);
  }

  private all(exprs: readonly Expr[]): Expr[] {
    return exprs.map((expr) => this.expr(expr));
  }

  /** Emits what must come first, which changes nothing but new temporaries. A wide result is a place. */
  private expr(expr: Expr): Expr {
    switch (expr.op) {
      case Op.Local:
        return this.realigned.get(expr.data) ?? expr;
      case Op.And:
      case Op.Or:
        return this.logical(expr);
      case Op.AddOverflows:
      case Op.SubtractOverflows:
      case Op.MultiplyOverflows:
        return this.expr(overflowTest(expr.op, this.once(expr.left), this.once(expr.right)));
    }
    if (!ir.isPlace(expr) && expr.op !== Op.AddressOf) {
      if (isWide(expr.type)) return this.wide.evaluate(expr);
      if (expr.left !== null && isWide(expr.left.type)) return this.wide.narrow(expr);
    }
    if (expr.left === null) return expr;
    return ir.withOperands(expr, this.expr(expr.left), expr.right && this.expr(expr.right));
  }

  private once(expr: Expr): Expr {
    return isWide(expr.type) ? this.expr(expr) : this.code.snapshot(this.expr(expr));
  }

  private logical(expr: ir.LogicalExpr): Expr {
    const { code } = this;
    const left = this.expr(expr.left);
    const outer = code.enter();
    const right = this.expr(expr.right);
    const rightSide = code.leave(outer);
    if (rightSide.statements.length === 0) return ir.logical(expr.op, left, right);
    const result = code.copy(left);
    code.block = rightSide;
    code.assign(result, right);
    code.if(expr.op === Op.And ? result : ir.unary(Op.Not, result), code.leave(outer), null);
    return result;
  }
}
