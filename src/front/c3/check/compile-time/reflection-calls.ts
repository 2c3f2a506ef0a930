/** The functions that types and members have: `tagof`, `from_ordinal`, `lookup_field`, `get` and `set`. */
import { Address } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import { countOf } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import { type Call, type Node, Syntax } from '../../syntax/ast.ts';
import { boolValue, constantText } from '../constants.ts';
import type { Context } from '../context.ts';
import { Attributes, attributesOf } from '../declarations/attributes.ts';
import { resolve } from '../declarations/declarations.ts';
import { associatedValue } from '../declarations/enums.ts';
import { targetOf } from '../expressions/assignment.ts';
import { applyBinary } from '../expressions/binary.ts';
import { check, checkAs, checkOperand } from '../expressions/expressions.ts';
import { fieldValue, memberName } from '../expressions/members.ts';
import { requireCatcher } from '../expressions/optionals.ts';
import { dereference } from '../expressions/unary.ts';
import { libraryDeclaration } from '../lookup.ts';
import { asScalar, repeat, snapshot, variable } from '../memory.ts';
import { convert, enumFromOrdinal, toInteger } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { type Field, Kind, type Type } from '../types/types.ts';
import { Value } from '../value.ts';

const ARITIES: Record<string, number> = { lookup_field: 2, set: 2 };

export function callReflection(cx: Context, name: string, subject: Value, node: Call): Value {
  const args = node.args.map(({ value }) => value);
  const arity = ARITIES[name] ?? 1;
  if (args.length !== arity) fail(node, `'${name}' takes ${countOf(arity, 'argument')}`);
  const { meta } = subject;
  if (name === 'tagof' || name === 'has_tagof') {
    const key = constantText(cx, args[0]);
    const tag = attributesBehind(cx, subject).tag(key);
    return name === 'has_tagof' ? boolValue(cx, tag !== null) : (tag ?? fail(args[0], `there is no tag '${key}'`));
  }
  if (meta?.is === 'member') return accessMember(cx, meta.owner, meta.field, args, node);
  const type = subject.namedType as Type;
  if (name === 'from_ordinal')
    return enumFromOrdinal(cx, toInteger(cx, checkOperand(cx, args[0], null), args[0]), type, args[0]);
  const isByName = args[0].kind === Syntax.Text || args[0].kind === Syntax.Name || args[0].kind === Syntax.Query;
  const wanted =
    name === 'lookup' || !isByName ? null : args[0].kind === Syntax.Text ? args[0].value : memberName(cx, args[0]);
  const field = type.fields.find((each) => (name === 'lookup' ? each.isInline : each.name === wanted));
  return lookUpByField(cx, type, field ?? fail(node, `'${type.name}' has no such associated value`), args[arity - 1]);
}

function attributesBehind({ checker }: Context, subject: Value): Attributes {
  const { meta, constant } = subject;
  if (meta?.is === 'member') return meta.field.attributes;
  const lambda = constant instanceof Address ? checker.lambdasByFunction.get(constant.symbol) : null;
  const declaration = meta?.is === 'function' ? meta.declaration : (lambda ?? subject.namedType?.declaration);
  return declaration ? attributesOf(checker, declaration) : Attributes.NONE;
}

function accessMember(
  cx: Context,
  owner: Type,
  field: Field,
  [parentNode, valueNode]: readonly Node[],
  node: Call,
): Value {
  const value = valueNode && snapshot(cx, checkAs(cx, valueNode, field.type));
  const written = valueNode
    ? cx.catching(null, () => check(cx, parentNode, owner, true))
    : check(cx, parentNode, owner);
  const parent = written.type.kind === Kind.Pointer ? dereference(cx, written, node) : written;
  const member = fieldValue(
    cx,
    parent.type.flat === owner.flat ? parent : convert(cx, parent, owner, parentNode),
    field,
    node,
  );
  if (value === undefined) return member;
  targetOf(cx, member, node).set(value);
  return value;
}

function lookUpByField(cx: Context, type: Type, field: Field, node: Node): Value {
  const { builder, checker } = cx;
  const wanted = snapshot(cx, checkAs(cx, node, field.type));
  const result = variable(cx, 'found', ir.int(type.ir, 0));
  const found = builder.label('found');
  repeat(cx, ir.int(cx.types.isz.ir, type.length), (index) => {
    builder.assign(result, asScalar(type.ir, index));
    const candidate = associatedValue(cx, new Value(type, result), field);
    builder.when(toBool(cx, applyBinary(cx, '==', candidate, wanted, node), node).expr, () => builder.jump(found));
  });
  const missing = resolve(checker, libraryDeclaration(checker, 'std::core::builtin', 'NOT_FOUND', node), node);
  requireCatcher(cx.body.catcher, node).leave(missing.expr);
  builder.place(found);
  return new Value(type, result);
}
