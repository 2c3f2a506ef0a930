import type { Span } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import type { ForeignModule } from '../../shared/foreign/module.ts';
import type { Name } from '../../shared/names.ts';
import { type Macro, MacroTable } from './macros.ts';
import type { Tokens } from './tokens.ts';

export interface TokenRange {
  readonly tokens: Tokens;
  readonly from: number;
  readonly to: number;
}

/** What is left of a file once its conditions are decided, in order. */
export type Piece =
  | { readonly is: 'text'; readonly range: TokenRange }
  /** `opening` is the index of its `#macro` in the macro's source. */
  | { readonly is: 'definition'; readonly macro: Macro; readonly opening: number }
  | { readonly is: 'removal'; readonly name: Name };

/** A `#load`. */
export interface NativeLibrary {
  readonly path: string;
  readonly name: Name | null;
  readonly isForced: boolean;
  readonly span: Span;
}

export interface FunctionInsert {
  readonly priority: number;
  readonly matches: (functionName: string, file: SourceFile) => boolean;
  readonly body: TokenRange;
  /** Whose macros the body sees. */
  readonly unit: Unit;
}

/** A file, or one test case of a file, as the preprocessor's first pass leaves it. */
export class Unit {
  readonly pieces: Piece[] = [];
  /** As they stand at the unit's end. */
  readonly macros = new MacroTable();
  readonly imports: Unit[] = [];
  /** From `#import "file" as name`. */
  readonly namedImports = new Map<Name, Unit>();
  /** Files of other languages, each with its `as` name. */
  readonly foreignImports: { readonly module: ForeignModule; readonly alias: Name | null }[] = [];
  readonly libraries: NativeLibrary[] = [];
  readonly linkerOptions: string[] = [];
  hasRunDirective = false;
  inclusionCount = 0;

  constructor(readonly file: SourceFile) {}

  /** Itself, then all that it imports, directly or not, nearest first. */
  withImports(includesNamed: boolean): Unit[] {
    const units = new Set<Unit>([this]);
    for (const unit of units) {
      for (const imported of unit.imports) units.add(imported);
      if (includesNamed) for (const imported of unit.namedImports.values()) units.add(imported);
    }
    return [...units];
  }
}
