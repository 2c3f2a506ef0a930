import { type Expr, Op } from '../../../../ir/expressions.ts';
import type { FunctionBody } from '../../../../ir/program.ts';
import { type Block, StatementKind } from '../../../../ir/statements.ts';
import { verifyFunction } from '../../../../ir/verifier/verifier.ts';
import { passing } from '../../../../source/trail.ts';
import { constantOf } from '../../../shared/constant-data.ts';
import type * as syntax from '../../syntax/ast.ts';
import { emitIntrinsic } from '../calls/intrinsics.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import { declareLocal } from '../lookup.ts';
import { stored } from '../operand.ts';
import { checkStatements } from '../statements/statements.ts';
import { describe } from '../types/type-names.ts';
import { Kind } from '../types/types.ts';
import { completeSignature, type FunctionInstance } from './functions.ts';
import { isExcused } from './usage.ts';

/** Parses and checks a function's body, and makes its IR. Once the program has any error there is no IR to be had. */
export function defineBody(checker: Checker, instance: FunctionInstance): FunctionBody | null {
  if (instance.state !== 'unchecked') return null;
  const { diagnostics, options } = checker;
  const { definition } = instance;
  const errorsBefore = diagnostics.errorCount;
  const cx = new Context(checker, instance.scope.child(), instance.instantiation, instance);

  instance.state = 'checking';
  completeSignature(cx, instance.type);
  declareParameters(cx, instance);
  const block = definition.node.body?.();
  try {
    if (block === undefined) emitIntrinsic(cx, instance);
    else if (block !== null) checkBody(cx, instance, block);
  } catch (error) {
    passing(error, cx.builder.position);
    for (let link = instance.instantiation; link !== null; link = link.parent) passing(error, link.call.start);
    throw error;
  }
  instance.state = diagnostics.errorCount === errorsBefore ? 'checked' : 'failed';

  const body = cx.builder.finish();
  if (instance.state === 'checked' && definition.isComptime) instance.foldedResult = foldedResult(body.block) ?? null;
  if (diagnostics.errorCount > 0) return null;
  if (options.verifiesIr) verifyFunction(instance.ir, body);
  return body;
}

function declareParameters(cx: Context, { definition, type }: FunctionInstance): void {
  type.details.parameters.forEach((parameter, index) => {
    if (parameter.isComptime) return;
    const node = definition.node.signature.parameters[index];
    const { place } = cx.builder.parameter(parameter.name || '_', parameter.type.ir, node.start);
    if (node.name === null) return;
    declareLocal(cx, node.name, stored(parameter.type, place, place, false)).isUsed = isExcused(node.directives);
  });
}

function checkBody(cx: Context, { type, definition }: FunctionInstance, block: syntax.Block): void {
  const { builder } = cx;
  checkStatements(cx, block.statements);
  const closingBrace = { start: block.end - 1, end: block.end };
  builder.position = closingBrace.start;
  if (!cx.flow.isReachable) {
    if (builder.block.statements.at(-1)?.kind !== StatementKind.Return) builder.trap();
  } else if (type.element.kind === Kind.Void) {
    builder.return(null);
  } else {
    const notes = [{ message: 'the end can be reached here', span: closingBrace }];
    cx.error(definition.span, `not every path returns a value of type ${describe(type.element)}`, null, notes);
  }
}

/**
 * What a body returns, if it does nothing else but set up constants. That spares most type-building functions a native
 * run. Undefined means that the block ends without returning.
 */
function foldedResult(block: Block): Expr | 'nothing' | null | undefined {
  for (const statement of block.statements) {
    if (statement.kind === StatementKind.Return) {
      if (statement.value === null) return 'nothing';
      return constantOf(statement.value) === undefined ? null : statement.value;
    }
    if (statement.kind === StatementKind.Block) {
      const result = foldedResult(statement.target);
      if (result !== undefined) return result;
    } else if (statement.kind !== StatementKind.Assign || statement.target.op !== Op.Local) {
      return null;
    } else if (constantOf(statement.value) === undefined) {
      return null;
    }
  }
  return undefined;
}
