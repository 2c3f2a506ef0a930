/** Rewrites a library's types as ones that the client's language can spell, with the same layout. */
import { POINTER_SIZE } from '../../ir/types.ts';
import { ERROR_STRUCT } from '../error-type.ts';
import type {
  AliasDeclaration,
  EnumDeclaration,
  InterfaceType,
  Signature,
  StructDeclaration,
  TypeDeclaration,
  Variable,
} from '../model.ts';
import { unaliased } from '../type-walk.ts';
import { mangle } from './c-names.ts';
import { type Client, Names } from './client.ts';
import { layoutOf, structLayout } from './layout.ts';
import { isStoragePassable, resultFields, type Sequence, sequenceFields, storageFields, struct } from './stand-ins.ts';

/** Completes "left out, because …". */
export class Unspellable extends Error {}

/** A field of a struct whose layout the language cannot have. A function gives its address. */
export interface Accessor extends Variable {
  readonly offset: number;
}

const VOID_POINTER: InterfaceType = { kind: 'pointer', element: { kind: 'void' } };

export class TypeAdapter {
  /** Those that the client must define. */
  readonly types: TypeDeclaration[] = [];
  readonly accessors = new Map<StructDeclaration, Accessor[]>();
  private readonly adapted = new Map<InterfaceType, InterfaceType>();
  /** Stand-ins and aliases, of which equal ones are one. */
  private readonly byKey = new Map<string, InterfaceType>();
  private readonly identities = new Map<TypeDeclaration, number>();
  /** Fields are adapted last, since they may lead back to their struct. */
  private readonly unfilled: [copy: StructDeclaration, original: StructDeclaration][] = [];

  constructor(
    private readonly client: Client,
    private readonly names: Names,
    /** Whether the library is in the client's language, and so has its standard types. */
    private readonly isNative: boolean,
    /** Begins the names of stand-ins, so that a program can use two libraries. */
    private readonly prefix: string,
  ) {}

  /** Of a field or a global. `hint` names a type that has no name. Throws `Unspellable`. */
  held(type: InterfaceType, hint: string): InterfaceType {
    this.require(type, false);
    const actual = unaliased(type);
    if (actual.kind !== 'array' || this.client.hasArrayValues) return this.adapt(type, hint);
    return { ...actual, element: this.adapt(actual.element, hint) };
  }

  /** Its parameters keep the library's names. Throws `Unspellable`. */
  signature(signature: Signature, hint: string): Signature {
    if (signature.convention === 'own' && !this.isNative)
      throw new Unspellable("it has its language's own calling convention");
    for (const { type } of [...signature.parameters, ...resultFields(signature)]) this.require(type, true);
    const parameters = signature.parameters.map(({ name, type }, index) => ({
      name: name || `arg${index}`,
      type: this.adapt(type, `${hint}_${name || index}`),
    }));
    const results =
      signature.results.length > 1 && !this.client.hasMultipleResults
        ? [this.standIn(`${hint}_results`, resultFields(signature))]
        : signature.results.map((type) => this.adapt(type, `${hint}_result`));
    return { ...signature, parameters, results, optional: this.isNative ? signature.optional : undefined };
  }

  finish(): void {
    for (const [copy, original] of this.unfilled) {
      const names = new Names(this.client);
      const isStored = !this.isSpellable(original);
      const { offsets } = structLayout(original);
      const fields = original.fields
        .map((field, index) => ({ ...field, offset: offsets[index] }))
        .filter((field) => isStored || !this.isDropped(field))
        .map(({ name, type, alignment, offset }) => {
          // C3 can spell out a struct without a name where it stands.
          const isInline = name === '' && this.client.layouts.includes('alignment');
          const adapted = this.held(type, `${copy.name}_${name || 'inner'}`);
          return { name: isInline ? '' : names.claim(name || 'inner', 'variable'), type: adapted, alignment, offset };
        });
      if (isStored) this.accessors.set(copy, fields);
      copy.fields.push(...(isStored ? storageFields(original) : fields));
    }
  }

  private adapt(type: InterfaceType, hint: string): InterfaceType {
    const result = this.adapted.get(type) ?? this.adaptAnew(type, hint);
    this.adapted.set(type, result);
    return result;
  }

  private adaptAnew(type: InterfaceType, hint: string): InterfaceType {
    const { client } = this;
    switch (type.kind) {
      case 'pointer':
        return this.orVoidPointer(() => {
          if (unaliased(type.element).kind !== 'struct') this.require(type.element, false);
          return { kind: 'pointer', element: this.adapt(type.element, hint) };
        });
      case 'slice':
        if (Boolean(type.isLengthFirst) !== client.isLengthFirst) return this.sequence(type);
        return { ...type, element: this.adapt(type.element, hint) };
      case 'char':
        // To C3, only another language's slices of characters are strings: its own say which they are.
        return this.isNative && client.language === 'C3' ? { kind: 'int', size: 1, signed: false } : type;
      case 'array':
        return client.hasArrayValues ? { ...type, element: this.adapt(type.element, hint) } : this.sequence(type);
      case 'function-pointer':
        return this.orVoidPointer(() => {
          const pointer = { ...type, signature: this.signature(type.signature, hint) };
          return client.namesFunctionTypes ? this.once(this.keyOf(type), () => this.alias(hint, pointer)) : pointer;
        });
      case 'struct':
        return this.standard(type) ?? this.struct(type, hint);
      case 'enum':
        return this.standard(type) ?? this.enum(type, hint);
      case 'alias':
        return this.standard(type) ?? this.adaptAlias(type, hint);
      default:
        return type;
    }
  }

