/** The model's types as BTB's. */
import type * as model from '../../../interface/model.ts';
import { type Type as IrType, incompleteStruct, intType } from '../../../ir/types.ts';
import { Importer, type Scalar } from '../../shared/foreign/importer.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import type { Checker } from '../check/checker.ts';
import { ensureLayout } from '../check/declarations/structs.ts';
import { Kind, StructInfo, type Type } from '../check/types/types.ts';
import type { Describer } from './describer.ts';

export class ImportedTypes extends Importer<Type> {
  constructor(
    private readonly checker: Checker,
    describer: Describer,
  ) {
    super('BTB', describer);
  }

  /** What BTB's own declarations are known by, for one that has no syntax. */
  nodeFor(declaration: { readonly name: string; readonly position?: number }) {
    return { ...spanOf(declaration), name: this.checker.name(declaration.name), annotations: [] };
  }

  protected scalar(type: Scalar): Type {
    const { types } = this.checker;
    if (type.kind === 'float') return type.size === 4 ? types.f32 : types.f64;
    return type.kind === 'int' ? types.integer(type.size, type.signed) : types[type.kind];
  }

  protected pointerTo(element: Type): Type {
    return this.checker.types.pointerTo(element);
  }

  protected sliceOf(element: Type): Type {
    return this.checker.sliceOf(element);
  }

  protected arrayOf(element: Type, length: number): Type {
    return this.checker.types.arrayOf(ensureLayout(this.checker, element), length);
  }

  protected functionPointer({ parameters, results, isVariadic }: model.Signature): Type {
    const { checker } = this;
    const returned = results.map((type) => (results.length > 1 ? this.laidOut(type) : this.type(type)));
    return checker.types.functionOf(
      parameters.map(({ type }) => this.type(type)),
      returned,
      isVariadic,
      false,
    );
  }

  protected struct(declaration: model.StructDeclaration): Type {
    const { checker } = this;
    const name = declaration.name || (declaration.isUnion ? 'union' : 'struct');
    const shell = incompleteStruct(name, declaration.isUnion);
    const type = checker.types.create(Kind.Struct, name, shell);
    const node = { is: 'struct', ...this.nodeFor(declaration), typeParameters: [], fields: [], methods: [] } as const;
    const struct = new StructInfo(node, checker.preload, []);
    struct.layOutForeign = () => {
      const types = declaration.fields.map((field) => this.laidOut(field.type));
      const names = declaration.fields.map((field, index) => field.name || `_${index}`);
      this.layOut(
        shell,
        declaration,
        types.map(({ ir }, index) => ({ name: names[index], type: ir })),
      );
      struct.members = shell.details.fields.map((ir, index) => {
        return { name: checker.name(ir.name), type: types[index], defaultValue: null, ir };
      });
    };
    type.struct = struct;
    checker.unfinishedStructs.push(type);
    checker.typeInformation.declaredTypes.push(type);
    return type;
  }

  protected enum(declaration: model.EnumDeclaration): Type {
    const { checker } = this;
    const { name, size, signed, members } = declaration;
    const type = checker.types.create(Kind.Enum, name, intType(name, size, signed, [...members]));
    const values = new Map(members.map((member) => [checker.name(member.name), member.value]));
    const nodes = members.map((member) => ({ ...this.nodeFor({ ...declaration, ...member }), value: null }));
    const node = { is: 'enum', ...this.nodeFor(declaration), base: null, members: nodes } as const;
    type.element = checker.types.integer(size, signed);
    type.enumeration = { node, scope: checker.preload, values };
    checker.typeInformation.declaredTypes.push(type);
    return type;
  }

  protected shellOf(type: Type): IrType {
    return type.ir;
  }

  nameOf(type: Type): string {
    return type.isSlice ? `${type.element.name}[]` : type.name;
  }

  private laidOut(type: model.InterfaceType): Type {
    return ensureLayout(this.checker, this.type(type));
  }
}
