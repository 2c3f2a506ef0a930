import { NO_POSITION, type Position } from '../../source/source-file.ts';
import { ByteWriter } from '../byte-writer.ts';
import { type Access, Binding, FixupType, SectionType, SymbolType } from './format.ts';

/** A field whose value depends on where things end up: an ELF relocation. */
export interface Fixup {
  readonly type: FixupType;
  offset: number;
  readonly target: LinkSymbol;
  readonly addend: number;
}

export class LinkSymbol {
  /** Null for an import. */
  section: Section | null = null;
  offset = 0;
  size = 0;
  /** In the file's symbol table. */
  index = 0;
  position: Position = NO_POSITION;

  constructor(
    public name: string,
    readonly type: SymbolType,
    public binding: Binding,
  ) {}

  get address(): number {
    return this.section === null ? 0 : this.section.address + this.offset;
  }

  define(section: Section, offset: number, size: number): this {
    this.section = section;
    this.offset = offset;
    this.size = size;
    return this;
  }
}

export class Section extends ByteWriter {
  readonly start = new LinkSymbol('', SymbolType.Section, Binding.Local).define(this, 0, 0);
  fixups: Fixup[] = [];
  /** The section header's fields of these names. */
  link: Section | null = null;
  info = 0;
  entrySize = 0;

  /** Known once the file is laid out. */
  index = 0;
  address = 0;
  fileOffset = 0;

  constructor(
    readonly name: string,
    readonly type: SectionType,
    readonly access: Access,
    public alignment: number,
  ) {
    super();
  }

  get fileSize(): number {
    return this.type === SectionType.Zeros ? 0 : this.size;
  }

  fix(type: FixupType, offset: number, target: LinkSymbol, addend: number): void {
    this.fixups.push({ type, offset, target, addend });
  }

  /** Takes over the other's bytes and fixups. */
  appendSection(other: Section): void {
    for (const fixup of other.fixups) fixup.offset += this.size;
    this.fixups = this.fixups.concat(other.fixups);
    this.append(other.contents);
  }

  /** Appends the 64-bit address of `target`. */
  addressOf(target: LinkSymbol, addend: number): void {
    this.fix(FixupType.Absolute64, this.skip(8), target, addend);
  }

  /** Appends the 32-bit distance from here to `target`. */
  distanceTo(target: LinkSymbol, addend: number): void {
    this.fix(FixupType.Relative32, this.skip(4), target, addend);
  }

  /** Appends a 32-bit offset within a section of debugging data. */
  offsetIn(section: Section, offset: number): void {
    this.fix(FixupType.Absolute32, this.skip(4), section.start, offset);
  }
}

/** A program as sections and symbols, ready to become an object file or an executable. */
export interface Unit {
  readonly text: Section;
  readonly constants: Section;
  /** Constants that hold addresses, which the loader must write. */
  readonly relocatedConstants: Section;
  readonly data: Section;
  readonly zeros: Section;
  readonly threadData: Section;
  readonly threadZeros: Section;
  readonly frames: Section;
  /** Pairs of a function's offset in `text` and its entry's in `frames`, rising. */
  readonly frameEntries: number[];
  readonly debugSections: Section[];
  /** Those that have a name. */
  readonly symbols: LinkSymbol[];
  entry: LinkSymbol | null;
  initializer: LinkSymbol | null;
  finalizer: LinkSymbol | null;
}
