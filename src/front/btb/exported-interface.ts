/** What a library exports, in the model that declaration files and headers are written from. */
import { basename } from 'node:path';
import type * as model from '../../interface/model.ts';
import type { TypePairs } from '../shared/foreign/type-pairs.ts';
import type { FunctionInstance } from './check/declarations/functions.ts';
import type { Scope } from './check/scopes.ts';
import { type EnumInfo, Kind, type Signature, type StructInfo, type Type } from './check/types/types.ts';
import { type Expression, findAnnotation, Node, type TypeNode } from './syntax/ast.ts';
import { Token } from './syntax/tokens.ts';

export function describeExports(
  path: string,
  exports: readonly FunctionInstance[],
  imports?: TypePairs<Type>,
): model.ModuleInterface {
  const translator = new Translator(imports);
  const declarations = exports.map((instance) => translator.function(instance));
  return { fileName: basename(path), language: 'BTB', documentation: '', declarations };
}

export class Translator {
  private readonly declarations = new Map<Type, model.TypeDeclaration>();

  constructor(private readonly imports?: TypePairs<Type>) {}

  function({ definition: { node }, signature, ir }: FunctionInstance): model.FunctionDeclaration {
    const parameters = node.parameters.map(({ name, defaultValue }, index) =>
      this.variable(name.text, signature.parameters[index], defaultValue),
    );
    const convention = findAnnotation(node, 'betcall') === undefined ? 'c' : 'own';
    return {
      kind: 'function',
      name: node.name.text,
      symbol: ir.name,
      signature: { ...this.signature(signature), parameters, convention },
    };
  }

  signature({ parameters, results, isVariadic }: Signature): model.Signature {
    return {
      parameters: parameters.map((type) => this.variable('', type, null)),
      results: results.map((type) => this.type(type)),
      isVariadic,
      convention: 'c',
    };
  }

  private variable(name: string, type: Type, written: Expression | null): model.Variable {
    return { name, type: this.type(type), defaultValue: written === null ? undefined : spellLiteral(written) };
  }

  type(type: Type): model.InterfaceType {
    const imported = this.imports?.importedInto('BTB', type);
    if (imported !== undefined) return imported;
    const { kind, ir, element, struct, enumeration, signature } = type;
    if (type.isSlice) return { kind: 'slice', element: this.type(element) };
    if (struct !== null) return this.declarations.get(type) ?? this.struct(type, struct);
    if (enumeration !== null) return this.declarations.get(type) ?? this.enum(type, enumeration);
    if (signature !== null) return { kind: 'function-pointer', signature: this.signature(signature) };
    if (kind === Kind.Pointer) return { kind: 'pointer', element: this.type(element) };
    if (kind === Kind.Array) return { kind: 'array', element: this.type(element), length: type.length };
    if (kind === Kind.Int) return { kind: 'int', size: ir.size, signed: ir.signed };
    if (kind === Kind.Float) return { kind: 'float', size: ir.size };
    return { kind: kind === Kind.Bool ? 'bool' : kind === Kind.Char ? 'char' : 'void' };
  }

  protected struct(type: Type, { node, scope, members, typeArguments }: StructInfo): model.TypeDeclaration {
    const args: model.InterfaceType[] = [];
    const fieldTypes = node.fields.map((field, index) => spellType(field.type, members[index].type));
    const parameters = node.typeParameters.map(({ text }) => text);
    const declaration: model.StructDeclaration = {
      kind: 'struct',
      name: node.name.text,
      isUnion: false,
      fields: [],
      isPacked: findAnnotation(node, 'no_padding') !== undefined,
      standardModule: standardModuleOf(scope),
      generic: parameters.length === 0 ? undefined : { parameters, arguments: args, fieldTypes },
    };
    this.declarations.set(type, declaration);
    args.push(...typeArguments.map((argument) => this.type(argument)));
    declaration.fields.push(
      ...members.map((member) => this.variable(member.name.text, member.type, member.defaultValue)),
    );
    return declaration;
  }

  protected enum(type: Type, { node, scope, values }: EnumInfo): model.EnumDeclaration {
    const declaration: model.EnumDeclaration = {
      kind: 'enum',
      name: type.name,
      size: type.ir.size,
      signed: type.ir.signed,
      isScoped: findAnnotation(node, 'enclosed') !== undefined,
      standardModule: standardModuleOf(scope),
      members: [...values].map(([name, value]) => ({ name: name.text, value })),
    };
    this.declarations.set(type, declaration);
    return declaration;
  }
}

function standardModuleOf({ module }: Scope): string | undefined {
  if (!module.isLibrary) return undefined;
  const { path } = module.unit.file;
  // A module's parts lie in a folder of its name.
  const [name] = path.slice(path.lastIndexOf('/btb/') + '/btb/'.length).split(/[/.]/);
  return name === 'internal' ? '' : name;
}

/** `resolved` gives the length of an array, which may be written as any constant. */
function spellType(node: TypeNode, resolved: Type | null = null): string {
  const list = (nodes: readonly TypeNode[]) => nodes.map((each) => spellType(each)).join(', ');
  switch (node.kind) {
    case Node.Name:
      return node.right === null ? node.data.text : `${node.data.text}<${list(node.right)}>`;
    case Node.PointerType:
      return `${spellType(node.left)}*`;
    case Node.SliceType:
      return `${spellType(node.left)}[]`;
    case Node.ArrayType:
      return `${spellType(node.left)}[${resolved?.length}]`;
    case Node.FunctionType:
      return `fn(${list(node.left)})${node.right.length === 0 ? '' : ` -> (${list(node.right)})`}`;
  }
}

/** Undefined for what means something only inside the library. */
function spellLiteral(node: Expression): string | undefined {
  const escaped = (text: string) =>
    text.replace(/[^ -~]|["'\\]/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
  switch (node.kind) {
    case Node.Integer:
    case Node.Bool:
      return String(node.data);
    case Node.Float:
      return /e/.test(String(node.data))
        ? undefined
        : `${node.data}${node.data % 1 === 0 ? '.0' : ''}${node.left ? 'd' : ''}`;
    case Node.String:
      return `"${escaped(node.data)}"`;
    case Node.Character:
      return `'${escaped(String.fromCharCode(node.data))}'`;
    case Node.Null:
      return 'null';
    case Node.Unary: {
      const operand = node.data === Token.Minus ? spellLiteral(node.left) : undefined;
      return operand && `-${operand}`;
    }
    default:
      return undefined;
  }
}
