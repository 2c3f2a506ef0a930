/** The preprocessor's first pass: conditions, imports and definitions. Macros are expanded once all files had it. */

import type { Span } from '../../../source/diagnostic.ts';
import { MAX_INCLUDE_DEPTH, MAX_INCLUSIONS, spellLimit } from '../../../source/limits.ts';
import { decodeText } from '../../shared/characters.ts';
import { isForeignPath } from '../../shared/front-end.ts';
import type { Name } from '../../shared/names.ts';
import { parseInsertHeader } from './insert-patterns.ts';
import type { LexedFile } from './lexer.ts';
import type { Loader } from './loader.ts';
import { VARIADIC } from './macros.ts';
import { Gap, isWord, Token, type Tokens } from './tokens.ts';
import type { Unit } from './unit.ts';

const OPENS_CONDITION = new Set(['if', 'ifdef', 'ifndef']);
const CONTINUES_CONDITION = new Set(['elif', 'elnif', 'else', 'endif']);
const NEGATES = new Set(['ifndef', 'elnif']);

interface Condition {
  readonly opening: number;
  readonly wasActive: boolean;
  isDecided: boolean;
}

/** Each method that reads a directive takes its index and returns the index after all that belongs to it. */
export class DirectiveReader {
  private readonly tokens: Tokens;
  private readonly conditions: Condition[] = [];
  private isActive = true;
  /** The macro of several lines whose body is being read. */
  private openMacro: { readonly opening: number; readonly body: number[] } | null = null;
  private limit = 0;

  constructor(
    private readonly loader: Loader,
    private readonly unit: Unit,
    private readonly lexed: LexedFile,
    private readonly includeDepth = 0,
  ) {
    this.tokens = lexed.tokens;
  }

  read(from: number, to: number): void {
    this.limit = to;
    while (this.limit > from && this.tokens.kinds[this.limit - 1] === Token.End) this.limit--;
    let textStart = from;
    for (const mark of this.lexed.marks) {
      if (mark >= from && mark < to && this.isDirective(mark, 'run')) this.unit.hasRunDirective = true;
      if (mark < textStart || mark >= to) continue;
      const read = this.readerFor(mark);
      if (read === null) continue;
      this.keep(textStart, mark);
      textStart = read();
    }
    this.keep(textStart, this.limit);
    if (this.openMacro !== null) {
      const help = "a macro with nothing after its name runs on to '#endmacro'";
      this.error(this.openMacro.opening, "this macro has no '#endmacro'", help);
    }
    for (const { opening } of this.conditions) this.error(opening, "this condition has no '#endif'");
  }

  /** Null for what is left to the second pass or to the parser. */
  private readerFor(index: number): (() => number) | null {
    const word = this.nameAt(index).text;
    const isDirective = this.tokens.kinds[index] === Token.Directive;
    if (isDirective && (OPENS_CONDITION.has(word) || CONTINUES_CONDITION.has(word))) {
      return () => this.condition(index, word);
    }
    if (!this.isActive) return null;
    if (!isDirective) return word === 'TEST_CASE' || word === 'TEST_ERROR' ? () => this.testMarker(index, word) : null;
    if (word === 'endmacro') return () => this.endMacro(index);
    if (this.openMacro !== null) return null;
    const { effort } = this.loader.store.options;
    switch (word) {
      case 'macro':
      case 'global_macro':
        return () => this.macro(index, word === 'global_macro');
      case 'undef':
        return () => this.undefine(index);
      case 'import':
      case 'include':
        return () => effort.importing(this.tokens.starts[index], () => this.import(index, word === 'include'));
      case 'load':
        return () => this.load(index);
      case 'link':
        return () => this.link(index);
      case 'function_insert':
        return () => this.functionInsert(index);
      default:
        return null;
    }
  }

  private keep(from: number, to: number): void {
    if (!this.isActive || from >= to) return;
    if (this.openMacro === null) this.unit.pieces.push({ is: 'text', range: { tokens: this.tokens, from, to } });
    else for (let index = from; index < to; index++) this.openMacro.body.push(index);
  }

