import * as ir from '../../../../ir/expressions.ts';
import { Op } from '../../../../ir/expressions.ts';
import { pointerType, unsignedOfSize } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import type { Cast, Expression } from '../../syntax/ast.ts';
import { Token } from '../../syntax/tokens.ts';
import { emitCall } from '../calls/calls.ts';
import { instanceForTypes } from '../calls/overloads.ts';
import type { Context } from '../context.ts';
import type { FunctionInstance } from '../declarations/functions.ts';
import { checkValue } from '../expressions/expressions.ts';
import { type Operand, truthOf, value } from '../operand.ts';
import { resolveValueType } from './type-expressions.ts';
import { isInvalid, Kind, type Type } from './types.ts';

/** What an implicit conversion costs an overload. The hundreds are its class; the rest only breaks ties. */
export enum Cost {
  Exact = 0,
  SameSignedness = 100,
  OtherSignedness = 200,
  Natural = 300,
  Widening = 301,
  Overloaded = 302,
  Lossy = 303,
  ToCharacter = 304,
  ToBool = 305,
  BetweenIntegerAndPointer = 306,
  Impossible = 1_000_000,
}

export function conversionCost(cx: Context, from: Type, to: Type, span: Span): Cost {
  if (from === to || isInvalid(from) || isInvalid(to)) return Cost.Exact;
  return findCastOperator(cx, from, to, span) === null ? builtInCost(cx, from, to) : Cost.Overloaded;
}

function builtInCost({ types }: Context, from: Type, to: Type): Cost {
  const isSameSignedness = from.ir.signed === to.ir.signed;
  switch (to.kind) {
    case Kind.Int:
      if (from.kind === Kind.Int) return isSameSignedness ? Cost.SameSignedness : Cost.OtherSignedness;
      if (from.isIntegral) return isSameSignedness ? Cost.Natural : Cost.Widening;
      if (from.kind === Kind.Float) return Cost.Lossy;
      return from === types.voidPointer && to.ir.size === 8 ? Cost.BetweenIntegerAndPointer : Cost.Impossible;
    case Kind.Float:
      return from.kind === Kind.Float ? Cost.Natural : from.kind === Kind.Int ? Cost.Widening : Cost.Impossible;
    case Kind.Char:
      return from.kind === Kind.Int ? Cost.ToCharacter : Cost.Impossible;
    case Kind.Bool:
      return from.isIntegral || from.isAddress ? Cost.ToBool : Cost.Impossible;
    case Kind.Pointer:
    case Kind.Function:
      if (from === types.voidPointer) return Cost.Widening;
      if (to !== types.voidPointer) return Cost.Impossible;
      if (from.isAddress) return Cost.Natural;
      return from.kind === Kind.Int && from.ir.size === 8 ? Cost.BetweenIntegerAndPointer : Cost.Impossible;
    default:
      return Cost.Impossible;
  }
}

/** Whether operations on the type may be overloaded without `Checker.scalarOperators` saying so. */
export function isUserType({ kind }: Type): boolean {
  return kind === Kind.Struct || kind === Kind.Enum;
}

function findCastOperator(cx: Context, from: Type, to: Type, span: Span): FunctionInstance | null {
  const name = cx.checker.operatorName(Token.Cast);
  if (!isUserType(from) && !isUserType(to) && !cx.checker.scalarOperators.has(name)) return null;
  for (const definition of cx.scope.findFunctions(name)) {
    const instance = instanceForTypes(cx, definition, [from], span);
    if (instance?.signature.parameters[0] === from && instance.signature.result === to) return instance;
  }
  return null;
}

export function checkAs(cx: Context, node: Expression, type: Type): Operand {
  return convert(cx, checkValue(cx, node, type), type, node);
}

/** Implicitly. */
export function convert(cx: Context, operand: Operand, to: Type, span: Span): Operand {
  const from = operand.type;
  if (from === to) return operand;
  if (isInvalid(from) || isInvalid(to)) return cx.checker.invalid;
  const overload = findCastOperator(cx, from, to, span);
  if (overload !== null) return emitCall(cx, span, overload, [operand.expr]);
  if (builtInCost(cx, from, to) !== Cost.Impossible) return convertScalar(cx, operand, to);
  const foreign = cx.checker.foreign?.convert(cx, operand, to, span);
  if (foreign) return foreign;
  const help = isCastable(from, to) ? `write cast<${to.name}> before it to convert it` : null;
  return cx.error(span, `expected '${to.name}', found '${from.name}'`, help);
}

export function convertScalar(cx: Context, operand: Operand, to: Type): Operand {
  if (operand.type === to) return operand;
  const { expr } = operand;
  // A bool keeps any byte. Of a wider value it keeps only whether that is zero.
  const fitsByte = expr.type.size === 1 || (expr.op === Op.Int && expr.data >= 0 && expr.data <= 255);
  if (to.kind === Kind.Bool && !fitsByte) return cx.boolean(truthOf(operand));
  return value(to, fold.convert(to.ir, expr));
}

function isCastable(from: Type, to: Type): boolean {
  const mixesFloatAndAddress = (from.kind === Kind.Float && to.isAddress) || (to.kind === Kind.Float && from.isAddress);
  return from.isScalar && to.isScalar && !mixesFloatAndAddress;
}

export function checkCast(cx: Context, node: Cast): Operand {
  const to = resolveValueType(cx, node.left);
  const operand = checkValue(cx, node.right, to);
  const from = operand.type;
  if (isInvalid(from) || isInvalid(to)) return cx.checker.invalid;
  if (from === to) return value(to, operand.expr);
  if (node.data === Token.CastUnsafe) return reinterpret(cx, operand, to, node);
  const overload = node.data === Token.Cast ? findCastOperator(cx, from, to, node) : null;
  if (overload !== null) return emitCall(cx, node, overload, [operand.expr]);
  if (isCastable(from, to)) return convertScalar(cx, operand, to);
  return cx.error(node, `'${from.name}' cannot be cast to '${to.name}'`);
}

function reinterpret(cx: Context, operand: Operand, to: Type, span: Span): Operand {
  const from = operand.type;
  if (from.isScalar && to.isScalar) return value(to, fromBits(to, toBits(operand)));
  if (from.ir.size !== to.ir.size) {
    return cx.error(span, `'cast_unsafe' needs types of one size, but '${from.name}' and '${to.name}' differ`);
  }
  const address = ir.addressOf(pointerType(from.ir), cx.builder.copy(operand.expr));
  return value(to, cx.builder.copy(ir.deref(ir.convert(pointerType(to.ir), address))));
}

/** A scalar as an integer or a pointer. */
export function toBits({ type, expr }: Operand): ir.Expr {
  return type.kind === Kind.Float ? fold.bitCast(unsignedOfSize(type.ir.size), expr) : expr;
}

export function fromBits(type: Type, bits: ir.Expr): ir.Expr {
  if (type.kind !== Kind.Float) return fold.convert(type.ir, bits);
  return fold.bitCast(type.ir, fold.convert(unsignedOfSize(type.ir.size), bits));
}
