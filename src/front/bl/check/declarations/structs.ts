import type { Integer } from '../../../../ir/constants.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE } from '../../../../source/limits.ts';
import type * as syntax from '../../syntax/ast.ts';
import { findDirective } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import { checkConstant } from '../expressions/expressions.ts';
import { checkUsing } from '../lookup.ts';
import { resolveType } from '../types/type-expressions.ts';
import { describe, typeName } from '../types/type-names.ts';
import { layOut } from '../types/type-table.ts';
import {
  isFlags,
  isStorable,
  Kind,
  type Member,
  type SequenceType,
  type StructType,
  type Type,
} from '../types/types.ts';

/** So that every offset fits the 32 bits of a machine instruction. */
/** The members are resolved when something first needs them, in the scope where they are written. */
export function resolveStruct(cx: Context, node: syntax.StructType, name: string): Type {
  const { checker, scope, instantiation } = cx;
  if (node.form === 'results') {
    const members = resolveMembers(cx, node);
    return members.some(({ type }) => type.kind === Kind.Invalid)
      ? cx.types.invalid
      : cx.types.resultsOf(members, node);
  }
  const type = cx.types.struct(name, {
    form: node.form,
    hasBase: node.base !== null,
    members: null,
    resolveMembers: () => resolveMembers(new Context(checker, scope.child(), instantiation, null), node),
    span: { start: node.start, end: node.start + node.form.length },
  });
  checker.postpone(() => complete(checker, type));
  checker.recorder?.struct(type, node.start);
  return type;
}

function resolveMembers(cx: Context, node: syntax.StructType): Member[] {
  for (const using of node.usings) checkUsing(cx, using);
  const members: Member[] = [];
  const taken = new Set<string>();
  if (node.base !== null) {
    members.push(cx.types.member('base', memberType(cx, node.base, '')));
    taken.add('base');
  }
  for (const field of node.members) {
    const written = field.name?.name.text ?? '_';
    const name = written === '_' ? `_${members.length}` : written;
    if (taken.has(name)) cx.error(field.name ?? field, `there is already a member called '${name}'`);
    taken.add(name);
    const type = memberType(cx, field.type as syntax.Expression, field.name?.name.text ?? '');
    const tag = findDirective(field.directives, 'tag')?.argument ?? null;
    const span = field.name ?? field;
    members.push({ name: cx.checker.names.intern(name), type, tag: tag === null ? 0 : resolveTag(cx, tag), span });
  }
  return members;
}

function memberType(cx: Context, node: syntax.Expression, name: string): Type {
  const type = resolveType(cx, node, name);
  return isStorable(type) ? type : requireStorable(cx, type, node, 'a member');
}

function resolveTag(cx: Context, node: syntax.Expression): Integer {
  const tag = checkConstant(cx, node, null, 'a tag');
  if (tag.type.kind === Kind.Int || isFlags(tag.type)) return BigInt.asUintN(64, BigInt(tag.expr.data as Integer));
  if (tag.type.kind !== Kind.Invalid) cx.error(node, `a tag is an integer, not ${describe(tag.type)}`);
  return 0;
}

/** Lays the type out, so that its size is known. False if that needs its own size. */
export function complete(checker: Checker, type: Type): boolean {
  if (type.kind !== Kind.Struct || type.details.members !== null) return true;
  const { details } = type;
  const members = checker.cycles.guard(type, typeName(type), details.span, 'contains itself', () =>
    details
      .resolveMembers()
      .map((member) => (complete(checker, member.type) ? member : { ...member, type: checker.types.invalid })),
  );
  if (members === null) return false;
  details.members = members;
  if (type.canonical !== type) return complete(checker, type.canonical);
  (details.layOut ?? layOut)(type.ir, members);
  const isTooLarge = ({ type: { ir } }: { type: Type }) => ir.size > MAX_OBJECT_SIZE;
  if (isTooLarge({ type }) && !members.some(isTooLarge))
    checker.diagnostics.error(details.span, 'this is larger than 2 GiB');
  return true;
}

export function completeMembers(checker: Checker, type: StructType | SequenceType): readonly Member[] {
  complete(checker, type);
  return type.details.members ?? [];
}

/** The type, complete, if `role` (such as "a variable") can have it; otherwise the invalid type. */
export function requireStorable(cx: Context, type: Type, span: Span, role: string): Type {
  const lack = cx.checker.foreign?.types.lackOfSize(type);
  if (lack) return cx.error(span, lack, 'use a pointer to it').type;
  if (isStorable(type)) return complete(cx.checker, type) ? type : cx.types.invalid;
  const help = type.kind === Kind.Function ? `use a pointer: '*${typeName(type)}'` : null;
  return cx.error(span, `${role} cannot be of type ${describe(type)}`, help).type;
}

/** The type that a struct extends with `#base`. */
export function baseOf(checker: Checker, type: Type): Type | null {
  return type.kind === Kind.Struct && type.details.hasBase ? (completeMembers(checker, type)[0]?.type ?? null) : null;
}
