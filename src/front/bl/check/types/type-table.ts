import * as ir from '../../../../ir/types.ts';
import { NO_SPAN } from '../../../../source/diagnostic.ts';
import type { NameTable } from '../../../shared/names.ts';
import { typeName } from './type-names.ts';
import {
  type ArrayType,
  type EnumDetails,
  type EnumType,
  type FunctionType,
  type GroupType,
  Kind,
  type Layout,
  type Member,
  type Parameter,
  type PointerType,
  type SequenceType,
  type Shape,
  type SimpleType,
  type StructType,
  type Type,
} from './types.ts';

/** Makes one compilation's types, each structural type once. */
export class TypeTable {
  readonly byId: Type[] = [];
  private readonly interned = new Map<string, Type>();

  readonly invalid = this.simple(Kind.Invalid, '<invalid>', ir.S32);
  readonly void = this.simple(Kind.Void, 'void', ir.VOID);
  readonly bool = this.simple(Kind.Bool, 'bool', ir.BOOL);
  readonly s8 = this.simple(Kind.Int, 's8', ir.S8);
  readonly s16 = this.simple(Kind.Int, 's16', ir.S16);
  readonly s32 = this.simple(Kind.Int, 's32', ir.S32);
  readonly s64 = this.simple(Kind.Int, 's64', ir.S64);
  readonly u8 = this.simple(Kind.Int, 'u8', ir.U8);
  readonly u16 = this.simple(Kind.Int, 'u16', ir.U16);
  readonly u32 = this.simple(Kind.Int, 'u32', ir.U32);
  readonly u64 = this.simple(Kind.Int, 'u64', ir.U64);
  readonly usize = this.simple(Kind.Int, 'usize', ir.U64);
  readonly f32 = this.simple(Kind.Float, 'f32', ir.F32);
  readonly f64 = this.simple(Kind.Float, 'f64', ir.F64);
  readonly null = this.simple(Kind.Null, 'null', ir.pointerType(ir.U8));
  readonly type = this.simple(Kind.Type, 'type', ir.U64);
  readonly namespace = this.simple(Kind.Abstract, 'a scope', ir.VOID);
  readonly generic = this.simple(Kind.Abstract, 'a polymorphic function', ir.VOID);
  readonly builtin = this.simple(Kind.Abstract, 'a builtin function', ir.VOID);
  readonly untyped = this.simple(Kind.Abstract, 'a compound without a type', ir.VOID);
  readonly stringView: SequenceType;
  readonly string: SequenceType;

  constructor(private readonly names: NameTable) {
    this.stringView = this.sequenceOf(Kind.Slice, this.u8);
    this.string = this.sequenceOf(Kind.String, this.u8);
  }

  pointerTo(pointee: Type): PointerType {
    if (pointee.pointer === null) {
      const canonical = pointee.canonical === pointee ? null : this.pointerTo(pointee.canonical);
      pointee.pointer = this.add(
        Kind.Pointer,
        '',
        canonical?.ir ?? ir.pointerType(pointee.ir),
        pointee,
        null,
        canonical,
      );
    }
    return pointee.pointer;
  }

  /** The element is complete. */
  arrayOf(element: Type, length: number): ArrayType {
    return this.intern(`${element.id}[${length}]`, (): ArrayType => {
      const canonical = element.canonical === element ? null : this.arrayOf(element.canonical, length);
      return this.add(
        Kind.Array,
        '',
        canonical?.ir ?? ir.arrayType(element.ir, length),
        element,
        { length },
        canonical,
      );
    });
  }

  sequenceOf(kind: SequenceType['kind'], element: Type): SequenceType {
    return this.intern(`${kind} of ${element.id}`, (): SequenceType => {
      const members = [this.member('len', this.s64), this.member('ptr', this.pointerTo(element))];
      if (kind === Kind.DynamicArray || kind === Kind.String) {
        members.push(this.member('allocated_elems', this.usize), this.member('allocator', this.pointerTo(this.u8)));
      }
      const canonical = element.canonical === element ? null : this.sequenceOf(kind, element.canonical);
      const twin = kind === Kind.Variadic ? this.sequenceOf(Kind.Slice, element) : canonical;
      const prefix = kind === Kind.Slice ? '[]' : '[..]';
      const struct = twin?.ir ?? sequenceStruct(kind === Kind.String ? 'string' : prefix + typeName(element), members);
      const layout: Layout = { form: 'struct', hasBase: false, members, resolveMembers: () => members, span: NO_SPAN };
      return this.add(kind, kind === Kind.String ? 'string' : '', struct, element, layout, canonical);
    });
  }

