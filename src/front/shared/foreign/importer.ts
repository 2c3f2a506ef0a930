/** What the three languages do alike to turn the model's types and functions into their own. */
import type * as model from '../../../interface/model.ts';
import type { InterfaceType, Signature } from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';
import type { FunctionBuilder } from '../../../ir/builder.ts';
import { Address } from '../../../ir/constants.ts';
import { addressOf, type Expr, functionAddress, isPlace } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import * as ir from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { constantOf } from '../constant-data.ts';
import * as fold from '../fold.ts';
import { adapt, adaptFunction } from './adapters.ts';
import { CStrings, passesAsCString } from './c-strings.ts';
import { decays, haveSameBits, haveSameSignature, isOpaque, passesAs, withSliceOrder } from './likeness.ts';
import { type LanguageName, missingScalar } from './module.ts';
import type { TypePairs } from './type-pairs.ts';

export type Scalar = Extract<InterfaceType, { kind: 'void' | 'bool' | 'char' | 'int' | 'float' }>;

/**
 * A slice that is stored in another language's order, or a container that begins as one. It is a struct to the
 * importer, which reads it as a slice of its own and converts what is assigned to it.
 */
export interface Mirror<Native> {
  readonly slice: Native;
  readonly isWritable: boolean;
}

/** The other direction: the language's own types, in terms of no one language. */
interface TypeDescriber<Native> {
  readonly pairs: TypePairs<Native>;
  type(type: Native): InterfaceType;
}

const LENGTH: InterfaceType = { kind: 'int', size: 8, signed: true };

export abstract class Importer<Native> {
  readonly mirrors = new Map<Native, Mirror<Native>>();
  private readonly mirrorsByElement = new Map<Native, Native>();
  /** The function pointer types that were imported. */
  readonly callbacks = new Map<Native, Signature>();
  private readonly functions = new Set<IrFunction>();
  private readonly adapters = new Map<IrFunction, IrFunction[]>();

  constructor(
    readonly language: LanguageName,
    private readonly describer: TypeDescriber<Native>,
  ) {}

  protected abstract scalar(type: Scalar): Native;
  protected abstract pointerTo(element: Native): Native;
  protected abstract sliceOf(element: Native): Native;
  protected abstract arrayOf(element: Native, length: number): Native;
  protected abstract functionPointer(signature: Signature): Native;
  /** It must not look at the fields yet, which may lead back to it. */
  protected abstract struct(declaration: model.StructDeclaration): Native;
  protected abstract enum(declaration: model.EnumDeclaration): Native;
  /** Perhaps not laid out yet. */
  protected abstract shellOf(type: Native): ir.Type;
  protected abstract nameOf(type: Native): string;

  describe(type: Native): InterfaceType {
    return this.describer.type(type);
  }

  type(type: InterfaceType): Native {
    const known = this.describer.pairs.natives.get(type);
    if (known !== undefined) return known;
    switch (type.kind) {
      case 'alias':
        return this.type(type.type);
      case 'pointer':
        return this.pointerTo(this.type(type.element));
      case 'array':
        return this.arrayOf(this.type(type.element), type.length);
      case 'slice':
        return !type.isLengthFirst === (this.language !== 'BL')
          ? this.sliceOf(this.type(type.element))
          : this.mirror(type);
      case 'function-pointer': {
        const pointer = this.functionPointer(type.signature);
        this.describer.pairs.natives.set(type, pointer);
        this.callbacks.set(pointer, type.signature);
        return pointer;
      }
      case 'struct':
      case 'enum': {
        const native = type.kind === 'struct' ? this.struct(type) : this.enum(type);
        this.describer.pairs.add(native, type);
        if (type.kind === 'struct' && type.viewOf !== undefined) this.noteMirror(native, type.viewOf, true, false);
        return native;
      }
      default:
        return this.isMissing(type) ? this.arrayOf(this.scalar({ kind: 'char' }), type.size) : this.scalar(type);
    }
  }

