import type { Local } from '../../ir/program.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import type { CodeBuffer } from './code-buffer.ts';
import type { Home } from './home.ts';
import { IntList } from './int-list.ts';
import type { Scope } from './machine-code.ts';
import { Reg } from './registers.ts';

/** Notes, as code is emitted, which statement it belongs to and which variables are in scope. */
export class DebugRecorder {
  /** As `MachineFunction.lines`. */
  readonly lines = new IntList();
  scope = newScope(0, 0);
  private position = NO_POSITION;
  /** Until `placeColdParts`, their cold ranges count cold blocks rather than bytes. */
  private readonly withColdParts: Scope[] = [];

  constructor(
    private readonly code: CodeBuffer,
    private readonly homes: readonly Home[],
  ) {}

  begin(position: Position): void {
    this.scope = newScope(0, 0);
    this.lines.length = 0;
    this.lines.push(0);
    this.lines.push(position);
    this.position = NO_POSITION;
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
    for (let index = 0; index < locals.length; index++) {
      if (locals[index].name === '') continue;
      this.scope = newScope(this.code.size, coldBlockCount);
      outer.children.push(this.scope);
      this.declare(locals);
      break;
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

  declare(locals: readonly Local[]): void {
    for (let index = 0; index < locals.length; index++) {
      const { id, name, type } = locals[index];
      if (name === '') continue;
      const home = this.homes[id];
      const register = home.isInSlot ? Reg.None : home.register;
      this.scope.variables.push({ name, type, register, frameOffset: home.offset });
    }
  }

  /** `starts` has the offset of each cold block, and then that of their end. */
  placeColdParts(starts: readonly number[]): void {
    for (const scope of this.withColdParts) {
      scope.coldStart = starts[scope.coldStart];
      scope.coldEnd = starts[scope.coldEnd];
    }
    this.withColdParts.length = 0;
  }
}

function newScope(start: number, coldStart: number): Scope {
  return { start, end: start, coldStart, coldEnd: coldStart, variables: [], children: [] };
}
