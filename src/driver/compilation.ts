import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { CodeGenerator } from '../back/x64/code-generator.ts';
import { type ComptimeResult, ComptimeSession } from '../comptime/session.ts';
import type { BlProgram } from '../front/bl/program.ts';
import { Effort } from '../front/shared/effort.ts';
import { type FrontEnd, type FrontEndOptions, LinkNeeds } from '../front/shared/front-end.ts';
import type { Observer } from '../front/shared/observer.ts';
import type { IrFunction, Program } from '../ir/program.ts';
import type { Target } from '../link/target.ts';
import { BuildError, Diagnostics, describeSystemError, NO_SPAN } from '../source/diagnostic.ts';
import type { Inputs } from '../source/inputs.ts';
import { DEFAULT_COMPTIME_SECONDS } from '../source/limits.ts';
import { SourceMap } from '../source/source-map.ts';
import type { CHeaders } from './c/headers.ts';
import type { Host } from './host.ts';
import { loadBl } from './languages.ts';
import type { Mixture } from './mixing/mixture.ts';
import type { BuildRequest } from './request.ts';
import { findTarget, HOST_HAS_NATIVE_BACK_END, requireSupportedTarget, triplesFor } from './targets.ts';

/** The state of one build. There is none outside it, so a process can run many, one within another. */
export class Compilation {
  readonly sources = new SourceMap();
  readonly diagnostics = new Diagnostics();
  readonly effort = new Effort(this.sources);
  /** The files in `sources` are added when the build ends. */
  readonly inputs: Inputs;
  /** What `inputs` was given. */
  readonly inputPaths = new Set<string>();
  /** Makes the machine code of debug builds and of compile-time execution alike. */
  readonly generator: CodeGenerator;
  readonly comptime: ComptimeSession;
  readonly usesNativeBackEnd: boolean;
  /** Milliseconds by stage. */
  readonly timings = new Map<string, number>();
  /** Null until the program imports one. */
  cHeaders: CHeaders | null = null;
  /** Null unless the program imports another language. */
  mixture: Mixture | null = null;
  /** Null until a back end is given it. */
  program: Program | null = null;
  private errorStatus = 1;
  private readonly comptimeLibraries: string[] = [];
  private readonly comptimePaths: string[] = [];
  private source: FrontEnd | null = null;
  /** Its own, because BL makes no code after an error, and the tests that compile must run whatever the others did. */
  private readonly runtimeDiagnostics = new Diagnostics();
  private runtime: BlProgram | null = null;
  private loadRuntime: (() => BlProgram) | null = null;
  private reportedCount = 0;

  constructor(
    readonly request: BuildRequest,
    readonly host: Host,
    private readonly observer: Observer | null = null,
  ) {
    this.inputs = {
      add: (path) => {
        this.inputPaths.add(path);
        host.inputs?.add(path);
      },
    };
    this.usesNativeBackEnd =
      request.mode === 'debug' &&
      !request.sanitizesAddresses &&
      HOST_HAS_NATIVE_BACK_END &&
      findTarget(request.triple)?.cross === null;
    const runsNatively = HOST_HAS_NATIVE_BACK_END && process.env.BRAID_COMPTIME !== 'c';
    this.generator = new CodeGenerator({
      releaseBodies: this.usesNativeBackEnd && runsNatively && request.emits.size === 0 && !request.checksMemory,
      sharedLibrary: request.kind !== 'executable',
    });
    this.comptime = new ComptimeSession({
      generator: runsNatively ? this.generator : null,
      libraries: this.comptimeLibraries,
      libraryPaths: this.comptimePaths,
      limitSeconds: host.preferences.comptimeSeconds ?? (request.isBuildScript ? 0 : DEFAULT_COMPTIME_SECONDS),
    });
  }

  get target(): Target {
    return requireSupportedTarget(this.request.triple);
  }

  get hasErrors(): boolean {
    return this.diagnostics.errorCount + this.runtimeDiagnostics.errorCount > 0;
  }

  /** Runs `work`, turning a failure into a diagnostic. The result is its exit status, unless there were errors. */
  conduct(work: () => number): number {
    let status = 1;
    try {
      status = work();
    } catch (error) {
      this.absorb(error);
    } finally {
      this.comptime.dispose();
      for (const { path } of this.sources.files) this.inputs.add(path);
      this.reportSoFar();
    }
    return this.hasErrors ? this.errorStatus : status;
  }

  /** Makes a diagnostic of what was thrown. A fault of the compiler's gets none if an earlier error may explain it. */
  absorb(error: unknown): void {
    if (error instanceof BuildError) {
      this.diagnostics.error({ start: error.position, end: error.position }, error.message, error.help);
    } else if (error instanceof RangeError && error.message.includes('call stack')) {
      const { origin } = this.effort;
      this.diagnostics.error({ start: origin, end: origin }, 'something here is nested too deeply to compile');
    } else if (!this.hasErrors || process.env.BRAID_TRACE === '1') {
      const internal = require('./internal-error.ts') as typeof import('./internal-error.ts');
      internal.reportInternalError(this, error);
      this.errorStatus = internal.INTERNAL_ERROR_STATUS;
    }
  }

