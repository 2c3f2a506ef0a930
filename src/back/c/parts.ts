/** Divides a large program among several C files, so that they can be compiled side by side. */
import { IrFunction, type IrSymbol, Linkage } from '../../ir/program.ts';
import { type Block, StatementKind } from '../../ir/statements.ts';
import { addConstantReferences, addFunctionReferences } from './references.ts';

/** Sizes count statements. gcc optimizes a part of this size in a second or two. */
const PART_SIZE = 6000;
const MOST_PARTS = 16;
/** What another part may have a copy of, for inlining. */
const LARGEST_COPY = { default: 24, prefer: 120, never: -1 };

export interface Part {
  readonly defined: ReadonlySet<IrSymbol>;
  /** Defined in other parts, and needed in this one. */
  readonly borrowed: ReadonlySet<IrSymbol>;
  /** The borrowed functions whose bodies are repeated here. */
  readonly copied: ReadonlySet<IrFunction>;
}

interface Facts {
  readonly size: number;
  readonly references: ReadonlySet<IrSymbol>;
}

export function wholeProgram(defined: readonly IrSymbol[]): Part {
  return { defined: new Set(defined), borrowed: new Set(), copied: new Set() };
}

/** The parts depend on the program alone and not on the machine, so that every machine builds the same bytes. */
export function divide(defined: readonly IrSymbol[], allowsCopies: boolean): Part[] {
  const sizes = defined.map(sizeOf);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  // An even count keeps both of two cores busy to the end.
  const count = Math.min(2 * Math.floor(total / (2 * PART_SIZE)), MOST_PARTS);
  if (count === 0) return [wholeProgram(defined)];

  const facts = new Map(defined.map((symbol, at) => [symbol, { size: sizes[at], references: referencesOf(symbol) }]));
  const groups = Array.from({ length: count }, () => new Set<IrSymbol>());
  let placed = 0;
  for (const [symbol, { size }] of depthFirst(facts)) {
    groups[Math.min(Math.floor((placed * count) / total), count - 1)].add(symbol);
    placed += size;
  }
  return groups.filter((group) => group.size > 0).map((group) => completePart(group, facts, allowsCopies));
}

/** In this order a function is followed by what it uses, and so mostly shares a part with that. */
function depthFirst(facts: ReadonlyMap<IrSymbol, Facts>): Map<IrSymbol, Facts> {
  const ordered = new Map<IrSymbol, Facts>();
  const pending = [...facts.keys()].reverse();
  for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    const known = facts.get(symbol);
    if (known === undefined || ordered.has(symbol)) continue;
    ordered.set(symbol, known);
    for (const reference of [...known.references].reverse()) pending.push(reference);
  }
  return ordered;
}

function completePart(defined: Set<IrSymbol>, facts: ReadonlyMap<IrSymbol, Facts>, allowsCopies: boolean): Part {
  // An import may stand for one of the exports, so every part knows them all.
  const exports = [...facts.keys()].filter((symbol) => symbol.linkage === Linkage.Export);
  const borrowed = new Set(exports.filter((symbol) => !defined.has(symbol)));
  const copied = new Set<IrFunction>();
  const written = [...defined];
  for (const user of written) {
    for (const symbol of facts.get(user)?.references ?? []) {
      const size = facts.get(symbol)?.size;
      if (size === undefined || defined.has(symbol) || borrowed.has(symbol)) continue;
      borrowed.add(symbol);
      if (!allowsCopies || !(symbol instanceof IrFunction) || !isWorthCopying(symbol, size)) continue;
      copied.add(symbol);
      written.push(symbol);
    }
  }
  return { defined, borrowed, copied };
}

function isWorthCopying(fn: IrFunction, size: number): boolean {
  return size <= LARGEST_COPY[fn.inlining] && fn.linkage === Linkage.Internal && !fn.neverReturns && !fn.assembly;
}

function referencesOf(symbol: IrSymbol): Set<IrSymbol> {
  const references = new Set<IrSymbol>();
  if (symbol instanceof IrFunction) addFunctionReferences(symbol, references);
  else addConstantReferences(symbol.initializer(), references);
  return references;
}

function sizeOf(symbol: IrSymbol): number {
  const body = symbol instanceof IrFunction ? symbol.body() : null;
  const blocks: Block[] = body === null ? [] : [body.block];
  let size = 0;
  for (const { statements } of blocks) {
    size += statements.length;
    for (const { kind, target, data } of statements) {
      if (kind === StatementKind.Block || kind === StatementKind.Loop || kind === StatementKind.If) blocks.push(target);
      if (kind === StatementKind.If && data !== null) blocks.push(data);
    }
  }
  return size;
}
