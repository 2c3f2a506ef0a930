/** Calls of `#comptime` functions, which run natively while the program is checked. */
import type { ComptimeResult } from '../../../comptime/session.ts';
import { functionAddress } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import { functionType } from '../../../ir/types.ts';
import type { Note } from '../../../source/diagnostic.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { constantExpr, constantOf } from '../../shared/constant-data.ts';
import type { Call } from '../syntax/ast.ts';
import type { Argument } from './calls/arguments.ts';
import { emitCall } from './calls/calls.ts';
import type { Context } from './context.ts';
import type { FunctionInstance } from './declarations/functions.ts';
import { type Operand, value } from './operand.ts';
import { Kind } from './types/types.ts';

const MAX_FRAME_NOTES = 8;

export function evaluateCall(cx: Context, node: Call, instance: FunctionInstance, args: readonly Argument[]): Operand {
  const { checker } = cx;
  const { name } = instance.definition;
  const unknown = args.find(({ operand }) => constantOf(operand.expr) === undefined);
  if (unknown !== undefined) {
    return cx.error(unknown.node, `'${name}' runs at compile time, so this argument must be known at compile time`);
  }

  // The call becomes the body of a function of its own, which takes no parameters.
  const thunk = cx.detached();
  const constants = args.map(({ node: written, operand }) => ({
    node: written,
    operand: operand.place === null ? operand : operand.withValue(operand.expr),
    mark: 0,
  }));
  const call = emitCall(thunk, node, functionAddress(instance.ir), instance.type, constants, false);
  if (call.type.kind === Kind.Invalid) return call;
  const resultType = instance.type.element;

  if (instance.state === 'checking') return cx.error(node, `'${name}' is needed at compile time to compile itself`);
  if (instance.state === 'unchecked') instance.ir.body();
  const { foldedResult } = instance;
  if (foldedResult !== null) return foldedResult === 'nothing' ? checker.nothing : value(resultType, foldedResult);
  if (checker.diagnostics.errorCount > 0) return checker.invalid;

  thunk.builder.return(resultType.kind === Kind.Void ? null : call.expr);
  const body = thunk.builder.finish();
  const result = checker.options.evaluate(
    new IrFunction('', functionType(resultType.ir, []), Linkage.Internal, NO_POSITION, () => body),
    node,
  );
  // Code that the run reached may have turned out to have errors, which say it all.
  if (checker.diagnostics.errorCount > 0) return checker.invalid;
  if (result.kind === 'fault') return reportFault(cx, node, name, result);
  if (resultType.kind === Kind.Void) return checker.nothing;
  if (resultType.kind === Kind.Type && checker.types.byId[Number(result.value)] === undefined) {
    return cx.error(node, `'${name}' did not return a type`);
  }
  return value(resultType, constantExpr(resultType.ir, result.value));
}

/** Points at the innermost line of the user's that was running. */
function reportFault(
  cx: Context,
  node: Call,
  name: string,
  fault: Extract<ComptimeResult, { kind: 'fault' }>,
): Operand {
  const { sources } = cx.checker.options;
  const positions = fault.frames
    .map((frame) => frame.position)
    .filter((position) => position !== node.start && sources.fileOf(position)?.isLibrary === false);
  const [innermost, ...callers] = [...new Set(positions)].map((start) => ({ start, end: start }));
  const notes: Note[] = callers.slice(0, MAX_FRAME_NOTES).map((span) => ({ message: 'called from here', span }));
  if (innermost !== undefined) notes.push({ message: 'the compile-time call is here', span: node });
  return cx.error(innermost ?? node, `'${name}' failed at compile time: ${fault.message}`, null, notes);
}
