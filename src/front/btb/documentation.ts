import type { Category, Outline, SectionOutline } from '../../interface/outline.ts';
import type { Diagnostics, Span } from '../../source/diagnostic.ts';
import type { Position, SourceFile } from '../../source/source-file.ts';
import { decodeText } from '../shared/characters.ts';
import { textWithoutComments } from '../shared/outline-text.ts';
import { Comments } from './doc-comments.ts';
import { type Declaration, findAnnotation, type StructNode } from './syntax/ast.ts';
import { parseDeclaration } from './syntax/declarations.ts';
import { expandUnit } from './syntax/expander.ts';
import { Loader } from './syntax/loader.ts';
import type { Macro } from './syntax/macros.ts';
import { Parser, SYNTAX_ERROR } from './syntax/parser.ts';
import { SingleFileStore } from './syntax/single-file.ts';
import { parseFile } from './syntax/statements.ts';
import { Gap, Token, type Tokens } from './syntax/tokens.ts';

const KEYWORDS = [Token.Fn, Token.Operator, Token.Struct, Token.Enum, Token.Global, Token.Namespace];
/** Macros are also how BTB names constants and types, which only the look of the body tells apart. */
const LITERAL = /^[-~(\s]*(\d|["']|true$|false$)/;
const TYPE = /^(fn\s*[(@].*|([iuf]\d+|char|bool|void|[A-Z]\w*[a-z]\w*(<.*>)?)(\*|\[\])*)$/;

/**
 * Reads one file's declarations and macros with the comments above them. Macros can make declarations, so it runs the
 * preprocessor, and reads imported files for that alone.
 */
export function readOutline(file: SourceFile, diagnostics: Diagnostics, libraryRoot: string): SectionOutline[] {
  const store = new SingleFileStore(file, libraryRoot);
  const loader = new Loader(store);
  const unit = loader.load(store.root);
  const tokens = expandUnit(loader, unit);
  const reader = new Reader(store, tokens);
  const declarations = [
    ...(parseFile(store, tokens).right ?? []).flatMap((declaration) => reader.declaration(declaration)),
    ...unit.pieces.flatMap((piece) => (piece.is === 'definition' ? reader.macro(piece.macro, piece.opening) : [])),
  ].sort((left, right) => left.extent.start - right.extent.start);
  store.reportTo(diagnostics);
  const documentation = reader.comments.ofFile(declarations[0]?.extent.start);
  return [{ module: null, documentation, imports: store.imports, loads: store.includes, declarations }];
}

class Reader {
  readonly comments: Comments;
  private readonly file: SourceFile;
  /** A macro's argument may be copied many times; the first copy is the one that names a declaration. */
  private readonly indices = new Map<Position, number>();

  constructor(
    private readonly store: SingleFileStore,
    private readonly tokens: Tokens,
  ) {
    this.file = store.root.file;
    this.comments = new Comments(store.root);
    for (let index = tokens.count - 1; index >= 0; index--) this.indices.set(tokens.starts[index], index);
  }

  /** None for what comes from an included file. */
  declaration(node: Declaration): Outline[] {
    const { kinds } = this.tokens;
    let from = this.indexOf(node);
    while (from > 0 && !KEYWORDS.includes(kinds[from])) from--;
    const to = this.endOfDeclaration(from);
    const outline = this.outline(node.is === 'global' ? 'variable' : node.is, node, from, to);
    if (!this.file.contains(outline.extent.start)) return [];
    const isPublic = outline.isPublic && findAnnotation(node, 'hide') === undefined;
    return [{ ...outline, isPublic, ...this.details(node, from, to) }];
  }

  private details(node: Declaration, from: number, to: number): Partial<Outline> {
    const header = () => this.text(from, this.tokens.kinds.indexOf(Token.OpenBrace, from));
    const withParts = (parts: Outline[], separator: string) =>
      `${header()} {${parts.map(({ signature }) => `\n    ${signature}${separator}`).join('')}\n}`;
    switch (node.is) {
      case 'function':
        return {
          signature: this.text(from, node.body?.open ?? to),
          generics: node.typeParameters.map(({ text }) => text),
        };
      case 'struct': {
        const fields = this.parts('field', node.fields, node.methods, to - 1);
        return {
          signature: withParts(fields, ';'),
          generics: node.typeParameters.map(({ text }) => text),
          members: [...fields, ...node.methods.flatMap((method) => this.declaration(method))],
        };
      }
      case 'enum': {
        const members = this.parts('variant', node.members, [], to - 1);
        return { signature: withParts(members, ','), members };
      }
      case 'namespace':
        return { signature: header(), members: node.declarations.flatMap((inner) => this.declaration(inner)) };
      default:
        return {};
    }
  }

  /** Each part runs up to the next part or method, or to the closing brace. */
  private parts(category: Category, parts: readonly Named[], methods: StructNode['methods'], close: number): Outline[] {
    const { kinds } = this.tokens;
    const methodStarts = methods.map((method) => kinds.lastIndexOf(Token.Fn, this.indexOf(method)));
    return parts.map((part, index) => {
      const from = this.indexOf(part);
      const next = index + 1 < parts.length ? this.indexOf(parts[index + 1]) : close;
      let to = Math.max(from + 1, Math.min(next, ...methodStarts.filter((start) => start > from)));
      while (kinds[to - 1] === Token.Semicolon || kinds[to - 1] === Token.Comma) to--;
      const outline = this.outline(category, part, from, to);
      return { ...outline, documentation: outline.documentation || this.comments.after(outline.extent.end) };
    });
  }

  macro({ name, hasParentheses, source, body }: Macro, from: number): Outline[] {
    if (source !== this.store.root.tokens) return [];
    const headerEnd = hasParentheses ? source.kinds.indexOf(Token.CloseParen, from) + 1 : from + 2;
    const to = body.length === 0 ? headerEnd : body[body.length - 1] + 1;
    const isOneLine = source.gaps[headerEnd] !== Gap.Line;
    const showsValue = !hasParentheses && isOneLine;
    const value = showsValue ? textWithoutComments(this.file, source, headerEnd, to) : '';
    const extent = { start: source.starts[from], end: source.ends[to - 1] };
    return [
      {
        category: LITERAL.test(value) ? 'constant' : TYPE.test(value) ? 'alias' : 'macro',
        name: name.text,
        nameSpan: source.span(from + 1),
        extent,
        signature: textWithoutComments(this.file, source, from, showsValue ? to : headerEnd),
        documentation: this.comments.above(extent.start) || (isOneLine ? this.comments.after(extent.end) : ''),
        isPublic: !name.text.startsWith('__'),
      },
    ];
  }

  private outline(category: Category, node: Named, from: number, to: number): Outline {
    const nameSpan = this.inFile(node);
    const { start, end } = this.inFile({ start: this.tokens.starts[from], end: this.tokens.ends[to - 1] });
    return {
      category,
      name: node.name.text,
      nameSpan,
      extent: { start: Math.min(start, nameSpan.start), end: Math.max(end, nameSpan.end) },
      signature: this.text(from, to),
      documentation: this.comments.above(start),
      isPublic: !node.name.text.startsWith('__'),
    };
  }

  /** A token that a macro made counts as the macro's name where it is used. */
  private inFile(span: Span): Span {
    const { expansions } = this.store.reporter;
    const start = expansions.site(span.start);
    const use = this.comments.tokenAt(expansions.site(span.end));
    return { start, end: Math.max(start, span.end < 0 && use >= 0 ? this.store.root.tokens.ends[use] : span.end) };
  }

  /** The tree keeps only the spans of names, so this parses the declaration again. */
  private endOfDeclaration(from: number): number {
    const parser = new Parser(this.store, this.tokens, from);
    try {
      parseDeclaration(parser);
    } catch (error) {
      if (error !== SYNTAX_ERROR) throw error;
    }
    return parser.index;
  }

  /** As written where it was, with the names of macros; otherwise as the macro made it. */
  private text(from: number, to: number): string {
    const { starts, ends } = this.tokens;
    const { tokens: written } = this.store.root;
    const first = this.comments.tokenAt(starts[from]);
    const last = this.comments.tokenAt(this.store.reporter.expansions.site(starts[to - 1]));
    const isWritten = first >= 0 && last >= first && (ends[to - 1] > 0 || written.kinds[last + 1] !== Token.OpenParen);
    if (isWritten) return textWithoutComments(this.file, written, first, last + 1);
    return decodeText(this.store.vocabulary.spellRange(this.tokens, from, to)).replace(/\s+(?=[(,)])|(?<=\()\s+/g, '');
  }

  private indexOf({ start }: Span): number {
    return this.indices.get(start) ?? 0;
  }
}

type Named = Span & { readonly name: { readonly text: string } };
