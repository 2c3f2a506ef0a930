import { setSymbol, stringTable, table } from './file.ts';
import { Access, DynamicTag, EntrySize, FixupType, SectionType } from './format.ts';
import type { ResolvedImports } from './imports.ts';
import type { LinkSymbol, Section } from './section.ts';

const UNVERSIONED = 1;
const VERSION_ENTRY_SIZE = 16;
const BIND_NOW = 1;
const POSITION_INDEPENDENT = 0x8000000;

/** The tables that tell the loader what an executable needs, what it offers and what to patch. */
export class DynamicTables {
  private readonly strings = stringTable('.dynstr', Access.Read);
  private readonly symbolTable = table(
    '.dynsym',
    SectionType.DynamicSymbols,
    Access.Read,
    EntrySize.Symbol,
    this.strings,
  );
  private readonly hash = table('.hash', SectionType.Hash, Access.Read, 4, this.symbolTable);
  private readonly versions = table('.gnu.version', SectionType.Versions, Access.Read, 2, this.symbolTable);
  private readonly needs = table('.gnu.version_r', SectionType.VersionNeeds, Access.Read, 0, this.strings);
  private readonly relocations = table(
    '.rela.dyn',
    SectionType.Relocations,
    Access.Read,
    EntrySize.Relocation,
    this.symbolTable,
  );
  readonly readOnlySections = [this.hash, this.symbolTable, this.strings, this.versions, this.needs, this.relocations];
  readonly directory = table('.dynamic', SectionType.Dynamic, Access.Write, EntrySize.Dynamic, this.strings);
  private readonly indexes = new Map<LinkSymbol, number>();
  private readonly nameOffsets: number[];

  /** `symbols` are the imports and exports. */
  constructor(
    private readonly symbols: readonly LinkSymbol[],
    private readonly imports: ResolvedImports,
  ) {
    for (const symbol of symbols) this.indexes.set(symbol, this.indexes.size + 1);
    this.nameOffsets = symbols.map((symbol) => this.strings.string(symbol.name));
    this.symbolTable.info = 1;
    this.symbolTable.skip((symbols.length + 1) * EntrySize.Symbol);
    this.writeHashTable();
    this.writeVersions();
  }

  /** Has the loader write the address of `target` into a section. */
  addPointer(section: Section, offset: number, target: LinkSymbol, addend: number): void {
    if (target.section === null) {
      this.addImport(FixupType.Absolute64, section, offset, target, addend);
      return;
    }
    this.relocations.addressOf(section.start, offset);
    this.relocations.u64(FixupType.Rebase);
    this.relocations.addressOf(target, addend);
  }

  addImport(type: FixupType, section: Section, offset: number, target: LinkSymbol, addend: number): void {
    this.relocations.addressOf(section.start, offset);
    this.relocations.u32(type);
    this.relocations.u32(this.indexes.get(target) ?? 0);
    this.relocations.u64(addend);
  }

  /** After the last relocation, and before layout. */
  writeDirectory(runPaths: readonly string[], finalizer: LinkSymbol | null): void {
    const { directory, strings, relocations, needs } = this;
    const number = (tag: DynamicTag, value: number) => {
      directory.u64(tag);
      directory.u64(value);
    };
    const address = (tag: DynamicTag, section: Section) => {
      directory.u64(tag);
      directory.addressOf(section.start, 0);
    };
    for (const name of this.imports.needed) number(DynamicTag.Needed, strings.string(name));
    if (runPaths.length > 0) number(DynamicTag.RunPath, strings.string(runPaths.join(':')));
    if (finalizer !== null) {
      directory.u64(DynamicTag.Finalizer);
      directory.addressOf(finalizer, 0);
    }
    address(DynamicTag.Hash, this.hash);
    address(DynamicTag.Strings, strings);
    number(DynamicTag.StringsSize, strings.size);
    address(DynamicTag.Symbols, this.symbolTable);
    number(DynamicTag.SymbolSize, EntrySize.Symbol);
    address(DynamicTag.Relocations, relocations);
    number(DynamicTag.RelocationsSize, relocations.size);
    number(DynamicTag.RelocationSize, EntrySize.Relocation);
    address(DynamicTag.Versions, this.versions);
    address(DynamicTag.VersionNeeds, needs);
    number(DynamicTag.VersionNeedCount, needs.info);
    number(DynamicTag.Flags, BIND_NOW | POSITION_INDEPENDENT);
    // The loader puts its list of libraries here, for debuggers.
    number(DynamicTag.Debug, 0);
    number(DynamicTag.End, 0);
  }

  /** After layout. */
  fillSymbols(threadBlock: number): void {
    this.symbols.forEach((symbol, index) => {
      setSymbol(this.symbolTable, (index + 1) * EntrySize.Symbol, symbol, this.nameOffsets[index], threadBlock);
    });
  }

  private writeHashTable(): void {
    const count = this.symbols.length + 1;
    const buckets = new Uint32Array(count);
    const chains = new Uint32Array(count);
    for (const [symbol, index] of this.indexes) {
      if (symbol.section === null) continue;
      const bucket = elfHash(symbol.name) % count;
      chains[index] = buckets[bucket];
      buckets[bucket] = index;
    }
    for (const word of [count, count, ...buckets, ...chains]) this.hash.u32(word);
  }

  private writeVersions(): void {
    const numbersByLibrary = new Map<string, Map<string, number>>();
    let lastNumber = UNVERSIONED;
    this.versions.u16(0);
    for (const symbol of this.symbols) {
      const provider = this.imports.providers.get(symbol);
      if (provider === undefined || provider.version === '') {
        this.versions.u16(UNVERSIONED);
        continue;
      }
      const numbers = numbersByLibrary.get(provider.library) ?? new Map<string, number>();
      const number = numbers.get(provider.version) ?? ++lastNumber;
      numbersByLibrary.set(provider.library, numbers.set(provider.version, number));
      this.versions.u16(number);
    }
    for (const [library, numbers] of numbersByLibrary) {
      this.writeNeed(library, numbers, ++this.needs.info === numbersByLibrary.size);
    }
  }

  /** A library and its versions. Each entry ends with the distance to the next of its kind. */
  private writeNeed(library: string, numbers: ReadonlyMap<string, number>, isLast: boolean): void {
    const { needs, strings } = this;
    needs.u16(1);
    needs.u16(numbers.size);
    needs.u32(strings.string(library));
    needs.u32(VERSION_ENTRY_SIZE);
    needs.u32(isLast ? 0 : (numbers.size + 1) * VERSION_ENTRY_SIZE);
    let remaining = numbers.size;
    for (const [version, number] of numbers) {
      needs.u32(elfHash(version));
      needs.u16(0);
      needs.u16(number);
      needs.u32(strings.string(version));
      needs.u32(--remaining === 0 ? 0 : VERSION_ENTRY_SIZE);
    }
  }
}

function elfHash(name: string): number {
  let hash = 0;
  for (const byte of Buffer.from(name)) {
    hash = (hash << 4) + byte;
    hash = (hash ^ ((hash >>> 24) & 0xf0)) & 0x0fffffff;
  }
  return hash;
}
