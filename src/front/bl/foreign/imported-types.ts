/** The model's types as BL's. */
import { ERROR_STRUCT } from '../../../interface/error-type.ts';
import type * as model from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';
import type * as ir from '../../../ir/types.ts';
import { NO_SPAN } from '../../../source/diagnostic.ts';
import { Importer, type Scalar } from '../../shared/foreign/importer.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import type { Checker } from '../check/checker.ts';
import { createEnum } from '../check/declarations/enums.ts';
import { complete } from '../check/declarations/structs.ts';
import { typeName } from '../check/types/type-names.ts';
import { type FunctionType, Kind, type Member, type Parameter, type Type } from '../check/types/types.ts';
import type { Describer } from './describer.ts';

export class ImportedTypes extends Importer<Type> {
  /** What C's and BTB's strings point to: a `u8`, to which BL's own `C.char`, an `s8`, converts as well. */
  private readonly char: Type;

  constructor(
    private readonly checker: Checker,
    describer: Describer,
  ) {
    super('BL', describer);
    this.char = checker.types.renamed('char', checker.types.u8);
    describer.pairs.descriptions.set(this.char, { kind: 'char' });
  }

  override type(type: model.InterfaceType): Type {
    const isText = type.kind === 'pointer' && unaliased(type.element).kind === 'char';
    return isText ? this.checker.types.pointerTo(this.char) : super.type(type);
  }

  /** Whether it leads, through any number of pointers, to another language's characters. */
  isText(type: Type): boolean {
    return type.kind === Kind.Pointer && (type.element === this.char || this.isText(type.element));
  }

  functionOf({ parameters, results, resultNames, isVariadic }: model.Signature): FunctionType {
    const { types } = this.checker;
    const parameter = (name: string, type: Type): Parameter => ({ name, type, defaultValue: null, isComptime: false });
    const own = parameters.map(({ name, type, isRest }) => {
      const native = this.type(type);
      return parameter(name, isRest && native.kind === Kind.Slice ? this.restOf(native.element) : native);
    });
    if (isVariadic) own.push(parameter('', this.restOf(types.u8)));
    const members = results.map((type, index) => types.member(resultNames?.[index] || `_${index}`, this.type(type)));
    const result = members.length > 1 ? types.resultsOf(members, NO_SPAN) : (members[0]?.type ?? types.void);
    return types.functionOf(own, result, isVariadic);
  }

  protected scalar(type: Scalar): Type {
    const { types } = this.checker;
    if (type.kind === 'float') return type.size === 4 ? types.f32 : types.f64;
    if (type.kind !== 'int') return type.kind === 'char' ? types.u8 : types[type.kind];
    const { s8, s16, s32, s64, u8, u16, u32, u64 } = types;
    return (type.signed ? [s8, s16, s32, s64] : [u8, u16, u32, u64])[Math.log2(type.size)];
  }

  /** BL has no `*void`. */
  protected pointerTo(element: Type): Type {
    const { types } = this.checker;
    return types.pointerTo(element === types.void ? types.u8 : element);
  }

  protected sliceOf(element: Type): Type {
    return this.checker.types.sequenceOf(Kind.Slice, element);
  }

  protected arrayOf(element: Type, length: number): Type {
    complete(this.checker, element);
    return this.checker.types.arrayOf(element, length);
  }

  protected functionPointer(signature: model.Signature): Type {
    return this.checker.types.pointerTo(this.functionOf(signature));
  }

  protected struct(declaration: model.StructDeclaration): Type {
    const { checker } = this;
    if (declaration === ERROR_STRUCT) return checker.libraryType('_Error');
    const irMembers = (members: readonly Member[]) =>
      members.map(({ name, type }) => ({ name: name.text, type: type.ir }));
    return checker.types.struct(declaration.name, {
      form: declaration.isUnion ? 'union' : 'struct',
      hasBase: false,
      members: null,
      resolveMembers: () =>
        declaration.fields.map(({ name, type, position }, index) =>
          checker.types.member(name || `_${index}`, this.type(type), spanOf({ name, position })),
        ),
      layOut: (shell, members) => this.layOut(shell, declaration, irMembers(members)),
      span: spanOf(declaration),
    });
  }

  /** An enum of C's is an integer that has a name, so that its members combine and compare as they do in C. */
  protected enum(declaration: model.EnumDeclaration): Type {
    const { name, size, signed, members, language, isFlags = false } = declaration;
    if (language === undefined) {
      const isSigned = signed || (size === 4 && members.every(({ value }) => value < 2 ** 31));
      return this.checker.types.renamed(name, this.scalar({ kind: 'int', size, signed: isSigned }));
    }
    const variants = members.map((member) => ({ ...member, span: spanOf({ ...declaration, ...member }) }));
    return createEnum(this.checker, name, this.scalar({ kind: 'int', size, signed }), isFlags, variants, false);
  }

  protected shellOf(type: Type): ir.Type {
    return type.ir;
  }

  protected nameOf(type: Type): string {
    return typeName(type);
  }

  private restOf(element: Type): Type {
    return this.checker.types.sequenceOf(Kind.Variadic, element);
  }
}
