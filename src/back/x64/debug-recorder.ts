import type { FunctionBody, Local } from '../../ir/program.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import type { CodeBuffer } from './code-buffer.ts';
import type { Home } from './home.ts';
import { IntList } from './int-list.ts';
import type { Scope, Variable } from './machine-code.ts';
import { Reg } from './registers.ts';

/** Notes, as code is emitted, which statement it belongs to and which variables are in scope. */
export class DebugRecorder {
  /** As `MachineFunction.lines`. */
  readonly lines = new IntList();
  scope = newScope(0, 0, [], null);
  /** Of the statement being emitted. */
  position = NO_POSITION;
  /** Scopes outlive their function's compilation, so they get copies of this that have no room to spare. */
  private readonly variables: Variable[] = [];
  /** Until `placeColdParts`, their cold ranges count cold blocks rather than bytes. */
  private readonly withColdParts: Scope[] = [];

  constructor(
    private readonly code: CodeBuffer,
    private readonly homes: readonly Home[],
  ) {}

  /** Returns how many of the outermost scope's variables are parameters. */
  begin(position: Position, { parameters, block }: FunctionBody): number {
    const parameterCount = this.describe(parameters, 0);
    this.scope = newScope(0, 0, this.variables.slice(0, this.describe(block.locals, parameterCount)), null);
    this.lines.length = 0;
    this.lines.push(0);
    this.lines.push(position);
    this.position = NO_POSITION;
    return parameterCount;
  }

  /** Generated code counts as part of the statement before it. */
  markLine(position: Position): void {
    if (position === this.position || position === NO_POSITION) return;
    const { lines } = this;
    if (lines.items[lines.length - 2] === this.code.size) lines.length -= 2;
    lines.push(this.code.size);
    lines.push(position);
    this.position = position;
  }

  /** Opens a scope if any of the locals has a name. The caller hands the result back to `leave`. */
  enter(locals: readonly Local[], coldBlockCount: number): Scope {
    const outer = this.scope;
    const count = this.describe(locals, 0);
    if (count > 0) {
      this.scope = newScope(this.code.size, coldBlockCount, this.variables.slice(0, count), outer.firstChild);
      outer.firstChild = this.scope;
    }
    return outer;
  }

  leave(outer: Scope, coldBlockCount: number): void {
    const { scope } = this;
    if (scope === outer) return;
    scope.end = this.code.size;
    scope.coldEnd = coldBlockCount;
    if (scope.coldEnd > scope.coldStart) this.withColdParts.push(scope);
    this.scope = outer;
  }

  /** `starts` has the offset of each cold block, and then that of their end. */
  placeColdParts(starts: readonly number[]): void {
    for (const scope of this.withColdParts) {
      scope.coldStart = starts[scope.coldStart];
      scope.coldEnd = starts[scope.coldEnd];
    }
    this.withColdParts.length = 0;
  }

  /** Puts the named locals into `variables` from index `first`, and returns where they end. */
  private describe(locals: readonly Local[], first: number): number {
    let end = first;
    for (let index = 0; index < locals.length; index++) {
      const { id, name, type } = locals[index];
      if (name === '') continue;
      const home = this.homes[id];
      this.variables[end++] = {
        name,
        type,
        register: home.isInSlot ? Reg.None : home.register,
        frameOffset: home.offset,
      };
    }
    return end;
  }
}

function newScope(start: number, coldStart: number, variables: readonly Variable[], nextSibling: Scope | null): Scope {
  return { start, end: start, coldStart, coldEnd: coldStart, variables, firstChild: null, nextSibling };
}
