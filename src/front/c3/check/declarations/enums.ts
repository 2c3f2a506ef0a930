/** Enums, whose values are ordinals, and constdefs, which are distinct types with named constants. */
import * as ir from '../../../../ir/expressions.ts';
import { intType, S64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { exactResult, wrap } from '../../../shared/arithmetic.ts';
import { ALREADY_REPORTED, asFailure, fail } from '../../failure.ts';
import type { Declaration } from '../../modules/declaration.ts';
import { type Node, Syntax } from '../../syntax/ast.ts';
import type { EnumeratorItem, EnumItem } from '../../syntax/items.ts';
import { contractAt } from '../calls/contracts.ts';
import type { Checker } from '../checker.ts';
import { constantValue, integerValue, requireConstant, stringValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkOperand } from '../expressions/expressions.ts';
import { asScalar, elementAt } from '../memory.ts';
import { convert } from '../types/conversions.ts';
import { checkType, requireStorable } from '../types/type-expressions.ts';
import { type Enumerator, type Field, isInteger, Kind, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { attributesOf, checkAttributes } from './attributes.ts';
import { warnOfDeprecation } from './declarations.ts';
import { sharedData } from './globals.ts';
import { completeLazily } from './records.ts';

/** Earlier releases spelt these members of `TypeKind` differently. */
const RENAMED_KINDS: Record<string, string> = { DISTINCT: 'TYPEDEF', CONST_ENUM: 'CONSTDEF' };

export function declareEnum(cx: Context, declaration: Declaration, item: EnumItem, name: string): Type {
  const base = item.base === null ? cx.types.int : checkType(cx, item.base);
  const nodes = activeEnumerators(cx, item);
  if (nodes.length === 0) fail(item, `'${item.name}' needs at least one value`);
  if (item.is === 'constdef') requireStorable(base, item.base ?? item);
  const type = item.is === 'enum' ? ordinalType(cx, item, name, base, nodes) : cx.types.distinct(name, base);
  type.isInline = item.isInline;
  type.takesLiterals = item.is === 'constdef' && !attributesOf(cx.checker, declaration).has('@structlike');
  type.length = nodes.length;
  const enumerators = new Map<string, Enumerator>();
  let previous: Enumerator | null = null;
  nodes.forEach((node, ordinal) => {
    if (enumerators.has(node.name)) fail(node, `'${node.name}' is declared twice`);
    const before = previous;
    const attributes = () => checkAttributes(cx, node.attributes, 'enumerator');
    const evaluate = () => (item.is === 'enum' ? integerValue(type, ordinal) : constdefValue(cx, type, node, before));
    const deprecation = () =>
      attributes().has('@deprecated')
        ? (attributes().text('@deprecated') ?? '')
        : (contractAt(cx.checker, node.doc)?.deprecation ?? null);
    previous = { name: node.name, attributes, value: once(cx, node, evaluate), deprecation };
    enumerators.set(node.name, previous);
  });
  type.enumerators = enumerators;
  return type;
}

function activeEnumerators(cx: Context, item: EnumItem): EnumeratorItem[] {
  return item.enumerators.filter((node) => checkAttributes(cx, node.attributes, 'enumerator').isActive);
}

function once(cx: Context, node: EnumeratorItem, evaluate: () => Value): () => Value {
  let state: Value | 'unknown' | 'evaluating' | 'failed' = 'unknown';
  return () => {
    if (state instanceof Value) return state;
    if (state === 'evaluating') fail(node, `'${node.name}' is defined in terms of itself`);
    if (state === 'failed') throw ALREADY_REPORTED;
    state = 'evaluating';
    try {
      state = evaluate();
      return state;
    } catch (thrown) {
      state = 'failed';
      cx.checker.report(asFailure(thrown), cx.instance);
      throw ALREADY_REPORTED;
    }
  };
}

function ordinalType(cx: Context, item: EnumItem, name: string, base: Type, nodes: readonly EnumeratorItem[]): Type {
  if (!isInteger(base)) fail(item.base ?? item, `an enum is based on an integer type, not '${base.name}'`);
  const beyond = nodes.find((_, ordinal) => wrap(ordinal, base.ir) !== ordinal);
  if (beyond !== undefined) fail(beyond, `this ordinal does not fit '${base.name}'`);
  const names = nodes.map((node, value) => ({ name: node.name, value }));
  const type = cx.types.create(Kind.Enum, name, base, intType(name, base.size, base.ir.signed, names));
  if (item.associated.length === 0) return type;
  completeLazily(
    cx,
    type,
    () => item,
    () => {
      const fields: Field[] = [];
      for (const node of item.associated) {
        const { start, end } = node;
        const field = node.name ?? '';
        if (field === 'nameof' || field === 'ordinal') fail(node, `every enum has a '${field}' already`);
        if (fields.some((other) => other.name === field)) fail(node, `'${field}' is declared twice`);
        if (node.default !== null) fail(node, 'an associated value has no default');
        const fieldType = checkType(cx, node.type as Node);
        requireStorable(fieldType, node);
        const index = fields.length;
        const attributes = checkAttributes(cx, node.attributes, 'member');
        const isInline = index === item.inlineAssociated;
        fields.push({
          start,
          end,
          name: field,
          type: fieldType,
          index,
          isInline,
          attributes,
          firstBit: 0,
          bitCount: 0,
        });
      }
      type.knownFields = fields;
    },
  );
  return type;
}

function constdefValue(cx: Context, type: Type, node: EnumeratorItem, previous: Enumerator | null): Value {
  const base = type.element;
  const written = node.value;
  if (written === null) {
    if (!isInteger(base)) fail(node, `'${node.name}' needs a value`);
    const next = previous === null ? 0 : exactResult(ir.Op.Add, previous.value().integer ?? 0, 1);
    if (wrap(next, base.ir) !== next) fail(node, `the next value, ${next}, does not fit '${base.name}'`);
    return integerValue(type, next);
  }
  const home = cx.fork();
  home.constdef = type;
  const value = requireConstant(home, written, () => {
    const operand = checkOperand(home, written, base);
    return operand.type === type ? operand : convert(home, operand, base, written);
  });
  return value.with(value.expr, type);
}

export function findEnumerator(cx: Context, type: Type, name: string, use: Span): Value | null {
  const { enumerators } = type;
  if (enumerators === null) return null;
  const found = enumerators.get(name) ?? (type.name === 'TypeKind' ? enumerators.get(RENAMED_KINDS[name]) : undefined);
  if (found === undefined) return null;
  cx.checker.recorder?.enumerator(use, type, name);
  if (cx.section.isOwn) warnOfDeprecation(cx, name, found.deprecation(), use);
  return found.value();
}

/** The expressions that an enumerator gives for the associated values. */
function associatedNodes(type: Type, node: EnumeratorItem): readonly Node[] {
  const count = type.fields.length;
  const { value } = node;
  if (count === 0 && value !== null)
    fail(node, `'${type.name}' has no associated values`, "'constdef' gives names to numbers");
  const isList = value?.kind === Syntax.List && !(node.hasEquals && count === 1);
  const nodes = value === null ? [] : isList ? value.items.flatMap((each) => each.value ?? []) : [value];
  if (nodes.length !== count) fail(node, `'${node.name}' needs ${count} associated values, not ${nodes.length}`);
  return nodes;
}

function associatedTable(cx: Context, type: Type, field: Field): Value {
  const declaration = type.declaration as Declaration<EnumItem>;
  const tableType = cx.types.arrayOf(field.type, type.length);
  return sharedData(cx, `associated ${type.id} ${field.index}`, tableType, field, () => {
    const home = cx.checker.homeOf(declaration);
    return activeEnumerators(home, declaration.item).map(
      (node) => constantValue(home, associatedNodes(type, node)[field.index], field.type).constant ?? null,
    );
  });
}

export function associatedValue(cx: Context, value: Value, field: Field): Value {
  const place = elementAt(associatedTable(cx, value.type.flat, field), asScalar(S64, value.expr));
  return new Value(field.type, place, Trait.Addressable);
}

export function nameTable(cx: Context, type: Type, span: Span): Value {
  const names = [...(type.enumerators?.keys() ?? [])];
  return sharedData(cx, `names ${type.id}`, cx.types.arrayOf(cx.types.string, names.length), span, () =>
    names.map((name) => stringValue(cx.checker, name).constant ?? null),
  );
}

export function valueTable(cx: Context, type: Type, span: Span): Value {
  const values = [...(type.enumerators?.values() ?? [])].map(({ value }) => value().constant ?? null);
  return sharedData(cx, `values ${type.id}`, cx.types.arrayOf(type, values.length), span, () => values);
}

export function checkEnumerators(checker: Checker, type: Type): void {
  if (type.enumerators === null) return;
  const declaration = type.declaration as Declaration<EnumItem>;
  const home = checker.homeOf(declaration);
  for (const { value, attributes } of type.enumerators.values()) {
    checker.attempt(() => attributes().checkArguments());
    checker.attempt(value);
  }
  if (type.kind !== Kind.Enum) return;
  for (const node of activeEnumerators(home, declaration.item)) checker.attempt(() => associatedNodes(type, node));
  for (const field of type.fields) (associatedTable(home, type, field).expr as ir.GlobalExpr).data.initializer();
}
