/** C3's types as the other languages of a program see them. */
import type * as model from '../../../interface/model.ts';
import type { InterfaceType } from '../../../interface/model.ts';
import type { StructType } from '../../../ir/types.ts';
import { lazily, TypePairs } from '../../shared/foreign/type-pairs.ts';
import type { Checker } from '../check/checker.ts';
import { attributesOf } from '../check/declarations/attributes.ts';
import { findMethod, methodsOf } from '../check/declarations/methods.ts';
import { type Field, Kind, type Type } from '../check/types/types.ts';
import { Translator } from '../exported-interface.ts';
import type { Method } from '../modules/loader.ts';

type DescribeMethod = (method: Method) => model.FunctionDeclaration | model.UnavailableDeclaration;

export class Describer extends Translator {
  readonly pairs = new TypePairs<Type>();

  constructor(
    checker: Checker,
    private readonly describeMethod: DescribeMethod,
  ) {
    super(checker);
  }

  /** A lone `char` is a number, since BTB's is signed; what is pointed to is text. */
  override type(type: Type): InterfaceType {
    const { char } = this.checker.types;
    const known = this.pairs.descriptions.get(type);
    if (known !== undefined) return known;
    if (type === char) return { kind: 'int', size: 1, signed: false };
    if (type.element === char && type.kind === Kind.Slice) return { kind: 'slice', element: { kind: 'char' } };
    if (type.element === char && type.kind === Kind.Pointer) return { kind: 'pointer', element: { kind: 'char' } };
    if (type.kind === Kind.OpaqueFloat) return { kind: 'float', size: type.size };
    if (type.name === 'ZString') return { kind: 'pointer', element: { kind: 'char' }, isConst: true };
    const isEnum = type.enumerators !== null && type.element.flat.kind === Kind.Int;
    if (!isEnum && (type.kind === Kind.Distinct || type.kind === Kind.Bitstruct)) return this.type(type.element);

    const isRecord = type.kind === Kind.Struct || type.kind === Kind.Union;
    const plain = isRecord ? this.struct(type) : super.type(type);
    if (plain.kind !== 'struct' && plain.kind !== 'enum' && plain.kind !== 'alias') return plain;
    const methods = (name: string) => {
      const method = findMethod(this.checker, type, name);
      return method === null ? [] : [this.describeMethod(method)];
    };
    const methodNames = () => methodsOf(this.checker, type, '*').map(({ item }) => item.name);
    const own = { name: type.name, language: 'C3', position: type.declaration?.item.start, methods, methodNames };
    // Assigned to a struct, whose fields spreading would ask for.
    const described = isRecord ? Object.assign(plain, own) : { ...plain, ...own };
    this.pairs.add(type, described);
    return described;
  }

  private struct(type: Type): model.StructDeclaration {
    const { checker } = this;
    const attributes = type.declaration && attributesOf(checker, type.declaration);
    const isPacked = attributes?.has('@packed');
    const variable = ({ name, type: held, attributes: own, index, start }: Field): model.Variable => {
      const { offset } = (type.ir as StructType).details.fields[index];
      const isLoose = isPacked || offset % held.align !== 0 || type.ir.align < held.align;
      return { name, position: start, type: this.type(held), alignment: own.alignment || (isLoose ? 1 : held.align) };
    };
    const fields = lazily(() => {
      let described: model.Variable[] = [];
      checker.attempt(() => (described = type.fields.map(variable)));
      return described;
    });
    return {
      kind: 'struct',
      name: type.name,
      isUnion: type.kind === Kind.Union,
      isPacked,
      get alignment() {
        return fields().length === 0 ? undefined : type.ir.align;
      },
      get fields() {
        return fields();
      },
    };
  }
}
