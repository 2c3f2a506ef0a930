/** Calls of another language's functions, which may be overloaded, and take more than C3's own would. */
import type { Signature as ForeignSignature } from '../../../interface/model.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { CStrings } from '../../shared/foreign/c-strings.ts';
import { type Actual, evaluate, match } from '../check/calls/actuals.ts';
import { adaptReceiver, callDeclared, collect } from '../check/calls/calls.ts';
import type { Context } from '../check/context.ts';
import { preserveAll } from '../check/expressions/initializers.ts';
import { canConvert, convert } from '../check/types/conversions.ts';
import { Kind, type Signature, type Type } from '../check/types/types.ts';
import { Value } from '../check/value.ts';
import { fail } from '../failure.ts';
import type { Method } from '../modules/loader.ts';
import type { Call } from '../syntax/ast.ts';
import type { ImportedTypes } from './imported-types.ts';

export interface Overload {
  readonly declaration: Method;
  readonly signature: Signature;
  readonly foreign: ForeignSignature;
}

export class ForeignCall {
  constructor(
    private readonly cx: Context,
    private readonly types: ImportedTypes,
    private readonly node: Call,
    private readonly receiver: Value | null,
  ) {}

  emit(overloads: readonly Overload[], isDiscarded: boolean): Value {
    const { cx, node } = this;
    const overload = overloads.length === 1 ? overloads[0] : this.choose(overloads);
    const strings = new CStrings(cx.builder);
    const { actuals } = this.evaluateFor(overload, strings);
    const result = callDeclared(cx, overload.declaration, null, null, actuals, node, isDiscarded);
    return result.with(strings.afterCall(result.expr));
  }

  /** The first of those that take the most arguments as they are. */
  private choose(overloads: readonly Overload[]): Overload {
    const { cx, node } = this;
    const scores = overloads.map((overload) => {
      let score = -1;
      cx.succeeds(() => {
        const { actuals, exactCount } = this.evaluateFor(overload, new CStrings(cx.builder));
        const isComplete = actuals.length === overload.signature.parameters.length;
        score = exactCount + (isComplete ? 0.5 : 0);
      });
      return score;
    });
    const best = overloads[scores.indexOf(Math.max(0, ...scores))];
    if (best !== undefined) return best;
    // An argument's own error comes first.
    for (const actual of collect(cx, node, null, [])) evaluate(cx, actual, null);
    const taken = overloads.map(
      ({ signature }) => `(${signature.parameters.map(({ type }) => type?.name).join(', ')})`,
    );
    const { name } = overloads[0].declaration.item;
    return fail(node, `no overload of '${name}' takes these arguments`, `it takes ${taken.join(' or ')}`);
  }

  private evaluateFor({ declaration, signature, foreign }: Overload, strings: CStrings) {
    const { cx, node, receiver, types } = this;
    const self = receiver && { name: null, span: node, closure: null, value: adaptReceiver(cx, receiver, signature) };
    const written = collect(cx, node, signature, self === null ? [] : [{ ...self, isWhole: false }]);
    const { slots } = match(signature, written, declaration.item.name, node);
    // For each argument its parameter, or -1 among the rest.
    const indexes = written.map((actual) => (actual.isWhole ? -1 : slots.indexOf(actual)));
    const restType = foreign.isVariadic ? null : (signature.parameters.at(-1)?.type ?? null);
    const marks: number[] = [];
    let exactCount = 0;

    const values = written.map((actual, position) => {
      const index = indexes[position];
      const type = index >= 0 ? signature.parameters[index].type : actual.isWhole ? null : restType;
      let value = evaluate(cx, actual, type);
      exactCount += type === null ? 0 : closeness(value.type, type);
      const isPassed =
        index >= 0 && this.needsPassing(value, type as Type, actual.span) && this.canPass(value, foreign, index);
      if (type !== null && !isPassed) value = convert(cx, value, type, actual.span);
      marks.push(cx.builder.mark());
      return value;
    });
    preserveAll(cx, values, marks);

    const actuals = written.map((actual, position): Actual => {
      const index = indexes[position];
      let value = values[position];
      const type = index >= 0 ? (signature.parameters[index].type as Type) : cx.types.pointerTo(cx.types.char);
      const isPassed = index >= 0 ? value.type !== type : foreign.isVariadic && this.canPass(value, foreign, index);
      if (isPassed) value = new Value(type, types.pass(cx.builder, strings, value.expr, type.ir));
      return { ...actual, closure: null, value };
    });
    return { actuals, exactCount };
  }

  /** C3 itself would let a slice decay to its pointer, without a zero at the end. */
  private needsPassing(value: Value, type: Type, span: Span): boolean {
    const decays = value.type.flat.kind === Kind.Slice && type.flat.kind === Kind.Pointer;
    return decays || !canConvert(this.cx, value, type, span);
  }

  private canPass({ meta, type, expr }: Value, { parameters }: ForeignSignature, index: number): boolean {
    if (meta !== null || type.kind === Kind.Function) return false;
    return this.types.canPass(expr, type, index < 0 ? null : parameters[index].type);
  }
}

/** An integer would rather widen than become a float. */
function closeness(given: Type, wanted: Type): number {
  return given.flat.canonical === wanted.flat.canonical ? 2 : given.flat.kind === wanted.flat.kind ? 1 : 0;
}
