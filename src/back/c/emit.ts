import { Global, IrFunction, Linkage, type Program } from '../../ir/program.ts';
import { rootsOf } from '../../ir/roots.ts';
import type { Position } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import { type FileContext, functionDefinition, prototype, type SourceLine } from './functions.ts';
import { GlobalWriter } from './globals.ts';
import { Namespace } from './names.ts';
import { PRELUDE } from './prelude.ts';
import { reachableSymbols } from './references.ts';
import { SymbolTable } from './symbol-table.ts';
import { TypeTable } from './type-table.ts';

export interface COptions {
  readonly lineDirectives: boolean;
  /** Whether the code may grow to run faster. */
  readonly favoursSpeed?: boolean;
}

/** The whole program as one C file, to be compiled with `REQUIRED_C_FLAGS`. */
export function emitC(program: Program, { lineDirectives, favoursSpeed = false }: COptions): string {
  const { entry, sources } = program;
  const roots = rootsOf(program);
  // Linked symbols have the first pick of names, so all must be known before any code is written.
  const reached = [...reachableSymbols(roots.symbols)];
  const defined = reached.filter((symbol) => symbol.linkage !== Linkage.Import);

  const fileScope = new Namespace();
  const types = new TypeTable(fileScope, favoursSpeed);
  const symbols = new SymbolTable(fileScope, types, reached, entry);
  const locate = lineDirectives ? (position: Position) => sourceLine(sources, position) : null;
  const context: FileContext = { fileScope, types, symbols, locate, favoursSpeed };

  // Last reached first: data then mostly comes before the data that points to it.
  const globals = new GlobalWriter(types, symbols);
  for (const symbol of defined.toReversed()) if (symbol instanceof Global) globals.define(symbol);

  const prototypes: string[] = [];
  const definitions = entry === null ? [] : [mainFunction(symbols.identifier(entry))];
  for (const fn of defined) {
    if (!(fn instanceof IrFunction)) continue;
    const [storage, name] = [symbols.storage(fn), symbols.identifier(fn)];
    const hook = fn === roots.initializer ? 'constructor' : fn === roots.finalizer ? 'destructor' : null;
    const attribute = hook === null ? '' : ` __attribute__((${hook}))`;
    prototypes.push(`${prototype(types, fn, storage, name)}${symbols.label(fn)}${attribute};`);
    definitions.push(functionDefinition(context, fn, storage, name));
  }

  return joinSections([
    PRELUDE,
    ...types.definitions(),
    symbols.importDeclarations.join('\n'),
    prototypes.join('\n'),
    globals.text(),
    ...definitions,
  ]);
}

export function joinSections(sections: readonly string[]): string {
  return `${sections.filter((section) => section !== '').join('\n\n')}\n`;
}

function mainFunction(entry: string): string {
  return `int main(int braid_argc, char **braid_argv) {\n  return ${entry}(braid_argc, (void *)braid_argv);\n}`;
}

function sourceLine(sources: SourceMap, position: Position): SourceLine {
  const file = sources.fileOf(position);
  return file === null ? { path: '<generated>', line: 1 } : { path: file.path, line: file.lineOf(position) };
}
