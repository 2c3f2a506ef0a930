import type { Constant, Integer } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../ir/expressions.ts';
import { U8 } from '../../../ir/types.ts';
import { constantOf } from '../../shared/constant-data.ts';
import type { Method } from '../modules/loader.ts';
import type { Node } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import type { Field, Type } from './types/types.ts';

/** What an expression is, where that exists only while compiling. */
export type Meta =
  | { readonly is: 'type'; readonly type: Type }
  /** A function, macro or interface method; with its first argument, when reached through a value. */
  | { readonly is: 'function'; readonly declaration: Method; readonly receiver: Value | null }
  /** A `$$` function, or one that reflection provides, such as `from_ordinal`. */
  | { readonly is: 'intrinsic'; readonly name: string; readonly subject: Value | null }
  | {
      readonly is: 'member';
      readonly field: Field;
      readonly owner: Type;
      readonly offset: number;
      readonly align: number;
    }
  | { readonly is: 'list'; readonly items: readonly Value[] }
  /** A designated initializer or a lambda that waits to be told its type. */
  | { readonly is: 'untyped'; readonly node: Node; readonly cx: Context };

export enum Trait {
  None = 0,
  Addressable = 1,
  Assignable = 2,
  Variable = Addressable | Assignable,
  /** Arithmetic whose result would depend on when it is widened. */
  Compound = 4,
  /** A literal that may fill the sign bit. */
  BitPattern = 8,
  /** A pointer or slice parameter that its contract marks `[in]` or `[out]`. */
  PointsToInput = 16,
  PointsToOutput = 32,
  /** What such a parameter points to. */
  Input = 64,
  Output = 128,
  /** An integer division, whose result would depend on when it becomes a float. */
  Quotient = 256,
  /** A slice of a constant array. */
  ViewsConstant = 512,
}

/** Stands in where there is no run-time value. */
export const NOTHING: Expr = ir.int(U8, 0);

/** The result of checking an expression. Its statements have been emitted; `expr` has no effects. */
export class Value {
  /** The bytes of a constant string, one character each. */
  text: string | null = null;
  meta: Meta | null = null;
  /** The size of the widest operand that went into a number, where less than its type's. It may narrow to that. */
  width = 0;
  /** Of a `float` literal: what was written, which it keeps when it becomes a `double`. */
  unrounded: number | null = null;
  /** Of a slice that was made with a constant length; otherwise -1. */
  knownLength = -1;
  /** Assigns to something that has no address: a bit field or a swizzle. */
  setter: ((value: Value) => void) | null = null;

  constructor(
    readonly type: Type,
    readonly expr: Expr,
    public traits: Trait = Trait.None,
  ) {}

  static of(type: Type, meta: Meta): Value {
    const value = new Value(type, NOTHING);
    value.meta = meta;
    return value;
  }

  /** An aggregate's value is always a place, and so is an addressable one. */
  get place(): Place {
    return this.expr as Place;
  }

  /** A constant integer, bool or enum. */
  get integer(): Integer | null {
    return this.expr.op === Op.Int && this.expr !== NOTHING ? this.expr.data : null;
  }

  /** Undefined where the value is known only at run time, or is not data. */
  get constant(): Constant | undefined {
    return this.expr === NOTHING ? undefined : constantOf(this.expr);
  }

  get isConstant(): boolean {
    if (this.meta === null) return this.constant !== undefined;
    return this.meta.is !== 'list' || this.meta.items.every((item) => item.isConstant);
  }

  /** Those that a pointer or slice derived from this one keeps. */
  get pointerTraits(): Trait {
    return this.traits & (Trait.PointsToInput | Trait.PointsToOutput);
  }

  /** Those of what this pointer or slice points to. */
  get pointeeTraits(): Trait {
    const { traits } = this;
    return (
      Trait.Variable |
      (traits & Trait.PointsToInput ? Trait.Input : 0) |
      (traits & Trait.PointsToOutput ? Trait.Output : 0)
    );
  }

  /** Those of a member or element of this value. */
  get partTraits(): Trait {
    return this.traits & (Trait.Variable | Trait.Input | Trait.Output);
  }

  /** The type that this names, if it is a type. */
  get namedType(): Type | null {
    return this.meta?.is === 'type' ? this.meta.type : null;
  }

  /** The same value, as no variable, held in `expr` and perhaps under a type with the same representation. */
  with(expr: Expr, type = this.type): Value {
    const value = new Value(type, expr, this.traits & ~(Trait.Variable | Trait.Input | Trait.Output));
    value.text = this.text;
    value.meta = this.meta;
    value.width = this.width;
    value.knownLength = this.knownLength;
    value.unrounded = this.unrounded;
    return value;
  }
}
