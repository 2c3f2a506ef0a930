import type { Category, ContractNote, Outline, SectionOutline } from '../../interface/outline.ts';
import type { Diagnostics, Span } from '../../source/diagnostic.ts';
import type { Position, SourceFile } from '../../source/source-file.ts';
import { textWithoutComments } from '../shared/outline-text.ts';
import { readDocComment, unquote } from './doc-comments.ts';
import { visibilityOf } from './modules/declaration.ts';
import { hasAttribute } from './modules/library-index.ts';
import { moduleNameOf } from './modules/loader.ts';
import type { Attribute } from './syntax/ast.ts';
import { parseDocComment } from './syntax/declarations.ts';
import { parseFile } from './syntax/file.ts';
import type { DocComment, FieldItem, Item, SectionSyntax } from './syntax/items.ts';
import { c3Names, Lexer } from './syntax/lexer.ts';
import { Parser } from './syntax/parser.ts';
import { classify, TOKENS, type Token } from './syntax/tokens.ts';

/** Indices of the first token and of the one after the last. */
type TokenRange = readonly [from: number, to: number];

/** Reads one file's declarations with their comments and contracts. It only parses, and decides no `@if`. */
export function readOutline(file: SourceFile, diagnostics: Diagnostics): SectionOutline[] {
  const lexer = new Lexer(file, c3Names());
  const reader = new Reader(lexer);
  const sections = parseFile(
    lexer,
    ({ span, message, help }) => diagnostics.error(span, message, help),
    (from, to) => reader.noteTopLevel(from, to),
  );
  return sections.map((section) => reader.section(section));
}

class Reader {
  private readonly file: SourceFile;
  private readonly indices = new Map<Position, number>();
  /** By token, the top-level declaration that it is in. */
  private readonly ranges: TokenRange[] = [];

  constructor(private readonly lexer: Lexer) {
    this.file = lexer.file;
    for (let index = 0; index < lexer.tokens.count; index++) this.indices.set(lexer.tokens.starts[index], index);
  }

  noteTopLevel(from: number, to: number): void {
    const range = [this.tokenAt(from) === '<contract>' ? from + 1 : from, to] as const;
    for (let index = from; index < to; index++) this.ranges[index] = range;
  }

  section(section: SectionSyntax): SectionOutline {
    const inherited = this.attributeNotes(section.attributes);
    const declarations = section.items.flatMap((item) => {
      // A list of faults with a mistake in it leaves its first items behind.
      const range = this.ranges[this.indexOf(item)];
      if (range === undefined) return [];
      const outline = this.item(item, range);
      const attributes = [...item.attributes, ...section.attributes];
      const isTest =
        item.is === 'function' && (hasAttribute(attributes, '@test') || hasAttribute(attributes, '@benchmark'));
      return {
        ...outline,
        category: isTest ? 'test' : outline.category,
        isPublic: visibilityOf(item, section) === 'public',
        notes: [...(outline.notes ?? []), ...inherited],
      };
    });
    return {
      module: section.module ?? moduleNameOf(this.file.path),
      ...readDocComment(section.doc, this.file, this.lexer.names),
      generics: section.generics ?? [],
      imports: section.imports.map(({ module }) => module),
      declarations,
    };
  }

  private item(item: Item, range: TokenRange): Outline {
    const hasBody = item.is === 'function' || item.is === 'macro';
    const signatureEnd = hasBody ? this.find(this.indexOf(item), ['{', '=>', ';']) : range[1];
    const generics = item.generics ?? [];
    const outline = { ...this.outline(categoryOf(item), item, range, item.doc, signatureEnd), generics };
    switch (item.is) {
      case 'function':
      case 'macro': {
        const receiver = item.receiver === null ? undefined : this.file.text(item.receiver.start, item.receiver.end);
        return { ...outline, receiver };
      }
      case 'struct':
      case 'union':
      case 'bitstruct':
        return { ...outline, members: item.fields.flatMap((field) => this.field(field)) };
      case 'enum':
      case 'constdef': {
        const members = item.enumerators.map((each) =>
          this.outline('variant', each, [this.indexOf(each), this.find(this.indexOf(each), [',', '}'])], each.doc),
        );
        return { ...outline, members };
      }
      case 'interface': {
        const members = item.methods.map((method) => {
          let from = this.indexOf(method);
          while (this.tokenAt(from) !== 'fn') from--;
          return this.item(method, [from, this.find(from, [';'])]);
        });
        return { ...outline, members };
      }
      case 'fault':
        return { ...outline, signature: `faultdef ${item.name}`, extent: outline.nameSpan };
      default:
        return outline;
    }
  }

