/**
 * Rewrites a body for the memory checker. Calls for memory go straight to the checker, which a C compiler cannot
 * optimize away as it would `malloc`. The user's code says which line it is on before each call that leaves it, so an
 * allocation deep in a library has the user's line without any unwinding.
 */
import { FunctionBuilder } from '../../ir/builder.ts';
import { convert, type Expr, functionAddress, int, Op } from '../../ir/expressions.ts';
import { type FunctionBody, type IrFunction, Linkage } from '../../ir/program.ts';
import { type Block, type CallStatement, callStatement, type Statement, StatementKind } from '../../ir/statements.ts';
import { BOOL, S32 } from '../../ir/types.ts';
import type { Position } from '../../source/source-file.ts';
import type { Sites } from './sites.ts';

/** A public function of `lib/runtime/memory`, by name. */
export type CheckerFunction = (name: string) => IrFunction;

/** For each of these the checker has a `checked_NAME`. */
export const HEAP_FUNCTIONS: ReadonlySet<string> = new Set([
  ...['malloc', 'calloc', 'realloc', 'reallocarray', 'free', 'malloc_usable_size'],
  ...['aligned_alloc', 'posix_memalign', 'memalign', 'valloc', 'pvalloc', 'strdup', 'strndup'],
]);
/** Also for these, which can end a program without its finalizers. */
const ENDINGS: ReadonlySet<string> = new Set(['_exit', 'raise']);

export function instrument(fn: IrFunction, body: FunctionBody, sites: Sites, checker: CheckerFunction): FunctionBody {
  return new Instrumenter(body, fn.position, sites, checker).rewrite();
}

class Instrumenter {
  private readonly builder: FunctionBuilder;
  /** What a library that called this function goes on with. Null in a library's own function. */
  private readonly callersSite: Expr | null;

  constructor(
    private readonly body: FunctionBody,
    /** The latest in the user's code, which a library's macro or generated code is blamed on. */
    private position: Position,
    private readonly sites: Sites,
    private readonly checker: CheckerFunction,
  ) {
    this.builder = FunctionBuilder.toRewrite(body);
    this.builder.position = position;
    this.callersSite = sites.isUsers(position) ? this.tell('get_site') : null;
  }

  rewrite(): FunctionBody {
    this.copy(this.body.block);
    return this.builder.finish();
  }

  private copy({ locals, statements }: Block): void {
    for (const local of locals) this.builder.block.locals.push(local);
    for (const statement of statements) this.statement(statement);
  }

  private nested(block: Block): Block {
    return this.builder.nested(() => this.copy(block));
  }

  private statement(statement: Statement): void {
    const { builder } = this;
    builder.position = statement.position;
    if (this.sites.isUsers(statement.position)) this.position = statement.position;
    switch (statement.kind) {
      case StatementKind.Call:
        this.call(statement);
        break;
      case StatementKind.Block:
      case StatementKind.Loop:
        builder.emit({ ...statement, target: this.nested(statement.target) });
        break;
      case StatementKind.If:
        builder.emit({
          ...statement,
          target: this.nested(statement.target),
          data: statement.data && this.nested(statement.data),
        });
        break;
      case StatementKind.Return:
        if (this.callersSite !== null) this.tell('set_site', this.callersSite);
        builder.emit(statement);
        break;
      default:
        builder.emit(statement);
    }
  }

  private call(call: CallStatement): void {
    const callee = call.value.op === Op.FunctionAddress ? call.value.data : null;
    const imported = callee?.linkage === Linkage.Import ? callee.name : '';
    const staysInUsersCode = callee !== null && imported === '' && this.sites.isUsers(callee.position);
    if (this.callersSite !== null && !staysInUsersCode) {
      this.tell('set_site', int(S32, this.sites.numberOf(this.position)));
    }
    const mayAllocate = HEAP_FUNCTIONS.has(imported) && imported !== 'free';
    if (mayAllocate) this.tell('set_program_allocating', int(BOOL, 1));
    this.builder.emit(HEAP_FUNCTIONS.has(imported) || ENDINGS.has(imported) ? this.redirect(call, imported) : call);
    if (mayAllocate) this.tell('set_program_allocating', int(BOOL, 0));
  }

  /** Programs declare C's functions with types of their own choice. */
  private redirect({ position, target, value, data }: CallStatement, name: string): CallStatement {
    return callStatement(position, target, convert(value.type, functionAddress(this.checker(`checked_${name}`))), data);
  }

  private tell(name: string, ...args: Expr[]): Expr | null {
    return this.builder.call(functionAddress(this.checker(name)), args);
  }
}