  reportSoFar(): void {
    const fresh = this.diagnostics.list.slice(this.reportedCount);
    this.reportedCount += fresh.length;
    fresh.push(...this.runtimeDiagnostics.list.splice(0));
    if (fresh.length > 0) this.host.report(fresh, this.sources);
  }

  stage<Result>(name: string, work: () => Result): Result {
    if (this.host.preferences.verbose) this.host.print(`${this.request.output}: ${name}\n`);
    const start = process.hrtime.bigint();
    const result = work();
    this.timings.set(name, (this.timings.get(name) ?? 0) + Number(process.hrtime.bigint() - start) / 1e6);
    return result;
  }

  /** Loads the request's files with `loader`, which is one of those in `languages.ts`. */
  load<Loaded extends FrontEnd>(loader: (...args: Parameters<typeof loadBl>) => Loaded): Loaded {
    const { request, host } = this;
    const triples = triplesFor(request.triple);
    if (this.target.cross !== null) crossComptime().standInForTarget(this.comptime, this.target);
    if (request.files.length === 0) throw new BuildError(`'${request.output}' has no source files`);
    for (const path of request.files) this.inputs.add(path);
    const isDebug = request.mode === 'debug';
    const options: FrontEndOptions = {
      sources: this.sources,
      diagnostics: this.diagnostics,
      inputs: this.inputs,
      effort: this.effort,
      files: request.files.map((path) => (this.sources.unsaved.has(path) ? path : realSourcePath(path))),
      isGuest: false,
      linkNeeds: new LinkNeeds(),
      libraryRoot: host.libraryRoot,
      triples,
      outputKind: request.kind,
      isTesting: request.tests !== null,
      isDebug,
      checksAsserts: request.asserts === 'on' || (request.asserts === 'default' && isDebug),
      checksBounds: request.checksBounds && isDebug,
      sanitizesAddresses: request.sanitizesAddresses,
      checksLibrary: process.env.BRAID_CHECK_LIBRARY === '1',
      verifiesIr: request.verifiesIr || process.env.BRAID_VERIFY_IR === '1',
      observer: this.observer,
      evaluate: (fn, site) => this.evaluate(fn, site),
      runtimeFunction: (name) => this.runtimeFunction(name),
      importForeign: (written, span) => this.mix(options).import(written, span),
    };
    this.loadRuntime = () =>
      loadBl(
        {
          ...options,
          diagnostics: this.runtimeDiagnostics,
          files: [],
          linkNeeds: new LinkNeeds(),
          checksBounds: false,
          observer: null,
        },
        request,
        host,
      );
    const source = loader(options, request, host);
    this.source = source;
    this.mixture?.loadImports(source);
    return source;
  }

  /** Checks whatever nothing has asked for, in every language of the program. */
  finish(): void {
    this.source?.finish();
    this.mixture?.finish();
  }

  private mix(options: FrontEndOptions): Mixture {
    const { Mixture } = require('./mixing/mixture.ts') as typeof import('./mixing/mixture.ts');
    this.mixture ??= new Mixture(this, options, this.source);
    return this.mixture;
  }

  /** A public function of `lib/runtime`, or of a module below it. Only after `load`. */
  runtimeFunction(name: string, module?: string): IrFunction {
    if (this.loadRuntime === null) throw new Error('the program is not loaded');
    this.runtime ??= this.loadRuntime();
    return this.runtime.runtimeFunction(name, module);
  }

  /** Only an editor's compilation cares which code asks. */
  evaluate(fn: IrFunction, _site = NO_SPAN): ComptimeResult {
    if (this.source !== null) {
      // The session reads both lists as they are now, and the program may have added to its own.
      const libraries = [...this.request.libraries, ...this.source.linkNeeds.comptimeLibraries];
      this.comptimeLibraries.push(...libraries.filter((name) => !this.comptimeLibraries.includes(name)));
      this.comptimePaths.push(...this.libraryPaths(this.source).filter((path) => !this.comptimePaths.includes(path)));
    }
    const { comptime, target } = this;
    return target.cross === null ? comptime.evaluate(fn) : crossComptime().evaluateForTarget(comptime, fn, target);
  }

  libraryPaths(program: FrontEnd): string[] {
    return [
      ...new Set([...this.request.libraryPaths, ...program.linkNeeds.libraryPaths, '.'].map((path) => resolve(path))),
    ];
  }
}

function crossComptime(): typeof import('./cross/comptime.ts') {
  return require('./cross/comptime.ts');
}

export function realSourcePath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    throw new BuildError(`cannot read '${path}': ${describeSystemError(error)}`);
  }
}
