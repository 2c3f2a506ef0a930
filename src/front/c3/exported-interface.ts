/** What a C3 library exports, in terms of no one language. */
import type * as model from '../../interface/model.ts';
import type { InterfaceType, ModuleInterface } from '../../interface/model.ts';
import type { Checker } from './check/checker.ts';
import { attributesOf } from './check/declarations/attributes.ts';
import { displayName, externalName } from './check/declarations/linkage.ts';
import { signatureOf } from './check/declarations/signatures.ts';
import { Kind, type Signature, type Type, withoutOptional } from './check/types/types.ts';
import type { Declaration } from './modules/declaration.ts';
import type { Method } from './modules/loader.ts';

const VOID_POINTER: InterfaceType = { kind: 'pointer', element: { kind: 'void' } };

export function exportedInterface(checker: Checker, exported: readonly Declaration[]): ModuleInterface {
  const translator = new Translator(checker);
  const declarations = exported.map((declaration): model.Declaration => {
    const symbol = externalName(checker, declaration);
    const sourceName = displayName(declaration);
    return declaration.item.is === 'function'
      ? {
          kind: 'function',
          name: symbol,
          sourceName,
          symbol,
          signature: translator.signature(signatureOf(checker, declaration as Method)),
        }
      : {
          kind: 'global',
          name: symbol,
          sourceName,
          symbol,
          type: translator.type(declaration.value?.type ?? checker.types.void),
        };
  });
  return { fileName: checker.options.files[0], language: 'C3', documentation: '', declarations };
}

export class Translator {
  private readonly known = new Map<Type, InterfaceType>();

  constructor(protected readonly checker: Checker) {}

  signature({ parameters, result: declared, node }: Signature): model.Signature {
    const { types } = this.checker;
    const result = withoutOptional(declared ?? types.void);
    const isOptional = declared?.kind === Kind.Optional;
    const lowered = parameters.map(({ node: { name, isVariadic }, type }) => ({
      name: name ?? '',
      type: this.type(isVariadic ? types.sliceOf(type ?? types.any) : (type ?? types.void)),
    }));
    if (isOptional && result !== types.void)
      lowered.unshift({ name: 'result', type: this.type(types.pointerTo(result)) });
    const results = isOptional ? [this.type(types.fault)] : result === types.void ? [] : [this.type(result)];
    const optional = !isOptional ? undefined : result === types.void ? 'void' : 'value';
    return { parameters: lowered, results, optional, isVariadic: node.rawVariadicAt >= 0, convention: 'c' };
  }

  type(type: Type): InterfaceType {
    const key = type.kind === Kind.Interface ? this.checker.types.any : type;
    const imported = this.checker.foreign?.exporter.describer.pairs.importedInto('C3', key);
    const translated = imported ?? this.known.get(key) ?? this.translate(key);
    this.known.set(key, translated);
    return translated;
  }

  private translate(type: Type): InterfaceType {
    const { element, size } = type;
    switch (type.kind) {
      case Kind.Bool:
        return { kind: 'bool' };
      case Kind.Int:
        return type === this.checker.types.char ? { kind: 'char' } : { kind: 'int', size, signed: type.ir.signed };
      case Kind.Float:
        return { kind: 'float', size };
      case Kind.OpaqueFloat:
        return { kind: 'int', size, signed: false };
      case Kind.Pointer:
        return { kind: 'pointer', element: this.type(element) };
      case Kind.Slice:
        return { kind: 'slice', element: this.type(element) };
      case Kind.Array:
      case Kind.Vector:
        return { kind: 'array', element: this.type(element), length: Math.max(type.length, 0) };
      case Kind.Function: {
        const pointer = { kind: 'function-pointer', signature: this.signature(type.signature as Signature) } as const;
        return type.declaration === null ? pointer : { kind: 'alias', ...this.namesOf(type), type: pointer };
      }
      case Kind.Typeid:
      case Kind.Fault:
        return {
          kind: 'alias',
          name: `c3${type.name}_t`,
          sourceName: type.name,
          standardModule: '',
          type: VOID_POINTER,
        };
      case Kind.Any: {
        const fields = [
          { name: 'ptr', type: VOID_POINTER },
          { name: 'type', type: this.type(this.checker.types.typeid) },
        ];
        return { kind: 'struct', name: 'c3any_t', sourceName: 'any', standardModule: '', isUnion: false, fields };
      }
      case Kind.Struct:
      case Kind.Union:
        return this.record(type);
      case Kind.Enum:
      case Kind.Distinct:
      case Kind.Bitstruct: {
        const names = this.namesOf(type);
        if (type.enumerators === null || element.flat.kind !== Kind.Int) {
          return names.name === '' ? this.type(element) : { kind: 'alias', ...names, type: this.type(element) };
        }
        const members = [...type.enumerators.values()].map((each) => ({
          name: each.name,
          value: each.value().integer ?? 0,
        }));
        return { kind: 'enum', ...names, size, signed: type.ir.signed, isScoped: true, members };
      }
      default:
        return { kind: 'void' };
    }
  }

  private record(type: Type): InterfaceType {
    const attributes = type.declaration && attributesOf(this.checker, type.declaration);
    const record: model.StructDeclaration = {
      kind: 'struct',
      ...this.namesOf(type),
      isUnion: type.kind === Kind.Union,
      fields: [],
      isPacked: attributes?.has('@packed'),
      alignment: attributes?.alignment || undefined,
    };
    // Known before its fields, which may point back to it.
    this.known.set(type, record);
    for (const { name, type: fieldType, attributes: own } of type.fields) {
      record.fields.push({ name, type: this.type(fieldType), alignment: own.alignment || undefined });
    }
    return record;
  }

  private namesOf(type: Type): Pick<model.TypeDeclaration, 'name' | 'sourceName' | 'standardModule'> {
    const { declaration } = type;
    if (type === this.checker.types.string)
      return { name: this.nameOf(type), sourceName: 'String', standardModule: '' };
    if (declaration === null) return { name: this.nameOf(type) };
    // Every C3 program sees these without an import.
    const isCore = /^std::core(::|$)/.test(declaration.section.module) && declaration.instance === null;
    const sourceName = displayName(declaration).replace(/\W+/g, '_').replace(/_$/, '');
    return { name: this.nameOf(type), sourceName, standardModule: isCore ? '' : undefined };
  }

  /** Empty for an inner struct. */
  private nameOf({ declaration, name }: Type): string {
    if (declaration === null) return name.includes('.') ? '' : name;
    const suffix = declaration.instance?.suffix ?? '';
    return (externalName(this.checker, declaration).replace(/\.(?=[^.]*$)/, '__') + suffix).replace(/\W+/g, '_');
  }
}
