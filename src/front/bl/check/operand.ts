import type { UnavailableDeclaration } from '../../../interface/model.ts';
import type { Integer } from '../../../ir/constants.ts';
import { type Expr, type IntExpr, int, type Place } from '../../../ir/expressions.ts';
import { S32 } from '../../../ir/types.ts';
import { wrap } from '../../shared/arithmetic.ts';
import type { ForeignFunction } from '../foreign/calls.ts';
import type { Compound } from '../syntax/ast.ts';
import type { Builtin } from './calls/builtins.ts';
import type { FunctionDefinition } from './declarations/functions.ts';
import type { Namespace } from './scopes.ts';
import type { Type } from './types/types.ts';

/** What an operand is when it is not a value. */
export type Referent =
  | { readonly is: 'function'; readonly definition: FunctionDefinition }
  | { readonly is: 'group'; readonly name: string; readonly variants: readonly FunctionDefinition[] }
  | { readonly is: 'function pointer'; readonly pointer: Operand }
  | { readonly is: 'builtin'; readonly builtin: Builtin }
  | { readonly is: 'namespace'; readonly namespace: Namespace }
  | { readonly is: 'compound'; readonly node: Compound }
  /** Another language's function or its overloads; with its first argument, for a method. */
  | { readonly is: 'foreign'; readonly variants: readonly ForeignFunction[]; readonly receiver: Operand | null }
  | { readonly is: 'unavailable'; readonly declaration: UnavailableDeclaration }
  /** The operand is a value after all: a copy of this slice, which is stored in another language's order. */
  | { readonly is: 'mirror'; readonly stored: Operand };

/** The outcome of checking an expression. Any statements that it needs have been emitted already. */
export class Operand {
  constructor(
    readonly type: Type,
    /** Its value, folded where that is a constant. */
    readonly expr: Expr,
    /** Where it is stored, if it has an address. */
    readonly place: Place | null,
    readonly isMutable: boolean,
    /** The unwrapped value of an expression of integer literals, which takes any integer type. */
    readonly literal: Integer | null,
    /** Marked `auto`: it is cast to whatever type is wanted. */
    readonly isAuto: boolean,
    readonly referent: Referent | null,
  ) {}

  withValue(expr: Expr): Operand {
    return new Operand(this.type, expr, null, false, null, this.isAuto, null);
  }
}

const NO_VALUE: IntExpr = int(S32, 0);

/** For what is assigned to, or has its address taken. */
export function asStored(operand: Operand): Operand {
  return operand.referent?.is === 'mirror' ? operand.referent.stored : operand;
}

export function value(type: Type, expr: Expr): Operand {
  return new Operand(type, expr, null, false, null, false, null);
}

export function stored(type: Type, expr: Expr, place: Place | null, isMutable: boolean): Operand {
  return new Operand(type, expr, place, isMutable, null, false, null);
}

export function literal(type: Type, exact: Integer): Operand {
  return new Operand(type, int(type.ir, wrap(exact, type.ir)), null, false, exact, false, null);
}

export function auto(operand: Operand): Operand {
  return new Operand(operand.type, operand.expr, operand.place, false, operand.literal, true, operand.referent);
}

export function valueless(type: Type, referent: Referent | null = null): Operand {
  return new Operand(type, NO_VALUE, null, false, null, false, referent);
}
