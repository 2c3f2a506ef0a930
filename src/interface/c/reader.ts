/** Reads a C header that the preprocessor has been through. It takes any text, and does no I/O. */
import { toInteger } from '../../ir/constants.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import type { ConstantDeclaration, Declaration, ModuleInterface } from '../model.ts';
import { isTypeDeclaration } from '../type-walk.ts';
import { Cursor } from './cursor.ts';
import { parseDeclarations } from './declarations.ts';
import type { Definition } from './definitions.ts';
import { MacroExpander } from './macro-expansion.ts';
import { interpretMacro } from './macros.ts';
import { type ConstantEntity, type Entity, type LinkedEntity, Scope } from './scope.ts';
import { SharedTypes } from './shared-types.ts';
import { isPredefined, type MacroDefinition, type Place, PreprocessedText } from './tokens.ts';
import { type Locate, Translator } from './translation.ts';
import { actual, type EnumType, pointerTo, type RecordType, type Typedef, UNKNOWN, Unusable } from './types.ts';

export interface ReadingOptions {
  /** Give the same to all the headers of a compilation. */
  readonly shared?: SharedTypes;
  readonly locate?: Locate;
  /** The line of C that includes the header. */
  readonly includeLine?: string;
  /** What to link a function or variable by if the header itself defines it. Without this, it is unavailable. */
  readonly symbolForDefinition?: (name: string, definition: Definition) => string;
}

type Tag = RecordType | EnumType;

/** `text` is what `cc -E -dD` wrote, with one character for each byte. */
export function readCHeader(text: string, options: ReadingOptions = {}): CHeader {
  return new CHeader(new PreprocessedText(text), options);
}

/** A program uses few of a header's thousands of names, so a macro is expanded, and a type translated, on demand. */
export class CHeader {
  /** All that the preprocessor read. */
  readonly files: ReadonlySet<string>;
  private readonly macros: ReadonlyMap<string, MacroDefinition>;
  private readonly scope: Scope;
  private readonly expander: MacroExpander;
  private readonly translator: Translator;
  private readonly locate: Locate;
  private readonly symbolForDefinition: ReadingOptions['symbolForDefinition'];
  /** Tags have names of their own in C only: beside the function `stat`, the struct is `struct_stat`. */
  private readonly tags = new Map<string, Tag>();
  private readonly found = new Map<string, Declaration | undefined>();

  constructor(source: PreprocessedText, { shared, locate, includeLine = '', symbolForDefinition }: ReadingOptions) {
    this.files = source.files;
    this.macros = source.macros;
    this.scope = new Scope(source.macros);
    this.expander = new MacroExpander(source.macros);
    this.locate = locate ?? (() => NO_POSITION);
    this.symbolForDefinition = symbolForDefinition;
    this.translator = new Translator(shared ?? new SharedTypes(), this.locate, includeLine);
    parseDeclarations(new Cursor(this.scope, source.tokens, source));

    for (const [tag, type] of this.scope.tags) {
      this.tags.set(`${type.kind === 'enum' ? 'enum' : type.isUnion ? 'union' : 'struct'}_${tag}`, type);
      // At once, for the sake of any other header that has only the tag.
      if (type.kind === 'record') this.translator.type(type);
    }
    for (const [tag, type] of this.scope.tags) this.tags.set(tag, type);
    this.translator.finish();
  }

  /** Everything at once. */
  get module(): ModuleInterface {
    const declarations = [...this.names()].flatMap((name) => this.find(name) ?? []);
    return { fileName: '', language: 'C', documentation: '', declarations };
  }

  names(): Set<string> {
    const names = new Set([...this.scope.names.keys(), ...this.tags.keys()]);
    for (const [name, macro] of this.macros) if (!isPredefined(macro)) names.add(name);
    return names;
  }

  find(name: string): Declaration | undefined {
    if (!this.found.has(name)) {
      const entity = this.entityFor(name);
      const meaning = entity === undefined || entity.kind === 'unusable' ? (this.tags.get(name) ?? entity) : entity;
      this.found.set(name, meaning && this.declare(name, meaning));
      this.translator.finish();
    }
    return this.found.get(name);
  }

  private entityFor(name: string): Entity | undefined {
    const [macro, declared] = [this.macros.get(name), this.scope.names.get(name)];
    if (macro === undefined || isPredefined(macro)) return declared;
    // A function stays usable behind a macro that is only a faster form of it.
    if (macro.parameters !== null && declared !== undefined) return declared;
    return interpretMacro(name, macro, this.scope, this.expander);
  }

  private declare(name: string, meaning: Entity | Tag): Declaration {
    try {
      if (meaning.kind === 'unusable') return this.unavailable(name, meaning.place, meaning.problem);
      if (meaning.kind === 'linked') return this.linked(name, meaning);
      return meaning.kind === 'constant' ? this.constant(name, meaning) : this.type(name, meaning);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      return this.unavailable(name, meaning.place, error);
    }
  }

  private unavailable(name: string, place: Place, { reason }: Unusable): Declaration {
    return { kind: 'unavailable', name, position: this.locate(place, name), reason };
  }

  private type(name: string, written: Typedef | Tag): Declaration {
    const type = this.translator.type(written);
    if (isTypeDeclaration(type) && type.name === name) return type;
    return { kind: 'alias', name, position: this.locate(written.place, written.name), type };
  }

  private linked(name: string, entity: LinkedEntity): Declaration {
    const symbol =
      entity.definition === null ? entity.symbol : this.symbolForDefinition?.(entity.name, entity.definition);
    if (symbol === undefined) throw new Unusable('only the header defines it');
    const position = this.locate(entity.place, entity.name);
    const type = actual(entity.type);
    if (type.kind === 'void') throw new Unusable('it has no type');
    if (type.kind !== 'function') {
      return { kind: 'global', name, position, symbol, type: this.translator.type(entity.type) };
    }
    return { kind: 'function', name, position, symbol, signature: this.translator.signature(type) };
  }

  private constant(name: string, { place, owner, value: { type, constant } }: ConstantEntity): ConstantDeclaration {
    const isMember = owner !== null && owner.name !== '' && owner.size !== UNKNOWN;
    const written = isMember ? owner : typeof constant === 'string' ? pointerTo(this.scope.model.char, true) : type;
    const isBool = actual(type).kind === 'bool';
    const value = typeof constant !== 'bigint' ? (constant ?? 0) : isBool ? constant !== 0n : toInteger(constant);
    return { kind: 'constant', name, position: this.locate(place, name), type: this.translator.type(written), value };
  }
}
