import * as ir from '../../../../ir/types.ts';
import { Kind, keyOf, namesOf, Type } from './types.ts';

/** A bool is a whole byte, which C code or a cast may have filled with any value. */
const BOOL_BYTE = ir.intType('bool', 1, false, [
  { name: 'false', value: 0 },
  { name: 'true', value: 1 },
]);

/** Makes one compilation's types, each derived type once. */
export class TypeTable {
  private count = 0;
  private readonly composites = new Map<string, Type>();

  readonly invalid = this.create(Kind.Invalid, '?', ir.S32);
  readonly void = this.create(Kind.Void, 'void', ir.VOID);
  readonly u8 = this.create(Kind.Int, 'u8', ir.U8);
  readonly u16 = this.create(Kind.Int, 'u16', ir.U16);
  readonly u32 = this.create(Kind.Int, 'u32', ir.U32);
  readonly u64 = this.create(Kind.Int, 'u64', ir.U64);
  readonly i8 = this.create(Kind.Int, 'i8', ir.intType('i8', 1, true));
  readonly i16 = this.create(Kind.Int, 'i16', ir.intType('i16', 2, true));
  readonly i32 = this.create(Kind.Int, 'i32', ir.intType('i32', 4, true));
  readonly i64 = this.create(Kind.Int, 'i64', ir.intType('i64', 8, true));
  readonly bool = this.create(Kind.Bool, 'bool', BOOL_BYTE);
  readonly char = this.create(Kind.Char, 'char', ir.intType('char', 1, true));
  readonly f32 = this.create(Kind.Float, 'f32', ir.F32);
  readonly f64 = this.create(Kind.Float, 'f64', ir.F64);
  readonly voidPointer = this.pointerTo(this.void);

  private readonly unsigned = [this.u8, this.u16, this.u32, this.u64];
  private readonly signed = [this.i8, this.i16, this.i32, this.i64];
  /** In the order of their type ids. */
  readonly primitives = [this.void, ...this.unsigned, ...this.signed, this.bool, this.char, this.f32, this.f64];

  create(kind: Kind, name: string, irType: ir.Type): Type {
    return new Type(this.count++, kind, name, irType);
  }

  integer(size: number, isSigned: boolean): Type {
    return (isSigned ? this.signed : this.unsigned)[31 - Math.clz32(size)];
  }

  pointerTo(element: Type): Type {
    if (element.kind === Kind.Invalid) return element;
    if (element.pointer === null) {
      const pointee = element.kind === Kind.Void ? ir.U8 : element.ir;
      element.pointer = this.create(Kind.Pointer, `${element.name}*`, ir.pointerType(pointee));
      element.pointer.element = element;
    }
    return element.pointer;
  }

  /** The element is laid out already. */
  arrayOf(element: Type, length: number): Type {
    return this.intern(`${element.id}[${length}]`, () => {
      const type = this.create(Kind.Array, `${element.name}[${length}]`, ir.arrayType(element.ir, length));
      type.element = element;
      return type;
    });
  }

  functionOf(parameters: readonly Type[], results: readonly Type[], isVariadic: boolean, isStdcall: boolean): Type {
    return this.intern(`${keyOf(parameters)}>${keyOf(results)} ${isVariadic} ${isStdcall}`, () => {
      const result = this.resultOf(results);
      const returned = results.length === 0 ? '' : `->${results.length === 1 ? result.name : `(${namesOf(results)})`}`;
      const name = `fn${isStdcall ? ' @stdcall' : ''}(${namesOf(parameters)})${returned}`;
      const irParameters = parameters.map((parameter) => parameter.ir);
      const type = this.create(
        Kind.Function,
        name,
        ir.pointerType(ir.functionType(result.ir, irParameters, isVariadic)),
      );
      type.signature = { parameters, results, result, isVariadic, isStdcall };
      return type;
    });
  }

  /** Several results are laid out already. */
  private resultOf(results: readonly Type[]): Type {
    if (results.length <= 1) return results[0] ?? this.void;
    return this.intern(`(${keyOf(results)})`, () => {
      const fields = results.map((part, index) => ({ name: `result${index}`, type: part.ir }));
      const type = this.create(Kind.Tuple, namesOf(results), ir.completeStruct(ir.incompleteStruct('results'), fields));
      type.parts = results;
      return type;
    });
  }

  private intern(key: string, make: () => Type): Type {
    let type = this.composites.get(key);
    if (type === undefined) {
      type = make();
      this.composites.set(key, type);
    }
    return type;
  }
}
