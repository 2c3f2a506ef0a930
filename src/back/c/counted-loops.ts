/**
 * A 32-bit counter wraps, and so may `row * width + column`. For all that gcc knows, a loop's accesses could then jump
 * backward, so it does not vectorize them. Such a loop is written twice: one test before it shows that nothing wraps,
 * and picks a copy that uses C's plain signed arithmetic, which the compiler may assume not to overflow.
 */
import * as ir from '../../ir/expressions.ts';
import { type BinaryExpr, type Expr, Op, type Place } from '../../ir/expressions.ts';
import type { Local } from '../../ir/program.ts';
import { type Block, type LoopStatement, StatementKind } from '../../ir/statements.ts';
import { S32, TypeKind, U64 } from '../../ir/types.ts';

const LARGEST_COUNT = 2 ** 31 - 1;
/** A longer body is unlikely to be vectorized, and costly to have twice. */
const MOST_STATEMENTS = 40;
const OVERFLOW_TESTS = {
  [Op.Add]: Op.AddOverflows,
  [Op.Subtract]: Op.SubtractOverflows,
  [Op.Multiply]: Op.MultiplyOverflows,
} as const;

type Arithmetic = BinaryExpr & { readonly op: keyof typeof OVERFLOW_TESTS };

export interface CountedLoop {
  /** To be tested before the loop. Where it holds, the two below do. */
  readonly guard: Expr;
  /** Means the same as the loop's own condition. */
  readonly condition: Expr;
  /** The operations in the body that cannot overflow. */
  readonly exact: ReadonlySet<Expr>;
}

/**
 * Null unless this is a short, innermost loop without calls, whose counter rises to a fixed bound and forms an index.
 */
export function asCountedLoop({ value: condition, target: body }: LoopStatement): CountedLoop | null {
  const last = body.statements.at(-1);
  if (condition === null || last?.kind !== StatementKind.Assign || last.target.op !== Op.Local) return null;
  const { target: counter, value: increment } = last;
  if (!isSigned32(counter) || counter.data.isAddressTaken) return null;
  if (increment.op !== Op.Add || increment.left !== counter || increment.right.op !== Op.Int) return null;
  const step = Number(increment.right.data);
  const comparison = upperBound(condition, counter);
  const effects = new Effects();
  if (step < 1 || comparison === null || !effects.addBlock(body)) return null;
  if (effects.writes.get(counter.data) !== 1 || !effects.leaveAlone(comparison.bound, true)) return null;

  const indexes = new Indexes(counter, effects);
  for (const expr of effects.expressions) indexes.search(expr);
  if (!indexes.followCounter) return null;

  // An operation that is linear in the counter stays in range if it is in range at both ends.
  const { op, bound } = comparison;
  const end = bound.type.size === 4 ? bound : ir.convert(S32, bound);
  const safeAtBothEnds = [...indexes.operations].flatMap((operation) =>
    [operation, replace(operation, counter, end) as Arithmetic].map(({ op, left, right }) =>
      ir.unary(Op.Not, ir.overflows(OVERFLOW_TESTS[op], left, right)),
    ),
  );
  const tests = [...counterTests(counter, bound, op === Op.Less ? step - 1 : step), ...safeAtBothEnds];
  if (tests.length === 0) return null;
  return {
    guard: tests.reduce((all, test) => ir.logical(Op.And, all, test)),
    condition: ir.compare(op, counter, end),
    exact: new Set([increment, ...indexes.operations]),
  };
}

/** Reads `i < n`, `(wide)i < n` and `i < 0 || (unsigned)i < n`, and the same with `<=`. */
function upperBound(condition: Expr, counter: Expr): { op: Op.Less | Op.LessOrEqual; bound: Expr } | null {
  if (condition.op === Op.Or) {
    const { left: sign, right: rest } = condition;
    const testsSign = sign.op === Op.Less && sign.left === counter && sign.right.op === Op.Int && sign.right.data === 0;
    return testsSign && rest.left?.type.size === 8 ? upperBound(rest, counter) : null;
  }
  if (condition.op !== Op.Less && condition.op !== Op.LessOrEqual) return null;
  const { op, left, right } = condition;
  return left === counter || (isWidened(left) && left.left === counter) ? { op, bound: right } : null;
}

/** That the bound can be compared in 32 bits, and that the counter can pass it by `overshoot`. */
function counterTests(counter: Expr, bound: Expr, overshoot: number): Expr[] {
  const largest = LARGEST_COUNT - overshoot;
  if (bound.type.size === 4) return overshoot === 0 ? [] : [ir.compare(Op.LessOrEqual, bound, ir.int(S32, largest))];
  return [
    ir.compare(Op.GreaterOrEqual, counter, ir.int(S32, 0)),
    ir.compare(Op.LessOrEqual, ir.convert(U64, bound), ir.int(U64, largest)),
  ];
}

