/** The entry points for checking an expression, and the kinds that need little. */

import * as ir from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { roundTo, wrap } from '../../../shared/arithmetic.ts';
import { load } from '../../../shared/constant-data.ts';
import { fail } from '../../failure.ts';
import { type Cast, type Keyword, type Node, Syntax, type Text } from '../../syntax/ast.ts';
import type { Closure } from '../bindings.ts';
import { checkCall } from '../calls/calls.ts';
import { macroArguments } from '../calls/macro-parameters.ts';
import { checkQuery } from '../compile-time/queries.ts';
import { boolValue, dataValue, integerValue, stringValue, typeValue, voidValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkSignature } from '../declarations/signatures.ts';
import { checkVariable } from '../statements/locals.ts';
import { cast, convert, describe } from '../types/conversions.ts';
import { isHalf, toHalf } from '../types/half-floats.ts';
import { checkDerivedType, checkType } from '../types/type-expressions.ts';
import { typeidValue } from '../types/typeids.ts';
import { Kind, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { checkAssign, checkIncrement } from './assignment.ts';
import { checkBinary } from './binary.ts';
import { checkTernary } from './conditionals.ts';
import { checkList } from './initializers.ts';
import { checkLambda } from './lambdas.ts';
import { checkMember } from './members.ts';
import { checkGenericName, checkName, forwardedBy } from './names.ts';
import { checkOptionalPostfix, ignoringFaults } from './optionals.ts';
import { checkSlice } from './slices.ts';
import { checkIndex } from './subscripts.ts';
import { checkUnary } from './unary.ts';

/**
 * The result may be a variable, or something that exists only while compiling. `expected` lends its type to what has
 * none of its own, and is not enforced. `wantsPlace` makes an overloaded subscript use `&[]`.
 */
export function check(cx: Context, node: Node, expected: Type | null, wantsPlace = false): Value {
  const { effort } = cx.checker;
  effort.enter(node.start);
  try {
    return checkForm(cx, node, expected, wantsPlace);
  } finally {
    effort.leave();
  }
}

function checkForm(cx: Context, node: Node, expected: Type | null, wantsPlace: boolean): Value {
  switch (node.kind) {
    case Syntax.Name:
      return checkName(cx, node, expected, wantsPlace);
    case Syntax.Integer: {
      const type = node.type === 'int' ? cx.types.int : (cx.types.byName.get(node.type) as Type);
      const value = node.type === 'int' && node.value !== 2 ** 31 ? node.value : wrap(node.value, type.ir);
      return new Value(type, ir.int(type.ir, value), node.isBitPattern ? Trait.BitPattern : Trait.None);
    }
    case Syntax.Float: {
      const type = cx.types.byName.get(node.type) as Type;
      if (isHalf(type)) return toHalf(cx, ir.float(cx.types.double.ir, node.value), type);
      const value = new Value(type, ir.float(type.ir, roundTo(node.value, type.ir)));
      if (type.size < 8) value.unrounded = node.value;
      return value;
    }
    case Syntax.Text:
      return checkText(cx, node);
    case Syntax.Keyword:
      return checkKeyword(cx, node);
    case Syntax.Group:
      return check(cx, node.inner, expected, wantsPlace);
    case Syntax.Unary:
      return checkUnary(cx, node, expected);
    case Syntax.Postfix:
      return node.operator === '++' || node.operator === '--'
        ? checkIncrement(cx, node, true)
        : checkOptionalPostfix(cx, node, expected);
    case Syntax.Binary:
      return checkBinary(cx, node, expected);
    case Syntax.Assign:
      return checkAssign(cx, node, true);
    case Syntax.Ternary:
      return checkTernary(cx, node, expected);
    case Syntax.Call:
      return checkCall(cx, node, expected, false);
    case Syntax.Member:
      return checkMember(cx, node, expected, wantsPlace);
    case Syntax.Index:
      return checkIndex(cx, node, wantsPlace);
    case Syntax.Slice:
      return checkSlice(cx, node);
    case Syntax.Cast:
      return checkCast(cx, node, expected);
    case Syntax.List:
      return checkList(cx, node, expected);
    case Syntax.Lambda:
      return checkLambda(cx, node, expected);
    case Syntax.Generic:
      return checkGenericName(cx, node);
    case Syntax.Query:
      return checkQuery(cx, node, expected, wantsPlace);
    case Syntax.Variable:
      return checkVariable(cx, node, true);
    case Syntax.DerivedType:
      return typeValue(cx, checkDerivedType(cx, node));
    case Syntax.FunctionType:
      return typeValue(cx, cx.types.functionOf(checkSignature(cx, node.signature, false, null)));
    case Syntax.Splat:
      return fail(node, 'a splat belongs among arguments or in an initializer');
    case Syntax.Unwrap:
      return fail(node, "'try' and 'catch' belong in the condition of an 'if' or a loop");
  }
}

/** Reads a variable, which folds it if it is constant. */
export function rvalue(value: Value, span: Span): Value {
  const { expr } = value;
  if (value.traits & Trait.Output) fail(span, "what an '[out]' parameter points to cannot be read");
  if (expr.op === ir.Op.Local || !ir.isPlace(expr)) return value;
  const loaded = load(expr);
  return loaded === expr ? value : value.with(loaded);
}

export function checkOperand(cx: Context, node: Node, expected: Type | null): Value {
  return asOwnSlice(cx, rvalue(check(cx, node, expected), node));
}

/** Another language may store a slice in its own order. Any other value is left as it is. */
export function asOwnSlice(cx: Context, value: Value): Value {
  const { foreign } = cx.checker;
  return foreign === null ? value : foreign.read(cx, value);
}

export function checkAs(cx: Context, node: Node, type: Type): Value {
  return convert(cx, checkOperand(cx, node, type), type, node);
}

/** Something that can be stored. A type becomes its typeid. */
export function runtime(cx: Context, value: Value, span: Span): Value {
  const { meta } = value;
  if (meta === null) return value.type.kind === Kind.Void ? fail(span, 'this has no value') : value;
  if (meta.is === 'type' && meta.type.kind !== Kind.CompileTime) return typeidValue(cx, meta.type);
  const isFunction = meta.is === 'function' && meta.declaration.item.is === 'function';
  return fail(
    span,
    `${describe(value)} is not a run-time value`,
    isFunction ? "call it, or take its address with '&'" : null,
  );
}

export function checkClosure(
  cx: Context,
  { node, cx: home }: Closure,
  expected: Type | null,
  wantsPlace = false,
): Value {
  return check(home.fork(cx.body), node, expected, wantsPlace);
}

/** An expression whose value nobody uses. */
export function checkDiscarded(cx: Context, node: Node): void {
  const forwarded = forwardedBy(cx, node);
  if (forwarded !== null) checkDiscarded(forwarded.cx.fork(cx.body), forwarded.node);
  else if (node.kind === Syntax.Call) checkCall(cx, node, null, true);
  else if (node.kind === Syntax.Assign) checkAssign(cx, node, false);
  else if (node.kind === Syntax.Variable) checkVariable(cx, node, false);
  else if (
    (node.kind === Syntax.Postfix || node.kind === Syntax.Unary) &&
    (node.operator === '++' || node.operator === '--')
  ) {
    checkIncrement(cx, node, false);
  } else {
    const { meta } = check(cx, node, null);
    if (node.kind === Syntax.Binary && node.operator === '==' && cx.frame?.expansion === null) {
      fail(node, 'the result of this comparison is not used', "to assign, write '='");
    }
    if (meta?.is === 'function' && meta.declaration.item.is === 'macro') fail(node, 'a macro must be called');
  }
}

function checkText(cx: Context, node: Text): Value {
  if (!node.isBytes) return stringValue(cx.checker, node.value);
  if (node.value === '') return dataValue(cx.types.sliceOf(cx.types.char), null);
  return dataValue(cx.types.arrayOf(cx.types.char, node.value.length), Buffer.from(node.value, 'latin1'));
}

function checkKeyword(cx: Context, node: Keyword): Value {
  switch (node.word) {
    case 'null':
      return integerValue(cx.types.voidPointer, 0);
    case '$vacount':
      return integerValue(cx.types.usz, macroArguments(cx, node).length);
    case 'return':
      return cx.find('return')?.value ?? fail(node, "there is no 'return' value here");
    default:
      return boolValue(cx, node.word === 'true');
  }
}

function checkCast(cx: Context, node: Cast, expected: Type | null): Value {
  const type = checkType(cx, node.type, expected);
  const { operand } = node;
  if (type.kind === Kind.Optional) fail(node.type, 'a cast cannot be to an optional', "leave out the '?'");
  if (type.kind === Kind.Void) {
    if (operand.kind === Syntax.List) fail(node, "'void' has no values");
    ignoringFaults(cx, () => {
      if (operand.kind === Syntax.Assign) checkAssign(cx, operand, false);
      else check(cx, operand, null);
    });
    return voidValue(cx);
  }
  const written = check(cx, operand, type);
  // A cast that changes nothing leaves a variable one.
  if (written.type === type && written.meta === null && written.traits & Trait.Addressable) return written;
  const result = cast(cx, rvalue(written, operand), type, node);
  const plain = result.with(result.expr);
  plain.traits = result.pointerTraits;
  return plain;
}
