/** `#run`, and the values of globals that are not plain constants. Both run natively while the program is compiled. */
import type { ComptimeResult } from '../../../comptime/session.ts';
import type { Constant } from '../../../ir/constants.ts';
import { type Expr, globalPlace } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import { functionType, VOID } from '../../../ir/types.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { constantExpr, constantOf } from '../../shared/constant-data.ts';
import type { Run, RunStatement } from '../syntax/ast.ts';
import type { Checker } from './checker.ts';
import { Context } from './context.ts';
import { checkReachable, type FunctionInstance } from './declarations/functions.ts';
import type { GlobalVariable } from './declarations/globals.ts';
import { checkOperand, firstValue } from './expressions/expressions.ts';
import { type Operand, value } from './operand.ts';
import type { Scope } from './scopes.ts';
import { checkNestedBlock } from './statements/statements.ts';
import { isInvalid, Kind, type Type } from './types/types.ts';

const MAX_FRAME_NOTES = 8;

export class CompileTime {
  private readonly scheduled: (() => void)[] = [];
  /** The program's globals that compile-time code may have changed. */
  private readonly loaded = new Set<GlobalVariable>();
  private depth = 0;
  private initializedCount = 0;
  private checkedCount = 0;

  constructor(private readonly checker: Checker) {}

  /**
   * Runs the program's compile-time code in btb's order: globals, then the `#run` statements at the top level, then
   * those in functions. The globals start the program as that leaves them. Without any, bodies stay unchecked.
   */
  runAll(hasRunDirectives: boolean): void {
    const { userGlobals, usedFunctions } = this.checker;
    for (;;) {
      if (this.initializedCount < userGlobals.length) userGlobals[this.initializedCount++].initialize();
      else if (!hasRunDirectives && this.loaded.size === 0) return;
      else if (this.scheduled.length > 0 && this.checkedCount === 0) this.scheduled.shift()?.();
      else if (this.checkedCount < usedFunctions.length) this.checkUsedFunctions();
      else if (this.scheduled.length > 0) this.scheduled.shift()?.();
      else break;
    }
    for (const global of this.loaded) this.readBack(global);
    this.loaded.clear();
  }

  /** For what turned up while code was generated, when it is too late to change other globals. */
  runRest(): void {
    this.checkUsedFunctions();
    for (const global of this.checker.userGlobals) global.initialize();
  }

  checkUsedFunctions(): void {
    const { usedFunctions } = this.checker;
    while (this.checkedCount < usedFunctions.length) {
      const instance = usedFunctions[this.checkedCount++];
      if (instance.state === 'unchecked') instance.ir.body();
    }
  }

  noteLoaded(global: GlobalVariable): void {
    if (this.depth > 0) this.loaded.add(global);
  }

  checkRunStatement(cx: Context, node: RunStatement): void {
    const { fn, scope } = cx;
    if (cx.isCompileTime) checkNestedBlock(cx, node.left);
    else if (fn !== null && !fn.runResults?.has(node) && !scope.module.root.left.includes(node)) {
      remember(fn, node, this.checker.nothing);
      this.schedule(node, scope, fn);
    }
  }

  schedule(node: RunStatement, scope: Scope, fn: FunctionInstance | null = null): void {
    this.scheduled.push(() => {
      const thunk = this.thunk(scope, fn);
      const errorCount = this.checker.diagnostics.errorCount;
      checkNestedBlock(thunk, node.left);
      if (this.checker.diagnostics.errorCount === errorCount) this.evaluate(thunk, node, null);
    });
  }

  checkRun(cx: Context, node: Run, expected: Type | null): Operand {
    const { fn } = cx;
    if (cx.isCompileTime || cx.isUnevaluated) return checkOperand(cx, node.left, expected);
    let result = fn?.runResults?.get(node);
    if (result === undefined) {
      if (fn !== null) fn.activeRun = node;
      result = this.computeRun(this.thunk(cx.scope, fn), node, expected);
      if (fn !== null) remember(fn, node, result);
    }
    return result;
  }

  /** Finishes the code in `thunk` and runs it. Undefined after an error. */
  evaluate(thunk: Context, span: Span, result: Expr | null): Constant | undefined {
    const reached = checkReachable(thunk.uses);
    if (reached === 'failed') return undefined;
    if (reached !== 'checked') {
      thunk.error(reached.activeRun ?? span, `this needs '${reached.name}' at compile time, but is itself part of it`);
      return undefined;
    }
    const outcome = this.execute(thunk, result, span);
    if (outcome.kind === 'value') return outcome.value;
    if (outcome.cause === 'withheld') return undefined;
    const { sources } = this.checker.options;
    const positions = outcome.frames.map(({ position }) => position);
    const notes = [...new Set(positions)]
      .filter((position) => position !== span.start && sources.fileOf(position)?.isLibrary === false)
      .slice(0, MAX_FRAME_NOTES)
      .map((start, index) => ({
        message: index === 0 ? 'it failed here' : 'called from here',
        span: { start, end: start },
      }));
    thunk.error(span, `this failed at compile time: ${outcome.message}`, null, notes);
    return undefined;
  }

  private computeRun(thunk: Context, node: Run, expected: Type | null): Operand {
    const { checker } = this;
    thunk.at(node);
    let operand = checkOperand(thunk, node.left, expected);
    if (operand.type.kind === Kind.Array) operand = firstValue(thunk, operand, node);
    const { type, expr } = operand;
    if (isInvalid(type)) return operand;
    if (type.kind === Kind.Void) return this.evaluate(thunk, node, null) === undefined ? checker.invalid : operand;
    const folded = thunk.builder.mark() === 0 ? constantOf(expr) : undefined;
    const constant = folded === undefined ? this.evaluate(thunk, node, expr) : folded;
    return constant === undefined ? checker.invalid : value(type, constantExpr(type.ir, constant));
  }

  private thunk(scope: Scope, fn: FunctionInstance | null): Context {
    const thunk = new Context(this.checker, scope, fn);
    thunk.isCompileTime = true;
    return thunk;
  }

  private execute({ builder }: Context, result: Expr | null, site: Span): ComptimeResult {
    builder.return(result);
    const body = builder.finish();
    const fn = new IrFunction('', functionType(result?.type ?? VOID, []), Linkage.Internal, NO_POSITION, () => body);
    this.depth++;
    const outcome = this.checker.options.evaluate(fn, this.checker.reporter.expansions.written(site));
    this.depth--;
    return outcome;
  }

  private readBack(global: GlobalVariable): void {
    if (global.storage === null) return;
    const outcome = this.execute(this.thunk(this.checker.preload, null), globalPlace(global.storage), global.node);
    if (outcome.kind === 'value') global.value = outcome.value;
    else if (outcome.cause !== 'withheld') {
      const message = `the program starts without what compile-time code left in '${global.node.name.text}'`;
      this.checker.reporter.warning(global.node, message, outcome.message);
    }
  }
}

function remember(fn: FunctionInstance, node: Run | RunStatement, result: Operand): void {
  fn.runResults ??= new Map();
  fn.runResults.set(node, result);
}
