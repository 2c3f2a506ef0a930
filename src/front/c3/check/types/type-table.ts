import * as ir from '../../../../ir/types.ts';
import { NO_SPAN } from '../../../../source/diagnostic.ts';
import { Attributes } from '../declarations/attributes.ts';
import { INFERRED, Kind, type Signature, Type, VOID_POINTER, withoutOptional } from './types.ts';

export function irStruct(name: string, members: Record<string, ir.Type>): ir.StructType {
  const list = Object.entries(members).map(([field, type]) => ({ name: field, type }));
  return ir.completeStruct(ir.incompleteStruct(name), list);
}

/** The built-in types, and one object for each type that is derived from another. */
export class TypeTable {
  private count = 0;
  readonly byName = new Map<string, Type>();
  private readonly functions = new Map<string, Type>();

  readonly void = this.builtin(Kind.Void, 'void', ir.VOID);
  readonly bool = this.builtin(Kind.Bool, 'bool', ir.BOOL);
  private readonly signed = this.integers(true, ['ichar', 'short', 'int', 'long', 'int128']);
  private readonly unsigned = this.integers(false, ['char', 'ushort', 'uint', 'ulong', 'uint128']);
  readonly char = this.unsigned[0];
  readonly int = this.signed[2];
  readonly uint = this.unsigned[2];
  readonly isz = this.signed[3];
  readonly usz = this.unsigned[3];
  readonly float = this.builtin(Kind.Float, 'float', ir.F32);
  readonly double = this.builtin(Kind.Float, 'double', ir.F64);
  readonly typeid = this.builtin(Kind.Typeid, 'typeid', VOID_POINTER);
  readonly fault = this.builtin(Kind.Fault, 'fault', VOID_POINTER);
  readonly any = this.builtin(Kind.Any, 'any', irStruct('any', { ptr: VOID_POINTER, type: VOID_POINTER }));
  readonly voidPointer = this.pointerTo(this.void);
  readonly string = this.distinct('String', this.sliceOf(this.char));
  readonly never = this.create(Kind.Never, 'void', null, ir.VOID);
  readonly untypedList = this.create(Kind.CompileTime, 'untyped_list', null, ir.VOID);
  readonly member = this.create(Kind.CompileTime, 'member_ref', null, ir.VOID);
  readonly callable = this.create(Kind.CompileTime, 'macro', null, ir.VOID);
  readonly reflectedParameter = this.record('ReflectedParam', { name: this.string, type: this.typeid });

  constructor() {
    this.string.isInline = true;
    this.string.takesLiterals = true;
    this.builtin(Kind.OpaqueFloat, 'float16', ir.U16);
    this.builtin(Kind.OpaqueFloat, 'bfloat', ir.U16);
    this.builtin(Kind.OpaqueFloat, 'float128', ir.U128);
    for (const name of ['isz', 'iptr']) this.byName.set(name, this.isz);
    for (const name of ['usz', 'uptr']) this.byName.set(name, this.usz);
    for (const type of [this.string, this.reflectedParameter]) this.byName.set(type.name, type);
  }

  create(kind: Kind, name: string, element: Type | null, shell: ir.Type): Type {
    return new Type(this.count++, kind, name, element, shell);
  }

  integer(size: number, isSigned: boolean): Type {
    return (isSigned ? this.signed : this.unsigned)[31 - Math.clz32(size)];
  }

  distinct(name: string, element: Type): Type {
    return this.laidOutAs(this.create(Kind.Distinct, name, element, element.shell), () => element.ir);
  }

  /** Its IR type points to whatever is known of the element so far; `deref` makes up for that. */
  pointerTo(type: Type): Type {
    const element = type.canonical;
    element.pointer ??= this.create(Kind.Pointer, `${element.name}*`, element, ir.pointerType(element.shell));
    return element.pointer;
  }

  sliceOf(type: Type): Type {
    return this.derive(type, '[]', (element, name) => {
      const shell = irStruct(name, { ptr: this.pointerTo(element).shell, len: ir.U64 });
      shell.details.view = { pointer: 0, length: 1 };
      return this.create(Kind.Slice, name, element, shell);
    });
  }

