/** Between C3's optional results and an `Error` as the last result, which is how the other languages fail. */
import type { FunctionBuilder } from '../../../ir/builder.ts';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, fieldAt, Op, type Place } from '../../../ir/expressions.ts';
import { Global, type IrFunction, Linkage } from '../../../ir/program.ts';
import { type FunctionType, functionType, pointerType, S32, S64, type Type, U8 } from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { constantExpr, terminatedBytes } from '../../shared/constant-data.ts';
import * as fold from '../../shared/fold.ts';
import { adapt, callAdapted, generated, packResults, unpackResults } from '../../shared/foreign/adapters.ts';
import { irStruct } from '../check/types/type-table.ts';
import { VOID_POINTER } from '../check/types/types.ts';

/** BL's `ERR_UNKNOWN`. */
const UNKNOWN_CODE = -1;
const NO_MESSAGE = Buffer.from('error');

/**
 * A fault points to its name, and an error to its message and code. Each thread keeps the last of either kind that it
 * converted, with what it came from, so that a failure which returns to its own language is itself again.
 */
export class Failures {
  private readonly error: Type;
  private readonly lastError: Place;
  private readonly lastFault: Place;

  constructor(private readonly string: Type) {
    const message = irStruct('message', { len: S64, ptr: pointerType(U8) });
    message.details.view = { length: 0, pointer: 1 };
    this.error = irStruct('Error', { msg: message, code: S32 });
    this.lastError = threadLocal('last error', this.error);
    this.lastFault = threadLocal('last fault', string);
  }

  /** For other languages: `target`, whose value, if it has one, goes through its first parameter. */
  returningError(target: IrFunction, value: Type | null): IrFunction {
    const parameters = target.type.details.parameters.slice(value === null ? 0 : 1);
    const result = value === null ? VOID_POINTER : irStruct('results', { value, error: VOID_POINTER });
    return generated(`call ${target.name}`, functionType(result, parameters), (builder, args) => {
      const callee = ir.functionAddress(target);
      if (value === null) return this.toError(builder, builder.call(callee, args) as Expr);
      const { place } = builder.local('value', value, NO_POSITION);
      builder.assign(place, fold.zero(value));
      const fault = builder.call(callee, [ir.addressOf(pointerType(value), place), ...args]) as Expr;
      return packResults(builder, result, [place, this.toError(builder, fault)]);
    });
  }

  /** For C3: `target`, the last of whose results is an error, as a function with an optional result. */
  returningFault(target: IrFunction, type: FunctionType, resultCount: number): IrFunction {
    return generated(`call ${target.name}`, type, (builder, args) => {
      const values = unpackResults(callAdapted(builder, target, args.slice(resultCount > 1 ? 1 : 0)), resultCount);
      const error = values.pop() as Expr;
      if (values.length > 0) {
        const place = ir.deref(args[0]);
        const several = values.length > 1;
        builder.assign(
          place,
          several ? packResults(builder, place.type, values) : adapt(builder, values[0], place.type),
        );
      }
      return this.toFault(builder, fold.convert(VOID_POINTER, error));
    });
  }

  private toError(builder: FunctionBuilder, fault: Expr): Expr {
    return this.exchange(builder, fault, this.lastFault, this.lastError, (error) => {
      const message = fieldAt(error, 0);
      builder.assign(message, adapt(builder, ir.deref(fold.convert(pointerType(this.string), fault)), message.type));
      builder.assign(fieldAt(error, 1), ir.int(S32, UNKNOWN_CODE));
    });
  }

  private toFault(builder: FunctionBuilder, error: Expr): Expr {
    return this.exchange(builder, error, this.lastError, this.lastFault, (name) => {
      const message = fieldAt(ir.deref(fold.convert(pointerType(this.error), error)), 0);
      builder.assign(name, adapt(builder, message, this.string));
      builder.when(fold.not(fold.isNonZero(fieldAt(message, 0))), () => {
        builder.assign(name, constantExpr(this.string, [terminatedBytes(NO_MESSAGE), NO_MESSAGE.length]));
      });
    });
  }

  /** Null stays null, and the failure that `last` holds goes back to its origin. Any other is converted into `next`. */
  private exchange(builder: FunctionBuilder, failure: Expr, last: Place, next: Place, fill: (to: Place) => void): Expr {
    const addressOf = (record: Place) => fold.convert(VOID_POINTER, ir.addressOf(pointerType(record.type), record));
    const { place: result } = builder.local('failure', VOID_POINTER, NO_POSITION);
    builder.assign(result, failure);
    builder.when(fold.isNonZero(failure), () => {
      const restore = builder.nested(() => builder.assign(result, fieldAt(last, 1)));
      const convert = builder.nested(() => {
        fill(fieldAt(next, 0));
        builder.assign(fieldAt(next, 1), failure);
        builder.assign(result, addressOf(next));
      });
      builder.if(ir.compare(Op.Equal, failure, addressOf(last)), restore, convert);
    });
    return result;
  }
}

function threadLocal(name: string, converted: Type): Place {
  const type = irStruct(name, { converted, origin: VOID_POINTER });
  const global = new Global(name, type, Linkage.Internal, NO_POSITION, () => null);
  global.isThreadLocal = true;
  return ir.globalPlace(global);
}
