/**
 * Where the compiler was at work when a fault of its own struck. Each stage adds what it knows as the error passes
 * through it, so a build without one keeps no record.
 */
import type { Position } from './source-file.ts';

export interface Trail {
  /** The innermost first. */
  readonly positions: Position[];
  /** The functions and globals that were being made, in the same order. */
  readonly symbols: object[];
}

const trails = new WeakMap<Error, Trail>();

/** For a `catch` clause, which throws the result. */
export function passing(error: unknown, position: Position, symbol: object | null = null): unknown {
  if (!(error instanceof Error)) return error;
  const trail = trailOf(error);
  trail.positions.push(position);
  if (symbol !== null) trail.symbols.push(symbol);
  trails.set(error, trail);
  return error;
}

export function trailOf(error: Error): Trail {
  return trails.get(error) ?? { positions: [], symbols: [] };
}
