import { type DataRelocation, encodeConstant } from '../back/constant-data.ts';
import { FUNCTION_ALIGNMENT, type MachineFunction, RelocationKind } from '../back/x64/machine-code.ts';
import { alignmentOf, type Global, IrFunction, type IrSymbol, Linkage } from '../ir/program.ts';
import { alignUp, POINTER_SIZE, TypeKind } from '../ir/types.ts';
import { BuildError } from '../source/diagnostic.ts';
import { writeCallFrames } from './dwarf/call-frames.ts';
import { writeDebugInfo } from './dwarf/debug-info.ts';
import { Access, Binding, FixupType, SectionType, SymbolType } from './elf/format.ts';
import { LinkSymbol, Section, type Unit } from './elf/section.ts';
import type { Image } from './image.ts';
import { LineTable } from './line-table.ts';
import { writeTraceTable } from './trace-table.ts';

const LARGE_ARRAY_ALIGNMENT = 16;
/** From the field of `lea rax, [rip + descriptor]` to the call that follows it. */
const TO_DESCRIPTOR_CALL = 4;

/** Lays a program's code and data into sections, with the tables that describe them. */
export function assemble(image: Image, debugInfo: boolean): Unit {
  return new UnitBuilder(image).build(debugInfo);
}

class UnitBuilder {
  private readonly unit = emptyUnit();
  private readonly symbols = new Map<IrSymbol, LinkSymbol>();
  /** Exports and imports, which are known by name. */
  private readonly external = new Map<string, LinkSymbol>();
  /** Where each of the image's functions starts. */
  private readonly starts: number[] = [];
  private traceTableSlot: LinkSymbol | null = null;

  constructor(private readonly image: Image) {}

  build(debugInfo: boolean): Unit {
    const { image, unit, starts } = this;
    this.placeFunctions();
    for (const global of image.globals) this.placeGlobal(global);
    for (const imported of image.imports) this.declareImport(imported);
    for (const global of image.globals) this.fillGlobal(global);
    for (let index = 0; index < starts.length; index++) this.fillFunction(image.functions[index], starts[index]);
    unit.entry = image.program.entry && this.symbolOf(image.program.entry);
    unit.initializer = image.roots.initializer && this.symbolOf(image.roots.initializer);
    unit.finalizer = image.roots.finalizer && this.symbolOf(image.roots.finalizer);

    writeCallFrames(unit, image.functions, starts);
    if (!debugInfo && this.traceTableSlot === null) return unit;
    const lines = new LineTable(image, starts);
    if (this.traceTableSlot !== null) {
      const table = writeTraceTable(unit, image, lines);
      unit.relocatedConstants.fix(FixupType.Absolute64, this.traceTableSlot.offset, unit.constants.start, table);
    }
    if (debugInfo) writeDebugInfo(unit, image, starts, lines, (global) => this.symbolOf(global));
    return unit;
  }

  private placeFunctions(): void {
    const { text } = this.unit;
    let end = 0;
    for (const { source, bytes, codeSize } of this.image.functions) {
      const start = (end + FUNCTION_ALIGNMENT - 1) & -FUNCTION_ALIGNMENT;
      this.define(source, SymbolType.Function).define(text, start, codeSize);
      this.starts.push(start);
      end = start + bytes.length;
    }
    // Leaves room for what an executable adds.
    text.reserve(end + 256 + this.image.imports.length * 8);
    text.skip(end);
  }

  private placeGlobal(global: Global): void {
    const { kind, size } = global.type;
    const section = this.sectionFor(global);
    const isLargeArray = kind === TypeKind.Array && size >= LARGE_ARRAY_ALIGNMENT && global.name !== '';
    const alignment = Math.max(alignmentOf(global), isLargeArray ? LARGE_ARRAY_ALIGNMENT : 1);
    section.alignment = Math.max(section.alignment, alignment);
    const offset = alignUp(section.size, alignment);
    const end = offset + Math.max(size, 1);
    if (section.type === SectionType.Zeros) section.size = end;
    else section.skip(end - section.size);
    this.define(global, global.isThreadLocal ? SymbolType.ThreadLocal : SymbolType.Object).define(
      section,
      offset,
      size,
    );
  }

  private sectionFor(global: Global): Section {
    const { unit } = this;
    const value = global.initializer();
    const isZero = value === null || Object.is(value, 0);
    if (global.isThreadLocal) return isZero ? unit.threadZeros : unit.threadData;
    if (isZero) return unit.zeros;
    if (!global.isReadOnly) return unit.data;
    return typeof value !== 'object' || value instanceof Uint8Array ? unit.constants : unit.relocatedConstants;
  }