  arrayOf(element: Type, length: number): Type {
    return this.sequenceOf(Kind.Array, element, length);
  }

  vectorOf(element: Type, length: number): Type {
    return this.sequenceOf(Kind.Vector, element, length);
  }

  /** A vector is stored and passed as an array. */
  sequenceOf(kind: Kind, type: Type, length: number): Type {
    const shown = length === INFERRED ? '*' : length;
    return this.derive(type, kind === Kind.Vector ? `[<${shown}>]` : `[${shown}]`, (element, name) => {
      const sequence = this.create(kind, name, element, ir.VOID);
      sequence.length = length;
      return this.laidOutAs(sequence, () => ir.arrayType(element.ir, Math.max(length, 0)));
    });
  }

  optionalOf(type: Type): Type {
    if (type.kind === Kind.Optional) return type;
    return this.derive(type, '?', (element, name) =>
      this.laidOutAs(this.create(Kind.Optional, name, element, element.shell), () => element.ir),
    );
  }

  /** In the IR it is an untyped pointer, which each call converts. So a struct may hold a function that takes it. */
  functionOf(signature: Signature): Type {
    const result = signature.result ?? this.void;
    const parameters = signature.parameters.map(({ type, node }) => ({ type: (type ?? this.void).canonical, node }));
    const rest = signature.node.rawVariadicAt >= 0 ? ['...'] : [];
    const list = (show: (type: Type) => string | number) =>
      [...parameters.map(({ type, node }) => `${show(type)}${node.isVariadic ? '...' : ''}`), ...rest].join(', ');
    const type = this.create(Kind.Function, `fn ${result.name}(${list(({ name }) => name)})`, result, VOID_POINTER);
    type.signature = signature;
    const key = `${result.canonical.id}(${list(({ id }) => id)}`;
    type.canonical = this.functions.get(key) ?? type;
    this.functions.set(key, type.canonical);
    return type;
  }

  /** An optional result is a returned fault, and a value that goes through a pointer before the other arguments. */
  lower({ result: declared, parameters, node }: Signature): ir.FunctionType {
    const result = declared ?? this.void;
    const lowered = parameters.map(({ type, node: { isVariadic } }) =>
      isVariadic ? this.sliceOf(type ?? this.any).ir : (type ?? this.void).ir,
    );
    const isOptional = result.kind === Kind.Optional;
    const value = withoutOptional(result).ir;
    if (isOptional && value !== ir.VOID) lowered.unshift(ir.pointerType(value));
    return ir.functionType(isOptional ? VOID_POINTER : value, lowered, node.rawVariadicAt >= 0);
  }

  private laidOutAs(type: Type, layOut: () => ir.Type): Type {
    if (type.element.complete === null) {
      type.shell = layOut();
      return type;
    }
    type.complete = () => {
      type.shell = layOut();
      type.complete = null;
    };
    return type;
  }

  private derive(type: Type, suffix: string, make: (element: Type, name: string) => Type): Type {
    const element = type.canonical;
    element.derived ??= new Map();
    let derived = element.derived.get(suffix);
    if (derived === undefined) {
      derived = make(element, element.name + suffix);
      element.derived.set(suffix, derived);
    }
    return derived;
  }

  private builtin(kind: Kind, name: string, shell: ir.Type): Type {
    const type = this.create(kind, name, null, shell);
    this.byName.set(name, type);
    return type;
  }

  private integers(isSigned: boolean, names: string[]): Type[] {
    return names.map((name, index) => this.builtin(Kind.Int, name, ir.intType(name, 1 << index, isSigned)));
  }

  private record(name: string, members: Record<string, Type>): Type {
    const entries = Object.entries(members);
    const shell = irStruct(name, Object.fromEntries(entries.map(([field, type]) => [field, type.ir])));
    const record = this.create(Kind.Struct, name, null, shell);
    const common = { ...NO_SPAN, isInline: false, attributes: Attributes.NONE, firstBit: 0, bitCount: 0 };
    record.knownFields = entries.map(([field, type], index) => ({ ...common, name: field, type, index }));
    return record;
  }
}
