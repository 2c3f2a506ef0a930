/** The model's types as C3's. */
import { isError } from '../../../interface/error-type.ts';
import type * as model from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';
import { type Type as IrType, incompleteStruct, intType } from '../../../ir/types.ts';
import { NO_SPAN, type Span } from '../../../source/diagnostic.ts';
import { Importer, type Scalar } from '../../shared/foreign/importer.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import type { Checker } from '../check/checker.ts';
import { integerValue } from '../check/constants.ts';
import type { Context } from '../check/context.ts';
import { Attributes } from '../check/declarations/attributes.ts';
import { resolve } from '../check/declarations/declarations.ts';
import { completeLazily } from '../check/declarations/records.ts';
import { libraryDeclaration } from '../check/lookup.ts';
import {
  type Enumerator,
  type Field,
  INFERRED,
  Kind,
  type Parameter,
  type Signature,
  type Type,
} from '../check/types/types.ts';
import { NONE, type Node, Syntax } from '../syntax/ast.ts';
import type { Describer } from './describer.ts';
import { respell, respellAll } from './spelling.ts';

export class ImportedTypes extends Importer<Type> {
  constructor(
    private readonly checker: Checker,
    describer: Describer,
    /** A place outside any function, with none of the user's names. */
    private readonly home: () => Context,
  ) {
    super('C3', describer);
  }

  /** `defaults` is null for the type of a pointer, which no adapter stands behind to make its result optional. */
  signature(signature: model.Signature, span: Span, defaults: readonly (Node | null)[] | null): Signature {
    const { types } = this.checker;
    const names = respellAll(
      signature.parameters.map(({ name }) => name),
      '<name>',
    );
    const parameters = signature.parameters.map(({ type: declared, isRest = false }, index): Parameter => {
      const type = this.type(declared);
      // Both a `String` and a `char[]` convert to this.
      const taken = type === types.string && defaults !== null ? type.flat : type;
      const written = { type: { kind: Syntax.Name, ...span, path: null, name: type.name, sort: '<Type>' } } as const;
      const rest = { isReference: false, isVariadic: isRest, default: defaults?.[index] ?? null, attributes: NONE };
      const node = { ...span, name: names[index] || null, sort: '<name>', ...written, ...rest } as const;
      return { node, type: isRest ? type.element : taken };
    });
    const rawVariadicAt = signature.isVariadic ? parameters.length : -1;
    const node = { result: null, parameters: parameters.map((each) => each.node), rawVariadicAt, trailing: null };
    const mayFail = defaults !== null && isError(signature.results.at(-1));
    const value = this.result(signature.results.slice(0, mayFail ? -1 : undefined), signature.resultNames);
    return { node, result: mayFail ? types.optionalOf(value) : value, parameters, attributes: null, home: this.home() };
  }

  protected scalar(type: Scalar): Type {
    const { types } = this.checker;
    if (type.kind === 'float') return type.size === 4 ? types.float : types.double;
    return type.kind === 'int' ? types.integer(type.size, type.signed) : types[type.kind];
  }

  protected pointerTo(element: Type): Type {
    return this.checker.types.pointerTo(element);
  }

  protected sliceOf(element: Type): Type {
    const { types } = this.checker;
    return element === types.char ? types.string : types.sliceOf(element);
  }

  protected arrayOf(element: Type, length: number): Type {
    return this.checker.types.arrayOf(element, length === 0 ? INFERRED : length);
  }

  protected functionPointer(signature: model.Signature): Type {
    return this.checker.types.functionOf(this.signature(signature, NO_SPAN, null));
  }

  protected struct(declaration: model.StructDeclaration): Type {
    const { isUnion } = declaration;
    const name = /^\w+$/.test(declaration.name) ? respell(declaration.name, '<Type>') : declaration.name || '$anon';
    const shell = incompleteStruct(name, isUnion);
    const type = this.checker.types.create(isUnion ? Kind.Union : Kind.Struct, name, null, shell);
    const span = spanOf(declaration);
    const common = { isInline: false, attributes: Attributes.NONE, firstBit: 0, bitCount: 0 };
    completeLazily(
      this.home(),
      type,
      () => span,
      () => {
        const names = respellAll(
          declaration.fields.map((field) => field.name),
          '<name>',
        );
        const fields = declaration.fields.map((field, index): Field => {
          const isPadding = field.name === '' && unaliased(field.type).kind !== 'struct';
          return {
            ...common,
            ...spanOf(field),
            name: isPadding ? `_${index}` : names[index],
            type: this.type(field.type),
            index,
          };
        });
        this.layOut(
          shell,
          declaration,
          fields.map((field) => ({ name: field.name, type: field.type.ir })),
        );
        type.knownFields = fields;
      },
    );
    return type;
  }

  /** An `enum` if its values are the ordinals that C3 would give; otherwise, and always for C's, a `constdef`. */
  protected enum({ name: original, size, signed, members, language, isFlags }: model.EnumDeclaration): Type {
    const { types } = this.checker;
    const name = respell(original || 'Enum', '<Type>');
    const base = types.integer(size, signed);
    const isOrdinal = language !== undefined && !isFlags && members.every(({ value }, index) => value === index);
    const type = isOrdinal
      ? types.create(Kind.Enum, name, base, intType(name, size, signed, [...members]))
      : types.distinct(name, base);
    type.isInline = !isOrdinal;
    type.takesLiterals = !isOrdinal;
    type.length = members.length;
    const enumerators = respellAll(
      members.map((member) => member.name),
      '<CONST>',
    ).map((spelt, index): Enumerator => {
      const value = () => integerValue(type, members[index].value);
      return { name: spelt, attributes: () => Attributes.NONE, value, deprecation: () => null };
    });
    type.enumerators = new Map(enumerators.map((each) => [each.name, each]));
    return type;
  }

  protected shellOf(type: Type): IrType {
    return type.shell;
  }

  protected nameOf(type: Type): string {
    return type.name;
  }

  /** Several results are one struct. */
  private result(results: readonly model.InterfaceType[], names: readonly string[] = []): Type {
    const { checker } = this;
    if (results.length === 0) return checker.types.void;
    if (results.length > 1) {
      const fields = results.map((type, index) => ({ name: names[index] || `r${index}`, type }));
      return this.struct({ kind: 'struct', name: 'Results', isUnion: false, fields });
    }
    const type = unaliased(results[0]);
    const isText = type.kind === 'pointer' && type.isConst && this.type(type.element) === checker.types.char;
    if (!isText || !checker.options.usesStandardLibrary) return this.type(results[0]);
    return resolve(checker, libraryDeclaration(checker, 'std::core::string', 'ZString', NO_SPAN), NO_SPAN)
      .namedType as Type;
  }
}
