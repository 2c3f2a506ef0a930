/**
 * Every function follows the target's C convention. On Linux x86-64, though, assembly that is handed a pointer to a
 * `@stdcall` function passes its arguments where Windows would. So such a pointer leads to an adapter, whose System V
 * parameters fall on those registers.
 */
import { FunctionBuilder } from '../../../../ir/builder.ts';
import { bitCast, type Expr, functionAddress } from '../../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../../ir/program.ts';
import * as ir from '../../../../ir/types.ts';
import { convert, zero } from '../../../shared/fold.ts';
import { isLinuxX64 } from '../../options.ts';
import { findAnnotation } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import type { FunctionInstance } from '../declarations/functions.ts';
import { type Operand, value } from '../operand.ts';
import { Kind, type Signature, type Type } from '../types/types.ts';

/** After rdi, rsi, rdx, rcx, r8 and r9 come xmm0 to xmm3, and then the four stack slots that Windows leaves free. */
const INTEGER_SLOTS = [3, 2, 4, 5];
const FIRST_FLOAT_SLOT = 6;
const FIRST_STACK_SLOT = 14;

export function needsAdapter(checker: Checker, parameters: readonly Type[], results: readonly Type[]): boolean {
  return (
    isLinuxX64(checker.options) && results.length <= 1 && [...parameters, ...results].every((type) => type.isScalar)
  );
}

/** A function as a value. */
export function functionPointer(cx: Context, instance: FunctionInstance): Operand {
  const address = cx.use(instance);
  const { parameters, results } = instance.signature;
  const isStdcall = findAnnotation(instance.definition.node, 'stdcall') !== undefined;
  if (!isStdcall || !needsAdapter(cx.checker, parameters, results)) return value(instance.type, address);
  instance.adapter ??= createAdapter(instance);
  const type = cx.types.functionOf(parameters, results, false, true);
  return value(type, convert(type.ir, functionAddress(instance.adapter)));
}

export function callAdapter(builder: FunctionBuilder, callee: Expr, signature: Signature, args: Expr[]): Expr | null {
  const type = adapterType(signature);
  const slots = type.details.parameters.map(zero);
  for (const [index, argument] of args.entries()) {
    const slot = slotOf(signature, index);
    const isSpilledFloat = slot >= FIRST_STACK_SLOT && argument.type.kind === ir.TypeKind.Float;
    const scalar = isSpilledFloat ? bitCast(ir.unsignedOfSize(argument.type.size), argument) : argument;
    slots[slot] = convert(slots[slot].type, scalar);
  }
  return builder.call(convert(ir.pointerType(type), callee), slots);
}

function createAdapter({ signature, ir: target }: FunctionInstance): IrFunction {
  const type = adapterType(signature);
  return new IrFunction(`${target.name} (stdcall)`, type, Linkage.Internal, target.position, () => {
    const builder = new FunctionBuilder();
    const slots = type.details.parameters.map((slot) => builder.parameter('', slot, target.position).place);
    const args = signature.parameters.map((parameter, index) => {
      const slot = slotOf(signature, index);
      if (slot < FIRST_STACK_SLOT || parameter.kind !== Kind.Float) return convert(parameter.ir, slots[slot]);
      return bitCast(parameter.ir, convert(ir.unsignedOfSize(parameter.ir.size), slots[slot]));
    });
    builder.return(builder.call(functionAddress(target), args));
    return builder.finish();
  });
}

function slotOf({ parameters }: Signature, index: number): number {
  if (index >= INTEGER_SLOTS.length) return FIRST_STACK_SLOT + index - INTEGER_SLOTS.length;
  return parameters[index].kind === Kind.Float ? FIRST_FLOAT_SLOT + index : INTEGER_SLOTS[index];
}

function adapterType({ parameters, result }: Signature): ir.FunctionType {
  const floats = INTEGER_SLOTS.map((_, index) =>
    parameters[index]?.kind === Kind.Float ? parameters[index].ir : ir.F64,
  );
  const stack = parameters.length > INTEGER_SLOTS.length ? parameters.map(() => ir.U64) : [];
  return ir.functionType(result.ir, [...new Array<ir.Type>(FIRST_FLOAT_SLOT).fill(ir.U64), ...floats, ...stack]);
}
