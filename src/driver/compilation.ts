import { realpathSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { CodeGenerator } from '../back/x64/code-generator.ts';
import { ComptimeSession } from '../comptime/session.ts';
import { BlProgram } from '../front/bl/program.ts';
import { BuildError, Diagnostics, describeSystemError, NO_SPAN } from '../source/diagnostic.ts';
import { SourceMap } from '../source/source-map.ts';
import type { Host } from './host.ts';
import type { BuildRequest } from './request.ts';
import { HOST_HAS_NATIVE_BACK_END, requireSupportedTarget, SUPPORTED_TRIPLES } from './targets.ts';

/** The state of one build. There is none outside it, so a process can run many, one within another. */
export class Compilation {
  readonly sources = new SourceMap();
  readonly diagnostics = new Diagnostics();
  /** Makes the machine code of debug builds and of compile-time execution alike. */
  readonly generator: CodeGenerator;
  readonly comptime: ComptimeSession;
  readonly usesNativeBackEnd: boolean;
  /** Milliseconds by stage. */
  readonly timings = new Map<string, number>();
  private readonly comptimeLibraries: string[] = [];
  private readonly comptimePaths: string[] = [];
  private reportedCount = 0;

  constructor(
    readonly request: BuildRequest,
    readonly host: Host,
  ) {
    this.usesNativeBackEnd = request.mode === 'debug' && HOST_HAS_NATIVE_BACK_END;
    const runsNatively = HOST_HAS_NATIVE_BACK_END && process.env.BRAID_COMPTIME !== 'c';
    this.generator = new CodeGenerator({
      releaseBodies: this.usesNativeBackEnd && runsNatively && request.emits.size === 0,
      sharedLibrary: request.kind === 'shared-library',
    });
    this.comptime = new ComptimeSession({
      generator: runsNatively ? this.generator : null,
      libraries: this.comptimeLibraries,
      libraryPaths: this.comptimePaths,
    });
  }

  get hasErrors(): boolean {
    return this.diagnostics.errorCount > 0;
  }

  /** Runs `work`, turning a failure into a diagnostic. The result is its exit status, or 1 if there were errors. */
  conduct(work: () => number): number {
    let status = 1;
    try {
      status = work();
    } catch (error) {
      if (error instanceof BuildError) {
        this.diagnostics.error({ start: error.position, end: error.position }, error.message, error.help);
      } else if (error instanceof RangeError && error.message.includes('call stack')) {
        this.diagnostics.error(NO_SPAN, 'an expression or a chain of declarations is too deep to compile');
      } else if (!this.hasErrors) {
        throw error;
      }
    } finally {
      this.comptime.dispose();
      this.reportSoFar();
    }
    return this.hasErrors ? 1 : status;
  }

  reportSoFar(): void {
    const fresh = this.diagnostics.list.slice(this.reportedCount);
    this.reportedCount += fresh.length;
    if (fresh.length > 0) this.host.report(fresh, this.sources);
  }

  stage<Result>(name: string, work: () => Result): Result {
    if (this.host.preferences.verbose) this.host.print(`${this.request.output}: ${name}\n`);
    const start = process.hrtime.bigint();
    const result = work();
    this.timings.set(name, (this.timings.get(name) ?? 0) + Number(process.hrtime.bigint() - start) / 1e6);
    return result;
  }

  load(implicitImports: readonly string[] = []): BlProgram {
    const { request, host } = this;
    requireSupportedTarget(request.triple);
    if (request.files.length === 0) throw new BuildError(`'${request.output}' has no source files`);
    const isDebug = request.mode === 'debug';
    const program = new BlProgram({
      sources: this.sources,
      diagnostics: this.diagnostics,
      files: request.files.map(realSourcePath),
      dialect: request.dialect,
      modules: {
        libraryRoot: host.libraryRoot,
        moduleDirectory: request.moduleDirectory && resolve(request.moduleDirectory),
        policy: request.importPolicy,
        searchPath: [process.cwd(), ...(process.env.PATH?.split(delimiter) ?? [])],
        triples: [request.triple, ...SUPPORTED_TRIPLES],
      },
      implicitImports,
      constants: request.constants,
      hidesLibrary: request.hidesLibrary,
      isDebug,
      isScript: request.scriptArguments !== null,
      checksAsserts: request.asserts === 'on' || (request.asserts === 'default' && isDebug),
      checksBounds: request.checksBounds && isDebug,
      checksUsage: !host.preferences.noUsageCheck,
      checksLibrary: process.env.BRAID_CHECK_LIBRARY === '1',
      verifiesIr: request.verifiesIr || process.env.BRAID_VERIFY_IR === '1',
      evaluate: (fn) => this.comptime.evaluate(fn),
    });
    this.comptimeLibraries.push(...request.libraries, ...program.linkNeeds.comptimeLibraries);
    this.comptimePaths.push(...this.libraryPaths(program));
    return program;
  }

  libraryPaths(program: BlProgram): string[] {
    return [
      ...new Set([...this.request.libraryPaths, ...program.linkNeeds.libraryPaths, '.'].map((path) => resolve(path))),
    ];
  }
}

export function realSourcePath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    throw new BuildError(`cannot read '${path}': ${describeSystemError(error)}`);
  }
}
