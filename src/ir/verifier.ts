import { type Integer, toInteger } from './constants.ts';
import { type Expr, isPlace, Op, type Place, type UnaryExpr } from './expressions.ts';
import { printType } from './printer.ts';
import { type FunctionBody, type IrFunction, Linkage, type Local } from './program.ts';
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
} from './statements.ts';
import { BOOL, sameType, type Type, TypeKind } from './types.ts';

/** Throws if `body` breaks a promise that the IR's definitions make to the back ends. That is a front end's bug. */
export function verifyFunction(fn: IrFunction, body: FunctionBody): void {
  new Verifier(fn, body).verify();
}

const NUMBERS = [TypeKind.Int, TypeKind.Float];
const BITS = [TypeKind.Int, TypeKind.Bool];
const WORDS = [TypeKind.Int, TypeKind.Bool, TypeKind.Pointer];
const SCALARS = [...WORDS, TypeKind.Float];

class Verifier {
  private readonly localIds = new Set<number>();
  private readonly labelIds = new Set<number>();
  private readonly visible = new Set<Local | Label>();
  private readonly jumpedTo = new Set<Label>();
  /** Only forward jumps are followed, so this errs toward false, and the checks that use it toward silence. */
  private isReachable = true;
  /** The result of the call whose operands are being checked. */
  private callResult: Local | null = null;
  /** What is being checked, for the message. */
  private statementAtHand: Statement | null = null;

  constructor(
    private readonly fn: IrFunction,
    private readonly body: FunctionBody,
  ) {}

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

  private operand(expr: Expr, type: Type, what: string): void {
    this.value(expr);
    this.same(expr.type, type, what);
  }

  private value(expr: Expr): void {
    const what = Op[expr.op];
    if (isPlace(expr)) {
      this.place(expr);
      this.sized(expr.type, `the value of ${what}`);
      return;
    }
    switch (expr.op) {
      case Op.Int:
        this.oneOf(expr.type, WORDS, what);
        this.integer(expr.data, expr.type);
        break;
      case Op.Float:
        this.oneOf(expr.type, [TypeKind.Float], what);
        if (expr.type.size === 4 && !Object.is(Math.fround(expr.data), expr.data)) {
          this.fail(`${expr.data} is not rounded to f32`);
        }
        break;
      case Op.Zero:
        this.fail('Zero is used outside an assignment');
        break;
      case Op.AddressOf:
        this.addressOf(expr.left, expr.type);
        break;
      case Op.FunctionAddress:
        this.same(expr.type, expr.data.pointerType, what);
        break;
      case Op.TraceTable:
        this.oneOf(expr.type, [TypeKind.Pointer], what);
        break;
      case Op.ElementPointer:
        this.operand(expr.left, expr.type, 'the moved pointer');
        this.sized(this.pointee(expr.type), 'the element');
        this.index(expr.right);
        break;
      case Op.Convert:
        this.convert(expr);
        break;
      case Op.BitCast:
        this.value(expr.left);
        this.oneOf(expr.type, NUMBERS, what);
        this.oneOf(expr.left.type, [expr.type.kind === TypeKind.Int ? TypeKind.Float : TypeKind.Int], what);
        if (expr.type.size !== expr.left.type.size) this.fail('BitCast changes the size');
        break;
      case Op.AddOverflows:
      case Op.SubtractOverflows:
      case Op.MultiplyOverflows:
        this.oneOf(expr.left.type, [TypeKind.Int], `the left operand of ${what}`);
        this.value(expr.left);
        this.operand(expr.right, expr.left.type, `the right operand of ${what}`);
        break;
      case Op.Equal:
      case Op.NotEqual:
      case Op.Less:
      case Op.LessOrEqual:
      case Op.Greater:
      case Op.GreaterOrEqual:
        this.same(expr.type, BOOL, what);
        this.oneOf(expr.left.type, SCALARS, `the left operand of ${what}`);
        this.value(expr.left);
        this.operand(expr.right, expr.left.type, `the right operand of ${what}`);
        break;
      default:
        this.oneOf(expr.type, arithmeticKinds(expr.op), what);
        this.operand(expr.left, expr.type, `the left operand of ${what}`);
        if (expr.right !== null) this.operand(expr.right, expr.type, `the right operand of ${what}`);
    }
  }

