import { type Integer, toInteger } from '../../../../ir/constants.ts';
import { type Enumerator, intType } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import type { Name } from '../../../shared/names.ts';
import { didYouMean } from '../../../shared/wording.ts';
import { type EnumNode, findAnnotation } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import { integer, type Operand } from '../operand.ts';
import type { EnumEntity } from '../scopes.ts';
import { constantInteger, resolveType } from '../types/type-expressions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';

export function enumType(checker: Checker, entity: EnumEntity): Type {
  if (entity.type !== null) return entity.type;
  const { node, scope } = entity;
  const cx = new Context(checker, scope, null);
  entity.type = checker.types.invalid;
  const base = baseType(cx, node);
  const enumerators: Enumerator[] = [];
  const type = cx.types.create(
    Kind.Enum,
    node.name.text,
    intType(node.name.text, base.ir.size, base.ir.signed, enumerators),
  );
  const values = new Map<Name, Integer>();
  type.element = base;
  type.enumeration = { node, scope, values };
  // Before the members, whose values may mention earlier ones.
  entity.type = type;
  checker.typeInformation.declaredTypes.push(type);

  const isBitfield = findAnnotation(node, 'bitfield') !== undefined;
  const isUnique = findAnnotation(node, 'unique') !== undefined;
  let next = isBitfield ? 1n : 0n;
  for (const member of node.members) {
    const { text } = member.name;
    if (member.value === null && findAnnotation(node, 'specified') !== undefined) {
      cx.error(member, `'${text}' needs a value, since '${type.name}' is '@specified'`);
    }
    const given = member.value === null ? null : constantInteger(cx, member.value, "a member's value");
    const value = wrap(given ?? toInteger(next), type.ir);
    const twin = isUnique ? enumerators.find((other) => other.value === value) : undefined;
    if (values.has(member.name)) cx.error(member, `'${type.name}' has two members called '${text}'`);
    else if (twin !== undefined)
      cx.error(member, `'${text}' has the value of '${twin.name}', but '${type.name}' is '@unique'`);
    values.set(member.name, value);
    enumerators.push({ name: text, value });
    next = isBitfield ? powerOfTwoAbove(BigInt(value)) : BigInt(value) + 1n;
  }
  return type;
}

function baseType(cx: Context, { base }: EnumNode): Type {
  const type = base === null ? cx.types.i32 : resolveType(cx, base);
  if (type.kind === Kind.Int) return type;
  if (base !== null) cx.error(base, 'an enum is stored as an integer type');
  return cx.types.i32;
}

function powerOfTwoAbove(value: bigint): bigint {
  return value <= 0n ? 1n : 1n << BigInt(value.toString(2).length);
}

export function enumMember(cx: Context, entity: EnumEntity, name: Name, span: Span): Operand {
  return memberOfEnum(cx, enumType(cx.checker, entity), name, span);
}

export function memberOfEnum(cx: Context, type: Type, name: Name, span: Span): Operand {
  if (isInvalid(type) || type.enumeration === null) return cx.checker.invalid;
  cx.checker.recorder?.variant(type, name, span);
  const value = type.enumeration.values.get(name);
  if (value !== undefined) return integer(type, value);
  const names = type.enumeration.node.members.map((member) => member.name.text);
  if (names.includes(name.text)) return cx.error(span, `'${name.text}' is used before it has a value`);
  return cx.error(span, `'${type.name}' has no member '${name.text}'`, didYouMean(name.text, names));
}
