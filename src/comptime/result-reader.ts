import { Address, type Constant, type Integer, toInteger, UnionConstant } from '../ir/constants.ts';
import { Global, Linkage } from '../ir/program.ts';
import { arrayType, type PointerType, type StructType, type Type, TypeKind } from '../ir/types.ts';
import { NO_POSITION } from '../source/source-file.ts';
import type { Memory } from './memory.ts';

const MAX_COPY_SIZE = 2 ** 30;

/** What the reader must know about the addresses that it comes across. */
export interface AddressSpace {
  symbolize(address: number): Address | null;
  isOnStack(address: number): boolean;
  isThreadLocal(address: number): boolean;
}

/** The result leans on memory that the finished program will not have. */
export class UnrepresentableError extends Error {}

/** Turns the bytes of a value into a constant. */
export class ResultReader {
  /** By address, so that views which share elements, or contain themselves, are copied once. */
  private readonly copies = new Map<number, Global[]>();
  private readonly unread: (() => void)[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly space: AddressSpace,
  ) {}

  read(address: number, type: Type): Constant {
    const value = this.value(this.memory.read(address, type.size), 0, type, '');
    for (const readCopy of this.unread) readCopy();
    return value;
  }

  /** `within` is the name of the innermost field, for messages. */
  private value(bytes: Buffer, offset: number, type: Type, within: string): Constant {
    switch (type.kind) {
      case TypeKind.Bool:
        return bytes[offset] === 0 ? 0 : 1;
      case TypeKind.Int:
        return readInteger(bytes, offset, type);
      case TypeKind.Float:
        return type.size === 4 ? bytes.readFloatLE(offset) : bytes.readDoubleLE(offset);
      case TypeKind.Pointer:
        return this.pointer(readInteger(bytes, offset, type), within);
      case TypeKind.Array: {
        const { element, details } = type;
        if (isByte(element) && !element.signed) return new Uint8Array(bytes.subarray(offset, offset + type.size));
        return Array.from({ length: details.length }, (_, i) =>
          this.value(bytes, offset + i * element.size, element, within),
        );
      }
      case TypeKind.Struct:
        return type.details.isUnion ? this.union(bytes, offset, type) : this.struct(bytes, offset, type, within);
      default:
        return null;
    }
  }

  private struct(bytes: Buffer, offset: number, { details }: StructType, within: string): Constant {
    const { fields, view } = details;
    return fields.map((field, index) => {
      if (index !== view?.pointer) return this.value(bytes, offset + field.offset, field.type, field.name);
      const address = readInteger(bytes, offset + field.offset, field.type);
      const length = readInteger(bytes, offset + fields[view.length].offset, fields[view.length].type);
      return this.elements(address, Number(length), (field.type as PointerType).element, within);
    });
  }

  /** Nothing says which field was written last. It matters only if the bytes hold a pointer. */
  private union(bytes: Buffer, offset: number, type: StructType): Constant {
    const { fields } = type.details;
    const [largest] = fields
      .filter((field) => this.holdsPointer(bytes, offset, field.type))
      .sort((left, right) => right.type.size - left.type.size);
    if (largest === undefined) return new Uint8Array(bytes.subarray(offset, offset + type.size));
    return new UnionConstant(fields.indexOf(largest), this.value(bytes, offset, largest.type, largest.name));
  }

  private holdsPointer(bytes: Buffer, offset: number, type: Type): boolean {
    if (type.kind === TypeKind.Struct) {
      return type.details.fields.some((field) => this.holdsPointer(bytes, offset + field.offset, field.type));
    }
    if (type.kind === TypeKind.Array) {
      for (let at = offset; at < offset + type.size; at += type.element.size) {
        if (this.holdsPointer(bytes, at, type.element)) return true;
      }
    }
    if (type.kind !== TypeKind.Pointer) return false;
    const address = Number(readInteger(bytes, offset, type));
    // Node's own code and heap lie among the small numbers, which a union is far likelier to hold.
    return address >= 2 ** 32 && (this.space.symbolize(address) !== null || this.isMapped(address));
  }

  private pointer(value: Integer, within: string): Constant {
    const address = Number(value);
    const symbolic = this.space.symbolize(address);
    if (symbolic !== null) return symbolic;
    if (this.isPlainNumber(address)) return value;
    const region = this.space.isOnStack(address)
      ? 'the stack'
      : this.space.isThreadLocal(address)
        ? 'a thread-local variable'
        : 'the heap';
    throw unrepresentable(`a pointer into ${region}`, within, 'that memory exists only while compiling');
  }

  private elements(pointer: Integer, length: number, element: Type, within: string): Constant {
    const address = Number(pointer);
    const isInPlace = this.space.symbolize(address) !== null || this.space.isOnStack(address);
    if (isInPlace || this.isPlainNumber(address) || element.size === 0) return this.pointer(pointer, within);
    // Bytes get a zero after them, so that C can take them as a string.
    const count = isByte(element) ? length + 1 : length;
    if (count === 0 && length === 0) return 0;

    const isSame = ({ type }: Global) => type.element === element && type.size === count * element.size;
    const earlier = this.copies.get(address) ?? [];
    const known = earlier.find(isSame);
    if (known !== undefined) return new Address(known, 0);

    const size = length * element.size;
    if (size > MAX_COPY_SIZE) throw unrepresentable(`a slice of ${length} elements`, within, 'the limit is 1 GiB');
    const contents = length < 0 ? null : this.memory.tryRead(address, size);
    if (contents === null) throw unrepresentable(`a slice of ${length} elements`, within, 'their memory is not valid');
    const type = arrayType(element, count);
    let initializer: Constant = null;
    const copy = new Global('', type, Linkage.Internal, NO_POSITION, () => initializer);
    this.copies.set(address, [...earlier, copy]);
    this.unread.push(() => {
      initializer = this.value(Buffer.concat([contents], type.size), 0, type, within);
    });
    return new Address(copy, 0);
  }

  /** Such as null, -1 or 0xdeadbeef. An unmapped address where mappings go is more likely memory that was freed. */
  private isPlainNumber(address: number): boolean {
    return address === 0 || address >= 2 ** 48 || (address < 2 ** 32 && !this.isMapped(address));
  }

  private isMapped(address: number): boolean {
    return this.memory.tryRead(address, 1) !== null;
  }
}

function unrepresentable(what: string, within: string, why: string): UnrepresentableError {
  return new UnrepresentableError(`the result holds ${what}${within === '' ? '' : ` in '${within}'`}, but ${why}`);
}

function readInteger(bytes: Buffer, offset: number, { size, signed }: Type): Integer {
  if (size === 16) {
    const high = signed ? bytes.readBigInt64LE(offset + 8) : bytes.readBigUInt64LE(offset + 8);
    return toInteger((high << 64n) | bytes.readBigUInt64LE(offset));
  }
  if (size === 8) return toInteger(signed ? bytes.readBigInt64LE(offset) : bytes.readBigUInt64LE(offset));
  return signed ? bytes.readIntLE(offset, size) : bytes.readUIntLE(offset, size);
}

function isByte(type: Type): boolean {
  return type.kind === TypeKind.Int && type.size === 1;
}