  private define(source: IrSymbol, type: SymbolType): LinkSymbol {
    const isExported = source.linkage === Linkage.Export;
    const symbol = new LinkSymbol(source.name, type, bindingOf(source));
    if (isExported) {
      if (this.external.has(source.name)) {
        throw new BuildError(`the symbol '${source.name}' is exported twice`, null, source.position);
      }
      this.external.set(source.name, symbol);
    }
    this.symbols.set(source, symbol);
    if (source.name !== '' || type === SymbolType.ThreadLocal) this.unit.symbols.push(symbol);
    return symbol;
  }

  /** An import may name something that the program itself exports. */
  private declareImport(source: IrSymbol): void {
    let symbol = this.external.get(source.name);
    if (symbol === undefined) {
      const isThreadLocal = !(source instanceof IrFunction) && source.isThreadLocal;
      symbol = new LinkSymbol(source.name, isThreadLocal ? SymbolType.ThreadLocal : SymbolType.Unknown, Binding.Weak);
      symbol.position = source.position;
      this.external.set(source.name, symbol);
      this.unit.symbols.push(symbol);
    }
    if (symbol.section === null && !source.isWeak) symbol.binding = Binding.Global;
    this.symbols.set(source, symbol);
  }

  private fillGlobal(global: Global): void {
    const { section, offset } = this.symbolOf(global);
    if (section === null || section.type === SectionType.Zeros) return;
    const pointers: DataRelocation[] = [];
    encodeConstant(global.initializer(), global.type, section.view, offset, pointers);
    for (const { offset: field, address } of pointers) {
      section.fix(FixupType.Absolute64, field, this.symbolOf(address.symbol), address.offset);
    }
  }

  private fillFunction({ bytes, relocations }: MachineFunction, start: number): void {
    const { text } = this.unit;
    text.bytes.set(bytes, start);
    for (let index = 0; index < relocations.length; index++) {
      const { kind, offset, symbol, addend } = relocations[index];
      const field = start + offset;
      const target = symbol === null ? this.requireTraceTableSlot() : this.symbolOf(symbol);
      if (target.section === text && kind !== RelocationKind.AddressSlot && target.binding !== Binding.Weak) {
        text.setU32(field, target.offset + addend - field);
        continue;
      }
      text.fix(fixupTypeFor(kind), field, target, addend);
      if (kind === RelocationKind.ThreadDescriptor) {
        text.fix(FixupType.ThreadDescriptorCall, field + TO_DESCRIPTOR_CALL, target, 0);
      }
    }
  }

  private requireTraceTableSlot(): LinkSymbol {
    if (this.traceTableSlot === null) {
      const section = this.unit.relocatedConstants;
      section.align(POINTER_SIZE);
      this.traceTableSlot = new LinkSymbol('', SymbolType.Object, Binding.Local);
      this.traceTableSlot.define(section, section.skip(POINTER_SIZE), POINTER_SIZE);
    }
    return this.traceTableSlot;
  }

  private symbolOf(source: IrSymbol): LinkSymbol {
    const symbol = this.symbols.get(source);
    if (symbol === undefined) throw new Error(`'${source.name}' is used but has no body`);
    return symbol;
  }
}

function bindingOf({ linkage, isWeak }: IrSymbol): Binding {
  return linkage === Linkage.Internal ? Binding.Local : isWeak ? Binding.Weak : Binding.Global;
}

function fixupTypeFor(kind: RelocationKind): FixupType {
  switch (kind) {
    case RelocationKind.Call:
      return FixupType.Call;
    case RelocationKind.Direct:
    case RelocationKind.TraceTableSlot:
      return FixupType.Relative32;
    case RelocationKind.AddressSlot:
      return FixupType.AddressSlot;
    case RelocationKind.ThreadOffsetSlot:
      return FixupType.ThreadOffsetSlot;
    case RelocationKind.ThreadDescriptor:
      return FixupType.ThreadDescriptor;
  }
}

function emptyUnit(): Unit {
  return {
    text: new Section('.text', SectionType.Data, Access.Execute, FUNCTION_ALIGNMENT),
    constants: new Section('.rodata', SectionType.Data, Access.Read, 16),
    relocatedConstants: new Section('.data.rel.ro', SectionType.Data, Access.Write, 16),
    data: new Section('.data', SectionType.Data, Access.Write, 16),
    zeros: new Section('.bss', SectionType.Zeros, Access.Write, 16),
    threadData: new Section('.tdata', SectionType.Data, Access.ThreadLocal, 16),
    threadZeros: new Section('.tbss', SectionType.Zeros, Access.ThreadLocal, 16),
    frames: new Section('.eh_frame', SectionType.Data, Access.Read, 8),
    frameEntries: [],
    debugSections: [],
    symbols: [],
    entry: null,
    initializer: null,
    finalizer: null,
  };
}