  /** The client's own type, under its own spelling. */
  private standard(type: TypeDeclaration): TypeDeclaration | null {
    // BL's types may reach a library's exports through an import.
    if (type.language === undefined ? !this.isNative : type.language !== this.client.language) return null;
    if (type.kind === 'struct' && type.generic !== undefined) return null;
    const builtIn = (name: string) => ({ ...type, name, standardModule: '' });
    if (type === ERROR_STRUCT) return builtIn('_Error');
    if (type.kind !== 'struct' || type.viewOf === undefined) {
      return type.standardModule === '' ? builtIn(type.sourceName ?? type.name) : null;
    }
    return type.name === 'string'
      ? builtIn('string')
      : { ...type, viewOf: this.adapt(type.viewOf, `${type.name}_item`) };
  }

  private adaptAlias(type: AliasDeclaration, hint: string): InterfaceType {
    if (type.standardModule !== undefined) return this.adapt(type.type, hint);
    return this.once(`${type.name} ${this.keyOf(type)}`, () => {
      const name = type.sourceName ?? type.name;
      const target = type.type;
      if (target.kind !== 'function-pointer') return this.alias(name, this.adapt(target, `${name}_base`));
      return this.orVoidPointer(() =>
        this.alias(name, { ...target, signature: this.signature(target.signature, name) }),
      );
    });
  }

  private alias(name: string, type: InterfaceType): AliasDeclaration {
    return this.define({ kind: 'alias', name, type });
  }

  private enum(type: EnumDeclaration, hint: string): EnumDeclaration {
    const names = new Names(this.client);
    const members = type.members.map(({ name, value }) => ({ name: names.claim(name, 'member'), value }));
    return this.define({ ...type, name: type.sourceName || type.name || hint, isScoped: true, members });
  }

  private struct(type: StructDeclaration, hint: string): StructDeclaration {
    const { isUnion, isPacked, alignment, documentation } = type;
    const ownName = type.standardModule === undefined ? type.sourceName : undefined;
    const plain = { ...struct(ownName ?? (mangle(type) || hint), []), documentation };
    const isHoldable = this.problemWith(type, false) === null;
    const isKept = isHoldable && this.isSpellable(type);
    const hasAlignment = this.client.layouts.includes('alignment');
    const copy = this.define(isKept ? { ...plain, isUnion, isPacked, ...(hasAlignment && { alignment }) } : plain);
    if (isHoldable) this.unfilled.push([copy, type]);
    return copy;
  }

  private sequence(type: Sequence): InterfaceType {
    return this.standIn(`${this.prefix}_${mangle(type).replace(/^Bl/, '')}`, sequenceFields(type));
  }

  private standIn(name: string, fields: Variable[]): InterfaceType {
    const key = fields.map((field) => `${field.name}:${this.keyOf(field.type)}`).join();
    return this.once(key, () => this.struct(struct(name, fields), name));
  }

  private define<Type extends TypeDeclaration>(type: Type): Type {
    const named = { ...type, name: this.names.claim(type.name, 'type'), standardModule: undefined };
    this.types.push(named);
    return named;
  }

  private once(key: string, make: () => InterfaceType): InterfaceType {
    const type = this.byKey.get(key) ?? make();
    this.byKey.set(key, type);
    return type;
  }

  /** Equal for types that are the same. */
  private keyOf(type: InterfaceType): string {
    return mangle(type, (declared) => {
      if (declared.kind === 'alias') return `(${declared.name} ${this.keyOf(declared.type)})`;
      if (!this.identities.has(declared)) this.identities.set(declared, this.identities.size);
      return `#${this.identities.get(declared)}`;
    });
  }

  private orVoidPointer(adapt: () => InterfaceType): InterfaceType {
    try {
      return adapt();
    } catch (error) {
      if (error instanceof Unspellable) return VOID_POINTER;
      throw error;
    }
  }

  /** Whether the struct gets its layout from the client's own rules. */
  private isSpellable(type: StructDeclaration): boolean {
    const { layouts } = this.client;
    if (layouts.includes('alignment')) return true;
    if (type.isUnion && !layouts.includes('union')) return false;
    const fields = type.fields.filter((field) => !this.isDropped(field)).map(({ name, type }) => ({ name, type }));
    const isPacked = type.isPacked && layouts.includes('packing');
    const spelled = structLayout({ ...struct('', fields), isUnion: type.isUnion, isPacked });
    const wanted = structLayout(type);
    const isInPlace = spelled.offsets.every((offset, index) => offset === wanted.offsets[index]);
    return isInPlace && spelled.size === wanted.size && spelled.align === wanted.align;
  }

  private isDropped({ type }: Variable): boolean {
    return !this.client.hasEmptyArrays && layoutOf(type).size === 0;
  }

  private require(type: InterfaceType, isPassed: boolean): void {
    const problem = this.problemWith(type, isPassed);
    if (problem !== null) throw new Unspellable(problem);
  }

  private problemWith(written: InterfaceType, isPassed: boolean): string | null {
    const { language, layouts } = this.client;
    const type = unaliased(written);
    if (layouts.includes('alignment')) return null;
    if (layoutOf(type).align > POINTER_SIZE) return `${language} has no type that is aligned as ${mangle(written)} is`;
    if (type.kind === 'array') return this.problemWith(type.element, isPassed);
    if (type.kind === 'slice' && unaliased(type.element).kind !== 'struct')
      return this.problemWith(type.element, false);
    if (type.kind !== 'struct') return null;
    if (isPassed && !this.isSpellable(type) && !isStoragePassable(type)) {
      return `${language} cannot pass ${type.sourceName ?? mangle(type)} by value`;
    }
    return type.fields.reduce<string | null>((found, field) => found ?? this.problemWith(field.type, isPassed), null);
  }
}
