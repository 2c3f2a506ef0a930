import { Address } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import { fieldAt } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { roundTo, wrap } from '../../../shared/arithmetic.ts';
import { constantExpr, terminatedBytes } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import { type Expression, Node, type TypeNode, type TypeQuery, type Unary } from '../../syntax/ast.ts';
import { Token } from '../../syntax/tokens.ts';
import { checkCall } from '../calls/calls.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import { layOut } from '../declarations/structs.ts';
import { integer, type Operand, truthOf, value } from '../operand.ts';
import { checkAssembly } from '../statements/assembly.ts';
import { checkCast, convertScalar } from '../types/conversions.ts';
import { findTypeEntity, resolveStorageType, resolveType } from '../types/type-expressions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';
import { addressOf, checkIndex, checkMember, dereference } from './access.ts';
import { checkAssignment, checkStep } from './assignments.ts';
import { checkBinary } from './binary.ts';
import { checkInitializer, initializeStruct } from './initializers.ts';
import { checkName, findVariable } from './names.ts';

/** Gives exactly one value. `expected` only guides what has no type of its own; it converts nothing. */
export function checkValue(cx: Context, node: Expression, expected: Type | null): Operand {
  return firstValue(cx, checkOperand(cx, node, expected), node);
}

/** Of several results the first, and of an array the pointer to its elements. */
export function firstValue(cx: Context, operand: Operand, span: Span): Operand {
  const { type } = operand;
  if (type.kind === Kind.Void) return cx.error(span, 'this gives no value');
  if (type.kind < Kind.Array) return cx.checker.foreign === null ? operand : cx.checker.foreign.read(cx, operand);
  if (type.parts !== null) return value(type.parts[0], fieldAt(operand.expr, 0));
  const pointer = cx.types.pointerTo(type.element);
  return value(pointer, ir.convert(pointer.ir, addressOf(cx, operand).expr));
}

/** As an IR bool. */
export function checkCondition(cx: Context, node: Expression): ir.Expr {
  const operand = checkValue(cx, node, null);
  if (operand.type.isScalar) return truthOf(operand);
  if (!isInvalid(operand.type)) cx.error(node, `'${operand.type.name}' cannot be a condition`);
  return fold.FALSE;
}

/** May give nothing, several values, or an array. */
export function checkOperand(cx: Context, node: Expression, expected: Type | null): Operand {
  // Half of all expressions are these, which hold no others.
  if (node.kind === Node.Name) return checkName(cx, node, expected);
  if (node.kind === Node.Integer) return integer(node.left === 'i32' ? cx.types.i32 : cx.types[node.left], node.data);
  const { effort } = cx.checker;
  effort.enter(node.start);
  const operand = checkOperandForm(cx, node, expected);
  effort.leave();
  return operand;
}

function checkOperandForm(
  cx: Context,
  node: Exclude<Expression, { kind: Node.Name | Node.Integer }>,
  expected: Type | null,
): Operand {
  const { types, checker } = cx;
  switch (node.kind) {
    case Node.Binary:
      return checkBinary(cx, node);
    case Node.Member:
      return checkMember(cx, node);
    case Node.Call:
      return checkCall(cx, node);
    case Node.Assignment:
      return checkAssignment(cx, node, true);
    case Node.Index:
      return checkIndex(cx, node);
    case Node.Unary:
      return checkUnary(cx, node, expected);
    case Node.Step:
      return checkStep(cx, node, true);
    case Node.Cast:
      return checkCast(cx, node);
    case Node.Initializer:
      return checkInitializer(cx, node, expected);
    case Node.Float: {
      const type = node.left ? types.f64 : types.f32;
      return value(type, ir.float(type.ir, roundTo(node.data, type.ir)));
    }
    case Node.String:
      return stringLiteral(checker, node.data);
    case Node.Character:
      return integer(types.char, wrap(node.data, types.char.ir));
    case Node.Bool:
      return integer(types.bool, Number(node.data));
    case Node.Null:
      return integer(types.voidPointer, 0);
    case Node.FunctionName:
      return stringLiteral(checker, cx.fn?.definition.node.name.text ?? '');
    case Node.Range:
      return initializeStruct(cx, checker.preloadedStruct('Range'), [node.left, node.right]);
    case Node.TypeQuery:
      return checkTypeQuery(cx, node);
    case Node.Run:
      return checker.compileTime.checkRun(cx, node, expected);
    case Node.Assembly:
      return checkAssembly(cx, node);
    case Node.NamedArgument:
      return cx.error(node, 'a value cannot be named here');
  }
}

