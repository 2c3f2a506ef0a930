/** Writes `NAME.c3i`, the interface file through which a C3 program uses a library. */
import type {
  EnumDeclaration,
  GlobalDeclaration,
  InterfaceType,
  ModuleInterface,
  Signature,
  StructDeclaration,
  TypeDeclaration,
  Variable,
} from '../model.ts';
import { lineComments, unaliased } from '../type-walk.ts';
import { type AdaptedFunction, adaptModule, wrapperValues } from './adaptation.ts';
import { type Client, Names, words } from './client.ts';
import { generatedFile, indented, type Library } from './text.ts';

const C3: Client = {
  language: 'C3',
  layouts: ['union', 'packing', 'alignment'],
  isLengthFirst: false,
  hasArrayValues: true,
  hasEmptyArrays: true,
  hasMultipleResults: false,
  namesFunctionTypes: true,
  reserved: words('main std String'),
};

const INTEGERS = ['char', 'short', 'int', 'long', 'int128'];
const LONGEST_MODULE_NAME = 30;

/** `respell` knows C3's keywords, and its rules for the case of names. */
export function writeC3Declarations(module: ModuleInterface, library: Library, respell: Client['respell']): string {
  const client = { ...C3, respell };
  const { types, symbols, omissions } = adaptModule(module, client, library.name);
  const name = new Names(client).claim(library.name.toLowerCase().slice(0, LONGEST_MODULE_NAME), 'variable');
  const inner = new Set(types.flatMap((type) => (type.kind === 'struct' ? type.fields.filter(isAnonymous) : [])));
  const named = types.filter((type) => ![...inner].some((field) => field.type === type));
  return generatedFile(module, [
    `// Name this file and the library on the command line: braid build FILE ${library.name}.c3i ${library.path}\n`,
    `module ${name};\n`,
    ...named.map((type) => lineComments(type.documentation) + define(type)),
    symbols.map((each) => (each.kind === 'function' ? declareFunction(each) : declareGlobal(each))).join(''),
    omissions,
  ]);
}

function define(type: TypeDeclaration): string {
  if (type.kind === 'enum') return defineEnum(type);
  if (type.kind === 'struct') return `${spellStruct(type, ` ${type.name}`, type.alignment)}\n`;
  if (type.type.kind === 'void') return `typedef ${type.name} = void;\n`;
  return `alias ${type.name} = ${spell(type.type)};\n`;
}

/** The members of an `enum` count up from zero. */
function defineEnum({ name, size, signed, members, isFlags }: EnumDeclaration): string {
  const base = spell({ kind: 'int', size, signed });
  if (members.length === 0) return `typedef ${name} = ${base};\n`;
  const isCounted = !isFlags && members.every(({ value }, index) => value === index);
  const lines = members.map((member) => `${member.name}${isCounted ? '' : ` = ${member.value}`},`);
  return `${isCounted ? 'enum' : 'constdef'} ${name} : ${base}\n{\n${indented(lines)}}\n`;
}

function spellStruct({ fields, isUnion, isPacked }: StructDeclaration, name: string, alignment?: number): string {
  const lines = fields.map((field) =>
    isAnonymous(field)
      ? spellStruct(field.type, '', field.alignment ?? field.type.alignment)
      : `${spell(field.type)} ${field.name}${aligned(field.alignment)};`,
  );
  const head = `${isUnion ? 'union' : 'struct'}${name}${isPacked ? ' @packed' : ''}${aligned(alignment)}`;
  return `${head}\n{\n${indented(lines.length === 0 ? ['char unused;'] : lines)}}`;
}

function isAnonymous(field: Variable): field is Variable & { readonly type: StructDeclaration } {
  return field.name === '' && field.type.kind === 'struct';
}

function aligned(alignment: number | undefined): string {
  return alignment === undefined ? '' : ` @align(${alignment})`;
}

function declareGlobal({ name, symbol, type, documentation }: GlobalDeclaration): string {
  return `${lineComments(documentation)}extern ${spell(type)} ${name} @cname(${JSON.stringify(symbol)});\n`;
}

/** A wrapper is a macro, since an interface file can have no function bodies. */
function declareFunction({ name, symbol, signature, wrapper, documentation }: AdaptedFunction): string {
  const comment = lineComments(documentation);
  const external = `extern fn ${spellSignature(signature, ` ${name}`)} @cname(${JSON.stringify(symbol)})`;
  if (wrapper === undefined) return `${comment}${external};\n`;
  const { args, returned } = wrapperValues(signature, wrapper, (value, type) => {
    const isSlice = unaliased(type).kind === 'slice';
    return isSlice ? `(${spell(type)})${value}.ptr[:${value}.len]` : `{ .len = ${value}.len, .ptr = ${value}.ptr }`;
  });
  const call = `${name}(${args});`;
  const body = returned === '' ? [call] : [`var ${wrapper.locals[0]} = ${call}`, `return ${returned};`];
  const head = `macro ${spellSignature(wrapper.signature, ` ${wrapper.name}`)}`;
  return `${external} @private;\n${comment}${head}\n{\n${indented(body)}}\n`;
}

/** Without a name, it is a function pointer's, whose parameters have none either. */
function spellSignature({ parameters, results, isVariadic, optional }: Signature, name: string): string {
  const list = parameters.map((each) => (name === '' ? spell(each.type) : `${spellParameter(each.type)} ${each.name}`));
  if (isVariadic) list.push('...');
  if (optional === undefined) return `${spell(results[0] ?? { kind: 'void' })}${name}(${list.join(', ')})`;
  const value = parameters[0]?.type;
  if (optional === 'void' || value.kind !== 'pointer') return `void?${name}(${list.join(', ')})`;
  return `${spell(value.element)}?${name}(${list.slice(1).join(', ')})`;
}

/** A `String` converts to `char[]`, but not the other way. */
function spellParameter(type: InterfaceType): string {
  return type.kind === 'slice' ? `${spell(type.element)}[]` : spell(type);
}

function spell(type: InterfaceType): string {
  switch (type.kind) {
    case 'int': {
      const name = INTEGERS[Math.log2(type.size)];
      return type.size === 1 ? (type.signed ? 'ichar' : 'char') : type.signed ? name : `u${name}`;
    }
    case 'float':
      return type.size === 4 ? 'float' : 'double';
    case 'pointer':
      return `${spell(type.element)}*`;
    case 'slice':
      return type.element.kind === 'char' ? 'String' : `${spell(type.element)}[]`;
    case 'array':
      return `${spell(type.element)}[${type.length || '*'}]`;
    case 'function-pointer':
      return `fn ${spellSignature(type.signature, '')}`;
    default:
      return 'name' in type ? type.name : type.kind;
  }
}
