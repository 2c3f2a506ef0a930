/** The contract between the driver and each language. */

import type { ComptimeResult } from '../../comptime/session.ts';
import type { ModuleInterface } from '../../interface/model.ts';
import type { IrFunction, Program } from '../../ir/program.ts';
import type { Diagnostics, Span } from '../../source/diagnostic.ts';
import type { Inputs } from '../../source/inputs.ts';
import type { Position } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import type { Effort } from './effort.ts';
import type { ForeignModule } from './foreign/module.ts';
import type { Observer } from './observer.ts';

export interface FrontEndOptions {
  readonly sources: SourceMap;
  readonly diagnostics: Diagnostics;
  /** To be told of each file that is looked for, and of each that is read but does not go into `sources`. */
  readonly inputs: Inputs;
  readonly effort: Effort;
  /** Absolute paths of the program's root files. */
  readonly files: readonly string[];
  /** The program is another language's. `files` are then only announced here, and come through `loadModule`. */
  readonly isGuest: boolean;
  /** One for all the languages of the program. */
  readonly linkNeeds: LinkNeeds;
  /** Braid's `lib` folder. */
  readonly libraryRoot: string;
  /** The names that the target goes by, the usual one first. */
  readonly triples: readonly string[];
  readonly outputKind: 'executable' | 'shared-library' | 'static-library' | 'object';
  /** Whether `testSuite` will be asked for. */
  readonly isTesting: boolean;
  readonly isDebug: boolean;
  readonly checksAsserts: boolean;
  readonly checksBounds: boolean;
  /** The libraries then take each temporary block from the heap, where AddressSanitizer can watch it. */
  readonly sanitizesAddresses: boolean;
  /** Checks all of the loaded library, not only what the program reaches. For work on the library itself. */
  readonly checksLibrary: boolean;
  /** Verifies the IR of each function as it is made. */
  readonly verifiesIr: boolean;
  /** Null unless the program is checked for an editor. */
  readonly observer: Observer | null;
  /** Runs a function that has no parameters, now. `site` is the code that asks for it. */
  readonly evaluate: (fn: IrFunction, site: Span) => ComptimeResult;
  /** A public function of `lib/runtime`, by name. */
  readonly runtimeFunction: (name: string) => IrFunction;
  /**
   * A file of another language or a C header, for the import at `span`. Null after an error; for a path without an
   * extension, null only means that no other language has such a module.
   */
  readonly importForeign: (written: string, span: Span) => ForeignModule | null;
}

/**
 * Constructing a front end loads the files. Each way of using the program then gives IR roots, whose bodies are checked
 * as a back end asks for them; `finish` checks whatever is left.
 */
export interface FrontEnd {
  readonly linkNeeds: LinkNeeds;
  readonly hasMain: boolean;
  /** What to call the output, in a language whose programs have names. */
  readonly programName?: string;
  /** Finds the syntax errors in function bodies without checking anything. */
  checkSyntax(): void;
  executable(): Program;
  library(): Program;
  finish(): void;
  /** Loads a file that another language imports. */
  loadModule(path: string): ForeignModule;
  /** For a guest: another language's C `main`, with this one's start-up and shutdown around it. */
  aroundEntry?(entry: IrFunction): IrFunction;
  /** It may leave out, and not check, the cases whose names are not wanted. */
  testSuite?(isWanted: (name: string) => boolean): TestSuite;
  /** What a library exports. Asked for after `finish`, and only of a program without errors. */
  exportedInterface?(): ModuleInterface;
  dumpTokens?(): string;
  dumpSyntax?(): string;
}

/** Whether an import names a file that is not in the language with this extension. */
export function isForeignPath(written: string, ownExtension: string): boolean {
  const extension = /\.(?:bl|btb|c3|c3i|h)$/.exec(written)?.[0];
  return extension !== undefined && extension !== ownExtension;
}

/** The runner makes one executable of a suite, and starts it once for each case. */
export interface TestSuite {
  readonly cases: readonly TestCase[];
  /** A program with the language's usual start-up and shutdown around `main`, which is `() -> s32`. */
  program(main: IrFunction): Program;
}

/**
 * A case fails if a check in `lib/runtime/testing.bl` does, or if its process ends by a signal or with a status other
 * than 0, as after a panic.
 */
export interface TestCase {
  readonly name: string;
  readonly position: Position;
  /**
   * Has no parameters; its result is ignored. Null if this case has errors, which were reported as usual, and the
   * other cases can run all the same. Errors that fail no case in this way stop the whole suite.
   */
  readonly run: IrFunction | null;
  /** Checks that passed while it was compiled, such as the errors that it expects. */
  readonly compileTimeChecks?: number;
}

/** How `test_compare` of `lib/runtime/testing.bl` shows its two values, each of which is extended to 64 bits. */
export enum CheckedValue {
  Signed,
  Unsigned,
  Bool,
  Character,
  Pointer,
  /** Its bits. */
  Float32,
  Float64,
}

/** What the program's own text asks to be linked with. The lists may grow until `finish`. Paths are absolute. */
export class LinkNeeds {
  readonly runtimeLibraries: string[] = [];
  readonly comptimeLibraries: string[] = [];
  readonly libraryPaths: string[] = [];
  readonly linkerOptions: string[] = [];
  /** By library: the package to suggest if it is missing. */
  readonly debianPackages = new Map<string, string>();
}
