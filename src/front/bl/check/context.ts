import { FunctionBuilder } from '../../../ir/builder.ts';
import type { Local } from '../../../ir/program.ts';
import { NO_SPAN, type Note, type Span } from '../../../source/diagnostic.ts';
import { ControlFlow } from '../../shared/control-flow.ts';
import type { Checker } from './checker.ts';
import type { FunctionInstance } from './declarations/functions.ts';
import type { Operand } from './operand.ts';
import type { Scope } from './scopes.ts';
import type { TypeTable } from './types/type-table.ts';
import type { Type } from './types/types.ts';

/** One link in the chain of calls that made an instance of a polymorphic function. */
export interface Instantiation {
  readonly call: Span;
  readonly describe: () => string;
  readonly parent: Instantiation | null;
  readonly depth: number;
}

const MAX_INSTANTIATION_NOTES = 6;

/** Where checking stands within one function's body, or one declaration outside any. */
export class Context {
  readonly types: TypeTable;
  /** Outside a function the statements are thrown away; a constant never needs any. */
  readonly builder = new FunctionBuilder();
  readonly flow = new ControlFlow(this.builder);
  /** What `$` means. */
  caughtError: Operand | null = null;
  isInDefer = false;
  /** Within `sizeof` and its like, where only types matter. */
  isUnevaluated = false;
  wantsConstant = false;
  /** Constants whose address has been handed out, and which may have been changed through it. */
  exposedConstants: Set<Local> | null = null;

  constructor(
    readonly checker: Checker,
    public scope: Scope,
    readonly instantiation: Instantiation | null,
    readonly fn: FunctionInstance | null,
  ) {
    this.types = checker.types;
  }

  /** Whether code here is checked even if nothing uses it. */
  get isCheckedInFull(): boolean {
    return !this.scope.file.isLibrary || this.checker.options.checksLibrary;
  }

  /** Returns the invalid operand, which silences whatever would follow from this error. */
  error(span: Span, message: string, help: string | null = null, notes: readonly Note[] = []): Operand {
    const chain: Note[] = [];
    for (let link = this.instantiation; link !== null; link = link.parent) {
      chain.push({ message: `in ${link.describe()}, needed here`, span: link.call });
    }
    // An error in the library's generic code is the user's, at the call that led there.
    const blamed = this.isInLibrary(span) ? chain.findIndex((note) => !this.isInLibrary(note.span)) : -1;
    const primary = blamed < 0 ? span : chain[blamed].span;
    if (blamed >= 0) chain.splice(0, blamed + 1, { message: 'the library needs that here', span });
    if (chain.length > MAX_INSTANTIATION_NOTES) {
      const omitted = chain.length - MAX_INSTANTIATION_NOTES + 1;
      chain.splice(MAX_INSTANTIATION_NOTES - 2, omitted, { message: `through ${omitted} more calls`, span: NO_SPAN });
    }
    this.checker.diagnostics.error(primary, message, help).notes.push(...notes, ...chain);
    return this.checker.invalid;
  }

  warning(span: Span, message: string, help: string | null = null): void {
    if (!this.scope.file.isLibrary) this.checker.diagnostics.warning(span, message, help);
  }

  /** The same place in the source, outside any function. */
  detached(): Context {
    return new Context(this.checker, this.scope, this.instantiation, null);
  }

  typeOperand(type: Type): Operand {
    return this.checker.typeOperand(type);
  }

  private isInLibrary(span: Span): boolean {
    return this.checker.options.sources.fileOf(span.start)?.isLibrary ?? false;
  }
}
