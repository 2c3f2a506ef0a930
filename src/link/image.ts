import type { CodeGenerator } from '../back/x64/code-generator.ts';
import type { MachineFunction } from '../back/x64/machine-code.ts';
import { Address, type Constant, UnionConstant } from '../ir/constants.ts';
import { type Global, IrFunction, type IrSymbol, Linkage, type Program } from '../ir/program.ts';
import { type Roots, rootsOf } from '../ir/roots.ts';

/** All that a program reaches, compiled. Nothing more is asked of the front end once it exists. */
export interface Image {
  readonly program: Program;
  readonly roots: Roots;
  readonly functions: readonly MachineFunction[];
  readonly globals: readonly Global[];
  readonly imports: readonly IrSymbol[];
}

/** Passes over a function whose body has errors, so that the rest of the program is checked too. */
export function collectImage(program: Program, generator: CodeGenerator): Image {
  const functions: MachineFunction[] = [];
  const globals: Global[] = [];
  const imports: IrSymbol[] = [];
  const roots = rootsOf(program);
  const reached = new Set(roots.symbols);
  // A set's iteration visits what is added meanwhile.
  for (const symbol of reached) {
    if (symbol.linkage === Linkage.Import) {
      imports.push(symbol);
    } else if (symbol instanceof IrFunction) {
      const compiled = generator.compile(symbol);
      if (compiled === null) continue;
      functions.push(compiled);
      addRelocationTargets(compiled, reached);
    } else {
      globals.push(symbol);
      addPointees(symbol.initializer(), reached);
    }
  }
  return { program, roots, functions, globals, imports };
}

function addRelocationTargets({ relocations }: MachineFunction, reached: Set<IrSymbol>): void {
  for (let index = 0; index < relocations.length; index++) {
    const { symbol } = relocations[index];
    if (symbol !== null) reached.add(symbol);
  }
}

function addPointees(value: Constant, reached: Set<IrSymbol>): void {
  if (value instanceof Address) reached.add(value.symbol);
  else if (value instanceof UnionConstant) addPointees(value.value, reached);
  else if (Array.isArray(value)) for (const part of value) addPointees(part, reached);
}
