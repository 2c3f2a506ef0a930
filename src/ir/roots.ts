import { NO_POSITION } from '../source/source-file.ts';
import { FunctionBuilder } from './builder.ts';
import { functionAddress } from './expressions.ts';
import { type Hook, IrFunction, type IrSymbol, Linkage, type Program } from './program.ts';
import { functionType, VOID } from './types.ts';

/** Where a back end's walk of a program starts. */
export interface Roots {
  readonly symbols: readonly IrSymbol[];
  /** Each calls all the hooks of its kind in their order, so that no linker need know about priorities. */
  readonly initializer: IrFunction | null;
  readonly finalizer: IrFunction | null;
}

export function rootsOf({ entry, exports, initializers = [], finalizers = [] }: Program): Roots {
  const initializer = callingEach('run_initializers', byPriority(initializers));
  const finalizer = callingEach('run_finalizers', byPriority(finalizers).reverse());
  const symbols = [entry, ...exports, initializer, finalizer].filter((symbol) => symbol !== null);
  return { symbols, initializer, finalizer };
}

function byPriority(hooks: readonly Hook[]): Hook[] {
  return hooks.toSorted((left, right) => left.priority - right.priority);
}

function callingEach(name: string, hooks: readonly Hook[]): IrFunction | null {
  if (hooks.length === 0) return null;
  return new IrFunction(name, functionType(VOID, []), Linkage.Internal, NO_POSITION, () => {
    const code = new FunctionBuilder();
    for (const { run } of hooks) code.call(functionAddress(run), []);
    code.return(null);
    return code.finish();
  });
}