  // condition = ('#if' | '#ifdef' | '#ifndef' | '#elif' | '#elnif') '!'? NAME | '#else' | '#endif'
  private condition(index: number, word: string): number {
    if (OPENS_CONDITION.has(word)) this.conditions.push({ opening: index, wasActive: this.isActive, isDecided: false });
    const condition = this.conditions.at(-1);
    if (condition === undefined) return this.error(index, `'#${word}' has no '#if' before it`);
    if (word === 'endif') {
      this.isActive = condition.wasActive;
      this.conditions.pop();
      return index + 1;
    }
    let next = index + 1;
    let holds = true;
    if (word !== 'else') {
      const hasBang = this.tokens.kinds[next] === Token.Bang;
      if (hasBang) next++;
      if (!isWord(this.tokens.kinds[next])) return this.error(index, `expected the name of a macro after '#${word}'`);
      holds = this.isDefined(this.nameAt(next++)) !== (hasBang !== NEGATES.has(word));
    }
    this.isActive = condition.wasActive && !condition.isDecided && holds;
    condition.isDecided ||= holds;
    return next;
  }

  private isDefined({ id }: Name): boolean {
    if (this.loader.macroNames[id] !== 1) return false;
    const tables = [this.loader.globalMacros, ...this.unit.withImports(true).map((unit) => unit.macros)];
    return tables.some((table) => table.definitions.has(id));
  }

  // macro = '#macro' NAME ('(' (NAME | '...'),* ')')? (REST_OF_LINE | LINE_BREAK TOKEN* '#endmacro')
  private macro(index: number, isGlobal: boolean): number {
    const { kinds, gaps, values } = this.tokens;
    let next = index + 1;
    if (!isWord(kinds[next]) || gaps[next] === Gap.Line) return this.error(index, 'expected the name of the macro');
    const name = this.nameAt(next++);
    const parameters: number[] = [];
    const hasParentheses = kinds[next] === Token.OpenParen && gaps[next] === Gap.None;
    if (hasParentheses) {
      for (next++; kinds[next] !== Token.CloseParen; next += kinds[next + 1] === Token.Comma ? 2 : 1) {
        if (kinds[next] === Token.Ellipsis && !parameters.includes(VARIADIC)) parameters.push(VARIADIC);
        else if (isWord(kinds[next])) parameters.push(values[next]);
        else return this.error(next, "expected the name of a parameter, one '...' or ')'");
      }
      next++;
    }
    const body: number[] = [];
    const macro = { name, span: this.tokens.span(index + 1), parameters, hasParentheses, source: this.tokens, body };
    this.loader.define(isGlobal ? this.loader.globalMacros : this.unit.macros, macro);
    this.unit.pieces.push({ is: 'definition', macro, opening: index });
    if (gaps[next] === Gap.Line) {
      this.openMacro = { opening: index, body };
      return next;
    }
    for (; gaps[next] !== Gap.Line; next++) {
      if (this.isDirective(next, 'endmacro')) return next + 1;
      body.push(next);
    }
    return next;
  }

  private endMacro(index: number): number {
    if (this.openMacro === null) this.error(index, "'#endmacro' has no macro of several lines before it");
    this.openMacro = null;
    return index + 1;
  }

  private undefine(index: number): number {
    if (!isWord(this.tokens.kinds[index + 1])) return this.error(index, "expected the name of a macro after '#undef'");
    const name = this.nameAt(index + 1);
    this.unit.macros.definitions.delete(name.id);
    this.unit.pieces.push({ is: 'removal', name });
    return index + 2;
  }

