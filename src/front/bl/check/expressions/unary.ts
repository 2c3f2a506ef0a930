import { functionAddress, Op } from '../../../../ir/expressions.ts';
import { exactResult } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { Node, type Unary } from '../../syntax/ast.ts';
import { spelling, Token } from '../../syntax/tokens.ts';
import type { Context } from '../context.ts';
import { completeSignature, type FunctionDefinition } from '../declarations/functions.ts';
import { asStored, auto, literal, type Operand, value, valueless } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { describe } from '../types/type-names.ts';
import { isFlags, isStorable, Kind } from '../types/types.ts';
import { dereference } from './access.ts';
import { exposedAddress, homeOf } from './aggregates.ts';
import { checkExpression } from './expressions.ts';

export function checkUnary(cx: Context, node: Unary): Operand {
  const operand = checkExpression(cx, node.operand);
  const { type, expr } = operand;
  if (type.kind === Kind.Invalid) return operand;
  const isNumber = type.kind === Kind.Int || type.kind === Kind.Float;
  switch (node.operator) {
    case Token.Auto:
      return auto(operand);
    case Token.Ampersand:
      return addressOf(cx, node, asStored(operand));
    case Token.At:
      return checkDereference(cx, node, operand);
    case Token.Bang: {
      const condition = convert(cx, operand, cx.types.bool, node.operand);
      return condition.type.kind === Kind.Invalid ? condition : value(condition.type, fold.not(condition.expr));
    }
    case Token.Plus:
      if (isNumber) return operand.literal === null ? value(type, expr) : operand;
      break;
    case Token.Minus:
      if (operand.literal !== null) return literal(type, exactResult(Op.Subtract, 0, operand.literal));
      if (isNumber) return value(type, fold.negate(expr));
      break;
    default:
      if (operand.literal !== null) return literal(type, exactResult(Op.Subtract, -1, operand.literal));
      if (type.kind === Kind.Int || isFlags(type)) return value(type, fold.bitNot(expr));
  }
  return cx.error(node, `'${spelling(node.operator)}' cannot be applied to ${describe(type)}`);
}

function addressOf(cx: Context, node: Unary, operand: Operand): Operand {
  if (operand.referent?.is === 'function') return addressOfFunction(cx, node, operand.referent.definition);
  const foreign = operand.referent?.is === 'foreign' ? operand.referent : null;
  if (foreign?.variants.length === 1 && foreign.receiver === null) return foreign.variants[0].address(cx);
  if (operand.referent?.is === 'group' || foreign !== null)
    return cx.error(node, 'a group has no address', 'take that of one of its functions');
  const written = node.operand;
  // An array's `ptr` is not stored, and BL takes `&array.ptr` to mean the same as `array.ptr`.
  const isArrayPointer = written.kind === Node.Member && written.member.name.text === 'ptr' && operand.place === null;
  if (isArrayPointer && operand.expr.op === Op.AddressOf) return operand;
  const isGivenHome = written.kind === Node.Compound || written.kind === Node.Identifier || written.kind === Node.Index;
  if (operand.place === null && !(isGivenHome && isStorable(operand.type))) {
    return cx.error(node, 'this has no address, because it is not stored anywhere', 'put it in a variable first');
  }
  const pointer = cx.types.pointerTo(operand.type);
  return value(pointer, exposedAddress(cx, homeOf(cx, operand), pointer));
}

function addressOfFunction(cx: Context, node: Unary, { instance, isComptime }: FunctionDefinition): Operand {
  if (instance === null) return cx.error(node, 'a polymorphic function has no address');
  if (isComptime) return cx.error(node, 'a compile-time function has no address');
  if (instance.definition.directive('extern') !== null) cx.checker.postpone(() => completeSignature(cx, instance.type));
  return value(cx.types.pointerTo(instance.type), functionAddress(instance.ir));
}

/** `@` of a pointer type is the type that it points to. */
function checkDereference(cx: Context, node: Unary, operand: Operand): Operand {
  const isType = operand.type.kind === Kind.Type && operand.expr.op === Op.Int;
  const pointer = isType ? cx.checker.denotedType(operand) : operand.type;
  if (pointer.kind !== Kind.Pointer) return cx.error(node, `'@' needs a pointer, not ${describe(pointer)}`);
  if (isType) return cx.typeOperand(pointer.element);
  if (pointer.element.kind !== Kind.Function) return dereference(cx, operand, pointer);
  return valueless(pointer.element, { is: 'function pointer', pointer: operand });
}
