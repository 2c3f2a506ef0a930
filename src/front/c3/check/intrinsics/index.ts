/** The `$$` functions, which libraries wrap. */
import type { Span } from '../../../../source/diagnostic.ts';
import type { Context } from '../context.ts';
import type { Value } from '../value.ts';
import { IntrinsicCall } from './call.ts';
import { floatIntrinsic } from './floats.ts';
import { INTEGER_INTRINSICS } from './integers.ts';
import { MACHINE_INTRINSICS } from './machine.ts';
import { TEXT_INTRINSICS } from './text.ts';
import { VECTOR_INTRINSICS } from './vectors.ts';

/** Null if there is none of that name. */
export function callIntrinsic(cx: Context, name: string, args: readonly Value[], span: Span): Value | null {
  const key = name.slice(2);
  const table = [MACHINE_INTRINSICS, INTEGER_INTRINSICS, VECTOR_INTRINSICS, TEXT_INTRINSICS].find((each) =>
    Object.hasOwn(each, key),
  );
  const intrinsic = table?.[key] ?? floatIntrinsic(key);
  return intrinsic && new IntrinsicCall(cx, name, args, span).run(intrinsic);
}