  // import = '#import' STRING ('as' NAME)? | '#include' STRING
  private import(index: number, isTextual: boolean): number {
    const { loader, unit } = this;
    const path = this.stringAt(index + 1);
    if (path === null) return this.error(index, 'expected the path of a file, in double quotes');
    const alias = isTextual ? null : this.aliasAt(index + 2);
    const found = loader.store.find(path, this.lexed.file, isTextual);
    if (found === null) this.importForeign(path, alias, isTextual, this.tokens.span(index + 1));
    else if (isTextual) {
      if (++unit.inclusionCount > MAX_INCLUSIONS) {
        loader.store.options.effort.stop(
          this.tokens.starts[index],
          `one file includes more than ${spellLimit(MAX_INCLUSIONS)} others`,
        );
      }
      if (this.includeDepth === MAX_INCLUDE_DEPTH) this.error(index, `'${path}' includes itself`);
      else new DirectiveReader(loader, unit, found, this.includeDepth + 1).read(0, found.tokens.count);
    } else if (alias !== null) unit.namedImports.set(alias, loader.load(found));
    else unit.imports.push(loader.load(found));
    return index + (alias === null ? 2 : 4);
  }

  private importForeign(path: string, alias: Name | null, isTextual: boolean, span: Span): void {
    const { store } = this.loader;
    const module = isTextual || path.endsWith('.btb') ? null : store.options.importForeign(path, span);
    if (module !== null) this.unit.foreignImports.push({ module, alias });
    else if (isTextual || !isForeignPath(path, '.btb')) store.reportMissing(path, span);
  }

  // load = '#load' '@force'? STRING ('as' NAME)?
  private load(index: number): number {
    const isForced = this.tokens.kinds[index + 1] === Token.Annotation && this.nameAt(index + 1).text === 'force';
    const pathIndex = index + (isForced ? 2 : 1);
    const path = this.stringAt(pathIndex);
    if (path === null) return this.error(index, 'expected the path of a library, in double quotes');
    const name = this.aliasAt(pathIndex + 1);
    this.unit.libraries.push({ path, name, isForced, span: this.tokens.span(pathIndex) });
    return pathIndex + (name === null ? 1 : 3);
  }

  private link(index: number): number {
    const option = this.stringAt(index + 1);
    if (option === null) return this.error(index, 'expected an argument for the linker, in double quotes');
    this.unit.linkerOptions.push(option);
    return index + 2;
  }

  // insert = '#function_insert' INTEGER? pattern TOKEN* '#endinsert'
  private functionInsert(index: number): number {
    const { loader, tokens, unit } = this;
    const to = this.lexed.marks.find((mark) => mark > index && this.isDirective(mark, 'endinsert'));
    if (to === undefined || to >= this.limit) return this.error(index, "this insert has no '#endinsert'");
    const header = parseInsertHeader(loader.store, this.lexed, index + 1);
    if (header !== null) {
      const { priority, matches, next } = header;
      loader.inserts.push({ priority, matches, body: { tokens, from: next, to }, unit });
    }
    return to + 1;
  }

  private testMarker(index: number, word: string): number {
    const { kinds } = this.tokens;
    if (word === 'TEST_ERROR') this.loader.store.reporter.expectError(this.tokens.span(index));
    if (kinds[index + 1] !== Token.OpenParen) return index + 1;
    const close = kinds.indexOf(Token.CloseParen, index);
    return close < 0 ? this.error(index, "expected ')'") : close + 1;
  }

  private isDirective(index: number, word: string): boolean {
    return this.tokens.kinds[index] === Token.Directive && this.nameAt(index).text === word;
  }

  private aliasAt(index: number): Name | null {
    const { kinds } = this.tokens;
    const isAlias = kinds[index] === Token.Name && this.nameAt(index).text === 'as' && kinds[index + 1] === Token.Name;
    return isAlias ? this.nameAt(index + 1) : null;
  }

  private stringAt(index: number): string | null {
    const { kinds, values } = this.tokens;
    return kinds[index] === Token.String ? decodeText(this.loader.store.vocabulary.texts[values[index]]) : null;
  }

  private nameAt(index: number): Name {
    return this.loader.store.vocabulary.names.all[this.tokens.values[index]];
  }

  /** Drops the rest of the line. */
  private error(index: number, message: string, help: string | null = null): number {
    this.loader.store.reporter.error(this.tokens.span(index), message, help);
    let next = index + 1;
    while (next < this.limit && this.tokens.gaps[next] !== Gap.Line) next++;
    return next;
  }
}
