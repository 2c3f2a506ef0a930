import type { Global, IrFunction } from '../../ir/program.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import { joinSections } from './emit.ts';
import type { SymbolSpelling } from './expressions.ts';
import { type FileContext, functionDefinition, prototype } from './functions.ts';
import { Namespace } from './names.ts';
import { PRELUDE } from './prelude.ts';
import { TypeTable } from './type-table.ts';

/** The fragment's only export: the addresses of its functions, in order. */
export const FRAGMENT_TABLE = 'braid_functions';

/** The debug information's file name for lines that are really positions. */
export const POSITIONS_FILE = 'braid-positions';

/**
 * Some functions, to be loaded into a running process that already holds everything else they mention. `addressOf` says
 * where, with a C expression of type `u64`.
 */
export function emitFragment(
  functions: readonly IrFunction[],
  addressOf: (symbol: IrFunction | Global) => string,
): string {
  const fileScope = new Namespace();
  const types = new TypeTable(fileScope);
  const names = new Map(functions.map((fn, index) => [fn, `braid_function_${index}`]));
  const pointer = (fn: IrFunction) => names.get(fn) ?? `((${types.spell(fn.pointerType)})(${addressOf(fn)}))`;
  const place = (global: Global) => `(*(${types.declare(global.type, '*')})(${addressOf(global)}))`;
  const symbols: SymbolSpelling = { place, pointer, callee: pointer };
  const context: FileContext = { fileScope, types, symbols, locate, favoursSpeed: false };

  const prototypes = [...names].map(([fn, name]) => `${prototype(types, fn, 'static', name)};`);
  const table = `BRAID_EXPORT void *${FRAGMENT_TABLE}[] = {${[...names.values()].join(', ')}};`;
  const definitions = functions.map((fn) => functionDefinition(context, fn, 'static', pointer(fn)));
  return joinSections([PRELUDE, ...types.definitions(), prototypes.join('\n'), table, ...definitions]);
}

function locate(position: Position) {
  return position === NO_POSITION ? { path: '<generated>', line: 1 } : { path: POSITIONS_FILE, line: position };
}
