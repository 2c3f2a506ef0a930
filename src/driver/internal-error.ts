/** The report of a fault of the compiler's own. It names the user's line, so that they can work round it. */

import { addConstantReferences } from '../back/c/references.ts';
import { positionAt } from '../back/x64/machine-code.ts';
import { IrFunction, type IrSymbol } from '../ir/program.ts';
import { rootsOf } from '../ir/roots.ts';
import { NO_POSITION, type Position } from '../source/source-file.ts';
import { trailOf } from '../source/trail.ts';
import type { Compilation } from './compilation.ts';

export const INTERNAL_ERROR_STATUS = 70;

export function describeInternalError(error: unknown): { message: string; help: string } {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const advice = process.env.BRAID_TRACE === '1' ? `\n${stack}` : '; BRAID_TRACE=1 shows where, for a bug report';
  return { message: `internal error: ${message.split('\n')[0]}`, help: `this is a fault of the compiler${advice}` };
}

export function reportInternalError(compilation: Compilation, error: unknown): void {
  const { sources, diagnostics, program } = compilation;
  const { positions, symbols } = trailOf(error instanceof Error ? error : new Error());
  const innermost = positions.find((position) => sources.fileOf(position) !== null) ?? NO_POSITION;
  const beingRead = program === null ? sources.files.findLast((file) => !file.isLibrary) : undefined;
  const blamed =
    positions.find((position) => isUsers(compilation, position)) ||
    firstUse(compilation, symbols.at(-1)) ||
    beingRead?.base ||
    innermost;

  const { message, help } = describeInternalError(error);
  const { notes } = diagnostics.error({ start: blamed, end: blamed }, message, help);
  if (innermost !== NO_POSITION && innermost !== blamed) {
    notes.push({ message: 'while compiling this part of the library', span: { start: innermost, end: innermost } });
  }
}

function isUsers({ sources }: Compilation, position: Position): boolean {
  return sources.fileOf(position)?.isLibrary === false;
}

/** The user's statement that leads to a symbol of the library. It retraces a back end's walk from the roots. */
function firstUse(compilation: Compilation, wanted: object | undefined): Position {
  if (compilation.program === null || wanted === undefined) return NO_POSITION;
  const uses = new Map(rootsOf(compilation.program).symbols.map((root) => [root, NO_POSITION]));
  for (const [symbol, use] of uses) {
    if (symbol === wanted) return use;
    for (const [target, position] of referencesOf(compilation, symbol)) {
      if (!uses.has(target)) uses.set(target, isUsers(compilation, position) ? position : use);
      if (target === wanted) return uses.get(target) ?? NO_POSITION;
    }
  }
  return NO_POSITION;
}

/** Machine code says where each reference is, and outlives the bodies. */
function referencesOf({ generator }: Compilation, symbol: IrSymbol): [IrSymbol, Position][] {
  try {
    if (symbol instanceof IrFunction) {
      const compiled = generator.compile(symbol);
      if (compiled === null) return [];
      return compiled.relocations.flatMap((each) =>
        each.symbol === null ? [] : [[each.symbol, positionAt(compiled, each.offset)]],
      );
    }
    const targets = new Set<IrSymbol>();
    addConstantReferences(symbol.initializer(), targets);
    return Array.from(targets, (target) => [target, symbol.position]);
  } catch {
    // The fault may strike again, and must not take its own report along.
    return [];
  }
}
