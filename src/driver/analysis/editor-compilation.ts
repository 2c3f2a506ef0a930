import { Confinement } from '../../comptime/confinement/confinement.ts';
import { fault } from '../../comptime/fault.ts';
import type { ComptimeResult } from '../../comptime/session.ts';
import type { Observer } from '../../front/shared/observer.ts';
import type { IrFunction } from '../../ir/program.ts';
import { BuildError, NO_SPAN, type Note, type Span } from '../../source/diagnostic.ts';
import { Compilation } from '../compilation.ts';
import type { BuildRequest } from '../request.ts';
import { HOST_HAS_NATIVE_BACK_END } from '../targets.ts';
import { lineText } from './places.ts';
import { ALL_CODE, type Subject, type Watchdog } from './questions.ts';
import { silentHost } from './silent-host.ts';

/** Confinement is the process's, and cannot be left. So it is entered only when there is code to run. */
export class Sandbox {
  private confinement: Confinement | null | undefined = undefined;

  constructor(readonly watchdog: Watchdog) {}

  get isEntered(): boolean {
    return Boolean(this.confinement);
  }

  /** Null where there is none. The C back end would have to start a compiler. */
  enter(): Confinement | null {
    if (!HOST_HAS_NATIVE_BACK_END || process.env.BRAID_COMPTIME === 'c') return null;
    if (this.confinement === undefined) this.confinement = Confinement.enter(this.watchdog.descriptor);
    return this.confinement;
  }
}

/** Runs compile-time code confined or not at all, and opens none of the libraries that the program names. */
export class EditorCompilation extends Compilation {
  /** The code that was not run, and why. */
  readonly withheld: Note[] = [];
  private readonly keyCounts = new Map<string, number>();
  private depth = 0;

  constructor(
    request: BuildRequest,
    observer: Observer | null,
    private readonly subject: Subject,
    private readonly sandbox: Sandbox,
  ) {
    super(request, silentHost(subject.settings.libraryRoot), observer);
    this.comptime.defineHostFunction('atexit', () => 0n);
  }

  override evaluate(fn: IrFunction, site = NO_SPAN): ComptimeResult {
    const result = this.evaluateConfined(fn, this.keyOf(site));
    if (result.kind === 'fault' && result.cause === 'withheld') {
      // As after an error, whatever needs the result is left unchecked in silence.
      this.diagnostics.errorCount++;
      this.withheld.push({ span: site, message: `the editor does not run this compile-time code: ${result.message}` });
    }
    return result;
  }

  private evaluateConfined(fn: IrFunction, key: string): ComptimeResult {
    const { sandbox, subject, comptime } = this;
    const offence = subject.misbehaving[key] ?? subject.misbehaving[ALL_CODE];
    if (offence !== undefined) return fault('withheld', offence);
    if (this.target.cross !== null) return fault('withheld', 'the program is for another system');
    if (this.depth++ === 0) sandbox.watchdog.evaluating(key);
    try {
      comptime.restrictions = sandbox.enter();
      if (comptime.restrictions === null) return fault('withheld', 'it cannot be confined on this system');
      const result = comptime.evaluate(fn);
      const needsLibrary = result.kind === 'fault' && result.message.startsWith('no library has');
      return needsLibrary ? fault('withheld', "it uses a library's variable") : result;
    } catch (error) {
      if (error instanceof BuildError) return fault('withheld', error.message);
      throw error;
    } finally {
      if (--this.depth === 0) sandbox.watchdog.evaluating(null);
    }
  }

  /** It stays the same while other lines are edited. */
  private keyOf({ start }: Span): string {
    const file = this.sources.fileOf(start);
    const line = file === null ? '' : `${file.path}: ${lineText(file, file.lineOf(start)).trim()}`;
    const count = this.keyCounts.get(line) ?? 0;
    this.keyCounts.set(line, count + 1);
    return `${count} ${line}`;
  }
}
