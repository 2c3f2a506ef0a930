/** Calls of another language's functions. */
import type { FunctionDeclaration, InterfaceType, Signature } from '../../../interface/model.ts';
import { functionAddress } from '../../../ir/expressions.ts';
import type { IrFunction } from '../../../ir/program.ts';
import { CStrings } from '../../shared/foreign/c-strings.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import { type Argument, preserveArgument } from '../check/calls/arguments.ts';
import { emitCall, reportCount } from '../check/calls/calls.ts';
import { Rank, rankArgument } from '../check/calls/overloads.ts';
import type { Context } from '../check/context.ts';
import { completeSignature } from '../check/declarations/functions.ts';
import { type Operand, value } from '../check/operand.ts';
import { typeName } from '../check/types/type-names.ts';
import { type FunctionType, isStorable, Kind, type Type } from '../check/types/types.ts';
import type { Call } from '../syntax/ast.ts';
import type { ImportedTypes } from './imported-types.ts';

export class ForeignFunction {
  readonly type: FunctionType;
  readonly required: number;
  readonly allowed: number;
  private readonly signature: Signature;
  private imported: IrFunction | null = null;

  constructor(
    private readonly types: ImportedTypes,
    readonly declaration: FunctionDeclaration,
    /** For a call through a pointer, which has no adapter behind it. */
    private readonly pointer: Operand | null = null,
  ) {
    this.signature = pointer === null ? types.signatureOf(declaration) : declaration.signature;
    this.type = types.functionOf(this.signature);
    const { parameters, isVariadic } = this.signature;
    this.required = parameters.findLastIndex((each) => each.defaultFunction === undefined && !each.isRest) + 1;
    this.allowed = isVariadic || parameters.at(-1)?.isRest ? Number.POSITIVE_INFINITY : parameters.length;
  }

  address(cx: Context): Operand {
    completeSignature(cx, this.type);
    if (this.pointer !== null) return this.pointer;
    this.imported ??= this.types.function(this.declaration, this.type.ir);
    return value(cx.types.pointerTo(this.type), functionAddress(this.imported));
  }

  /** How well the arguments fit; negative if they do not. */
  score(cx: Context, args: readonly Argument[]): number {
    const ranks = args.map(({ operand }, index) => {
      const rank = this.isForEllipsis(index) ? Rank.Packed : rankArgument(cx, operand, this.parameterAt(index));
      return rank === Rank.None && this.needsPassing(cx, operand, index) ? Rank.Adapted : rank;
    });
    const isComplete = args.length === this.signature.parameters.length;
    return ranks.includes(Rank.None) ? -1 : ranks.reduce((sum, rank) => sum + rank, isComplete ? 0.5 : 0);
  }

  call(cx: Context, node: Call, given: readonly Argument[]): Operand {
    const { builder } = cx;
    const callee = this.address(cx).expr;
    for (const [index, each] of given.entries()) preserveArgument(cx, each, this.parameterAt(index));
    builder.position = node.start;
    const strings = new CStrings(builder);
    const operands = given.map(({ operand }, index) => {
      if (!this.needsPassing(cx, operand, index)) return operand;
      const type = this.isForEllipsis(index) ? cx.types.pointerTo(cx.types.u8) : this.parameterAt(index);
      return type.element?.kind === Kind.Function
        ? operand
        : value(type, this.types.pass(builder, strings, operand.expr, type.ir));
    });
    for (const { defaultFunction } of this.signature.parameters.slice(given.length)) {
      if (defaultFunction) operands.push(new ForeignFunction(this.types, defaultFunction).call(cx, node, []));
    }
    const args = operands.map((operand, index) => ({
      node: given[index]?.node ?? node,
      operand,
      mark: builder.mark(),
    }));
    const result = emitCall(cx, node, callee, this.type, args, false);
    return result.withValue(strings.afterCall(result.expr));
  }

  /** Whether the argument fits only because the callee is foreign. */
  private needsPassing(cx: Context, operand: Operand, index: number): boolean {
    if (!isStorable(operand.type)) return false;
    if (this.isForEllipsis(index)) return this.types.canPass(operand.expr, operand.type, null);
    const type = this.parameterAt(index);
    if (type.kind === Kind.Variadic || rankArgument(cx, operand, type) !== Rank.None) return false;
    const declared: InterfaceType = this.signature.parameters[index].type;
    return this.types.canPass(operand.expr, operand.type, declared);
  }

  private isForEllipsis(index: number): boolean {
    return this.signature.isVariadic && index >= this.signature.parameters.length;
  }

  private parameterAt(index: number): Type {
    const { parameters } = this.type.details;
    return parameters[Math.min(index, parameters.length - 1)].type;
  }
}

export function callForeign(cx: Context, node: Call, variants: readonly ForeignFunction[], args: readonly Argument[]) {
  const callable = variants.filter(({ required, allowed }) => args.length >= required && args.length <= allowed);
  // Calling the only candidate gives the most precise error.
  if (callable.length === 1) return callable[0].call(cx, node, args);
  const [{ declaration, required, allowed }] = variants;
  if (variants.length === 1) {
    const receivers = args.length - node.args.length;
    return reportCount(
      cx,
      node,
      `'${declaration.name}'`,
      required - receivers,
      allowed - receivers,
      spanOf(declaration),
    );
  }
  const scores = callable.map((variant) => variant.score(cx, args));
  const best = callable[scores.indexOf(Math.max(0, ...scores))];
  if (best !== undefined) return best.call(cx, node, args);
  const given = args.map(({ operand }) => typeName(operand.type)).join(', ');
  const notes = variants.map((each) => ({ message: `it is ${typeName(each.type)}`, span: spanOf(each.declaration) }));
  return cx.error(node, `no overload of '${declaration.name}' takes (${given})`, null, notes);
}
