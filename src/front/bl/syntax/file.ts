import { decodeText } from '../../shared/characters.ts';
import { didYouMean } from '../../shared/wording.ts';
import { type Identifier, type Import, type Item, Node, type Visibility } from './ast.ts';
import { LEADING_DIRECTIVES } from './directives.ts';
import { parseString } from './literals.ts';
import type { Parser } from './parser.ts';
import { endStatement, parseDeclaration } from './statements.ts';
import { Token } from './tokens.ts';

const VISIBILITIES: ReadonlyMap<string, Visibility['to']> = new Map([
  ['private', 'private'],
  ['scope_private', 'private'],
  ['scope_module', 'module'],
  ['scope_public', 'public'],
]);

// file = item*
export function parseFile(parser: Parser): Item[] {
  const items: Item[] = [];
  while (!parser.at(Token.End)) {
    if (parser.accept(Token.Semicolon)) continue;
    const item = parser.recovering(parseItem);
    if (item !== null) items.push(item);
  }
  return items;
}

// item = declaration ";" | (NAME "::")? "#import" string | "#load" string | "#scope" NAME | visibility
function parseItem(parser: Parser): Item {
  if (parser.at(Token.Directive)) return parseTopLevelDirective(parser);
  if (atNamedImport(parser)) {
    const alias = parser.identifier('a name');
    parser.advance();
    if (parser.at(Token.Assign)) parser.fail(alias, 'the name of an import cannot be mutable', "declare it with '::'");
    parser.advance();
    return parseImport(parser, alias);
  }
  const declaration = parseDeclaration(parser);
  const isFunction = declaration.value?.kind === Node.FunctionLiteral;
  if (!isFunction) endStatement(parser, 'after the declaration');
  return declaration;
}

function atNamedImport({ tokens, index, names }: Parser): boolean {
  return (
    tokens.kinds[index + 1] === Token.Colon &&
    tokens.kinds[index + 3] === Token.Directive &&
    names.all[tokens.values[index + 3]].text === 'import'
  );
}

function parseTopLevelDirective(parser: Parser): Item {
  const span = parser.span;
  const directive = parser.name.text;
  if (directive === 'import') return parseImport(parser, null);
  parser.advance();
  if (directive === 'load') {
    const path = parsePath(parser, "a file's path after '#load'");
    return { kind: Node.Load, start: span.start, end: parser.end, path };
  }
  if (directive === 'scope') {
    const name = parser.identifier("a name after '#scope'");
    return { kind: Node.NamedScope, start: span.start, end: parser.end, name };
  }
  const to = VISIBILITIES.get(directive);
  if (to !== undefined) return { kind: Node.Visibility, start: span.start, end: span.end, to };
  const help = didYouMean(
    `#${directive}`,
    LEADING_DIRECTIVES.map((known) => `#${known}`),
  );
  return parser.fail(span, `'#${directive}' cannot stand at the top level of a file`, help);
}

function parseImport(parser: Parser, alias: Identifier | null): Import {
  const start = parser.start;
  parser.advance();
  const path = parsePath(parser, "a module's path after '#import'");
  return { kind: Node.Import, start, end: parser.end, path, alias };
}

function parsePath(parser: Parser, expected: string): string {
  if (!parser.at(Token.String)) parser.failExpecting(expected);
  return decodeText(parseString(parser).bytes);
}
