/** Writes a header that stands alone, and that both C and C++ take. */
import { createHash } from 'node:crypto';
import type {
  Declaration,
  EnumDeclaration,
  InterfaceType,
  ModuleInterface,
  Signature,
  StructDeclaration,
  TypeDeclaration,
  Variable,
} from '../model.ts';
import { isTypeDeclaration, lineComments, unaliased } from '../type-walk.ts';
import { cIdentifier, mangle } from './c-names.ts';
import { layoutOf } from './layout.ts';
import { resultFields, type Sequence, sequenceFields, struct } from './stand-ins.ts';
import { generatedFile } from './text.ts';

const INT_LIMIT = 2 ** 31;

export function writeCHeader(module: ModuleInterface, fileName: string): string {
  const writer = new HeaderWriter(module);
  const symbols = module.declarations.map((declaration) => writer.declare(declaration)).join('');
  writer.completeStructs();
  const guard = `BRAID_${fileName.replace(/\W/g, '_').toUpperCase()}_${fingerprint(symbols)}`;
  return generatedFile(module, [
    `#ifndef ${guard}\n#define ${guard}\n`,
    '#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n',
    [...writer.includes].join(''),
    '#ifdef __cplusplus\nextern "C" {\n#endif\n',
    writer.forwardDeclarations.join(''),
    ...writer.definitions,
    symbols,
    '#ifdef __cplusplus\n}\n#endif\n',
    '#endif\n',
  ]);
}

/** Spelling a type declares it, and using it by value defines it, so everything comes after what it needs. */
class HeaderWriter {
  readonly includes = new Set<string>();
  readonly forwardDeclarations: string[] = [];
  readonly definitions: string[] = [];
  private readonly taken: Set<string>;
  private readonly names = new Map<TypeDeclaration, string>();
  private readonly defined = new Set<TypeDeclaration>();
  /** The structs that stand for slices, for several results, and for arrays that are passed by value. */
  private readonly standIns = new Map<string, StructDeclaration>();

  constructor(private readonly module: ModuleInterface) {
    this.taken = new Set(module.declarations.flatMap((each) => ('symbol' in each ? each.symbol : [])));
  }

  declare(declaration: Declaration): string {
    if (isTypeDeclaration(declaration)) this.spell(declaration, '', false);
    if (declaration.kind !== 'function' && declaration.kind !== 'global') return '';
    if (declaration.kind === 'function' && !this.isCallable(declaration.signature)) return '';
    const { symbol } = declaration;
    const name = cIdentifier(symbol, new Set());
    const text =
      declaration.kind === 'function'
        ? this.spellFunction(declaration.signature, name, name)
        : `extern ${this.spell(declaration.type, name, true)}`;
    const label = name === symbol ? '' : ` __asm__(${JSON.stringify(symbol)})`;
    return `${lineComments(declaration.documentation)}${text}${label};\n`;
  }

  /** Defines those that were only pointed to. */
  completeStructs(): void {
    for (const type of this.names.keys()) if (type.kind === 'struct' && type.fields.length > 0) this.define(type);
  }

  /** Declares `declarator` to be of the type. Either may be only part of a longer declaration. */
  private spell(type: InterfaceType, declarator: string, isByValue: boolean): string {
    const around = (specifier: string) => `${specifier} ${declarator}`.trimEnd();
    // A second definition would clash with the one in the header that it came from.
    if (isTypeDeclaration(type) && type.inC !== undefined) {
      this.includes.add(type.inC.includeLine);
      return around(type.inC.spelling);
    }
    switch (type.kind) {
      case 'int':
        if (type.size === 16) return around(type.signed ? '__int128_t' : '__uint128_t');
        return around(`${type.signed ? '' : 'u'}int${type.size * 8}_t`);
      case 'float':
        return around({ 4: 'float', 8: 'double' }[type.size] ?? `_Float${type.size * 8}`);
      case 'pointer':
        return this.spell(type.element, type.element.kind === 'array' ? `(*${declarator})` : `*${declarator}`, false);
      case 'array':
        return this.spell(type.element, `${declarator}[${type.length}]`, true);
      case 'slice':
        return this.spell(this.standIn(type), declarator, isByValue);
      case 'function-pointer':
        return this.isCallable(type.signature)
          ? this.spellFunction(type.signature, `(*${declarator})`, mangle(type))
          : `void *${declarator}`;
      case 'struct':
        if (isByValue) this.define(type);
        return around(this.nameOf(type));
      case 'enum':
        this.define(type);
        return around(this.nameOf(type));
      case 'alias':
        // Within its own definition, an alias has no name yet.
        if (this.defined.has(type) && !this.names.has(type)) return this.spell(type.type, declarator, isByValue);
        this.define(type);
        if (isByValue) this.spell(type.type, '', true);
        return around(this.nameOf(type));
      default:
        return around(type.kind);
    }
  }

  /** BTB's own compiler gives C no function with several results. */
  private isCallable({ convention, results }: Signature): boolean {
    return convention === 'c' && (results.length <= 1 || this.module.language === 'BL');
  }

