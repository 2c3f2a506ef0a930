/** The data behind `typeinfo` and `Any`. Each record is made only if the program ends up reading or keeping it. */
import { Address, type Constant } from '../../../../ir/constants.ts';
import type { Expr } from '../../../../ir/expressions.ts';
import type { Global } from '../../../../ir/program.ts';
import { S64 } from '../../../../ir/types.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import { anonymousData, constantExpr } from '../../../shared/constant-data.ts';
import type { Checker } from '../checker.ts';
import { complete, completeMembers } from '../declarations/structs.ts';
import { libraryStruct, sliceConstant, textConstant } from '../library-data.ts';
import { type EnumType, hasMembers, Kind, type SequenceType, type StructType, type Type } from './types.ts';

/** For each kind of type: its variant of `TypeKind`, and the struct that describes it. */
const RECORDS: Readonly<Partial<Record<Kind, readonly [string, string]>>> = {
  [Kind.Bool]: ['BOOL', 'TypeInfoBool'],
  [Kind.Int]: ['INT', 'TypeInfoInt'],
  [Kind.Float]: ['REAL', 'TypeInfoReal'],
  [Kind.Null]: ['NULL', 'TypeInfoNull'],
  [Kind.Type]: ['TYPE', 'TypeInfoType'],
  [Kind.Pointer]: ['PTR', 'TypeInfoPtr'],
  [Kind.Array]: ['ARRAY', 'TypeInfoArray'],
  [Kind.Enum]: ['ENUM', 'TypeInfoEnum'],
  [Kind.Function]: ['FN', 'TypeInfoFn'],
  [Kind.Group]: ['FN_GROUP', 'TypeInfoFnGroup'],
  [Kind.String]: ['STRING', 'TypeInfoString'],
};

function recordFor(type: Type): readonly [string, string] {
  return RECORDS[type.kind] ?? (hasMembers(type) ? ['STRUCT', 'TypeInfoStruct'] : ['VOID', 'TypeInfoVoid']);
}

/** A constant `*TypeInfo`. */
export function typeInfoPointer(checker: Checker, type: Type): Expr {
  return constantExpr(checker.types.pointerTo(checker.libraryType('TypeInfo')).ir, typeInfoAddress(checker, type));
}

/** Equal for two types exactly when their records are. */
export function typeNumber(checker: Checker, type: Type): number {
  return recordOf(checker, type).number;
}

function typeInfoAddress(checker: Checker, type: Type): Address {
  return new Address(recordOf(checker, type).global, 0);
}

export interface TypeRecord {
  readonly global: Global;
  readonly number: number;
}

function recordOf(checker: Checker, type: Type): TypeRecord {
  const key = identity(checker, type);
  let known = checker.typeInfos.get(key);
  if (known === undefined) {
    const record = checker.libraryType(recordFor(type)[1]);
    complete(checker, record);
    const global = anonymousData(record.ir, () =>
      libraryStruct(checker, record, { base: commonPart(checker, type), ...specificPart(checker, type) }),
    );
    known = { global, number: checker.typeInfos.size + 1 };
    checker.typeInfos.set(key, known);
  }
  return known;
}

/** Types with the same identity share one record. Unnamed structs that are written alike do. */
function identity(checker: Checker, type: Type, isNested = false): string {
  if (type.kind === Kind.Pointer) return `*${identity(checker, type.element, isNested)}`;
  if (type.kind === Kind.Function) {
    const parameters = type.details.parameters.map((each) => `${each.name}:${identity(checker, each.type, true)}`);
    return `fn(${parameters})${identity(checker, type.element, true)}`;
  }
  if (type.kind !== Kind.Struct || type.name !== '' || isNested) return String(type.canonical.id);
  const members = completeMembers(checker, type).map(
    (each) => `${each.name.text}:${each.type.canonical.id}#${each.tag}`,
  );
  return `${type.details.form}{${members}}`;
}

