import type { FrontEndOptions } from '../shared/front-end.ts';
import type { Dialect } from './syntax/parser.ts';

export type ImportPolicy = 'system' | 'bundle' | 'bundle-latest';

/** What a build says that only BL understands. */
export interface BlSettings {
  /** Null infers it from the program's files. */
  dialect: Dialect | null;
  /** The project's own modules, which win over the library's. */
  moduleDirectory: string | null;
  importPolicy: ImportPolicy;
  /** Library modules that every file of the program sees without importing them. */
  implicitImports: string[];
  /** Global constants supplied by the build. */
  constants: Map<string, boolean>;
  /** The user's files see none of the library unless they import it. */
  hidesLibrary: boolean;
}

export function defaultBlSettings(): BlSettings {
  return {
    dialect: null,
    moduleDirectory: null,
    importPolicy: 'system',
    implicitImports: [],
    constants: new Map(),
    hidesLibrary: false,
  };
}

export interface BlOptions extends FrontEndOptions, Readonly<BlSettings> {
  /** Where files and modules are looked for last: the working directory and `PATH`. */
  readonly searchPath: readonly string[];
  /** The value of `IS_COMPTIME_RUN`. */
  readonly isScript: boolean;
  readonly checksUsage: boolean;
}
