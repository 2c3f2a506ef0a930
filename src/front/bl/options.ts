import type { ComptimeResult } from '../../comptime/session.ts';
import type { IrFunction } from '../../ir/program.ts';
import type { Diagnostics } from '../../source/diagnostic.ts';
import type { SourceMap } from '../../source/source-map.ts';
import type { ModuleOptions } from './modules/locator.ts';
import type { Dialect } from './syntax/parser.ts';

export interface BlOptions {
  readonly sources: SourceMap;
  readonly diagnostics: Diagnostics;
  /** Absolute paths of the program's root files. */
  readonly files: readonly string[];
  /** Null infers it from those files. */
  readonly dialect: Dialect | null;
  readonly modules: ModuleOptions;
  /** Library modules that every file of the program sees without importing them. */
  readonly implicitImports: readonly string[];
  /** Global constants supplied by the build. */
  readonly constants: ReadonlyMap<string, boolean>;
  /** The user's files see none of the library unless they import it. */
  readonly hidesLibrary: boolean;
  readonly isDebug: boolean;
  /** The value of `IS_COMPTIME_RUN`. */
  readonly isScript: boolean;
  readonly checksAsserts: boolean;
  readonly checksBounds: boolean;
  readonly checksUsage: boolean;
  /** Checks all of the loaded library, not only what the program reaches. For work on the library itself. */
  readonly checksLibrary: boolean;
  /** Verifies the IR of each function as it is made. */
  readonly verifiesIr: boolean;
  /** Runs a function that has no parameters, now. */
  readonly evaluate: (fn: IrFunction) => ComptimeResult;
}
