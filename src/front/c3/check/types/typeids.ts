/** A typeid is the address of a description, which `TypeInfo` in lib/c3/braid mirrors. */
import { Address, type Constant } from '../../../../ir/constants.ts';
import type { Expr } from '../../../../ir/expressions.ts';
import { arrayType, U8, U64 } from '../../../../ir/types.ts';
import { NO_SPAN, type Span } from '../../../../source/diagnostic.ts';
import { anonymousData, constantExpr, constantOf } from '../../../shared/constant-data.ts';
import type { Checker } from '../checker.ts';
import { integerValue, symbolOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { resolve } from '../declarations/declarations.ts';
import { nameTable } from '../declarations/enums.ts';
import { functionOf } from '../declarations/functions.ts';
import { selectorOf } from '../declarations/interfaces.ts';
import { methodsOf } from '../declarations/methods.ts';
import { libraryDeclaration } from '../lookup.ts';
import { aggregate, deref, fieldOf } from '../memory.ts';
import { Value } from '../value.ts';
import { irStruct } from './type-table.ts';
import { isInferred, Kind, type Type, VOID_POINTER } from './types.ts';

const TYPE_INFO = irStruct('TypeInfo', {
  kindof: U8,
  parentof: VOID_POINTER,
  methods: VOID_POINTER,
  sizeof: U64,
  inner: VOID_POINTER,
  len: U64,
  names: VOID_POINTER,
});

/** In the order of the library's `TypeKind`. */
// biome-ignore format: a table
const TYPE_KINDS = [
  Kind.Void, Kind.Bool, Kind.Int, 'unsigned', Kind.Float, Kind.Typeid, Kind.Fault, Kind.Any, Kind.Enum, 'constdef',
  Kind.Struct, Kind.Union, Kind.Bitstruct, Kind.Function, Kind.Optional, Kind.Array, Kind.Slice, Kind.Vector,
  Kind.Distinct, Kind.Pointer, Kind.Interface,
];

function kindOrdinal(type: Type): number {
  if (type.kind === Kind.Int && !type.ir.signed) return TYPE_KINDS.indexOf('unsigned');
  if (type.kind === Kind.Distinct && type.enumerators !== null) return TYPE_KINDS.indexOf('constdef');
  return Math.max(0, TYPE_KINDS.indexOf(type.kind === Kind.OpaqueFloat ? Kind.Float : type.kind));
}

function typeKindType(checker: Checker, span: Span): Type {
  checker.typeKind ??= resolve(
    checker,
    libraryDeclaration(checker, 'std::core::types', 'TypeKind', span),
    span,
  ).namedType;
  return checker.typeKind as Type;
}

export function kindValue(cx: Context, type: Type, span: Span): Value {
  return integerValue(typeKindType(cx.checker, span), kindOrdinal(type));
}

export function innerType(type: Type): Type | null {
  return type.element === type || type.kind === Kind.Function ? null : type.element;
}

function typeidAddress(cx: Context, { canonical: type }: Type): Address {
  const { checker } = cx;
  let global = checker.typeids.get(type);
  if (global === undefined) {
    let description: Constant = null;
    global = anonymousData(TYPE_INFO, () => {
      checker.attempt(() => (description = describe(checker.contextOf(cx.section), type)));
      return description;
    });
    checker.typeids.set(type, global);
    checker.typesByTypeid.set(global, type);
  }
  return new Address(global, 0);
}

export function typeidValue(cx: Context, type: Type | null): Value {
  return new Value(cx.types.typeid, constantExpr(VOID_POINTER, type === null ? 0 : typeidAddress(cx, type)));
}

/** The type that a value names, or that a constant typeid stands for. */
export function constantType(checker: Checker, value: Value): Type | null {
  if (value.meta !== null || value.type.flat.kind !== Kind.Typeid) return value.namedType;
  const symbol = symbolOf(value);
  return symbol === null ? null : (checker.typesByTypeid.get(symbol) ?? null);
}

function describe(cx: Context, type: Type): Constant {
  const idOf = (other: Type | null) => (other === null ? 0 : typeidAddress(cx, other));
  const names = type.kind === Kind.Enum ? nameTable(cx, type, NO_SPAN).expr : null;
  const namesAddress = names === null ? 0 : new Address(symbolAt(names), 0);
  const size = isInferred(type) ? 0 : Math.max(type.size, 1);
  const length = Math.max(type.length, 0);
  return [
    kindOrdinal(type),
    idOf(type.parent),
    methodTable(cx, type),
    size,
    idOf(innerType(type)),
    length,
    namesAddress,
  ];
}

function symbolAt(place: Expr): Address['symbol'] {
  return place.data as Address['symbol'];
}

/** Pairs of a selector and a function, and then a null. */
function methodTable({ checker }: Context, type: Type): Constant {
  const entries = methodsOf(checker, type, '@dynamic').flatMap((method) => [
    constantOf(selectorOf(checker, method.item.name)) ?? null,
    new Address(functionOf(checker, method), 0),
  ]);
  if (entries.length === 0) return 0;
  return new Address(
    anonymousData(arrayType(VOID_POINTER, entries.length + 1), () => [...entries, null]),
    0,
  );
}

/** The few properties that a typeid has when it is known only at run time. */
export function runtimeProperty(cx: Context, typeid: Value, name: string, span: Span): Value | null {
  const { types } = cx;
  const read = (field: string) => {
    const index = TYPE_INFO.details.fields.findIndex((each) => each.name === field);
    return fieldOf(deref(TYPE_INFO, typeid.expr), index);
  };
  switch (name) {
    case 'kindof':
      return new Value(typeKindType(cx.checker, span), read(name));
    case 'sizeof':
    case 'len':
      return new Value(types.usz, read(name));
    case 'inner':
    case 'parentof':
      return new Value(types.typeid, read(name));
    case 'names':
      return aggregate(cx, types.sliceOf(types.string), [read(name), read('len')]);
    default:
      return null;
  }
}