/** Its bytes have a zero after them, and may be written to. */
export function stringLiteral(checker: Checker, bytes: string): Operand {
  let literal = checker.strings.get(bytes);
  if (literal === undefined) {
    const type = checker.preloadedStruct('Slice', [checker.types.char]);
    const { symbol } = terminatedBytes(Buffer.from(bytes, 'latin1'));
    if ('isReadOnly' in symbol) symbol.isReadOnly = false;
    literal = value(type, constantExpr(type.ir, [new Address(symbol, 0), bytes.length]));
    checker.strings.set(bytes, literal);
  }
  return literal;
}

function checkUnary(cx: Context, node: Unary, expected: Type | null): Operand {
  if (node.data === Token.Bang) return cx.boolean(fold.not(checkCondition(cx, node.left)));
  const isAddress = node.data === Token.Ampersand;
  const written = checkOperand(cx, node.left, isAddress ? (expected?.element ?? null) : null);
  const operand = isAddress && written.type.kind === Kind.Struct ? written : firstValue(cx, written, node.left);
  const { type } = operand;
  if (isInvalid(type)) return operand;
  if (node.data === Token.Star) return dereference(cx, operand, node);
  if (isAddress) {
    const isOwnAddress = written.type.kind === Kind.Array || (type.kind === Kind.Function && !operand.isVariable);
    if (isOwnAddress) return operand;
    if (operand.isVariable || type.kind === Kind.Struct) return addressOf(cx, operand);
    return cx.error(node, 'only a variable has an address');
  }
  if (node.data === Token.Tilde && type.isIntegral) return value(type, fold.bitNot(operand.expr));
  if (node.data === Token.Minus && type.kind === Kind.Float) return value(type, fold.negate(operand.expr));
  if (node.data === Token.Minus && type.isIntegral) {
    const signed = cx.types.integer(type.ir.size, true);
    return value(signed, fold.negate(convertScalar(cx, operand, signed).expr));
  }
  return cx.error(node, `'${node.data === Token.Minus ? '-' : '~'}' does not apply to '${type.name}'`);
}

function checkTypeQuery(cx: Context, node: TypeQuery): Operand {
  const type = layOut(cx, subjectType(cx, node.left), node);
  if (isInvalid(type)) return cx.checker.invalid;
  if (node.data === Token.Sizeof) return integer(cx.types.i32, type.ir.size);
  return node.data === Token.Nameof ? stringLiteral(cx.checker, type.name) : cx.checker.typeInformation.idOf(type);
}

/** The subject of `sizeof` or its like, which is not evaluated. */
function subjectType(cx: Context, node: TypeNode | Expression): Type {
  switch (node.kind) {
    case Node.ArrayType:
      return resolveStorageType(cx, node);
    case Node.PointerType:
    case Node.SliceType:
    case Node.FunctionType:
      return resolveType(cx, node);
  }
  const { isUnevaluated, builder } = cx;
  const outer = builder.enter();
  cx.isUnevaluated = true;
  const isType =
    node.kind === Node.Name && findVariable(cx, node) === undefined && findTypeEntity(cx, node) !== undefined;
  const type = isType ? resolveType(cx, node) : checkValue(cx, node, null).type;
  cx.isUnevaluated = isUnevaluated;
  builder.leave(outer);
  return type;
}
