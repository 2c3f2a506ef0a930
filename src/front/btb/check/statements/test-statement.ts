import { functionAddress, int } from '../../../../ir/expressions.ts';
import { constantExpr, terminatedBytes } from '../../../shared/constant-data.ts';
import { convert } from '../../../shared/fold.ts';
import { CheckedValue } from '../../../shared/front-end.ts';
import type { Test } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { comparedType } from '../expressions/binary.ts';
import { checkValue } from '../expressions/expressions.ts';
import { value } from '../operand.ts';
import { toBits } from '../types/conversions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';

/** `_test a; b` hands both values to the test runtime. */
export function checkTest(cx: Context, node: Test): void {
  const { builder, checker } = cx;
  const first = checkValue(cx, node.left, null);
  const mark = builder.mark();
  const right = checkValue(cx, node.right, first.type);
  if (isInvalid(first.type) || isInvalid(right.type)) return;
  const left = value(first.type, builder.preserve(first.expr, mark));
  const type = comparedType(cx, left, right, false);
  if (type === null) {
    cx.error(node, `'_test' cannot compare '${left.type.name}' with '${right.type.name}'`);
    return;
  }

  cx.at(node);
  const compare = checker.options.runtimeFunction('test_compare');
  const [word, , shownAs, path, line] = compare.type.details.parameters;
  const file = checker.options.sources.fileOf(builder.position);
  builder.call(functionAddress(compare), [
    ...[left, right].map(({ expr }) => convert(word, toBits(value(type, convert(type.ir, expr))))),
    int(shownAs, displayOf(type)),
    constantExpr(path, terminatedBytes(Buffer.from(file?.path ?? ''))),
    int(line, file?.lineOf(builder.position) ?? 0),
  ]);
}

function displayOf({ kind, ir, isAddress }: Type): CheckedValue {
  if (kind === Kind.Float) return ir.size === 4 ? CheckedValue.Float32 : CheckedValue.Float64;
  if (kind === Kind.Bool) return CheckedValue.Bool;
  if (kind === Kind.Char) return CheckedValue.Character;
  if (isAddress) return CheckedValue.Pointer;
  return ir.signed ? CheckedValue.Signed : CheckedValue.Unsigned;
}
