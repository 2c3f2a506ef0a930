/** C's memory functions, for the copies that last as long as one call. */
import type { FunctionBuilder } from '../../../ir/builder.ts';
import { type Expr, functionAddress } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import { functionType, pointerType, type Type, U8, U64, VOID } from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import * as fold from '../fold.ts';

export const BYTES = pointerType(U8);

function callC(builder: FunctionBuilder, name: string, result: Type, parameters: Type[], args: Expr[]): Expr | null {
  const callee = new IrFunction(name, functionType(result, parameters), Linkage.Import, NO_POSITION, null);
  const values = args.map((argument, index) => fold.convert(parameters[index], argument));
  return builder.call(functionAddress(callee), values);
}

/** Zeroed room for `count` of what `pointer` points to. */
export function allocate(builder: FunctionBuilder, pointer: Type, count: Expr, size: Expr): Expr {
  return fold.convert(pointer, callC(builder, 'calloc', BYTES, [U64, U64], [count, size]) as Expr);
}

export function copyBytes(builder: FunctionBuilder, to: Expr, from: Expr, count: Expr): void {
  callC(builder, 'memcpy', BYTES, [BYTES, BYTES, U64], [to, from, count]);
}

export function release(builder: FunctionBuilder, pointer: Expr): void {
  callC(builder, 'free', VOID, [BYTES], [pointer]);
}
