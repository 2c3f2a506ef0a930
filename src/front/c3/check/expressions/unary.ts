import { Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import type { Unary } from '../../syntax/ast.ts';
import { guardPointer } from '../checks.ts';
import { elementsOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { attributesOf } from '../declarations/attributes.ts';
import { complement } from '../declarations/bitstructs.ts';
import { functionPointer, isMarked } from '../declarations/functions.ts';
import { findDynamic, isPrototype } from '../declarations/interfaces.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { libraryDeclaration } from '../lookup.ts';
import { addressOf, aggregate, deref } from '../memory.ts';
import { canConvert, convert, describe } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { isNumber, isVoidPointer, Kind, laneOf, type Type } from '../types/types.ts';
import { NOTHING, Trait, Value } from '../value.ts';
import { decay, operandWidth, promote } from './arithmetic.ts';
import { checkIncrement } from './assignment.ts';
import { lendsType } from './binary.ts';
import { check, checkOperand, runtime } from './expressions.ts';
import { applyUnaryOverload } from './overloads.ts';

export function checkUnary(cx: Context, node: Unary, expected: Type | null): Value {
  const { operator, operand } = node;
  switch (operator) {
    case '&':
      return checkAddress(cx, node);
    case '&&': {
      const hint = expected?.kind === Kind.Pointer && !isVoidPointer(expected) ? expected.element : null;
      const written = checkOperand(cx, operand, hint);
      const isLiteral =
        hint !== null && (written.isConstant || written.meta !== null) && canConvert(cx, written, hint, operand);
      const value = runtime(cx, isLiteral ? convert(cx, written, hint, operand) : written, operand);
      return value.type.kind === Kind.Never ? value : addressOf(cx, value.with(value.expr));
    }
    case '*':
      return dereference(cx, checkOperand(cx, operand, null), node);
    case '++':
    case '--':
      return checkIncrement(cx, node, true);
    case '!':
      return checkNot(cx, node);
    default:
      return applySign(cx, node, checkOperand(cx, operand, expected !== null && lendsType(expected) ? expected : null));
  }
}

function checkAddress(cx: Context, node: Unary): Value {
  const value = check(cx, node.operand, null, true);
  const { meta } = value;
  const standIn =
    meta?.is === 'function' && meta.declaration.item.is === 'macro'
      ? addressedInstead(cx, meta.declaration, node)
      : null;
  if (standIn !== null) return functionPointer(cx, standIn);
  if (meta?.is === 'function' && meta.declaration.item.is === 'function') {
    const { declaration, receiver } = meta;
    if (receiver !== null && isPrototype(declaration)) {
      const type = cx.types.functionOf(signatureOf(cx.checker, declaration));
      return new Value(type, findDynamic(cx, receiver, declaration.item.name, node));
    }
    if (receiver !== null)
      fail(
        node,
        "a method's address is taken through its type",
        `write '&${declaration.owner?.name}.${declaration.item.name}'`,
      );
    if (isPrototype(declaration)) fail(node, "an interface's method has an address only for a value");
    if (isMarked(declaration, '@test') && !cx.checker.options.isTesting)
      fail(node, 'a test has no address outside testing');
    return functionPointer(cx, declaration);
  }
  if (meta !== null) fail(node, `${describe(value)} has no address`);
  if (!(value.traits & Trait.Addressable)) fail(node, 'this has no address', "'&&' gives the address of a copy");
  return addressOf(cx, value);
}

export function dereference(cx: Context, pointer: Value, span: Span): Value {
  if (pointer.type.kind === Kind.Never) return pointer;
  const { flat } = pointer.type.flat.kind === Kind.Pointer ? pointer.type : decay(cx, pointer, span).type;
  if (flat.kind !== Kind.Pointer) fail(span, `${describe(pointer)} is not a pointer`);
  if (flat.element.flat.kind === Kind.Void) fail(span, `'${pointer.type.name}' points to nothing that can be read`);
  const { expr } = flat === pointer.type.flat ? pointer : decay(cx, pointer, span);
  if (
    expr.op === Op.Int &&
    expr.data === 0 &&
    cx.body.speculation === 0 &&
    cx.body.depth === 0 &&
    cx.barrier !== 'a contract'
  )
    fail(span, 'this pointer is null');
  guardPointer(cx, expr, span);
  return new Value(flat.element, deref(flat.element.ir, expr), pointer.pointeeTraits);
}

function checkNot(cx: Context, node: Unary): Value {
  const value = checkOperand(cx, node.operand, null);
  const { types } = cx;
  if (value.type.flat.kind !== Kind.Vector)
    return new Value(types.bool, fold.not(toBool(cx, value, node.operand).expr));
  const lanes = (elementsOf(value) ?? []).map((lane) => fold.not(toBool(cx, lane, node).expr));
  return aggregate(cx, types.vectorOf(types.bool, lanes.length), lanes);
}

/** `-`, `+` and `~`. */
function applySign(cx: Context, node: Unary, operand: Value): Value {
  const { operator } = node;
  const overloaded = operand.type.declaration === null ? null : applyUnaryOverload(cx, operator, operand, node);
  if (overloaded !== null) return overloaded;
  if (operand.expr === NOTHING && operand.type.kind === Kind.Never) return operand;
  const isDirect = isNumber(laneOf(operand.type)) || operand.type.flat.kind === Kind.Bitstruct;
  const value = promote(cx, isDirect ? operand : decay(cx, operand, node));
  const { type } = value;
  const { kind } = laneOf(type).flat;
  if (operator === '+' && (isNumber(laneOf(type)) || type.declaration !== null)) return value.with(value.expr);
  if (operator === '~' && kind === Kind.Bitstruct) return complement(cx, value);
  if (kind !== Kind.Int && kind !== (operator === '~' ? Kind.Bool : Kind.Float)) {
    fail(node, `'${operator}' does not apply to ${describe(operand)}`);
  }
  const apply = operator === '-' ? fold.negate : kind === Kind.Bool ? fold.not : fold.bitNot;
  if (type.flat.kind === Kind.Vector)
    return aggregate(
      cx,
      type,
      (elementsOf(value) ?? []).map(({ expr }) => apply(expr)),
    );
  const result = new Value(type, apply(value.expr), kind === Kind.Int ? Trait.Compound : value.traits & Trait.Compound);
  result.width = operandWidth(value, type);
  if (value.unrounded !== null) result.unrounded = -value.unrounded;
  return result;
}

/** A library macro that c3c has as a function names, in its tag `address`, the function whose address it gives. */
function addressedInstead({ checker }: Context, macro: Method, span: Span): Method | null {
  const name = macro.section.file.isLibrary ? attributesOf(checker, macro).tag('address')?.text : null;
  return name ? (libraryDeclaration(checker, macro.section.module, name, span) as Method) : null;
}