  private place(place: Place): void {
    switch (place.op) {
      case Op.Local:
        this.local(place.data);
        this.same(place.type, place.data.type, describe(place.data));
        break;
      case Op.Global:
        this.same(place.type, place.data.type, `global '${place.data.name}'`);
        break;
      case Op.Deref:
        this.value(place.left);
        this.same(place.type, this.pointee(place.left.type), 'Deref');
        break;
      case Op.Field: {
        const { type } = place.left;
        this.place(place.left);
        if (type.kind !== TypeKind.Struct || !type.details.fields.includes(place.data)) {
          this.fail(`'${place.data.name}' is not a field of ${printType(type)}`);
        }
        this.same(place.type, place.data.type, 'Field');
        break;
      }
      case Op.Element: {
        const { type } = place.left;
        this.place(place.left);
        if (type.kind !== TypeKind.Array) this.fail(`${printType(type)} is indexed, but is not an array`);
        this.same(place.type, type.element, 'Element');
        this.index(place.right);
        break;
      }
      default:
        this.fail(`${Op[(place as Expr).op]} is used as a place`);
    }
  }

  private local(local: Local): void {
    if (!this.visible.has(local)) this.fail(`${describe(local)} is used outside its scope`);
    if (local === this.callResult) this.fail(`an operand mentions the call's target, ${describe(local)}`);
  }

  private addressOf(place: Place, type: Type): void {
    this.place(place);
    this.same(this.pointee(type), place.type, 'what AddressOf points to');
    const root = rootOf(place);
    if (root.op === Op.Local && !root.data.isAddressTaken)
      this.fail(`${describe(root.data)} is not marked as addressed`);
  }

  private convert({ type: to, left: operand }: UnaryExpr): void {
    this.value(operand);
    const from = operand.type;
    this.oneOf(from, to.kind === TypeKind.Pointer ? WORDS : SCALARS, `the operand of Convert to ${printType(to)}`);
    const targets = from.kind === TypeKind.Pointer ? [TypeKind.Int] : NUMBERS;
    this.oneOf(to, [...targets, TypeKind.Pointer], `the result of Convert from ${printType(from)}`);
  }

  private index(index: Expr): void {
    this.value(index);
    if (index.type.kind !== TypeKind.Int || index.type.size !== 8) {
      this.fail(`an index is ${printType(index.type)}, not a 64-bit integer`);
    }
  }

  private integer(value: Integer, type: Type): void {
    const isCanonical = typeof value === 'number' ? Number.isSafeInteger(value) : toInteger(value) === value;
    if (!isCanonical) this.fail(`${value} is a ${typeof value}, but exactly the safe integers are numbers`);
    const bits = type.kind === TypeKind.Bool ? 1 : type.size * 8;
    const wrapped = (type.signed ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(value));
    if (wrapped !== BigInt(value)) this.fail(`${value} is out of the range of ${printType(type)}`);
  }

  private pointee(type: Type): Type {
    if (type.kind !== TypeKind.Pointer) this.fail(`${printType(type)} is used as a pointer`);
    return type.element;
  }

  private sized(type: Type, what: string): void {
    if (type.size === 0) this.fail(`${what} is ${printType(type)}, which has no size`);
  }

  private same(actual: Type, expected: Type, what: string): void {
    if (!sameType(actual, expected)) this.fail(`${what} is ${printType(actual)}, not ${printType(expected)}`);
  }

  private oneOf(type: Type, kinds: readonly TypeKind[], what: string): void {
    if (!kinds.includes(type.kind)) this.fail(`${what} cannot be ${printType(type)}`);
  }

  private fail(problem: string): never {
    const at = this.statementAtHand;
    const where = at === null ? '' : ` (${StatementKind[at.kind]} at position ${at.position})`;
    throw new Error(`invalid IR in '${this.fn.name}'${where}: ${problem}`);
  }
}

function arithmeticKinds(op: Op): readonly TypeKind[] {
  switch (op) {
    case Op.Negate:
    case Op.Add:
    case Op.Subtract:
    case Op.Multiply:
    case Op.Divide:
      return NUMBERS;
    case Op.BitAnd:
    case Op.BitOr:
    case Op.BitXor:
      return BITS;
    case Op.Not:
    case Op.And:
    case Op.Or:
      return [TypeKind.Bool];
    default:
      return [TypeKind.Int];
  }
}

function isEmptyAggregate(type: Type): boolean {
  return (
    type.size === 0 && (type.kind === TypeKind.Array || (type.kind === TypeKind.Struct && type.details.isComplete))
  );
}

function rootOf(place: Place): Place {
  let root = place;
  while (root.op === Op.Field || root.op === Op.Element) root = root.left;
  return root;
}

function needsPromotion(type: Type): boolean {
  return type.kind === TypeKind.Float ? type.size < 8 : BITS.includes(type.kind) && type.size < 4;
}

function isConstant(condition: Expr, value: 0 | 1): boolean {
  return condition.op === Op.Int && condition.data === value;
}

function describe(local: Local): string {
  return local.name === '' ? `temporary ${local.id}` : `local '${local.name}'`;
}
