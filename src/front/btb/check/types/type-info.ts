/** `typeid`, and the three tables of the module Lang. Their layouts are declared in lib/btb/Lang.btb. */
import { Address, type Constant } from '../../../../ir/constants.ts';
import { Global, Linkage } from '../../../../ir/program.ts';
import { arrayType } from '../../../../ir/types.ts';
import { NO_POSITION } from '../../../../source/source-file.ts';
import { constantExpr } from '../../../shared/constant-data.ts';
import type { Checker } from '../checker.ts';
import { ChangingGlobal } from '../declarations/globals.ts';
import { type Operand, value } from '../operand.ts';
import { Kind, type Type } from './types.ts';

const TABLE_NAMES = ['lang_typeInfos', 'lang_members', 'lang_strings'];
const MAX_U16 = 0xffff;

/** The values of `lang_Primitive`. */
enum Primitive {
  None,
  Struct,
  Enum,
  SignedInt,
  UnsignedInt,
  Decimal,
  Char,
  Bool,
  Function,
}

export class TypeInformation {
  /** Every struct and enum so far. */
  readonly declaredTypes: Type[] = [];
  private readonly indices = new Map<Type, number>();

  constructor(private readonly checker: Checker) {}

  idOf(type: Type): Operand {
    const idType = this.checker.preloadedStruct('lang_TypeId');
    return value(idType, constantExpr(idType.ir, this.encode(type)));
  }

  /** The global behind one of Lang's slices; null for any other name. */
  tableFor(name: string, sliceType: Type): Global | null {
    const table = TABLE_NAMES.indexOf(name);
    if (table < 0) return null;
    let view: Constant = null;
    let typeCount = -1;
    return new ChangingGlobal(name, sliceType.ir, NO_POSITION, () => {
      // Only the whole program knows all its types.
      this.checker.compileTime.checkUsedFunctions();
      for (const type of this.declaredTypes) this.encode(type);
      if (typeCount !== this.indices.size) {
        const rows = this.buildTables()[table];
        const data = new Global(
          '',
          arrayType(sliceType.element.ir, rows.length),
          Linkage.Internal,
          NO_POSITION,
          () => rows,
        );
        view = [new Address(data, 0), rows.length];
        typeCount = this.indices.size;
      }
      return view;
    });
  }

  /** As a `lang_TypeId`. An array in a struct is described by its first element. */
  private encode(type: Type): Constant {
    const { indices } = this;
    if (indices.size === 0) for (const primitive of this.checker.types.primitives) indices.set(primitive, indices.size);
    let base = type.kind === Kind.Array ? type.element : type;
    let pointerLevel = 0;
    for (; base.kind === Kind.Pointer; base = base.element) pointerLevel++;
    const index = indices.get(base) ?? indices.size;
    indices.set(base, index);
    return [index & MAX_U16, index >> 16, pointerLevel];
  }

  private buildTables(): Constant[][] {
    const types: Constant[] = [];
    const members: Constant[] = [];
    const strings: number[] = [];
    const rangeOf = (text: string) => {
      const start = strings.length;
      strings.push(...Buffer.from(text), 0);
      return [start, strings.length - 1];
    };
    // Members add types to the map meanwhile.
    for (const type of this.indices.keys()) {
      const first = members.length;
      for (const { name, type: memberType, ir } of type.struct?.members ?? []) {
        members.push([rangeOf(name.text), this.encode(memberType), Math.min(ir.offset, MAX_U16), 0]);
      }
      for (const [name, number] of type.enumeration?.values ?? []) {
        const signed = typeof number === 'number' ? number : BigInt.asIntN(64, number);
        members.push([rangeOf(name.text), this.encode(type.element), 0, signed]);
      }
      types.push([primitiveOf(type), 0, Math.min(type.ir.size, MAX_U16), rangeOf(type.name), [first, members.length]]);
    }
    return [types, members, strings];
  }
}

function primitiveOf({ kind, ir }: Type): Primitive {
  switch (kind) {
    case Kind.Struct:
      return Primitive.Struct;
    case Kind.Enum:
      return Primitive.Enum;
    case Kind.Int:
      return ir.signed ? Primitive.SignedInt : Primitive.UnsignedInt;
    case Kind.Float:
      return Primitive.Decimal;
    case Kind.Char:
      return Primitive.Char;
    case Kind.Bool:
      return Primitive.Bool;
    case Kind.Function:
      return Primitive.Function;
    default:
      return Primitive.None;
  }
}
