/** Declarations that were parsed and not checked, which is enough for documentation and for an editor's outline. */
import type { Span } from '../source/diagnostic.ts';

// biome-ignore format: a table
export type Category =
  | 'struct' | 'union' | 'enum' | 'interface' | 'alias' | 'function' | 'macro' | 'constant' | 'variable' | 'fault'
  | 'attribute' | 'namespace' | 'field' | 'variant' | 'test';

export interface Outline {
  readonly category: Category;
  readonly name: string;
  /** Where a macro made the declaration, this and `extent` are the macro's use. */
  readonly nameSpan: Span;
  /** All of the declaration, with its body and without its comment. */
  readonly extent: Span;
  /** As written, without bodies. */
  readonly signature: string;
  /** Markdown. */
  readonly documentation: string;
  readonly isPublic: boolean;
  /** The type, as written, of a method that is declared outside it. */
  readonly receiver?: string;
  /** Names in the signature that stand for any type or constant. */
  readonly generics?: readonly string[];
  readonly notes?: readonly ContractNote[];
  /** A type's fields, variants and inner methods, a namespace's declarations, or the overloads that a group names. */
  readonly members?: readonly Outline[];
}

/** One annotation of a doc comment or a declaration. */
export interface ContractNote {
  /** A declaration exists only where its `condition` holds. */
  readonly kind:
    | 'deprecated'
    | 'generics'
    | 'parameter'
    | 'return'
    | 'faults'
    | 'require'
    | 'ensure'
    | 'pure'
    | 'condition';
  /** A parameter with its mode, a condition or a list of faults. May be empty, as may `text`. */
  readonly code: string;
  readonly text: string;
}

/** What one file adds to one module. Only a C3 file can have several. */
export interface SectionOutline {
  /** Null where a module is named by its place among the files. */
  readonly module: string | null;
  readonly documentation: string;
  /** The generic parameters of all its declarations, and what is required of them. */
  readonly generics?: readonly string[];
  readonly notes?: readonly ContractNote[];
  /** Modules and files, as written. */
  readonly imports: readonly string[];
  /** Paths, as written, of files whose declarations become this module's own: BL's `#load`. */
  readonly loads?: readonly string[];
  /** The private ones too, in the order of the text. */
  readonly declarations: readonly Outline[];
}

export function isType({ category }: Outline): boolean {
  return ['struct', 'union', 'enum', 'interface', 'alias'].includes(category);
}
