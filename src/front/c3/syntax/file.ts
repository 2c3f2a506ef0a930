import type { Span } from '../../../source/diagnostic.ts';
import { decodeText } from '../../shared/characters.ts';
import { asFailure, type Failure, fail } from '../failure.ts';
import { NONE, Syntax } from './ast.ts';
import { parseDeclaration, parseDocComment, parseGenericParameters } from './declarations.ts';
import { parseExpression } from './expressions.ts';
import type { DocComment, SectionSyntax } from './items.ts';
import type { Lexer } from './lexer.ts';
import { Parser } from './parser.ts';
import { parseAttributes } from './signatures.ts';
import { parseStaticAssert } from './static-statements.ts';
import type { Token } from './tokens.ts';
import { isAtType } from './types.ts';

const LONGEST_MODULE_NAME = 31;
const LONGEST_MODULE_PATH = 63;
// biome-ignore format: a table
const DECLARATION_STARTS = new Set<Token>([
  'module', 'import', 'fn', 'macro', 'struct', 'union', 'bitstruct', 'enum', 'constdef', 'typedef', 'alias', 'attrdef',
  'faultdef', 'interface', 'extern', 'const', 'tlocal', '$assert', '<contract>',
]);

/** Parses all but the bodies of functions. After an error it goes on with the next declaration. */
export function parseFile(
  lexer: Lexer,
  report: (failure: Failure) => void,
  noteTokens?: (from: number, to: number) => void,
): SectionSyntax[] {
  const p = new Parser(lexer);
  const sections: SectionSyntax[] = [];
  while (!p.at('<end>')) {
    const { index } = p;
    try {
      parseTopLevel(p, sections);
      noteTokens?.(index, p.index);
    } catch (thrown) {
      report(asFailure(thrown, p.span));
      p.nesting = 0;
      if (p.index === index) p.advance();
      while (!p.at('<end>') && !isAtDeclaration(p)) p.advance();
    }
  }
  return sections;
}

function isAtDeclaration(p: Parser): boolean {
  const { file } = p.lexer;
  return file.text(p.start - 1, p.start) === '\n' && (DECLARATION_STARTS.has(p.token) || isAtType(p));
}

function parseTopLevel(p: Parser, sections: SectionSyntax[]): void {
  const doc = parseDocComment(p);
  if (p.at('module')) {
    if (sections[0]?.module === null) fail(p.span, "the first 'module' must come before any declaration");
    sections.push(parseModule(p, doc));
    return;
  }
  if (sections.length === 0) sections.push(newSection(p.span, null, null, NONE, null));
  const section = sections[sections.length - 1];
  if (p.at('import')) parseImports(p, section);
  else if (p.at('alias') && p.peek(2) === '=' && p.peek(3) === 'module') parseModuleAlias(p, section);
  else if (p.at('$assert') || p.at('$error') || p.at('$echo')) section.assertions.push(parseStaticAssert(p));
  else if (p.at('$include') || p.at('$exec')) parseInclusion(p, section);
  else parseDeclaration(p, doc, section.items);
}

export function newSection(
  { start, end }: Span,
  module: string | null,
  generics: SectionSyntax['generics'],
  attributes: SectionSyntax['attributes'],
  doc: DocComment | null,
): SectionSyntax {
  return { start, end, module, generics, attributes, doc, imports: [], items: [], assertions: [], inclusions: [] };
}

// 'module' path ('<' names '>' | '{' names '}')? attributes ';'
function parseModule(p: Parser, doc: DocComment | null): SectionSyntax {
  p.advance();
  const { start } = p;
  const module = parseModulePath(p);
  const span = { start, end: p.end };
  const generics = parseGenericParameters(p, p.at('{'));
  const attributes = parseAttributes(p);
  const section = newSection(span, module, generics ?? parseGenericParameters(p, false), attributes, doc);
  p.expect(';');
  return section;
}

function parseModulePath(p: Parser): string {
  const { start } = p;
  const parts: string[] = [];
  do {
    const name = p.expectName('<name>', 'a lower-case module name');
    if (name.name !== name.name.toLowerCase()) fail(name, 'a module name has no capital letters');
    if (name.name.length > LONGEST_MODULE_NAME)
      fail(name, `a module name has at most ${LONGEST_MODULE_NAME} characters`);
    parts.push(name.name);
  } while (p.accept('::'));
  const path = parts.join('::');
  if (path.length > LONGEST_MODULE_PATH) {
    fail({ start, end: p.end }, `a module path has at most ${LONGEST_MODULE_PATH} characters`);
  }
  return path;
}

function parseImports(p: Parser, section: SectionSyntax): void {
  p.advance();
  do {
    const { start } = p;
    const module = parseModulePath(p);
    const { end } = p;
    let source: string | null = null;
    const names = parseAttributes(p).map((attribute) => {
      const [path] = attribute.args;
      if (attribute.name === '@from') {
        if (path?.kind !== Syntax.Text) fail(attribute, "'@from' takes the path of a file, in quotes");
        source = decodeText(path.value);
        return attribute.name;
      }
      if (attribute.name === '@public' || attribute.name === '@norecurse') return attribute.name;
      return fail(attribute, `'${attribute.name}' does not apply to an import`);
    });
    const isRecursive = !names.includes('@norecurse');
    const seesPrivate = names.includes('@public');
    section.imports.push({ start, end, module, isRecursive, seesPrivate, alias: null, source });
  } while (p.accept(','));
  p.expect(';');
}

function parseModuleAlias(p: Parser, section: SectionSyntax): void {
  p.advance();
  const { start } = p;
  const alias = parseModulePath(p);
  p.seek(p.index + 2);
  const module = parseModulePath(p);
  const span = { start, end: p.end };
  if (section.imports.some((other) => other.alias === alias)) fail(span, `'${alias}' already stands for a module`);
  section.imports.push({ ...span, module, isRecursive: false, seesPrivate: false, alias, source: null });
  p.expect(';');
}

function parseInclusion(p: Parser, section: SectionSyntax): void {
  const { start } = p;
  const isExec = p.at('$exec');
  p.advance();
  p.expect('(');
  if (p.at(')')) p.failExpecting("a file's name");
  const [path] = p.list(')', parseExpression);
  section.inclusions.push({ start, end: p.end, isExec, path, attributes: parseAttributes(p) });
  p.expect(';');
}
