import type { Constant } from '../../../../ir/constants.ts';
import { int, Op } from '../../../../ir/expressions.ts';
import { bytesAt, constantOf } from '../../../shared/constant-data.ts';
import type { Call, Expression } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { complete } from '../declarations/structs.ts';
import { checkConstant, checkUnevaluated } from '../expressions/expressions.ts';
import { type Operand, value } from '../operand.ts';
import { typeInfoPointer } from '../types/type-info.ts';
import { describe } from '../types/type-names.ts';
import { Kind, type Type } from '../types/types.ts';

export const BUILTINS = [
  'sizeof',
  'alignof',
  'typeof',
  'typeinfo',
  'static_assert',
  'compiler_error',
  'compiler_warning',
] as const;

export type Builtin = (typeof BUILTINS)[number];

export function checkBuiltinCall(cx: Context, node: Call, builtin: Builtin): Operand {
  const { checker, types } = cx;
  if (node.args.length !== 1)
    return cx.error(node, `'${builtin}' takes 1 argument, but the call has ${node.args.length}`);
  const [argument] = node.args;
  switch (builtin) {
    case 'typeof':
      return cx.typeOperand(typeOfExpression(cx, argument, false));
    case 'typeinfo': {
      const type = typeOfExpression(cx, argument, true);
      if (type.kind === Kind.Invalid) return checker.invalid;
      return value(types.pointerTo(checker.libraryType('TypeInfo')), typeInfoPointer(checker, type));
    }
    case 'sizeof':
    case 'alignof': {
      const type = typeOfExpression(cx, argument, true);
      if (type.kind === Kind.Invalid || !complete(checker, type)) return checker.invalid;
      return value(types.usize, int(types.usize.ir, builtin === 'sizeof' ? type.ir.size : type.ir.align));
    }
    case 'static_assert': {
      const condition = checkConstant(cx, argument, types.bool, "the condition of 'static_assert'");
      if (condition.type.kind === Kind.Invalid) return condition;
      return condition.expr.data === 1 ? checker.nothing : cx.error(node, 'static assertion failed');
    }
    default: {
      const message = constantText(cx, argument);
      if (message === null) return checker.invalid;
      if (builtin === 'compiler_error') return cx.error(node, message);
      checker.diagnostics.warning(node, message);
      return checker.nothing;
    }
  }
}

/** With `seesThroughTypes`, a type stands for itself rather than for `type`. */
function typeOfExpression(cx: Context, node: Expression, seesThroughTypes: boolean): Type {
  const operand = checkUnevaluated(cx, node);
  const { type } = operand;
  if (type.kind === Kind.Abstract) return cx.error(node, `${describe(type)} has no type`).type;
  return seesThroughTypes && type.kind === Kind.Type && operand.expr.op === Op.Int
    ? cx.checker.denotedType(operand)
    : type;
}

function constantText(cx: Context, node: Expression): string | null {
  const operand = checkConstant(cx, node, cx.types.stringView, 'the message');
  if (operand.type.kind === Kind.Invalid) return null;
  const [length, pointer] = (constantOf(operand.expr) as Constant[] | null) ?? [];
  return bytesAt(pointer, Number(length ?? 0))?.toString() ?? '';
}