  /** The declaration that a struct or enum came from, if it came from another language. */
  originOf(type: Native): model.StructDeclaration | model.EnumDeclaration | null {
    const origin = this.describer.pairs.descriptions.get(type);
    return (origin?.kind === 'struct' || origin?.kind === 'enum') && origin.language !== this.language ? origin : null;
  }

  /** Why nothing can hold a value of the type, if that is so. */
  lackOfSize(type: Native): string | null {
    const origin = this.originOf(type);
    return origin !== null && isOpaque(origin) ? `the header does not say what '${origin.name}' holds` : null;
  }

  /** The signature that callers in this language see. */
  signatureOf({ signature }: model.FunctionDeclaration): Signature {
    return withSliceOrder(signature, this.language === 'BL');
  }

  /** `type` is the IR type of `signatureOf`. */
  function(declaration: model.FunctionDeclaration, type: ir.FunctionType): IrFunction {
    const { symbol, signature, position = NO_POSITION } = declaration;
    const target = declaration.define?.() ?? new IrFunction(symbol, type, Linkage.Import, position, null);
    const imported = adaptFunction(target, type, signature.results.length);
    this.functions.add(imported);
    return imported;
  }

  /** Whether `pass` can make the value an argument for the parameter, which is null in C's `...`. */
  canPass(value: Expr, type: Native, parameter: InterfaceType | null): boolean {
    const argument = this.describe(type);
    if (passesAsCString(value, argument, parameter) || (isPlace(value) && decays(argument, parameter))) return true;
    if (parameter === null) return false;
    const wanted = unaliased(parameter);
    if (argument.kind === 'float' && wanted.kind === 'float') {
      return argument.size <= wanted.size || constantOf(value) !== undefined;
    }
    const isCallback = argument.kind === 'function-pointer' && wanted.kind === 'function-pointer';
    return isCallback ? this.isAdaptable(argument.signature, wanted.signature) : passesAs(argument, parameter);
  }

  /** Not for a parameter that is a function pointer: `convertFunction` sees to that. */
  pass(builder: FunctionBuilder, strings: CStrings, value: Expr, to: ir.Type): Expr {
    if (value.type.kind === ir.TypeKind.Array && isPlace(value))
      return fold.convert(to, addressOf(ir.pointerType(value.type), value));
    const isText = ir.isAggregate(value.type) && !ir.isAggregate(to);
    return adapt(builder, isText ? strings.pointerTo(value) : value, to);
  }

  /** Outside a call: a literal, or a pointer to bytes, as another such pointer. Null if it is neither. */
  convertText(builder: FunctionBuilder, value: Expr, from: Native, to: Native): Expr | null {
    const [given, wanted] = [this.describe(from), this.describe(to)];
    if (wanted.kind !== 'pointer') return null;
    const isLiteral = constantOf(value) !== undefined && passesAsCString(value, given, { ...wanted, isConst: false });
    const fits = isLiteral || (given.kind === 'pointer' && haveSameBits(given, wanted));
    return fits ? this.pass(builder, new CStrings(builder), value, this.shellOf(to)) : null;
  }

  /**
   * A function pointer as one of another type, where either is foreign. Null if they are unrelated. Slices in the
   * other order need an adapter, and so a function that is known while compiling.
   */
  convertFunction(value: Expr, from: Native, to: Native, lowered: () => ir.FunctionType): Expr | 'unknown' | null {
    const constant = constantOf(value);
    const target = constant instanceof Address && constant.symbol instanceof IrFunction ? constant.symbol : null;
    const isForeign = this.callbacks.has(to) || this.callbacks.has(from) || (target && this.functions.has(target));
    const [given, wanted] = [from, to].map((type) => this.callbacks.get(type) ?? this.describedSignature(type));
    if (!isForeign || given === null || wanted === null || !this.isAdaptable(given, wanted)) return null;
    if (target === null) return haveSameSignature(given, wanted) ? fold.convert(this.shellOf(to), value) : 'unknown';
    return fold.convert(this.shellOf(to), functionAddress(this.adapterOf(target, lowered(), wanted.results.length)));
  }