  functionOf(parameters: readonly Parameter[], result: Type, isCVariadic: boolean): FunctionType {
    const passed = parameters.filter((parameter) => !parameter.isComptime).map(({ type }) => type.canonical);
    const key = `fn ${passed.map((type) => type.id)} ${isCVariadic} ${result.canonical.id}`;
    const canonical = this.intern(key, (): FunctionType => {
      const fixed = (isCVariadic ? passed.slice(0, -1) : passed).map((type) => type.ir);
      const plain = passed.map((type) => ({ name: '', type, defaultValue: null, isComptime: false }));
      const irType = ir.functionType(result.ir, fixed, isCVariadic);
      return this.add(Kind.Function, '', irType, result.canonical, { parameters: plain, isCVariadic }, null);
    });
    return this.add(Kind.Function, '', canonical.ir, result, { parameters, isCVariadic }, canonical);
  }

  /** Lists of the same types are one type, whatever their members are called. */
  resultsOf(members: readonly Member[], span: Layout['span']): StructType {
    const layout = (listed: readonly Member[]): Layout => {
      return { form: 'results', hasBase: false, members: null, resolveMembers: () => listed, span };
    };
    const canonical = this.intern(`results ${members.map(({ type }) => type.canonical.id)}`, () =>
      this.struct('', layout(members.map(({ type }, index) => this.member(`_${index}`, type.canonical)))),
    );
    return this.add(Kind.Struct, '', canonical.ir, null, layout(members), canonical);
  }

  struct(name: string, layout: Layout): StructType {
    return this.add(Kind.Struct, name, ir.incompleteStruct(name, layout.form === 'union'), null, layout, null);
  }

  enum(name: string, base: Type, details: EnumDetails): EnumType {
    const irType = ir.intType(name, base.ir.size, base.ir.signed, [...details.variants]);
    return this.add(Kind.Enum, name, irType, base, details, null);
  }

  /** The same integer under another name. */
  renamed(name: string, integer: Type): SimpleType {
    return this.add(Kind.Int, name, integer.ir, null, null, integer);
  }

  group(variants: readonly Type[]): GroupType {
    return this.add(Kind.Group, '', ir.VOID, null, { variants }, null);
  }

  member(name: string, type: Type, span = NO_SPAN): Member {
    return { name: this.names.intern(name), type, tag: 0, span };
  }

  private simple(kind: SimpleType['kind'], name: string, irType: ir.Type): SimpleType {
    return this.add(kind, name, irType, null, null, null);
  }

  private intern<T extends Type>(key: string, create: () => T): T {
    let type = this.interned.get(key) as T | undefined;
    if (type === undefined) {
      type = create();
      this.interned.set(key, type);
    }
    return type;
  }

  private add<K extends Kind, Ir extends ir.Type, Element, Details>(
    kind: K,
    name: string,
    irType: Ir,
    element: Element,
    details: Details,
    canonical: Type | null,
  ): Shape<K, Ir, Element, Details> {
    const id = this.byId.length;
    const shape = { kind, id, name, ir: irType, element, details, canonical: canonical as Type, pointer: null };
    const type = shape as unknown as Type;
    type.canonical ??= type;
    this.byId.push(type);
    return shape;
  }
}

function sequenceStruct(name: string, members: readonly Member[]): ir.StructType {
  const struct = layOut(ir.incompleteStruct(name), members);
  struct.details.view = { length: 0, pointer: 1 };
  return struct;
}

export function layOut(struct: ir.StructType, members: readonly Member[]): ir.StructType {
  return ir.completeStruct(
    struct,
    members.map((member) => ({ name: member.name.text, type: member.type.ir })),
  );
}