/** What a loop's body evaluates and changes. */
class Effects {
  readonly expressions: Expr[] = [];
  /** How many statements assign to each local. Declaring it counts as one. */
  readonly writes = new Map<Local, number>();
  /** The last value that each local is given, as in `at := row * width + column`. */
  readonly values = new Map<Local, Expr>();
  private writesMemory = false;
  private statementCount = 0;

  /** False if the block is too long, or has more than assignments and branches. */
  addBlock({ locals, statements }: Block): boolean {
    this.statementCount += statements.length;
    if (this.statementCount > MOST_STATEMENTS) return false;
    for (const local of locals) this.writes.set(local, 1);
    return statements.every((statement) => {
      switch (statement.kind) {
        case StatementKind.Assign:
          this.addWrite(statement.target);
          if (statement.target.op === Op.Local) this.values.set(statement.target.data, statement.value);
          this.expressions.push(statement.target, statement.value);
          return true;
        case StatementKind.If:
          this.expressions.push(statement.value);
          return this.addBlock(statement.target) && (statement.data === null || this.addBlock(statement.data));
        case StatementKind.Block:
          return this.addBlock(statement.target);
        default:
          return statement.kind === StatementKind.Label || statement.kind === StatementKind.Jump;
      }
    });
  }

  /** Whether the value is the same in every round. Unless `mayFault`, it is also safe to evaluate before the loop. */
  leaveAlone(expr: Expr | null, mayFault: boolean): boolean {
    if (expr === null) return true;
    switch (expr.op) {
      case Op.Local:
        return !this.writes.has(expr.data) && !(expr.data.isAddressTaken && this.writesMemory);
      case Op.Global:
        return !this.writesMemory && (mayFault || !expr.data.isWeak);
      case Op.Deref:
        if (this.writesMemory || !mayFault) return false;
        break;
      case Op.Element:
      case Op.Divide:
      case Op.Remainder:
        if (!mayFault) return false;
    }
    return this.leaveAlone(expr.left, mayFault) && this.leaveAlone(expr.right, mayFault);
  }

  private addWrite(target: Place): void {
    let root = target;
    while (root.op === Op.Field || root.op === Op.Element) root = root.left;
    if (root.op === Op.Local) this.writes.set(root.data, (this.writes.get(root.data) ?? 0) + 1);
    if (root.op !== Op.Local || root.data.isAddressTaken) this.writesMemory = true;
  }
}

/** Finds the indexes that are linear in the counter. */
class Indexes {
  followCounter = false;
  /** Their parts that depend on the counter, operands first. */
  readonly operations = new Set<Arithmetic>();

  constructor(
    private readonly counter: Expr,
    private readonly effects: Effects,
  ) {}

  search(expr: Expr | null): void {
    if (expr === null) return;
    const isIndexed = expr.op === Op.Element || expr.op === Op.ElementPointer;
    if (isIndexed && isWidened(expr.right)) this.add(expr.right.left);
    this.search(expr.left);
    this.search(expr.right);
  }

  private add(index: Expr): void {
    const isVariable = index.op === Op.Local && index !== this.counter;
    const value = isVariable ? this.effects.values.get(index.data) : index;
    if (value === undefined || !this.isLinear(value)) return;
    this.followCounter = true;
    this.addOperations(value);
  }

  private addOperations(expr: Expr): void {
    if (!isArithmetic(expr) || !this.isLinear(expr)) return;
    this.addOperations(expr.left);
    this.addOperations(expr.right);
    this.operations.add(expr);
  }

  /** Whether it is `a * counter + b`, however that is spelled. */
  private isLinear(expr: Expr): boolean {
    if (!isArithmetic(expr)) return expr === this.counter;
    const { op, left, right } = expr;
    if (this.effects.leaveAlone(left, false)) return this.isLinear(right);
    return (
      this.isLinear(left) && (this.effects.leaveAlone(right, false) || (op !== Op.Multiply && this.isLinear(right)))
    );
  }
}

function replace(expr: Expr, from: Expr, to: Expr): Expr {
  if (expr.left === null) return expr === from ? to : expr;
  return ir.withOperands(expr, replace(expr.left, from, to), expr.right && replace(expr.right, from, to));
}

function isArithmetic(expr: Expr): expr is Arithmetic {
  return expr.op in OVERFLOW_TESTS && isSigned32(expr);
}

function isWidened(expr: Expr): expr is ir.UnaryExpr {
  return expr.op === Op.Convert && expr.type.kind === TypeKind.Int && expr.type.size === 8 && isSigned32(expr.left);
}

function isSigned32({ type }: Expr): boolean {
  return type.kind === TypeKind.Int && type.size === 4 && type.signed;
}