  /** The fields of an inner struct without a name count as its parent's. */
  private field(field: FieldItem): Outline[] {
    const { type } = field;
    const members = 'is' in type ? type.fields.flatMap((inner) => this.field(inner)) : [];
    if (field.name === '') return members;
    const name = this.indexOf(field);
    const from = ('is' in type ? name - 1 : this.indexOf(type)) - (field.isInline ? 1 : 0);
    const to = 'is' in type ? this.lexer.tokens.values[this.find(name, ['{'])] + 1 : this.find(name, [';']);
    const doc = parseDocComment(new Parser(this.lexer, this.tokenAt(from - 1) === '<contract>' ? from - 1 : from));
    return [{ ...this.outline('field', field, [from, to], doc), members }];
  }

  private outline(
    category: Category,
    { start, end, name, attributes }: Span & { readonly name: string; readonly attributes: readonly Attribute[] },
    [from, to]: TokenRange,
    doc: DocComment | null,
    signatureEnd = to,
  ): Outline {
    const { starts, ends } = this.lexer.tokens;
    const { documentation, notes } = readDocComment(doc, this.file, this.lexer.names);
    return {
      category,
      name,
      nameSpan: { start, end },
      extent: { start: starts[from], end: ends[to - 1] },
      signature: this.text([from, this.tokenAt(signatureEnd - 1) === ';' ? signatureEnd - 1 : signatureEnd]),
      documentation,
      isPublic: true,
      notes: [...notes, ...this.attributeNotes(attributes)],
    };
  }

  private attributeNotes(attributes: readonly Attribute[]): ContractNote[] {
    return attributes.flatMap(({ name, args: [argument] }): ContractNote[] => {
      const written = argument === undefined ? '' : this.file.text(argument.start, argument.end);
      if (name === '@if') return [{ kind: 'condition', code: written, text: '' }];
      return name === '@deprecated' ? [{ kind: 'deprecated', code: '', text: unquote(written) }] : [];
    });
  }

  /** The first of the `wanted` tokens that is outside any brackets opened since `from`. */
  private find(from: number, wanted: readonly Token[]): number {
    let depth = 0;
    for (let index = from; ; index++) {
      const token = this.tokenAt(index);
      if (token === '<end>' || (depth === 0 && wanted.includes(token))) return index;
      if (token === '(' || token === '{') depth++;
      else if (token === ')' || token === '}') depth--;
    }
  }

  private text([from, to]: TokenRange): string {
    return textWithoutComments(this.file, this.lexer.tokens, from, to);
  }

  private tokenAt(index: number): Token {
    return TOKENS[this.lexer.tokens.kinds[index]];
  }

  private indexOf({ start }: Span): number {
    return this.indices.get(start) ?? 0;
  }
}

function categoryOf(item: Item): Category {
  switch (item.is) {
    case 'bitstruct':
      return 'struct';
    case 'constdef':
      return 'enum';
    case 'typedef':
      return 'alias';
    case 'alias': {
      // An alias is spelt in the style of what it stands for.
      const sort = classify(item.name);
      return sort === '<Type>' ? 'alias' : sort === '<CONST>' ? 'constant' : sort === '<@name>' ? 'macro' : 'function';
    }
    default:
      return item.is;
  }
}
