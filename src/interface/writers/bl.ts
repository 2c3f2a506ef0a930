/** Writes `NAME_decl.bl`, which a BL program loads to use a library. */
import type { GlobalDeclaration, InterfaceType, ModuleInterface, Signature, TypeDeclaration } from '../model.ts';
import { lineComments, unaliased } from '../type-walk.ts';
import { type AdaptedFunction, type AdaptedModule, adaptModule, wrapperValues } from './adaptation.ts';
import { type Client, words } from './client.ts';
import { generatedFile, indented, type Library } from './text.ts';

const BL: Client = {
  language: 'BL',
  layouts: ['union'],
  isLengthFirst: true,
  hasArrayValues: true,
  hasEmptyArrays: false,
  hasMultipleResults: true,
  namesFunctionTypes: false,
  reserved: words(
    `auto break cast continue debugbreak default defer else enum false fn if loop null return struct switch then true
    union unreachable using s8 s16 s32 s64 u8 u16 u32 u64 usize f32 f64 bool type string string_view sizeof alignof
    typeof typeinfo Any Error _Error print main`,
  ),
};

export function writeBlDeclarations(module: ModuleInterface, library: Library): string {
  const adapted = adaptModule(module, BL, library.name);
  const declarations = adapted.symbols.map((each) =>
    each.kind === 'function' ? declareFunction(each) : declareGlobal(each, adapted),
  );
  return generatedFile(module, [
    `// Load this file, and name the library on the command line: braid build FILE ${library.path}\n`,
    ...adapted.types.map((type) => lineComments(type.documentation) + define(type, adapted)),
    declarations.join(''),
    adapted.omissions,
  ]);
}

function define(type: TypeDeclaration, { accessors, names }: AdaptedModule): string {
  if (type.kind === 'alias') return unaliased(type).kind === 'void' ? '' : `${type.name} :: ${spell(type.type)};\n`;
  if (type.kind === 'enum') {
    const base = spell({ kind: 'int', size: type.size, signed: type.signed });
    const members = type.members.map(({ name, value }) => `${name} = ${value};`);
    return `${type.name} :: enum ${base}${type.isFlags ? ' #flags' : ''} {\n${indented(members)}}\n`;
  }
  const fields = type.fields.map((field) => `${field.name}: ${spell(field.type)};`);
  const body = indented(fields.length === 0 ? ['_opaque: u8;'] : fields);
  const functions = (accessors.get(type) ?? []).map((field) => {
    const name = names.claim(`${type.name}_${field.name}`, 'function');
    const pointer = spell({ kind: 'pointer', element: field.type.kind === 'array' ? field.type.element : field.type });
    const address = `cast(${pointer}) (cast(u64) self + ${field.offset})`;
    return `${name} :: fn (self: *${type.name}) ${pointer} #inline { return ${address}; }\n`;
  });
  return `${type.name} :: ${type.isUnion ? 'union' : 'struct'} {\n${body}}\n${functions.join('')}`;
}

function declareFunction({ name, symbol, signature, wrapper, documentation }: AdaptedFunction): string {
  const comment = lineComments(documentation);
  const external = `${name} :: ${spellSignature(signature, true)} #extern ${JSON.stringify(symbol)};\n`;
  if (wrapper === undefined) return comment + external;
  const { args, returned } = wrapperValues(signature, wrapper, (value, type) => {
    return `${spell(type)}.{ ptr = ${value}.ptr, len = ${value}.len }`;
  });
  const call = `${name}(${args});`;
  const body = returned === '' ? [call] : [`${wrapper.locals.join(', ')} :: ${call}`, `return ${returned};`];
  const head = `${wrapper.name} :: ${spellSignature(wrapper.signature, true)} #inline`;
  return `${external}${comment}${head} {\n${indented(body)}}\n`;
}

/** BL can import only functions, but the address of one is all that the linker is asked for. */
function declareGlobal({ name, symbol, type, documentation }: GlobalDeclaration, { names }: AdaptedModule): string {
  const external = names.claim(`_${name}`, 'function');
  const pointer = spell({ kind: 'pointer', element: type });
  return [
    `${external} :: fn () #extern ${JSON.stringify(symbol)};\n`,
    lineComments(documentation),
    `${name} :: fn () ${pointer} #inline { return cast(${pointer}) &${external}; }\n`,
  ].join('');
}

function spellSignature({ parameters, results, resultNames, isVariadic }: Signature, isNamed: boolean): string {
  const list = parameters.map(({ name, type }) => `${isNamed ? name : '_'}: ${spell(type)}`);
  if (isVariadic) list.push('_: ...');
  const returned = results.map(
    (type, index) => (isNamed && resultNames?.[index] ? `${resultNames[index]}: ` : '') + spell(type),
  );
  const head = `fn (${list.join(', ')})`;
  return results.length === 0 ? head : `${head} ${results.length === 1 ? returned[0] : `(${returned.join(', ')})`}`;
}

function spell(type: InterfaceType): string {
  switch (type.kind) {
    case 'void':
    case 'char':
      return 'u8';
    case 'bool':
      return 'bool';
    case 'int':
      return `${type.signed ? 's' : 'u'}${type.size * 8}`;
    case 'float':
      return `f${type.size * 8}`;
    case 'pointer':
      return `*${spell(type.element)}`;
    case 'slice':
      return type.element.kind === 'char' ? 'string_view' : `[]${spell(type.element)}`;
    case 'array':
      return `[${type.length}]${spell(type.element)}`;
    case 'function-pointer':
      return `*${spellSignature(type.signature, false)}`;
    case 'struct':
      return type.viewOf === undefined || type.name === 'string' ? type.name : `[..]${spell(type.viewOf)}`;
    default:
      return unaliased(type).kind === 'void' ? 'u8' : type.name;
  }
}
