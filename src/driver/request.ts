import { type BlSettings, defaultBlSettings } from '../front/bl/options.ts';
import type { Language } from './languages.ts';
import { HOST_TRIPLE } from './targets.ts';
import type { TestSettings } from './testing/settings.ts';

export const BUILD_MODES = ['debug', 'release-fast', 'release-small', 'release-with-debug-info'] as const;
export const ASSERT_MODES = ['default', 'on', 'off'] as const;

/** One program or library to build. Relative paths start at the working directory. */
export interface BuildRequest {
  language: Language;
  files: string[];
  kind: 'executable' | 'shared-library';
  /** Without the `lib` and `.so` of a shared library. Emitted text files are named after it too. */
  output: string;
  mode: (typeof BUILD_MODES)[number];
  asserts: (typeof ASSERT_MODES)[number];
  /** In debug builds. */
  checksBounds: boolean;
  triple: string;
  usesCodeView: boolean;

  bl: BlSettings;

  libraries: string[];
  libraryPaths: string[];
  linkerOptions: string[];
  /** Puts the shared libraries that are not the system's beside the output. */
  copiesDependencies: boolean;

  lastStage: 'syntax' | 'check' | 'emit' | 'link';
  emits: Set<'ir' | 'c' | 'assembly' | 'llvm'>;
  dumps: Set<'tokens' | 'syntax'>;
  verifiesIr: boolean;
  /** Runs the program's tests, besides building it. */
  tests: TestSettings | null;
  /** Runs `main` as a script with these arguments, the first being its name. */
  scriptArguments: string[] | null;
}

export function defaultRequest(): BuildRequest {
  return {
    language: 'bl',
    files: [],
    kind: 'executable',
    output: 'out',
    mode: 'debug',
    asserts: 'default',
    checksBounds: false,
    triple: HOST_TRIPLE,
    usesCodeView: false,
    bl: defaultBlSettings(),
    libraries: [],
    libraryPaths: [],
    linkerOptions: [],
    copiesDependencies: false,
    lastStage: 'link',
    emits: new Set(),
    dumps: new Set(),
    verifiesIr: false,
    tests: null,
    scriptArguments: null,
  };
}
