import type { Integer } from '../constants.ts';
import { type Expr, Op } from '../expressions.ts';
import { printType } from '../printer.ts';
import { type FunctionBody, type IrFunction, Linkage, type Local } from '../program.ts';
import {
  type AssignStatement,
  AtomicOperation,
  type AtomicStatement,
  type Block,
  type CallStatement,
  type Label,
  type Statement,
  StatementKind,
  type SwitchStatement,
} from '../statements.ts';
import { BOOL, type Type, TypeKind } from '../types.ts';
import { BITS, describe, ExpressionVerifier, rootOf } from './expression-verifier.ts';

/** Throws if `body` breaks a promise that the IR's definitions make to the back ends. That is a front end's bug. */
export function verifyFunction(fn: IrFunction, body: FunctionBody): void {
  new Verifier(fn, body).verify();
}

/** The statements, and where control can go among them. */
class Verifier extends ExpressionVerifier {
  private readonly localIds = new Set<number>();
  private readonly labelIds = new Set<number>();
  private readonly jumpedTo = new Set<Label>();
  /** Only forward jumps are followed, so this errs toward false, and the checks that use it toward silence. */
  private isReachable = true;
  /** What is being checked, for the message. */
  private statementAtHand: Statement | null = null;

  constructor(
    private readonly fn: IrFunction,
    private readonly body: FunctionBody,
  ) {
    super();
  }

  verify(): void {
    const { fn, body } = this;
    const expected = fn.type.details.parameters;
    if (fn.linkage === Linkage.Import) this.fail('an import has a body');
    if (fn.type.element.kind !== TypeKind.Void) this.sized(fn.type.element, 'the result');
    if (body.parameters.length !== expected.length) this.fail('the parameters differ in number from the signature');
    body.parameters.forEach((parameter, index) => {
      if (parameter.id !== index) this.fail(`parameter ${index} has id ${parameter.id}`);
      this.same(parameter.type, expected[index], `parameter ${index}`);
      this.declare(parameter);
    });
    this.block(body.block);
    this.statementAtHand = null;
    if (this.isReachable) this.fail('control runs off the end');
  }

  private block(block: Block): void {
    const labels = block.statements.flatMap((each) => (each.kind === StatementKind.Label ? [each.target] : []));
    for (const local of block.locals) this.declare(local);
    for (const label of labels) {
      this.claimId(this.labelIds, label.id, this.body.labelCount, `label '${label.name}'`);
      this.visible.add(label);
    }
    for (const statement of block.statements) this.statement(statement);
    for (const name of [...block.locals, ...labels]) this.visible.delete(name);
  }

  private declare(local: Local): void {
    this.claimId(this.localIds, local.id, this.body.localCount, describe(local));
    if (!isEmptyAggregate(local.type)) this.sized(local.type, describe(local));
    this.visible.add(local);
  }

  private claimId(taken: Set<number>, id: number, count: number, what: string): void {
    if (id < 0 || id >= count) this.fail(`${what} has an id beyond the function's count`);
    if (taken.has(id)) this.fail(`${what} is declared twice, or shares its id`);
    taken.add(id);
  }

  private statement(statement: Statement): void {
    this.statementAtHand = statement;
    switch (statement.kind) {
      case StatementKind.Assign:
        this.assign(statement);
        break;
      case StatementKind.Call:
        this.call(statement);
        break;
      case StatementKind.Return:
        this.return(statement.value);
        break;
      case StatementKind.Block:
        this.block(statement.target);
        break;
      case StatementKind.If:
        this.if(statement.value, statement.target, statement.data);
        break;
      case StatementKind.Loop:
        this.loop(statement.value, statement.target);
        break;
      case StatementKind.Switch:
        this.switch(statement);
        break;
      case StatementKind.Label:
        this.isReachable ||= this.jumpedTo.has(statement.target);
        break;
      case StatementKind.Jump:
        this.mayJump(statement.target);
        this.isReachable = false;
        break;
      case StatementKind.Trap:
        this.isReachable = false;
        break;
      case StatementKind.Atomic:
        this.atomic(statement);
        break;
    }
  }

