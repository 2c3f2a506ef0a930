/** The numbers of ELF for x86-64. */

export enum FileType {
  Relocatable = 1,
  /** Also a position-independent executable. */
  Shared = 3,
}

export const EntrySize = { FileHeader: 64, Segment: 56, Section: 64, Symbol: 24, Relocation: 24, Dynamic: 16 } as const;

export enum SectionType {
  Data = 1,
  Symbols = 2,
  Strings = 3,
  Relocations = 4,
  Hash = 5,
  Dynamic = 6,
  Zeros = 8,
  DynamicSymbols = 11,
  Initializers = 14,
  Finalizers = 15,
  GnuHash = 0x6ffffff6,
  VersionDefinitions = 0x6ffffffd,
  VersionNeeds = 0x6ffffffe,
  Versions = 0x6fffffff,
}

/** The combinations of section flags that are used. */
export enum Access {
  NotLoaded = 0,
  Read = 2,
  Write = 3,
  Execute = 6,
  ThreadLocal = 0x403,
}

export enum SegmentType {
  Load = 1,
  Dynamic = 2,
  Interpreter = 3,
  Headers = 6,
  ThreadLocal = 7,
  FrameIndex = 0x6474e550,
  Stack = 0x6474e551,
  ReadOnlyAfterRelocation = 0x6474e552,
}

export enum Permission {
  Read = 4,
  Execute = 5,
  Write = 6,
}

export enum SymbolType {
  Unknown = 0,
  Object = 1,
  Function = 2,
  Section = 3,
  ThreadLocal = 6,
}

export enum Binding {
  Local = 0,
  Global = 1,
  Weak = 2,
}

export enum FixupType {
  Absolute64 = 1,
  Relative32 = 2,
  Call = 4,
  /** For the loader: the address of a symbol. */
  SlotContents = 6,
  /** For the loader: the load address plus the addend. */
  Rebase = 8,
  AddressSlot = 9,
  /** Only used for an offset within a section that is not loaded. */
  Absolute32 = 10,
  OffsetInThreadBlock = 17,
  /** For the loader: a thread-local's offset from the thread pointer. */
  ThreadOffset = 18,
  ThreadOffsetSlot = 22,
  ThreadDescriptor = 34,
  ThreadDescriptorCall = 35,
}

export enum DynamicTag {
  End = 0,
  Needed = 1,
  Hash = 4,
  Strings = 5,
  Symbols = 6,
  Relocations = 7,
  RelocationsSize = 8,
  RelocationSize = 9,
  StringsSize = 10,
  SymbolSize = 11,
  Finalizer = 13,
  SharedName = 14,
  Debug = 21,
  RunPath = 29,
  Versions = 0x6ffffff0,
  Flags = 0x6ffffffb,
  VersionNeeds = 0x6ffffffe,
  VersionNeedCount = 0x6fffffff,
}

export const MACHINE_X86_64 = 62;
