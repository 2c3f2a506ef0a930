/** From C's types to those of the interface model. */
import { toInteger } from '../../ir/constants.ts';
import type { Position } from '../../source/source-file.ts';
import type { InterfaceType, Signature, StructDeclaration, Variable } from '../model.ts';
import type { SharedTypes } from './shared-types.ts';
import type { Place } from './tokens.ts';
import {
  actual,
  alienIn,
  type CType,
  type EnumType,
  type Field,
  type FunctionType,
  type PointerType,
  type RecordType,
  sizeOf,
  type Typedef,
  UNKNOWN,
  Unusable,
  usesAlien,
} from './types.ts';

export type Locate = (place: Place, name: string) => Position;

const VOID_POINTER: InterfaceType = { kind: 'pointer', element: { kind: 'void' } };
const BYTE: InterfaceType = { kind: 'int', size: 1, signed: false };
/** Four vectors, the most that any target passes in registers. */
const LARGEST_IN_REGISTERS = 64;

export class Translator {
  private readonly translated = new Map<CType, InterfaceType>();
  /** Fields are translated last, so that a chain of structs that point to one another needs no recursion. */
  private readonly unfilled: [StructDeclaration, RecordType][] = [];

  constructor(
    private readonly shared: SharedTypes,
    private readonly locate: Locate,
    private readonly includeLine: string,
  ) {}

  /** Throws `Unusable`. A function becomes a pointer to one. */
  type(type: CType): InterfaceType {
    let result = this.translated.get(type);
    if (result === undefined) {
      result = this.translate(type);
      this.translated.set(type, result);
    }
    return result;
  }

  signature({ parameters, result, isVariadic }: FunctionType): Signature {
    return {
      parameters: parameters.map(({ name, type }) => ({ name, type: this.passed(type) })),
      results: actual(result).kind === 'void' ? [] : [this.passed(result)],
      isVariadic,
      convention: 'c',
    };
  }

  finish(): void {
    for (const [struct, record] of this.unfilled) {
      for (const field of record.fields) {
        const position = field.place && this.locate(field.place, field.name);
        struct.fields.push({ ...this.field(field, record), position });
      }
    }
    this.unfilled.length = 0;
  }

  private translate(type: CType): InterfaceType {
    const { shared } = this;
    switch (type.kind) {
      case 'int':
        return shared.intern(`int ${type.size} ${type.signed}`, { kind: 'int', size: type.size, signed: type.signed });
      case 'float':
        return shared.intern(`float ${type.size}`, { kind: 'float', size: type.size });
      case 'pointer':
        return this.pointer(type);
      case 'array': {
        sizeOf(type);
        const [element, length] = [this.type(type.element), type.length];
        return shared.intern(`array ${length} ${shared.numberOf(element)}`, { kind: 'array', element, length });
      }
      case 'function': {
        const signature = this.signature(type);
        const parts = [...signature.parameters.map((each) => each.type), ...signature.results];
        const numbers = parts.map((each) => shared.numberOf(each));
        const key = `function ${signature.results.length} ${type.isVariadic} ${numbers}`;
        return shared.intern(key, { kind: 'function-pointer', signature });
      }
      case 'record':
        return this.record(type);
      case 'enum':
        return this.enumeration(type);
      case 'typedef':
        return this.typedef(type);
      case 'alien':
        throw usesAlien(type);
      default:
        return shared.intern(type.kind, { kind: type.kind });
    }
  }

  /** A pointer to what cannot be translated can still be passed along. */
  private pointer({ element: target, isConst }: PointerType): InterfaceType {
    try {
      const element = this.type(target);
      if (actual(target).kind === 'function') return element;
      const key = `pointer ${isConst} ${this.shared.numberOf(element)}`;
      return this.shared.intern(key, { kind: 'pointer', element, isConst });
    } catch (error) {
      if (error instanceof Unusable) return VOID_POINTER;
      throw error;
    }
  }

  private passed(type: CType): InterfaceType {
    // Within a struct it has become bytes, which would travel in the wrong registers.
    const alien = alienIn(type);
    if (sizeOf(type) <= LARGEST_IN_REGISTERS && alien !== null) throw usesAlien(alien);
    if (sizeOf(type) === 0 || actual(type).kind === 'array')
      throw new Unusable('it passes an empty struct or an array');
    return this.type(type);
  }

  private typedef({ name, place, target }: Typedef): InterfaceType {
    const type = this.type(target);
    if ('name' in type && type.name === name) return type;
    const position = this.locate(place, name);
    return this.shared.intern(`alias ${name} ${this.shared.numberOf(type)}`, { kind: 'alias', name, position, type });
  }

  private enumeration(type: EnumType): InterfaceType {
    const { name, signed, place } = type;
    const size = sizeOf(type);
    if (name === '') return this.shared.intern(`int ${size} ${signed}`, { kind: 'int', size, signed });
    const members = type.members.map((member) => ({
      name: member.name,
      position: this.locate(member.place, member.name),
      value: toInteger(member.value),
    }));
    const key = `enum ${name} ${size} ${members.map((member) => `${member.name}=${member.value}`)}`;
    const position = this.locate(place, name);
    const inC = this.inC('enum', type);
    return this.shared.intern(key, { kind: 'enum', name, position, inC, size, signed, isScoped: false, members });
  }

  private record(record: RecordType): InterfaceType {
    const { name, isUnion, fields, isPacked, align } = record;
    const position = this.locate(record.place, name);
    const inC = name === '' ? undefined : this.inC(isUnion ? 'union' : 'struct', record);
    const fresh: StructDeclaration = { kind: 'struct', name, position, inC, isUnion, fields: [] };
    if (record.size === UNKNOWN) return this.shared.mention(fresh);
    const body = fields.map((field) => `${field.name} ${field.offset} ${this.describe(field.type)}`);
    return this.shared.define(fresh, `${record.size} ${align} ${body}`, (struct) => {
      const isOveraligned = fields.every((field) => field.align < align) && align > 1;
      Object.assign(struct, { position, inC, isPacked, alignment: isOveraligned ? align : undefined });
      this.unfilled.push([struct, record]);
    });
  }

  private inC(keyword: string, { name, hasTag }: RecordType | EnumType): StructDeclaration['inC'] {
    return { includeLine: this.includeLine, spelling: hasTag ? `${keyword} ${name}` : name };
  }

  /** Enough to tell two definitions of a struct apart, without following pointers. */
  private describe(written: CType): string {
    const type = actual(written);
    if (type.kind === 'array') return `[${type.length}]${this.describe(type.element)}`;
    if (type.kind === 'alien') return type.description;
    if (type.kind !== 'pointer') return String(this.shared.numberOf(this.type(type)));
    const target = actual(type.element);
    return `*${'name' in target ? target.name : `${target.kind}${target.size}`}`;
  }

  private field({ name, type, align }: Field, { isPacked }: RecordType): Variable {
    let innermost = actual(type);
    while (innermost.kind === 'array') innermost = actual(innermost.element);
    if (innermost.kind === 'alien') {
      return { name, type: { kind: 'array', element: BYTE, length: sizeOf(type) }, alignment: align };
    }
    const usual = isPacked ? 1 : innermost.align;
    return align === usual ? { name, type: this.type(type) } : { name, type: this.type(type), alignment: align };
  }
}
