import { DEFAULT_LARGEST_LOCAL } from '../../source/limits.ts';
import type { FrontEndOptions } from '../shared/front-end.ts';

export interface C3Settings {
  /** The names for which `$feature` holds. */
  features: string[];
  /** Run-time checks and contracts. Null means on in debug builds. */
  isSafe: boolean | null;
  /** From 0 to 5, as in `-O2`. Only `$$COMPILER_OPT_LEVEL` depends on it. */
  optimizationLevel: number;
  /** Source files of the libraries that the program depends on. Their bodies are checked only when reached. */
  dependencyFiles: string[];
  /** The size of the largest local variable. */
  largestLocal: number;
  usesStandardLibrary: boolean;
  warnsOfDeprecation: boolean;
  /** Further `$$` constants, such as `PROJECT_VERSION`, without the dollars. */
  constants: Record<string, string | number | boolean | string[]>;
}

export interface C3Options extends FrontEndOptions, Readonly<C3Settings> {
  /** Shows the text of a `$echo`. */
  readonly echo: (text: string) => void;
}

export function defaultC3Settings(): C3Settings {
  return {
    features: [],
    isSafe: null,
    optimizationLevel: 0,
    dependencyFiles: [],
    largestLocal: DEFAULT_LARGEST_LOCAL,
    usesStandardLibrary: true,
    warnsOfDeprecation: true,
    constants: {},
  };
}
