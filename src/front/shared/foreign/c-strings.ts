/** Strings as arguments where C wants a pointer to bytes that end in a zero. */
import type { InterfaceType } from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';
import type { FunctionBuilder } from '../../../ir/builder.ts';
import { Address } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, Op } from '../../../ir/expressions.ts';
import { Global } from '../../../ir/program.ts';
import { S64, TypeKind, U64 } from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { bytesAt, constantOf } from '../constant-data.ts';
import * as fold from '../fold.ts';
import { partsOfSlice } from './adapters.ts';
import { allocate, BYTES, copyBytes, release } from './heap.ts';
import { isByte } from './likeness.ts';

/**
 * A literal ends in a zero already, so it does for any pointer to bytes. Another string has to be copied, which is
 * right only if the callee does not write to it. `parameter` is null among the arguments of C's `...`.
 */
export function passesAsCString(value: Expr, argument: InterfaceType, parameter: InterfaceType | null): boolean {
  const from = unaliased(argument);
  const element = from.kind === 'slice' ? from.element : from.kind === 'struct' ? from.viewOf : undefined;
  if (element === undefined || !isByte(element)) return false;
  if (parameter === null) return true;
  const to = unaliased(parameter);
  if (to.kind !== 'pointer' || !(isByte(to.element) || unaliased(to.element).kind === 'void')) return false;
  return isTerminated(value) || (to.isConst === true && unaliased(to.element).kind === 'char');
}

function isTerminated(slice: Expr): boolean {
  return literalBytes(slice, 1)?.at(-1) === 0;
}

/** The bytes of a constant slice and `extra` after them, unless they are a variable's, which may change. */
export function literalBytes(slice: Expr, extra: number): Buffer | undefined {
  if (constantOf(slice) === undefined) return undefined;
  const { pointer, length } = partsOfSlice(slice);
  const address = constantOf(pointer);
  const data = address instanceof Address && address.symbol instanceof Global ? address.symbol : null;
  if (data !== null && data.name !== '' && !data.isReadOnly) return undefined;
  return bytesAt(address, Number(constantOf(length)) + extra);
}

/** The C strings of one call. */
export class CStrings {
  private readonly copies: { readonly original: Expr; readonly copy: Expr; readonly length: Expr }[] = [];

  constructor(private readonly builder: FunctionBuilder) {}

  pointerTo(slice: Expr): Expr {
    const { builder } = this;
    const parts = partsOfSlice(slice);
    if (isTerminated(slice)) return parts.pointer;
    const [original, length] = [builder.copy(fold.convert(BYTES, parts.pointer)), builder.copy(parts.length)];
    const copy = allocate(builder, BYTES, ir.binary(Op.Add, length, ir.int(S64, 1)), ir.int(S64, 1));
    builder.when(fold.isNonZero(length), () => copyBytes(builder, copy, original, length));
    this.copies.push({ original, copy, length });
    return copy;
  }

  /** Frees the copies. A result that points into one, as that of `strchr` does, is moved to the original. */
  afterCall(result: Expr): Expr {
    const { builder, copies } = this;
    const moved = copies.length > 0 && result.type.kind === TypeKind.Pointer ? this.movedToOriginals(result) : result;
    for (const { copy } of copies) release(builder, copy);
    return moved;
  }

  private movedToOriginals(result: Expr): Expr {
    const { builder } = this;
    const moved = builder.local('result', result.type, NO_POSITION).place;
    builder.assign(moved, result);
    for (const { original, copy, length } of this.copies) {
      const offset = ir.binary(Op.Subtract, fold.convert(U64, result), fold.convert(U64, copy));
      builder.when(ir.compare(Op.LessOrEqual, offset, fold.convert(U64, length)), () =>
        builder.assign(moved, fold.convert(result.type, ir.elementPointer(original, offset))),
      );
    }
    return builder.copy(moved);
  }
}