function commonPart(checker: Checker, type: Type): Constant {
  const { variants } = (checker.libraryType('TypeKind') as EnumType).details;
  complete(checker, type);
  return libraryStruct(checker, checker.libraryType('TypeInfo'), {
    kind: variants.find((variant) => variant.name === recordFor(type)[0])?.value ?? 0,
    size_bytes: type.ir.size,
    alignment: type.ir.align,
  });
}

function specificPart(checker: Checker, type: Type): Record<string, Constant> {
  const info = (other: Type) => typeInfoAddress(checker, other);
  const name = () => textConstant(checker, type.name || signatureName(checker, type));
  switch (type.kind) {
    case Kind.Int:
    case Kind.Float:
      return { bit_count: type.ir.size * 8, is_signed: Number(type.ir.signed) };
    case Kind.Pointer:
      return { pointee_type: info(type.element) };
    case Kind.Array:
      return { name: name(), elem_type: info(type.element), len: type.details.length };
    case Kind.Enum: {
      const variants = type.details.variants.map((variant) => ({
        name: textConstant(checker, variant.name),
        value: wrap(variant.value, S64),
      }));
      const list = recordList(checker, 'TypeInfoEnumVariant', variants);
      return { name: name(), base_type: info(type.element), variants: list, is_flags: Number(type.details.isFlags) };
    }
    case Kind.Function: {
      const { parameters } = type.details;
      const args = parameters.map((each) => ({ name: textConstant(checker, each.name), base_type: info(each.type) }));
      const isVariadic = Number(parameters.at(-1)?.type.kind === Kind.Variadic);
      return { args: recordList(checker, 'TypeInfoFnArg', args), ret_type: info(type.element), is_vargs: isVariadic };
    }
    case Kind.Group: {
      const pointer = checker.types.pointerTo(checker.libraryType('TypeInfoFn'));
      return { variants: sliceConstant(checker, pointer, type.details.variants.map(info)) };
    }
    default:
      return hasMembers(type) && type.kind !== Kind.String ? { name: name(), ...structPart(checker, type) } : {};
  }
}

function structPart(checker: Checker, type: StructType | SequenceType): Record<string, Constant> {
  const members = completeMembers(checker, type).map((member, index) => ({
    name: textConstant(checker, member.name.text),
    base_type: typeInfoAddress(checker, member.type),
    offset_bytes: type.ir.details.fields[index].offset,
    index,
    tag: member.tag,
    is_base: Number(index === 0 && type.details.hasBase),
  }));
  return {
    members: recordList(checker, 'TypeInfoStructMember', members),
    is_slice: Number(type.kind === Kind.Slice || type.kind === Kind.Variadic),
    is_union: Number(type.details.form === 'union'),
    is_dynamic_array: Number(type.kind === Kind.DynamicArray),
  };
}

function recordList(checker: Checker, recordName: string, rows: Record<string, Constant>[]): Constant {
  const record = checker.libraryType(recordName);
  const records = rows.map((row) => libraryStruct(checker, record, row));
  return sliceConstant(checker, record, records);
}

/** The name that BL programs see for a type that has none, such as `sl.{s64,p.u8}`. */
function signatureName(checker: Checker, type: Type, depth = 0): string {
  const nested = (inner: Type) => inner.name || (depth > 4 ? '_' : signatureName(checker, inner, depth + 1));
  if (type.kind === Kind.Pointer) return `p.${nested(type.element)}`;
  if (type.kind === Kind.Array) return `${type.details.length}.${nested(type.element)}`;
  if (!hasMembers(type)) return type.kind === Kind.Enum ? 'e' : 'f';
  const prefix =
    type.kind === Kind.Struct
      ? type.details.form === 'union'
        ? 'u'
        : 's'
      : type.kind === Kind.DynamicArray
        ? 'da'
        : 'sl';
  return `${prefix}.{${completeMembers(checker, type).map((member) => nested(member.type))}}`;
}
