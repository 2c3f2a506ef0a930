/** BTB's types as the other languages of a program see them. */
import type * as model from '../../../interface/model.ts';
import { lazily, TypePairs } from '../../shared/foreign/type-pairs.ts';
import type { Checker } from '../check/checker.ts';
import { findMethods } from '../check/declarations/structs.ts';
import type { EnumInfo, StructInfo, Type } from '../check/types/types.ts';
import { Translator } from '../exported-interface.ts';
import { findAnnotation } from '../syntax/ast.ts';
import { describeFunction } from './exports.ts';

export class Describer extends Translator {
  readonly pairs = new TypePairs<Type>();

  constructor(private readonly checker: Checker) {
    super();
  }

  override type(type: Type): model.InterfaceType {
    if (type.signature?.isStdcall) return { kind: 'pointer', element: { kind: 'void' } };
    return this.pairs.descriptions.get(type) ?? super.type(type);
  }

  protected override struct(type: Type, struct: StructInfo): model.TypeDeclaration {
    const { checker } = this;
    const fields = lazily(() => {
      const members = struct.members.map(({ name, type: held }, index) => ({
        name: name.text,
        type: this.type(held),
        position: struct.node.fields[index].start,
      }));
      return members.length > 0 ? members : [{ name: 'unused', type: this.type(checker.types.u8) }];
    });
    const declaration: model.StructDeclaration = {
      kind: 'struct',
      name: type.name,
      language: 'BTB',
      position: struct.node.start,
      isUnion: false,
      isPacked: findAnnotation(struct.node, 'no_padding') !== undefined,
      get fields() {
        return fields();
      },
      methods: (name) => findMethods(checker, type, checker.name(name)).map((each) => describeFunction(this, each)),
      methodNames: () => struct.node.methods.map(({ name }) => name.text),
    };
    this.pairs.add(type, declaration);
    return declaration;
  }

  protected override enum(type: Type, info: EnumInfo): model.EnumDeclaration {
    const isFlags = findAnnotation(info.node, 'bitfield') !== undefined;
    const declaration = { ...super.enum(type, info), language: 'BTB', position: info.node.start, isFlags };
    this.pairs.add(type, declaration);
    return declaration;
  }
}
