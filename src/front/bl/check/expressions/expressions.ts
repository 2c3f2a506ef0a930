import type { Integer } from '../../../../ir/constants.ts';
import { float, int } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { roundTo } from '../../../shared/arithmetic.ts';
import { constantOf } from '../../../shared/constant-data.ts';
import { bool } from '../../../shared/fold.ts';
import { type Expression, Node } from '../../syntax/ast.ts';
import { checkCall } from '../calls/calls.ts';
import { checkCatch } from '../calls/catch.ts';
import type { Context } from '../context.ts';
import { checkFunctionGroup, checkFunctionLiteral } from '../declarations/functions.ts';
import { codeLocation, stringLiteral } from '../library-data.ts';
import { checkIdentifier } from '../lookup.ts';
import { literal, type Operand, value, valueless } from '../operand.ts';
import { checkConditional } from '../statements/conditionals.ts';
import { cast, convert } from '../types/conversions.ts';
import { resolveType, resolveTypeSyntax } from '../types/type-expressions.ts';
import { describe } from '../types/type-names.ts';
import { Kind, type Type } from '../types/types.ts';
import { checkIndex, checkMember } from './access.ts';
import { checkBinary } from './binary.ts';
import { checkCompound } from './compounds.ts';
import { checkUnary } from './unary.ts';

/** Checks an expression and emits the statements that it needs. Operands are evaluated from right to left. */
export function checkExpression(cx: Context, node: Expression): Operand {
  // Half of all expressions are these, which hold no others.
  if (node.kind === Node.Identifier) return used(cx, checkIdentifier(cx, node), node);
  if (node.kind === Node.IntegerLiteral) return literal(literalType(cx, node.value), node.value);
  const { effort } = cx.checker;
  effort.enter(node.start);
  const operand = checkExpressionForm(cx, node);
  effort.leave();
  return operand;
}

function checkExpressionForm(
  cx: Context,
  node: Exclude<Expression, { kind: Node.Identifier | Node.IntegerLiteral }>,
): Operand {
  const { types } = cx;
  switch (node.kind) {
    case Node.FloatLiteral: {
      const type = node.isSingle ? types.f32 : types.f64;
      return value(type, float(type.ir, roundTo(node.value, type.ir)));
    }
    case Node.CharacterLiteral:
      return value(types.u8, int(types.u8.ir, node.value));
    case Node.StringLiteral:
      return value(types.stringView, stringLiteral(cx.checker, node.bytes));
    case Node.BoolLiteral:
      return value(types.bool, bool(node.value));
    case Node.NullLiteral:
      return value(types.null, int(types.null.ir, 0));
    case Node.CallLocation:
      return codeLocation(cx, node.start);
    case Node.CaughtError:
      return cx.caughtError ?? cx.error(node, "'$' is the error that 'catch' caught, and means nothing elsewhere");
    case Node.Unary:
      return used(cx, checkUnary(cx, node), node);
    case Node.Binary:
      return checkBinary(cx, node);
    case Node.Cast:
      return cast(cx, checkExpression(cx, node.operand), resolveType(cx, node.type), node);
    case Node.Conditional:
      return checkConditional(cx, node);
    case Node.Member:
      return used(cx, checkMember(cx, node), node);
    case Node.Index:
      return used(cx, checkIndex(cx, node), node);
    case Node.Call:
      return used(cx, checkCall(cx, node), node);
    case Node.Catch:
      return checkCatch(cx, node);
    case Node.Compound:
      return node.type === null ? valueless(types.untyped, { is: 'compound', node }) : checkCompound(cx, node, null);
    case Node.FunctionLiteral:
      return checkFunctionLiteral(cx, node, '');
    case Node.FunctionGroup:
      return checkFunctionGroup(cx, node, '');
    default:
      return cx.typeOperand(resolveTypeSyntax(cx, node, ''));
  }
}

function used(cx: Context, operand: Operand, node: Expression): Operand {
  const { foreign } = cx.checker;
  return foreign === null ? operand : foreign.use(cx, operand, node);
}

/** A function or type that is written here takes the name of the declaration it is written in. */
export function checkNamedExpression(cx: Context, node: Expression, name: string): Operand {
  switch (node.kind) {
    case Node.FunctionLiteral:
      return checkFunctionLiteral(cx, node, name);
    case Node.FunctionGroup:
      return checkFunctionGroup(cx, node, name);
    case Node.StructType:
    case Node.EnumType:
    case Node.ArrayType:
      return cx.typeOperand(resolveTypeSyntax(cx, node, name));
    default:
      return checkExpression(cx, node);
  }
}

/** The smallest of `s32`, `s64` and `u64` that holds the value. */
export function literalType({ types }: Context, number: Integer): Type {
  if (number <= 0x7fffffff && number >= -0x80000000) return types.s32;
  return number < 2 ** 63 ? types.s64 : types.u64;
}

export function checkAs(cx: Context, node: Expression, type: Type): Operand {
  return convert(cx, checkExpression(cx, node), type, node);
}

/** `role` completes "… must be known at compile time". */
export function checkConstant(cx: Context, node: Expression, type: Type | null, role: string): Operand {
  const { wantsConstant } = cx;
  cx.wantsConstant = true;
  const operand = type === null ? checkExpression(cx, node) : checkAs(cx, node, type);
  cx.wantsConstant = wantsConstant;
  return requireConstant(cx, operand, node, role);
}

export function requireConstant(cx: Context, operand: Operand, span: Span, role: string): Operand {
  if (operand.type.kind === Kind.Void || operand.type === cx.types.untyped) return rejectValueless(cx, operand, span);
  if (operand.referent !== null) return operand;
  if (constantOf(operand.expr) === undefined) return cx.error(span, `${role} must be known at compile time`);
  return value(operand.type, operand.expr);
}

/** Finds an expression's type without running it. */
export function checkUnevaluated(cx: Context, node: Expression): Operand {
  const { isUnevaluated } = cx;
  const outer = cx.builder.enter();
  cx.isUnevaluated = true;
  const operand = checkExpression(cx, node);
  cx.isUnevaluated = isUnevaluated;
  cx.builder.leave(outer);
  return operand;
}

export function rejectValueless(cx: Context, { type }: Operand, span: Span): Operand {
  if (type.kind === Kind.Void) return cx.error(span, 'this has no value');
  if (type === cx.types.untyped)
    return cx.error(span, 'nothing here tells the type of this compound', "write it before the '.'");
  return cx.error(span, `expected a value, found ${describe(type)}`);
}

/** An operand that was checked at `mark`, with the value it had then. */
export function preserved(cx: Context, operand: Operand, mark: number): Operand {
  const expr = cx.builder.preserve(operand.expr, mark);
  return expr === operand.expr ? operand : operand.withValue(expr);
}