  /** Lays a struct out as its own language does. `members` are its fields, in this language's types. */
  protected layOut(shell: ir.StructType, declaration: model.StructDeclaration, members: readonly ir.Member[]): void {
    const { fields, isPacked, alignment } = declaration;
    const aligned = members.map((member, index) => {
      const { type, alignment: given } = fields[index];
      return { ...member, align: given ?? (isPacked ? undefined : this.alignmentOfMissing(type)) };
    });
    ir.completeStruct(shell, aligned, { isPacked, align: alignment });
  }

  private describedSignature(type: Native): Signature | null {
    const described = unaliased(this.describe(type));
    return described.kind === 'function-pointer' ? described.signature : null;
  }

  private isAdaptable(given: Signature, wanted: Signature): boolean {
    return haveSameSignature(withSliceOrder(given, false), withSliceOrder(wanted, false));
  }

  /** One for each type, so that two pointers to a function are equal. */
  private adapterOf(target: IrFunction, type: ir.FunctionType, resultCount: number): IrFunction {
    const made = this.adapters.get(target) ?? [];
    const adapter = made.find((each) => ir.sameType(each.type, type)) ?? adaptFunction(target, type, resultCount);
    if (!made.includes(adapter)) this.adapters.set(target, [...made, adapter]);
    return adapter;
  }

  /** A number that the language does not have is stored as its bytes. */
  private isMissing(type: InterfaceType): type is Extract<Scalar, { size: number }> {
    return missingScalar(this.language, type) !== null;
  }

  private alignmentOfMissing(written: InterfaceType): number | undefined {
    const type = unaliased(written);
    if (type.kind === 'array') return this.alignmentOfMissing(type.element);
    return this.isMissing(type) ? type.size : undefined;
  }

  private mirror(slice: Extract<InterfaceType, { kind: 'slice' }>): Native {
    const { element, isLengthFirst = false } = slice;
    const key = this.type(element);
    let mirror = this.mirrorsByElement.get(key);
    if (mirror === undefined) {
      const pointer: model.Variable = { name: 'ptr', type: { kind: 'pointer', element } };
      const length = { name: 'len', type: LENGTH };
      // BL's `print` knows one by this name.
      const name = `${isLengthFirst ? "BL's" : 'foreign'} ${this.nameOf(this.sliceOf(key))}`;
      const fields = isLengthFirst ? [length, pointer] : [pointer, length];
      mirror = this.struct({ kind: 'struct', name, isUnion: false, fields });
      this.mirrorsByElement.set(key, mirror);
      this.describer.pairs.descriptions.set(mirror, slice);
      this.noteMirror(mirror, element, isLengthFirst, true);
    }
    return mirror;
  }

  private noteMirror(type: Native, element: InterfaceType, isLengthFirst: boolean, isWritable: boolean): void {
    (this.shellOf(type) as ir.StructType).details.view = { pointer: +isLengthFirst, length: +!isLengthFirst };
    this.mirrors.set(type, { slice: this.sliceOf(this.type(element)), isWritable });
  }
}

export const UNKNOWN_FUNCTION = {
  message: "this function's slices must be converted for the other language, so it must be known at compile time",
  help: 'name the function here, or give the variable the imported type',
};

/** The indexes that lead to a member of one of a struct's anonymous members; null if there is none of that name. */
export function pathToInnerField({ fields }: model.StructDeclaration, name: string): number[] | null {
  for (const [index, field] of fields.entries()) {
    if (field.name === name) return [index];
    const type = unaliased(field.type);
    const inner = field.name === '' && type.kind === 'struct' ? pathToInnerField(type, name) : null;
    if (inner !== null) return [index, ...inner];
  }
  return null;
}
