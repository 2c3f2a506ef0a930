import { numberSections, table, writeFile, writeSymbolTable } from './file.ts';
import { Access, Binding, EntrySize, FileType, FixupType, SectionType, SymbolType } from './format.ts';
import { type LinkSymbol, Section, type Unit } from './section.ts';

/** A relocatable object, for the system's linker. */
export function writeObject(unit: Unit): Uint8Array {
  const { text, constants, relocatedConstants, data, zeros, threadData, threadZeros, frames } = unit;
  const optional = [constants, relocatedConstants, data, zeros, threadData, threadZeros];
  optional.push(hookList('.init_array', SectionType.Initializers, unit.initializer));
  optional.push(hookList('.fini_array', SectionType.Finalizers, unit.finalizer));
  const contents = [text, ...optional.filter((section) => section.size > 0), frames, ...unit.debugSections];
  // Its presence says that the stack need not be executable.
  const stackNote = new Section('.note.GNU-stack', SectionType.Data, Access.NotLoaded, 1);
  numberSections(contents);

  const [symbols, names] = writeSymbolTable([...contents.map((section) => section.start), ...unit.symbols], 0);
  const relocations = contents
    .filter((section) => section.fixups.length > 0)
    .map((section) => writeRelocations(section, symbols));
  const sections = [...contents, stackNote, ...relocations, symbols, names];
  numberSections(sections);
  return writeFile({ type: FileType.Relocatable, entry: 0, segments: [], sections });
}

function hookList(name: string, type: SectionType, hook: LinkSymbol | null): Section {
  const list = new Section(name, type, Access.Write, 8);
  if (hook !== null) list.addressOf(hook, 0);
  return list;
}

function writeRelocations(section: Section, symbols: Section): Section {
  const out = table(`.rela${section.name}`, SectionType.Relocations, Access.NotLoaded, EntrySize.Relocation, symbols);
  out.info = section.index;
  for (const { type, offset, target, addend } of section.fixups) {
    // Going through its section binds a reference to this definition, even if the symbol is exported or has no name.
    const home = type === FixupType.AddressSlot || mayLieElsewhere(target) ? null : target.section;
    out.u64(offset);
    out.u32(type);
    out.u32(home === null ? target.index : home.start.index);
    out.u64(home === null ? addend : target.offset + addend);
  }
  return out;
}

/** In each thread's block, in a stronger definition, or in the copy that a program makes of a library's variable. */
function mayLieElsewhere({ type, binding }: LinkSymbol): boolean {
  if (type === SymbolType.ThreadLocal || binding === Binding.Weak) return true;
  return type === SymbolType.Object && binding === Binding.Global;
}