  private atomic({ target, value: { operation }, data: operands }: AtomicStatement): void {
    if (target !== null) this.local(target);
    this.callResult = target;
    for (const operand of operands) this.value(operand);
    this.callResult = null;
    if (operation === AtomicOperation.Fence) return;
    const type = this.pointee(operands[0].type);
    if (type.kind !== TypeKind.Int || type.signed || type.size > 8) this.fail(`${printType(type)} cannot be atomic`);
    for (const operand of operands.slice(1)) this.same(operand.type, type, 'the stored value');
    if (target !== null) this.same(target.type, type, 'the old value');
  }

  private assign({ target, value }: AssignStatement): void {
    this.place(target);
    this.sized(target.type, 'the target');
    const root = rootOf(target);
    if (root.op === Op.Global && root.data.isReadOnly) this.fail(`the read-only global '${root.data.name}' is written`);
    if (value.op === Op.Zero) this.oneOf(value.type, [TypeKind.Array, TypeKind.Struct], 'Zero');
    else this.value(value);
    this.same(value.type, target.type, 'the assigned value');
  }

  private call({ target, value: callee, data: args }: CallStatement): void {
    if (target !== null) this.local(target);
    this.callResult = target;
    for (const operand of [callee, ...args]) this.value(operand);
    this.callResult = null;

    const type = callee.type.element;
    if (callee.type.kind !== TypeKind.Pointer || type?.kind !== TypeKind.Function) {
      this.fail(`the callee is ${printType(callee.type)}, not a pointer to a function`);
    }
    const { parameters, isVariadic } = type.details;
    if (isVariadic ? args.length < parameters.length : args.length !== parameters.length) {
      this.fail(`${args.length} arguments are passed to ${printType(type)}`);
    }
    args.forEach((argument, index) => {
      if (index < parameters.length) this.same(argument.type, parameters[index], `argument ${index}`);
      else if (needsPromotion(argument.type)) this.fail(`variadic argument ${index} is not promoted`);
    });
    if (target !== null) this.same(target.type, type.element, "the call's target");
    if (callee.op === Op.FunctionAddress && callee.data.neverReturns) this.isReachable = false;
  }

  private return(value: Expr | null): void {
    const expected = this.fn.type.element;
    if (value !== null) this.operand(value, expected, 'the returned value');
    else if (expected.kind !== TypeKind.Void) this.fail(`no ${printType(expected)} is returned`);
    this.isReachable = false;
  }

  private if(condition: Expr, whenTrue: Block, whenFalse: Block | null): void {
    this.operand(condition, BOOL, 'the condition');
    const before = this.isReachable;
    this.isReachable = before && !isConstant(condition, 0);
    this.block(whenTrue);
    const afterTrue = this.isReachable;
    this.isReachable = before && !isConstant(condition, 1);
    if (whenFalse !== null) this.block(whenFalse);
    this.isReachable ||= afterTrue;
  }

  private loop(condition: Expr | null, body: Block): void {
    if (condition !== null) this.operand(condition, BOOL, 'the condition');
    const mayEnd = this.isReachable && condition !== null && !isConstant(condition, 1);
    this.block(body);
    this.isReachable = mayEnd;
  }

  private switch({ value, data: cases, target: otherwise }: SwitchStatement): void {
    this.value(value);
    this.oneOf(value.type, [TypeKind.Int], 'the value');
    const seen = new Set<Integer>();
    for (const each of cases) {
      this.integer(each.value, value.type);
      if (seen.has(each.value)) this.fail(`case ${each.value} comes twice`);
      seen.add(each.value);
      this.mayJump(each.label);
    }
    this.mayJump(otherwise);
    this.isReachable = false;
  }

  private mayJump(label: Label): void {
    if (!this.visible.has(label)) this.fail(`label '${label.name}' is in neither this block nor an enclosing one`);
    if (this.isReachable) this.jumpedTo.add(label);
  }

  protected fail(problem: string): never {
    const at = this.statementAtHand;
    const where = at === null ? '' : ` (${StatementKind[at.kind]} at position ${at.position})`;
    throw new Error(`invalid IR in '${this.fn.name}'${where}: ${problem}`);
  }
}

function isEmptyAggregate(type: Type): boolean {
  return (
    type.size === 0 && (type.kind === TypeKind.Array || (type.kind === TypeKind.Struct && type.details.isComplete))
  );
}

function needsPromotion(type: Type): boolean {
  return type.kind === TypeKind.Float ? type.size < 8 : BITS.includes(type.kind) && type.size < 4;
}

function isConstant(condition: Expr, value: 0 | 1): boolean {
  return condition.op === Op.Int && condition.data === value;
}
