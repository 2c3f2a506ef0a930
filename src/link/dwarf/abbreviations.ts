import { Access, SectionType } from '../elf/format.ts';
import { Section } from '../elf/section.ts';

export const DWARF_VERSION = 4;

/** The kinds of entry in `.debug_info`. Each starts with this number, and goes on as `SHAPES` says. */
export enum Entry {
  EndOfChildren,
  CompileUnit,
  Function,
  VoidFunction,
  Parameter,
  Variable,
  Block,
  BaseType,
  Enum,
  Enumerator,
  Pointer,
  VoidPointer,
  Array,
  ArrayLength,
  Struct,
  Union,
  OpaqueStruct,
  Member,
  Signature,
  VoidSignature,
  SignatureParameter,
}

enum Form {
  Address = 0x01,
  U16 = 0x05,
  U32 = 0x06,
  U64 = 0x07,
  String = 0x08,
  U8 = 0x0b,
  Unsigned = 0x0f,
  Reference = 0x13,
  SectionOffset = 0x17,
  Expression = 0x18,
  Present = 0x19,
}

/** Attributes, each with its form. */
const NAME = [0x03, Form.String];
const TYPE = [0x49, Form.Reference];
const SIZE = [0x0b, Form.Unsigned];
const LOCATION = [0x02, Form.Expression];
const CODE = [0x11, Form.Address, 0x12, Form.U32];
const RANGES = [0x55, Form.SectionOffset];
const PRODUCER = [0x25, Form.String];
const LANGUAGE = [0x13, Form.U16];
const LINE_PROGRAM = [0x10, Form.SectionOffset];
const FILE_AND_LINE = [0x3a, Form.Unsigned, 0x3b, Form.Unsigned];
const FRAME_BASE = [0x40, Form.Expression];
const PROTOTYPED = [0x27, Form.Present];
const EXTERNAL = [0x3f, Form.Present];
const DECLARATION = [0x3c, Form.Present];
const ENCODING = [0x3e, Form.U8];
const VALUE = [0x1c, Form.U64];
const COUNT = [0x37, Form.Unsigned];
const MEMBER_OFFSET = [0x38, Form.Unsigned];
const FUNCTION = [NAME, FILE_AND_LINE, CODE, FRAME_BASE, PROTOTYPED, EXTERNAL];

const LEAF = 0;
const PARENT = 1;

/** The entry, DWARF's tag for it, whether children follow, and its attributes. */
const SHAPES: [Entry, number, number, number[][]][] = [
  [Entry.CompileUnit, 0x11, PARENT, [PRODUCER, LANGUAGE, NAME, CODE, LINE_PROGRAM]],
  [Entry.Function, 0x2e, PARENT, [...FUNCTION, TYPE]],
  [Entry.VoidFunction, 0x2e, PARENT, FUNCTION],
  [Entry.Parameter, 0x05, LEAF, [NAME, TYPE, LOCATION]],
  [Entry.Variable, 0x34, LEAF, [NAME, TYPE, LOCATION]],
  [Entry.Block, 0x0b, PARENT, [RANGES]],
  [Entry.BaseType, 0x24, LEAF, [NAME, SIZE, ENCODING]],
  [Entry.Enum, 0x04, PARENT, [NAME, SIZE, TYPE]],
  [Entry.Enumerator, 0x28, LEAF, [NAME, VALUE]],
  [Entry.Pointer, 0x0f, LEAF, [TYPE]],
  [Entry.VoidPointer, 0x0f, LEAF, []],
  [Entry.Array, 0x01, PARENT, [TYPE]],
  [Entry.ArrayLength, 0x21, LEAF, [COUNT]],
  [Entry.Struct, 0x13, PARENT, [NAME, SIZE]],
  [Entry.Union, 0x17, PARENT, [NAME, SIZE]],
  [Entry.OpaqueStruct, 0x13, LEAF, [NAME, DECLARATION]],
  [Entry.Member, 0x0d, LEAF, [NAME, TYPE, MEMBER_OFFSET]],
  [Entry.Signature, 0x15, PARENT, [PROTOTYPED, TYPE]],
  [Entry.VoidSignature, 0x15, PARENT, [PROTOTYPED]],
  [Entry.SignatureParameter, 0x05, LEAF, [TYPE]],
];

/** `.debug_abbrev`. Every number in it is below 128, and so is its own LEB128. */
export function writeAbbreviations(): Section {
  const out = new Section('.debug_abbrev', SectionType.Data, Access.NotLoaded, 1);
  for (const [entry, tag, children, attributes] of SHAPES)
    out.append([entry, tag, children, ...attributes.flat(), 0, 0]);
  out.u8(0);
  return out;
}
