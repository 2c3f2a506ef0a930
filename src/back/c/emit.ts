import { Global, IrFunction, type IrSymbol, Linkage, type Program } from '../../ir/program.ts';
import { rootsOf } from '../../ir/roots.ts';
import type { Position } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import { type FileContext, functionDefinition, prototype, type SourceLine } from './functions.ts';
import { GlobalWriter } from './globals.ts';
import { Namespace } from './names.ts';
import { divide, type Part, wholeProgram } from './parts.ts';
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
export function emitC(program: Program, options: COptions): string {
  return emitFiles(program, options, (defined) => [wholeProgram(defined)])[0];
}

/** The same, but as several files if the program is large. They must be linked with each other and no other such set. */
export function emitDividedC(program: Program, options: COptions): string[] {
  return emitFiles(program, options, (defined) => divide(defined, options.favoursSpeed ?? false));
}

function emitFiles(program: Program, options: COptions, partsOf: (defined: IrSymbol[]) => Part[]): string[] {
  const { entry, sources } = program;
  const roots = rootsOf(program);
  // Linked symbols have the first pick of names, so all must be known before any code is written.
  const reached = [...reachableSymbols(roots.symbols)];
  const parts = partsOf(reached.filter((symbol) => symbol.linkage !== Linkage.Import));

  const fileScope = new Namespace();
  const favoursSpeed = options.favoursSpeed ?? false;
  const types = new TypeTable(fileScope, favoursSpeed);
  const shared = new Set(parts.flatMap(({ borrowed }) => [...borrowed]));
  const symbols = new SymbolTable(fileScope, types, reached, entry, shared);
  const locate = options.lineDirectives ? (position: Position) => sourceLine(sources, position) : null;
  const context: FileContext = { fileScope, types, symbols, locate, favoursSpeed };

  const emitPart = ({ defined, borrowed, copied }: Part): string[] => {
    const globals = new GlobalWriter(types, symbols);
    const prototypes: string[] = [];
    const definitions = entry !== null && defined.has(entry) ? [mainFunction(symbols.identifier(entry))] : [];
    for (const symbol of borrowed) if (symbol instanceof Global) globals.declare(symbol);
    // Last reached first: data then mostly comes before the data that points to it.
    for (const symbol of [...defined].reverse()) if (symbol instanceof Global) globals.define(symbol);

    for (const fn of [...borrowed, ...defined]) {
      if (!(fn instanceof IrFunction)) continue;
      const [storage, name] = [symbols.storage(fn), symbols.identifier(fn)];
      const hook = fn === roots.initializer ? 'constructor' : fn === roots.finalizer ? 'destructor' : null;
      const attribute = hook !== null && defined.has(fn) ? ` __attribute__((${hook}))` : '';
      prototypes.push(`${prototype(types, fn, storage, name)}${symbols.label(fn)}${attribute};`);
      if (copied.has(fn)) definitions.push(functionDefinition(context, fn, 'extern BRAID_INLINE', name));
      if (!defined.has(fn)) continue;
      const wantsInlining = fn.inlining === 'prefer' && fn.linkage === Linkage.Internal && shared.has(fn);
      definitions.push(functionDefinition(context, fn, wantsInlining ? 'BRAID_INLINE' : storage, name));
    }
    return [prototypes.join('\n'), globals.text(), ...definitions];
  };

  const bodies = parts.map(emitPart);
  const head = [PRELUDE, ...types.definitions(), symbols.importDeclarations.join('\n')];
  return bodies.map((body) => joinSections([...head, ...body]));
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
