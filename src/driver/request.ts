import { type BlSettings, defaultBlSettings } from '../front/bl/options.ts';
import { type BtbSettings, defaultBtbSettings } from '../front/btb/options.ts';
import { type C3Settings, defaultC3Settings } from '../front/c3/options.ts';
import type { Toolchain } from '../link/request.ts';
import type { OutputKind } from '../link/target.ts';
import type { Language } from './languages.ts';
import { HOST_TRIPLE } from './targets.ts';
import type { TestSettings } from './testing/settings.ts';

export const BUILD_MODES = ['debug', 'release-fast', 'release-small', 'release-with-debug-info'] as const;
export const ASSERT_MODES = ['default', 'on', 'off'] as const;

/** One program or library to build. Relative paths start at the working directory. */
export interface BuildRequest {
  language: Language;
  files: string[];
  /** The project files, manifests and archives that the request was made from. */
  settingsFiles: string[];
  kind: OutputKind;
  /** Without the extension. Emitted text files are named after it too. */
  output: string;
  /** Null for the target's usual name, such as `libNAME.so` or `NAME.exe`. */
  outputExtension: string | null;
  /** Lets the program's own name, if it has one, replace the last part of `output`. */
  isNamedByProgram: boolean;
  /** What is written with a library, for the programs that use it. */
  declarations: DeclarationFile[];
  mode: (typeof BUILD_MODES)[number];
  /** In release builds: use every instruction that this machine has. */
  isNative: boolean;
  /** Makes a release build profile-guided, by a run with these arguments. */
  trainingArguments: string[] | null;
  asserts: (typeof ASSERT_MODES)[number];
  /** In debug builds. */
  checksBounds: boolean;
  /** Builds the memory checker into an executable. */
  checksMemory: boolean;
  /** With AddressSanitizer, and so through the C back end in any mode. */
  sanitizesAddresses: boolean;
  /** Or any other name of a target. */
  triple: string;
  toolchain: Toolchain | null;
  usesCodeView: boolean;

  bl: BlSettings;
  btb: BtbSettings;
  c3: C3Settings;

  cSources: CSource[];
  /** For the C headers that the program imports. A define is `NAME` or `NAME=VALUE`. */
  includePaths: string[];
  cDefines: string[];
  libraries: string[];
  libraryPaths: string[];
  /** Where the output looks for shared libraries when it runs. */
  runPaths: string[];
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
  /** Such a program is all compile-time code, and may take as long as any other that the user runs. */
  isBuildScript: boolean;
}

/** A C file that is compiled into the output. */
export interface CSource {
  readonly path: string;
  /** Of a file that Braid makes up, whose path is then only a name. */
  readonly text?: string;
  /** Null for the toolchain's. */
  readonly compiler: string | null;
  readonly flags: readonly string[];
}

export interface DeclarationFile {
  readonly form: 'c' | Language;
  /** Null for the library's own. */
  readonly folder: string | null;
  /** Follows the library's name. */
  readonly suffix: string;
}

export const BTB_DECLARATIONS: readonly DeclarationFile[] = [
  { form: 'btb', folder: null, suffix: '_decl.btb' },
  { form: 'c', folder: null, suffix: '_decl.h' },
];

export function preprocessorFlags({ includePaths, cDefines }: BuildRequest): string[] {
  return [...includePaths.flatMap((path) => ['-I', path]), ...cDefines.flatMap((define) => ['-D', define])];
}

/** For C that is compiled as part of the program. */
export function cFlags(request: BuildRequest): string[] {
  return [...(request.mode === 'debug' ? [] : ['-O2']), ...preprocessorFlags(request)];
}

export function defaultRequest(): BuildRequest {
  return {
    language: 'bl',
    files: [],
    settingsFiles: [],
    kind: 'executable',
    output: 'out',
    outputExtension: null,
    isNamedByProgram: false,
    declarations: [],
    mode: 'debug',
    isNative: false,
    trainingArguments: null,
    asserts: 'default',
    checksBounds: false,
    checksMemory: false,
    sanitizesAddresses: false,
    triple: HOST_TRIPLE,
    toolchain: null,
    usesCodeView: false,
    bl: defaultBlSettings(),
    btb: defaultBtbSettings(),
    c3: defaultC3Settings(),
    cSources: [],
    includePaths: [],
    cDefines: [],
    libraries: [],
    libraryPaths: [],
    runPaths: [],
    linkerOptions: [],
    copiesDependencies: false,
    lastStage: 'link',
    emits: new Set(),
    dumps: new Set(),
    verifiesIr: false,
    tests: null,
    scriptArguments: null,
    isBuildScript: false,
  };
}
