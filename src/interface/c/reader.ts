/** Reads a C header that the preprocessor has been through. It takes any text, and does no I/O. */
import { toInteger } from '../../ir/constants.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import type { ConstantDeclaration, Declaration, ModuleInterface } from '../model.ts';
import { isTypeDeclaration } from '../type-walk.ts';
import { Cursor } from './cursor.ts';
import { parseDeclarations } from './declarations.ts';
import { MacroExpander } from './macro-expansion.ts';
import { interpretMacro } from './macros.ts';
import { type Entity, type LinkedEntity, Scope } from './scope.ts';
import { SharedTypes } from './shared-types.ts';
import { isRealFile, type Place, PreprocessedText } from './tokens.ts';
import { type Locate, Translator } from './translation.ts';
import { actual, type EnumType, pointerTo, type RecordType, UNKNOWN, Unusable } from './types.ts';
import type { Value } from './values.ts';

export interface ReadingOptions {
  readonly fileName?: string;
  /** Give the same to all the headers of a compilation. */
  readonly shared?: SharedTypes;
  readonly locate?: Locate;
  /** What to link a function or variable by if the header itself defines it. Without this, it is unavailable. */
  readonly symbolForDefinition?: (name: string) => string;
}

export interface CHeader {
  readonly module: ModuleInterface;
  /** All that the preprocessor read. */
  readonly files: readonly string[];
}

/** `text` is what `cc -E -dD` wrote, with one character for each byte. */
export function readCHeader(text: string, options: ReadingOptions = {}): CHeader {
  const source = new PreprocessedText(text);
  const scope = new Scope(source.macros);
  parseDeclarations(new Cursor(scope, source.tokens, source));
  const tags = [...scope.tags];

  const names = new Map(scope.names);
  const expander = new MacroExpander(source.macros);
  for (const [name, macro] of source.macros) {
    if (!isRealFile(macro.place.file)) continue;
    // A function stays usable behind a macro that is only a faster form of it.
    if (macro.parameters !== null && names.has(name)) continue;
    names.set(name, interpretMacro(name, macro, scope, expander));
  }

  const lister = new Lister(scope, options);
  for (const [name, entity] of names) lister.listName(name, entity);
  for (const [tag, type] of tags) lister.listTag(tag, type, names.get(tag));
  const module = { fileName: options.fileName ?? '', language: 'c', documentation: '', declarations: lister.finish() };
  return { module, files: [...source.files] };
}

class Lister {
  private readonly declarations: Declaration[] = [];
  private readonly translator: Translator;
  private readonly locate: Locate;

  constructor(
    private readonly scope: Scope,
    private readonly options: ReadingOptions,
  ) {
    this.locate = options.locate ?? (() => NO_POSITION);
    this.translator = new Translator(options.shared ?? new SharedTypes(), this.locate);
  }

  listName(name: string, entity: Entity): void {
    const { place } = entity;
    if (entity.kind === 'unusable') this.listUnavailable(name, place, entity.problem);
    else if (entity.kind === 'linked') this.list(name, place, () => this.linked(name, entity));
    else if (entity.kind === 'typedef') this.list(name, place, () => this.type(name, entity));
    // An enum that has a name brings its members with it.
    else if (!(entity.owner?.name && entity.owner.size !== UNKNOWN && this.scope.names.get(name) === entity)) {
      this.list(name, place, () => this.constant(name, place, entity.value));
    }
  }

  /** Tags have names of their own in C only: beside the function `stat`, the struct is `struct_stat`. */
  listTag(tag: string, type: RecordType | EnumType, namesake: Entity | undefined): void {
    if (namesake?.kind === 'typedef' && namesake.actual === type) return;
    const keyword = type.kind === 'enum' ? 'enum' : type.isUnion ? 'union' : 'struct';
    const name = namesake === undefined ? tag : `${keyword}_${tag}`;
    if (name === tag || !this.scope.names.has(name)) this.list(name, type.place, () => this.type(name, type));
  }

  finish(): Declaration[] {
    this.translator.finish();
    return this.declarations;
  }

  private list(name: string, place: Place, declare: () => Declaration): void {
    try {
      this.declarations.push(declare());
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      this.listUnavailable(name, place, error);
    }
  }

  private listUnavailable(name: string, place: Place, { reason }: Unusable): void {
    this.declarations.push({ kind: 'unavailable', name, position: this.locate(place, name), reason });
  }

  private type(name: string, written: Extract<Entity, { kind: 'typedef' }> | RecordType | EnumType): Declaration {
    const type = this.translator.type(written);
    if (isTypeDeclaration(type) && type.name === name) return type;
    return { kind: 'alias', name, position: this.locate(written.place, name), type };
  }

  private linked(name: string, entity: LinkedEntity): Declaration {
    const symbol = entity.isDefinedHere ? this.options.symbolForDefinition?.(entity.name) : entity.symbol;
    if (symbol === undefined) throw new Unusable('only the header defines it');
    const position = this.locate(entity.place, entity.name);
    const type = actual(entity.type);
    if (type.kind === 'void') throw new Unusable('it has no type');
    if (type.kind !== 'function') {
      return { kind: 'global', name, position, symbol, type: this.translator.type(entity.type) };
    }
    return { kind: 'function', name, position, symbol, signature: this.translator.signature(type) };
  }

  private constant(name: string, place: Place, { type, constant }: Value): ConstantDeclaration {
    const written = typeof constant === 'string' ? pointerTo(this.scope.model.char, true) : type;
    const isBool = actual(type).kind === 'bool';
    const value = typeof constant !== 'bigint' ? (constant ?? 0) : isBool ? constant !== 0n : toInteger(constant);
    return { kind: 'constant', name, position: this.locate(place, name), type: this.translator.type(written), value };
  }
}
