import type { Integer } from '../../../../ir/constants.ts';
import { int, Op } from '../../../../ir/expressions.ts';
import type { Enumerator } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { integerResult, wrap } from '../../../shared/arithmetic.ts';
import type * as syntax from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import { checkConstant } from '../expressions/expressions.ts';
import { declareLocal } from '../lookup.ts';
import { value } from '../operand.ts';
import { Entity, Namespace } from '../scopes.ts';
import { resolveType } from '../types/type-expressions.ts';
import { describe } from '../types/type-names.ts';
import { type EnumType, Kind, type Type } from '../types/types.ts';

type Variant = Enumerator & { readonly span: Span };

export function resolveEnum(cx: Context, node: syntax.EnumType, name: string): Type {
  const base = node.base === null ? (node.isFlags ? cx.types.u32 : cx.types.s32) : resolveType(cx, node.base);
  if (base.kind === Kind.Invalid) return base;
  if (base.kind !== Kind.Int)
    return cx.error(node.base ?? node, `an enum is based on an integer, not ${describe(base)}`).type;

  // Within the enum, earlier variants are plain integers.
  const outer = cx.scope;
  cx.scope = outer.child();
  const variants: Variant[] = [];
  for (const variant of node.variants) {
    const previous = variants.at(-1)?.value ?? null;
    let number: Integer;
    if (variant.value !== null)
      number = checkConstant(cx, variant.value, base, "a variant's value").expr.data as Integer;
    else if (node.isFlags) number = nextFlag(cx, variant.name, previous, base);
    else number = previous === null ? 0 : integerResult(Op.Add, previous, 1, base.ir);
    declareLocal(cx, variant.name, value(base, int(base.ir, number)));
    variants.push({ name: variant.name.name.text, value: number, span: variant.name });
  }
  cx.scope = outer;
  return createEnum(cx.checker, name, base, node.isFlags, variants, outer.file.isLibrary);
}

/** The bit above the highest one of the previous variant. */
function nextFlag(cx: Context, span: Span, previous: Integer | null, base: Type): Integer {
  const bitCount = previous === null || previous === 0 ? 0 : BigInt.asUintN(64, BigInt(previous)).toString(2).length;
  if (bitCount >= base.ir.size * 8) cx.error(span, `${describe(base)} has no bit left for this flag`);
  return wrap(1n << BigInt(bitCount), base.ir);
}

export function createEnum(
  checker: Checker,
  name: string,
  base: Type,
  isFlags: boolean,
  variants: readonly Variant[],
  isLibrary: boolean,
): EnumType {
  const namespace = new Namespace(name || 'the enum', isLibrary);
  const type = checker.types.enum(name, base, { isFlags, variants, namespace });
  for (const variant of variants) {
    const entity = new Entity(checker.names.intern(variant.name), variant.span, isLibrary);
    entity.operand = value(type, int(type.ir, variant.value));
    namespace.entities.set(entity.name, entity);
    checker.recorder?.declared(entity);
  }
  return type;
}
