import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { BuildError } from '../../source/diagnostic.ts';
import { DynamicTag, EntrySize, MACHINE_X86_64, SectionType } from './format.ts';

/** Marks a version that is kept only for programs linked long ago. */
const HIDDEN_VERSION = 0x8000;
const FIRST_NAMED_VERSION = 2;

interface SectionHeader {
  readonly type: number;
  readonly offset: number;
  readonly size: number;
  readonly link: number;
}

/** What a shared library defines. Only its tables are read, and symbols are found through its own hash table. */
export class SharedLibrary {
  /** What the loader is told to look for. */
  readonly name: string;
  private readonly symbols: Buffer;
  private readonly strings: Buffer;
  private readonly hashTable: Buffer;
  private readonly versions: Buffer;
  private readonly versionDefinitions: Buffer;

  static open(path: string): SharedLibrary {
    const descriptor = openSync(path, 'r');
    try {
      return new SharedLibrary(path, descriptor);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new BuildError(`'${path}' is not a shared library for x86-64, or is damaged`);
    } finally {
      closeSync(descriptor);
    }
  }

  private constructor(path: string, descriptor: number) {
    const headers = readSectionHeaders(descriptor);
    const find = (type: SectionType) => headers.find((header) => header.type === type);
    const read = (header?: SectionHeader) => readRange(descriptor, header?.offset ?? 0, header?.size ?? 0);
    const symbols = find(SectionType.DynamicSymbols);
    if (symbols === undefined) throw new RangeError('no symbol table');
    this.symbols = read(symbols);
    this.strings = read(headers[symbols.link]);
    this.hashTable = read(find(SectionType.GnuHash));
    this.versions = read(find(SectionType.Versions));
    this.versionDefinitions = read(find(SectionType.VersionDefinitions));
    this.name = this.ownName(read(find(SectionType.Dynamic))) ?? basename(path);
  }

  /** The current version of a symbol: empty if it has none, and null if the library does not define it. */
  versionOf(name: string): string | null {
    const bytes = Buffer.from(`${name}\0`);
    const [first, end] = this.candidatesFor(bytes);
    for (let index = first; index < end; index++) {
      const entry = index * EntrySize.Symbol;
      const nameOffset = this.symbols.readUInt32LE(entry);
      const isDefined = this.symbols.readUInt16LE(entry + 6) !== 0;
      if (!isDefined || !bytes.every((byte, at) => this.strings[nameOffset + at] === byte)) continue;
      const version = this.versions.length === 0 ? 0 : this.versions.readUInt16LE(index * 2);
      if ((version & HIDDEN_VERSION) === 0) return version < FIRST_NAMED_VERSION ? '' : this.versionName(version);
    }
    return null;
  }

  /** The range of symbols that share the name's bucket; all of them if there is no GNU hash table. */
  private candidatesFor(name: Uint8Array): [number, number] {
    const table = this.hashTable;
    if (table.length === 0) return [1, this.symbols.length / EntrySize.Symbol];
    let hash = 5381;
    for (let at = 0; name[at] !== 0; at++) hash = (hash * 33 + name[at]) >>> 0;
    const bucketCount = table.readUInt32LE(0);
    const firstHashed = table.readUInt32LE(4);
    const buckets = 16 + table.readUInt32LE(8) * 8;
    const chains = buckets + bucketCount * 4;
    const first = table.readUInt32LE(buckets + (hash % bucketCount) * 4);
    if (first === 0) return [0, 0];
    let last = first;
    while ((table.readUInt32LE(chains + (last - firstHashed) * 4) & 1) === 0) last++;
    return [first, last + 1];
  }

  private versionName(version: number): string {
    const list = this.versionDefinitions;
    for (let at = 0, next = -1; next !== 0; at += next) {
      if (list.readUInt16LE(at + 4) === version)
        return this.stringAt(list.readUInt32LE(at + list.readUInt32LE(at + 12)));
      next = list.readUInt32LE(at + 16);
    }
    return '';
  }

  private ownName(dynamic: Buffer): string | null {
    for (let at = 0; at < dynamic.length; at += EntrySize.Dynamic) {
      if (dynamic.readUInt32LE(at) === DynamicTag.SharedName) return this.stringAt(dynamic.readUInt32LE(at + 8));
    }
    return null;
  }

  private stringAt(offset: number): string {
    return this.strings.toString('utf8', offset, this.strings.indexOf(0, offset));
  }
}

function readSectionHeaders(descriptor: number): SectionHeader[] {
  const header = readRange(descriptor, 0, EntrySize.FileHeader);
  if (header.readUInt16LE(18) !== MACHINE_X86_64) throw new RangeError('another machine');
  const count = header.readUInt16LE(60);
  const table = readRange(descriptor, header.readUIntLE(40, 6), count * EntrySize.Section);
  return Array.from({ length: count }, (_, index) => {
    const at = index * EntrySize.Section;
    return {
      type: table.readUInt32LE(at + 4),
      offset: table.readUInt32LE(at + 24),
      size: table.readUInt32LE(at + 32),
      link: table.readUInt32LE(at + 40),
    };
  });
}

function readRange(descriptor: number, offset: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  if (readSync(descriptor, bytes, 0, size, offset) < size) throw new RangeError('the file ends early');
  return bytes;
}
