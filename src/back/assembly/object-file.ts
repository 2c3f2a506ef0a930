/** Reads the little that matters from an ELF object which the assembler has just made. */

const SECTION_HEADER_SIZE = 64;
const SYMBOL_SIZE = 24;
const RELOCATION_SIZE = 24;
const IS_LOADED = 2;
const NOTE_SECTION = 7;

export interface ObjectRelocation {
  /** ELF's number. */
  readonly type: number;
  readonly offset: number;
  readonly addend: number;
  /** Empty for a place in a section. */
  readonly name: string;
  /** Where in the code the symbol is defined; null if it is external. */
  readonly definition: number | null;
}

export interface ObjectCode {
  readonly bytes: Uint8Array;
  readonly relocations: readonly ObjectRelocation[];
  /** The names of the other sections that a program would need. */
  readonly otherSections: readonly string[];
}

export function readObject(file: Buffer): ObjectCode {
  const headers = file.readUInt32LE(40);
  const unnamed = Array.from({ length: file.readUInt16LE(60) }, (_, index) => {
    const at = headers + index * SECTION_HEADER_SIZE;
    const [start, size] = [file.readUInt32LE(at + 24), file.readUInt32LE(at + 32)];
    const isNeeded = (file[at + 8] & IS_LOADED) !== 0 && file.readUInt32LE(at + 4) !== NOTE_SECTION && size > 0;
    const bytes = file.subarray(start, start + size);
    return { nameOffset: file.readUInt32LE(at), link: file.readUInt32LE(at + 40), isNeeded, bytes };
  });
  const sectionNames = unnamed[file.readUInt16LE(62)].bytes;
  const sections = unnamed.map((section) => ({ ...section, name: stringAt(sectionNames, section.nameOffset) }));
  const named = (name: string) => sections.find((section) => section.name === name);

  const relocations: ObjectRelocation[] = [];
  const table = named('.rela.text');
  for (let at = 0; table !== undefined && at < table.bytes.length; at += RELOCATION_SIZE) {
    const symbols = sections[table.link];
    const symbol = symbols.bytes.subarray(table.bytes.readUInt32LE(at + 12) * SYMBOL_SIZE);
    relocations.push({
      type: table.bytes.readUInt32LE(at + 8),
      offset: table.bytes.readUInt32LE(at),
      addend: table.bytes.readInt32LE(at + 16),
      name: stringAt(sections[symbols.link].bytes, symbol.readUInt32LE(0)),
      definition: symbol.readUInt16LE(6) === 0 ? null : symbol.readUInt32LE(8),
    });
  }
  const otherSections = sections.filter(({ isNeeded, name }) => isNeeded && name !== '.text').map(({ name }) => name);
  return { bytes: Uint8Array.from(named('.text')?.bytes ?? []), relocations, otherSections };
}

function stringAt(strings: Buffer, offset: number): string {
  return strings.toString('utf8', offset, strings.indexOf(0, offset));
}
