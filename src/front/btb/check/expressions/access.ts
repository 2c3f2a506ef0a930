/** Members, elements, addresses and what pointers point to. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, fieldAt, Op } from '../../../../ir/expressions.ts';
import { U64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { load } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import { didYouMean } from '../../../shared/wording.ts';
import { type Index, type Member as MemberNode, Node } from '../../syntax/ast.ts';
import { Token } from '../../syntax/tokens.ts';
import { callOperator, emitCall } from '../calls/calls.ts';
import type { Context } from '../context.ts';
import { enumMember, memberOfEnum } from '../declarations/enums.ts';
import { findMember } from '../declarations/structs.ts';
import { integer, Operand, value, variable } from '../operand.ts';
import { Cost } from '../types/conversions.ts';
import { findTypeEntity } from '../types/type-expressions.ts';
import { isInvalid, Kind, type Member } from '../types/types.ts';
import { checkOperand, checkValue, firstValue } from './expressions.ts';
import { findVariable } from './names.ts';

export function checkMember(cx: Context, node: MemberNode): Operand {
  const { left } = node;
  let object = left.kind === Node.Name ? findVariable(cx, left) : undefined;
  if (left.kind === Node.Name && object === undefined) {
    const entity = findTypeEntity(cx, left);
    if (entity?.is === 'enum') return enumMember(cx, entity, node.data, node);
    if (entity?.is === 'type' && entity.type.kind === Kind.Enum) return memberOfEnum(cx, entity.type, node.data, node);
  }
  object ??= checkOperand(cx, left, null);
  cx.checker.recorder?.member(object.type, node);
  if (object.type.kind === Kind.Array) {
    if (node.data.text === 'len') return integer(cx.types.i32, object.type.length);
    if (node.data.text === 'ptr') return firstValue(cx, object, left);
  }
  object = firstValue(cx, object, left);
  if (left.kind === Node.Call && object.type.kind === Kind.Struct && !object.type.isSlice) {
    return cx.error(
      node,
      'a member of a returned struct cannot be read directly',
      'put the result in a variable first',
    );
  }
  return selectMember(cx, object, node);
}

/** `object` is a struct, or a pointer to one. */
export function selectMember(cx: Context, object: Operand, node: MemberNode): Operand {
  const { type } = object;
  if (isInvalid(type)) return object;
  const owner = type.kind === Kind.Pointer ? type.element : type;
  const member = findMember(owner, node.data);
  if (member !== undefined) return memberOf(object, member);
  const inner = cx.checker.foreign?.innerMember(object, owner, node.data);
  if (inner) return inner;
  const { text } = node.data;
  const isMethod = owner.struct?.node.methods.some(({ name }) => name === node.data) ?? false;
  const names = owner.struct?.members.map(({ name }) => name.text) ?? [];
  return cx.error(
    node,
    `'${type.name}' has no member '${text}'`,
    isMethod ? `call it: ${text}()` : didYouMean(text, names),
  );
}

export function memberOf(object: Operand, member: Member): Operand {
  if (object.type.kind === Kind.Pointer) return variable(member.type, ir.field(ir.deref(object.expr), member.ir));
  const place = ir.field(object.place, member.ir);
  return new Operand(member.type, object.isVariable ? place : load(place), object.isVariable);
}

export function checkIndex(cx: Context, node: Index): Operand {
  const { builder } = cx;
  const written = checkOperand(cx, node.left, null);
  let base = firstValue(cx, written, node.left);
  const mark = builder.mark();
  const index = checkValue(cx, node.right, null);
  if (isInvalid(base.type) || isInvalid(index.type)) return cx.checker.invalid;
  if (mark !== builder.mark()) base = value(base.type, builder.preserve(base.expr, mark));

  const { type } = base;
  if (type.kind === Kind.Struct) {
    const maxCost = type.isSlice ? Cost.OtherSignedness : Cost.Impossible;
    const result = callOperator(cx, node, Token.OpenBracket, [base, index], maxCost);
    if (result !== null) return result;
  }
  if (type.kind !== Kind.Pointer && !type.isSlice) {
    return cx.error(node, `'${type.name}' cannot be indexed with '${index.type.name}'`);
  }
  if (!index.type.isIntegral) return cx.error(node.right, `an index must be an integer, not '${index.type.name}'`);
  if (type.element.kind === Kind.Void) return cx.error(node, `'${type.name}' has no elements`, 'cast it first');

  let position = fold.convert(cx.types.i64.ir, index.expr);
  if (cx.checker.options.checksBounds) {
    if (type.isSlice) position = checkBounds(cx, node, position, fieldAt(base.expr, 1));
    else if (written.type.kind === Kind.Array && written.type.length > 1) {
      position = checkBounds(cx, node, position, ir.int(position.type, written.type.length));
    }
  }
  const pointer = type.isSlice ? fieldAt(base.expr, 0) : base.expr;
  return variable(type.element, ir.deref(ir.elementPointer(pointer, position)));
}

function checkBounds(cx: Context, span: Span, position: Expr, length: Expr): Expr {
  const { builder } = cx;
  const index = position.op === Op.Convert && position.left.op === Op.Local ? position : builder.snapshot(position);
  const report = cx.checker.preloadedFunction('__index_out_of_bounds');
  report.ir.neverReturns = true;
  const outer = builder.enter();
  emitCall(cx, span, report, [index, length]);
  builder.if(
    ir.compare(Op.GreaterOrEqual, ir.convert(U64, index), ir.convert(U64, length)),
    builder.leave(outer),
    null,
  );
  return index;
}

export function dereference(cx: Context, pointer: Operand, span: Span): Operand {
  const { type } = pointer;
  if (type.kind !== Kind.Pointer) return cx.error(span, `'${type.name}' is not a pointer`);
  if (type.element.kind === Kind.Void)
    return cx.error(span, "'void*' points to nothing that can be read", 'cast it first');
  return variable(type.element, ir.deref(pointer.expr));
}

/** A value that is not a variable is copied to one that lasts as long as the call. */
export function addressOf(cx: Context, operand: Operand): Operand {
  const type = cx.types.pointerTo(operand.type);
  let { place } = operand;
  if (!operand.isVariable) {
    place = cx.builder.lastingTemporary(operand.type.ir);
    cx.builder.assign(place, operand.expr);
  }
  return value(type, place.op === Op.Deref ? place.left : ir.addressOf(type.ir, place));
}
