/** Writes `NAME_decl.btb`, which a BTB program imports to use a library. */
import { parse } from 'node:path';
import type {
  Declaration,
  EnumDeclaration,
  FunctionDeclaration,
  GlobalDeclaration,
  InterfaceType,
  ModuleInterface,
  Signature,
  StructDeclaration,
  TypeDeclaration,
  Variable,
} from '../model.ts';
import { lineComments, mentionedTypes, scalarName } from '../type-walk.ts';
import { type AdaptedFunction, adaptModule, wrapperValues } from './adaptation.ts';
import { type Client, words } from './client.ts';
import { generatedFile, indented, type Library } from './text.ts';
import type { Accessor } from './type-adapter.ts';

const BTB: Client = {
  language: 'BTB',
  layouts: ['packing'],
  isLengthFirst: false,
  hasArrayValues: false,
  hasEmptyArrays: true,
  hasMultipleResults: true,
  namesFunctionTypes: false,
  reserved: words(
    `asm break case cast cast_normal cast_unsafe catch continue defer else enum false fn for global if nameof namespace
    null operator return sizeof struct switch _test true try typeid while this void bool char i8 i16 i32 i64 u8 u16 u32
    u64 f32 f64 uword iword Slice main`,
  ),
};

export function writeBtbDeclarations(module: ModuleInterface, { path, name }: Library): string {
  const handle = parse(path)
    .name.replace(/\W/g, '_')
    .replace(/^(?=\d|$)/, '_');
  const library = BTB.reserved.has(handle) ? `${handle}_` : handle;
  const sections = isAllBtb(module) ? ownSections(module, library) : adaptedSections(module, library, name);
  return generatedFile(module, [`#load ${JSON.stringify(path)} as ${library}\n`, ...sections]);
}

function isAllBtb(module: ModuleInterface): boolean {
  const isImported = (type: TypeDeclaration) => type.language !== undefined || type.inC !== undefined;
  return module.language === 'BTB' && !mentionedTypes(module, isImported).some(isImported);
}

/** A BTB library keeps its generics, its defaults and its standard types. */
function ownSections(module: ModuleInterface, library: string): string[] {
  // A copy of a standard type would be another type than the one the importing program has.
  const isStandard = (type: TypeDeclaration) => type.standardModule !== undefined;
  const types = mentionedTypes(module, isStandard);
  const imports = new Set(
    types.flatMap(({ standardModule }) => (standardModule ? `#import "${standardModule}"\n` : [])),
  );
  // All instances of a generic struct give the same text.
  const definitions = new Set(types.filter((type) => !isStandard(type)).map((type) => define(type, [])));
  return [
    [...imports].join(''),
    ...definitions,
    module.declarations.map((declaration) => declareImport(declaration, library)).join(''),
  ];
}

function adaptedSections(module: ModuleInterface, library: string, libraryName: string): string[] {
  const { types, accessors, symbols, omissions } = adaptModule(module, BTB, libraryName);
  return [
    ...types.map((type) => define(type, (type.kind === 'struct' && accessors.get(type)) || [])),
    symbols.map((each) => declareImport(each, library) + (each.kind === 'function' ? wrap(each) : '')).join(''),
    omissions,
  ];
}

function define(type: TypeDeclaration, accessors: readonly Accessor[]): string {
  if (type.kind === 'alias') return '';
  return lineComments(type.documentation) + (type.kind === 'enum' ? defineEnum(type) : defineStruct(type, accessors));
}

function defineEnum({ name, size, signed, isScoped, members }: EnumDeclaration): string {
  const base = size === 4 && signed ? '' : ` : ${scalarName({ kind: 'int', size, signed })}`;
  const lines = members.map((member) => `    ${member.name} = ${member.value},\n`);
  return `enum ${isScoped ? '@enclosed ' : ''}${name}${base} {\n${lines.join('')}}\n`;
}

function defineStruct({ name, fields, generic, isPacked }: StructDeclaration, accessors: readonly Accessor[]): string {
  const lines = fields.map((field, index) => `    ${variable(field, generic?.fieldTypes[index])};\n`);
  const methods = indented(accessors.map(defineAccessor));
  const parameters = generic === undefined ? '' : `<${generic.parameters.join(', ')}>`;
  return `struct ${isPacked ? '@no_padding ' : ''}${name}${parameters} {\n${lines.join('')}${methods}}\n`;
}

function defineAccessor({ name, type, offset }: Accessor): string {
  const pointer = `${spell(type.kind === 'array' ? type.element : type)}*`;
  return `fn ${name}() -> ${pointer} { return cast_unsafe<${pointer}> (cast_unsafe<u64> this + ${offset}) }`;
}

function declareImport(declaration: Declaration, library: string): string {
  if (declaration.kind !== 'function' && declaration.kind !== 'global') return '';
  const comment = lineComments(declaration.documentation);
  const origin = importAnnotation(declaration, library);
  if (declaration.kind === 'global') return `${comment}global ${origin} ${variable(declaration)};\n`;
  const { name, signature } = declaration;
  const convention = signature.convention === 'own' ? ' @betcall' : '';
  return `${comment}fn ${origin}${convention} ${name}${spellSignature(signature)};\n`;
}

function wrap({ name, signature, wrapper }: AdaptedFunction): string {
  if (wrapper === undefined) return '';
  const { args, returned } = wrapperValues(signature, wrapper, (value, type) =>
    type.kind === 'slice'
      ? `Slice<${spell(type.element)}>{ ${value}.ptr, ${value}.len }`
      : `${spell(type)}{ ${value}.len, ${value}.ptr }`,
  );
  const call = `${name}(${args});`;
  const body = returned === '' ? [call] : [`${wrapper.locals.join(', ')} := ${call}`, `return ${returned};`];
  return `fn ${wrapper.name}${spellSignature(wrapper.signature)} {\n${indented(body)}}\n`;
}

function spellSignature({ parameters, results, isVariadic }: Signature): string {
  const list = parameters.map((each, index) => variable({ ...each, name: each.name || `arg${index}` }));
  if (isVariadic) list.push('...');
  return `(${list.join(', ')})${results.length === 0 ? '' : ` -> ${results.map(spell).join(', ')}`}`;
}

function importAnnotation({ name, symbol }: FunctionDeclaration | GlobalDeclaration, library: string): string {
  return name === symbol ? `@import(${library})` : `@import(${library}, alias=${JSON.stringify(symbol)})`;
}

function variable({ name, type, defaultValue }: Variable, spelling = spell(type)): string {
  return `${name}: ${spelling}${defaultValue === undefined ? '' : ` = ${defaultValue}`}`;
}

function spell(type: InterfaceType): string {
  switch (type.kind) {
    case 'pointer':
      return `${spell(type.element)}*`;
    case 'slice':
      return `${spell(type.element)}[]`;
    case 'array':
      return `${spell(type.element)}[${type.length}]`;
    case 'function-pointer':
      return spellFunctionPointer(type.signature);
    case 'struct':
      return type.generic === undefined ? type.name : `${type.name}<${type.generic.arguments.map(spell).join(', ')}>`;
    case 'enum':
      return type.name;
    case 'alias':
      return spell(type.type);
    default:
      return scalarName(type);
  }
}

function spellFunctionPointer({ parameters, results, convention }: Signature): string {
  const head = `fn${convention === 'c' ? ' @oscall ' : ''}(${parameters.map(({ type }) => spell(type)).join(', ')})`;
  // The parentheses keep what follows, such as the next parameter, out of the results.
  return results.length === 0 ? head : `${head} -> (${results.map(spell).join(', ')})`;
}