  /** `owner` names the struct of several results. */
  private spellFunction(signature: Signature, declarator: string, owner: string): string {
    const { parameters, results, isVariadic } = signature;
    const passed = (type: InterfaceType): InterfaceType => {
      const actual = unaliased(type);
      return actual.kind === 'array' ? this.standIn(actual) : type;
    };
    const taken = new Set<string>();
    const list = parameters.map(({ name, type }) => this.spellVariable(name, passed(type), false, taken));
    if (isVariadic) list.push('...');
    const result = results.length > 1 ? this.resultsOf(signature, owner) : passed(results[0] ?? { kind: 'void' });
    return this.spell(result, `${declarator}(${list.join(', ') || 'void'})`, false);
  }

  /** C++ lets no parameter or field hide a type. */
  private spellVariable(name: string, type: InterfaceType, isByValue: boolean, taken: Set<string>): string {
    this.spell(type, '', isByValue);
    const identifier = name && cIdentifier(name, new Set([...this.names.values(), ...taken]));
    taken.add(identifier);
    return this.spell(type, identifier, isByValue);
  }

  private spellField({ name, type, alignment }: Variable, taken: Set<string>): string {
    // `aligned` alone can only raise an alignment.
    const packed = alignment !== undefined && alignment < layoutOf(type).align ? 'packed, ' : '';
    const attribute = alignment === undefined ? '' : ` __attribute__((${packed}aligned(${alignment})))`;
    if (type.kind !== 'struct' || type.name !== '') return this.spellVariable(name, type, true, taken) + attribute;
    return `${keywordOf(type)} ${this.structBody(type)}${name && ` ${cIdentifier(name, taken)}`}${attribute}`;
  }

  private nameOf(type: TypeDeclaration): string {
    const known = this.names.get(type);
    if (known !== undefined) return known;
    const name = this.claim(mangle(type) || 'Unnamed');
    this.names.set(type, name);
    if (type.kind === 'struct') this.forwardDeclarations.push(`typedef ${keywordOf(type)} ${name} ${name};\n`);
    return name;
  }

  private claim(wanted: string): string {
    const name = cIdentifier(wanted, this.taken);
    this.taken.add(name);
    return name;
  }

  private define(type: TypeDeclaration): void {
    if (this.defined.has(type)) return;
    this.defined.add(type);
    const text = this.definitionOf(type);
    // The headers of two libraries may define the same type, as both do for one of the standard library. Two that only
    // share a name still clash, as they should.
    const guard = `BRAID_TYPE_${this.nameOf(type)}_${fingerprint(text)}`;
    this.definitions.push(`#ifndef ${guard}\n#define ${guard}\n${lineComments(type.documentation)}${text}#endif\n`);
  }

  private definitionOf(type: TypeDeclaration): string {
    if (type.kind === 'enum') return this.enumDefinition(type);
    if (type.kind === 'struct') return `${keywordOf(type)} ${this.nameOf(type)} ${this.structBody(type)};\n`;
    const placeholder = '\0';
    const text = this.spell(type.type, placeholder, false);
    return `typedef ${text.replace(placeholder, this.nameOf(type))};\n`;
  }

  private structBody({ fields, isPacked, alignment }: StructDeclaration): string {
    const taken = new Set<string>();
    const lines = fields.map((field) => `${this.spellField(field, taken)};`.replace(/^/gm, '    '));
    const attributes = [isPacked && 'packed', alignment !== undefined && `aligned(${alignment})`].filter(Boolean);
    const suffix = attributes.length === 0 ? '' : ` __attribute__((${attributes.join(', ')}))`;
    return `{\n${lines.join('\n') || '    char unused;'}\n}${suffix}`;
  }

  /** An integer type and constants, because C cannot choose the size of an enum. */
  private enumDefinition(type: EnumDeclaration): string {
    const name = this.nameOf(type);
    const [small, large]: string[][] = [[], []];
    for (const member of type.members) {
      const isPrefixed = type.isScoped || this.taken.has(member.name);
      const constant = this.claim(isPrefixed ? `${name}_${member.name}` : member.name);
      if (member.value >= -INT_LIMIT && member.value < INT_LIMIT) small.push(`    ${constant} = ${member.value}`);
      else large.push(`#define ${constant} ((${name})${BigInt.asUintN(64, BigInt(member.value))}ull)\n`);
    }
    const base = this.spell({ kind: 'int', size: type.size, signed: type.signed }, name, true);
    return `typedef ${base};\n${small.length === 0 ? '' : `enum {\n${small.join(',\n')}\n};\n`}${large.join('')}`;
  }

  private standIn(type: Sequence): StructDeclaration {
    if (type.kind === 'array' || this.module.language !== 'C3') return this.once(mangle(type), sequenceFields(type));
    // c3c's headers have one type for all slices, which C code that uses them names.
    return this.once('c3slice_t', [
      { name: 'ptr', type: { kind: 'pointer', element: { kind: 'void' } } },
      { name: 'len', type: { kind: 'int', size: 8, signed: false } },
    ]);
  }

  private resultsOf(signature: Signature, owner: string): StructDeclaration {
    return this.once(`${owner}_results`, resultFields(signature));
  }

  private once(name: string, fields: Variable[]): StructDeclaration {
    const standIn = this.standIns.get(name) ?? struct(name, fields);
    this.standIns.set(name, standIn);
    return standIn;
  }
}

function keywordOf({ isUnion }: StructDeclaration): string {
  return isUnion ? 'union' : 'struct';
}

function fingerprint(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8).toUpperCase();
}
