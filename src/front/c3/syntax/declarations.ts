import { fail } from '../failure.ts';
import { type Attribute, type Block, type Name, NONE, type Node, Syntax } from './ast.ts';
import { parseExpression } from './expressions.ts';
import type { DocComment, FunctionItem, Item } from './items.ts';
import { Parser } from './parser.ts';
import { parseAttribute, parseAttributes, parseParameter, parseShortBody, parseSignature } from './signatures.ts';
import { parseBlock } from './statements.ts';
import { classify } from './tokens.ts';
import { parseEnum, parseInterface, parseStruct, parseTypedef } from './type-declarations.ts';
import { isAtType, isTypeSyntax, parseType } from './types.ts';

export interface Decoration {
  readonly generics: readonly string[] | null;
  readonly attributes: readonly Attribute[];
}

export function parseDeclaration(p: Parser, doc: DocComment | null, items: Item[]): void {
  const isExtern = p.accept('extern');
  const { token } = p;
  if (token === 'fn' || (token === 'macro' && !isExtern)) items.push(parseFunction(p, doc, isExtern));
  else if (token === 'const') items.push(parseConstant(p, doc, isExtern));
  else if (token === 'tlocal' || isAtType(p)) parseGlobals(p, doc, isExtern, items);
  else if (isExtern) p.failExpecting('a function, variable or constant');
  else if (token === 'struct' || token === 'union' || token === 'bitstruct') items.push(parseStruct(p, doc));
  else if (token === 'enum' || token === 'constdef') items.push(parseEnum(p, doc));
  else if (token === 'typedef') items.push(parseTypedef(p, doc));
  else if (token === 'interface') items.push(parseInterface(p, doc));
  else if (token === 'alias') items.push(parseAlias(p, doc));
  else if (token === 'attrdef') items.push(parseAttributeDefinition(p, doc));
  else if (token === 'faultdef') parseFaults(p, doc, items);
  else p.failExpecting('a declaration');
}

export function parseDocComment(p: Parser): DocComment | null {
  if (p.at('<contract>')) {
    const { start, end } = p.span;
    p.advance();
    return { start, end, isStarred: false };
  }
  const span = p.lexer.starredComments.get(p.index);
  return span === undefined ? null : { start: span.start, end: span.end, isStarred: true };
}

export function parseGenericParameters(p: Parser, isBraced: boolean): string[] | null {
  if (!p.accept(isBraced ? '{' : '<')) return null;
  const parseName = () => p.expectName(p.at('<CONST>') ? '<CONST>' : '<Type>', 'the name of a type or constant').name;
  if (p.at('}') || p.at('>')) parseName();
  return p.list(isBraced ? '}' : '>', parseName);
}

/** Generic parameters and attributes, in either order. */
export function parseDecoration(p: Parser): Decoration {
  const before = parseAttributes(p);
  const generics = parseGenericParameters(p, false);
  return { generics, attributes: generics === null ? before : [...before, ...parseAttributes(p)] };
}

/** The fields that every item has. */
export function declared({ start, end, name }: Name, doc: DocComment | null, { generics, attributes }: Decoration) {
  return { start, end, name, doc, generics, attributes };
}

// ('fn' type | 'macro' type?) (type '.')? name parameters decoration (block | '=>' expression ';' | ';')
export function parseFunction(p: Parser, doc: DocComment | null, isExtern: boolean): FunctionItem {
  const is = p.at('macro') ? 'macro' : 'function';
  p.advance();
  let result = is === 'function' || isAtType(p) ? parseType(p) : null;
  let receiver: Node | null = null;
  if (is === 'macro' && p.at('.')) [result, receiver] = [null, result];
  else if (isAtType(p)) receiver = parseType(p);
  if (receiver !== null) p.expect('.');
  const { start, end, name } = p.expectName(
    is === 'macro' && p.at('<@name>') ? '<@name>' : '<name>',
    `the ${is}'s name`,
  );
  const signature = parseSignature(p, result);
  const { generics, attributes } = parseDecoration(p);
  const body = skipBody(p);
  if (body !== null && isExtern) fail({ start, end }, 'an external function has no body');
  if (body === null && is === 'macro') fail({ start, end }, 'a macro needs a body');
  return { is, start, end, name, doc, generics, attributes, isExtern, receiver, signature, body };
}

function skipBody(p: Parser): (() => Block) | null {
  const { lexer, index } = p;
  if (p.accept(';')) return null;
  if (p.accept('=>')) {
    const body = parseShortBody(p);
    if (body.statements[0].kind === Syntax.Return) p.expect(';');
    else p.accept(';');
    return () => body;
  }
  if (!p.at('{')) p.expect(';');
  // Where the brace is never closed, parsing finds the better error.
  if (p.value === 0) parseBlock(p);
  else p.seek(p.value + 1);
  return () => parseBlock(new Parser(lexer, index));
}

function parseConstant(p: Parser, doc: DocComment | null, isExtern: boolean): Item {
  p.advance();
  const type = isAtType(p) ? parseType(p) : null;
  const name = p.expectName('<CONST>', 'an upper-case name');
  const decoration = parseDecoration(p);
  if (isExtern && type === null) fail(name, 'an external constant needs a type');
  if (!isExtern) p.expect('=');
  const value = isExtern ? null : parseExpression(p);
  p.expect(';');
  return { is: 'constant', ...declared(name, doc, decoration), isExtern, isThreadLocal: false, type, value };
}

function parseGlobals(p: Parser, doc: DocComment | null, isExtern: boolean, items: Item[]): void {
  const isThreadLocal = p.accept('tlocal');
  const type = parseType(p);
  if (p.at('<CONST>')) fail(p.span, 'an upper-case name is for a constant', "write 'const' before the type");
  const names: Name[] = [];
  do names.push(p.expectName('<name>', "a variable's name"));
  while (p.accept(','));
  if (p.at('(')) fail(names[0], "a function's declaration begins with 'fn'");
  const decoration = parseDecoration(p);
  const value = p.accept('=') ? parseExpression(p) : null;
  if (value !== null && isExtern) fail(value, 'an external variable has no initial value');
  if (value !== null && names.length > 1)
    fail(value, 'variables that are declared together cannot have an initial value');
  p.expect(';');
  for (const name of names) {
    items.push({ is: 'variable', ...declared(name, doc, decoration), isExtern, isThreadLocal, type, value });
  }
}

function parseAlias(p: Parser, doc: DocComment | null): Item {
  p.advance();
  if (!['<Type>', '<name>', '<CONST>', '<@name>'].includes(p.token)) p.failExpecting('a name for the alias');
  const name = p.takeName();
  if (name.name === 'main') fail(name, "'main' cannot be an alias");
  const decoration = parseDecoration(p);
  p.expect('=');
  const { start } = p;
  let target: Node;
  if (p.accept('fn')) {
    const signature = parseSignature(p, parseType(p));
    target = { kind: Syntax.FunctionType, start, end: p.end, signature };
  } else {
    target = parseExpression(p);
  }
  const attributes = [...decoration.attributes, ...parseAttributes(p)];
  const original =
    target.kind === Syntax.Generic ? target.template : target.kind === Syntax.Member ? target.member : target;
  const sort = isTypeSyntax(target) ? '<Type>' : original.kind === Syntax.Name ? classify(original.name) : null;
  if (sort === null) fail(target, 'an alias stands for a type or for the name of a declaration');
  if (sort !== name.sort && !(sort === '<name>' && name.sort === '<@name>'))
    fail(name, 'an alias must be spelt in the same style as what it stands for');
  p.expect(';');
  return { is: 'alias', ...declared(name, doc, { ...decoration, attributes }), target };
}

// 'attrdef' '@Name' ('(' parameter,+ ')')? attributes ('=' attribute,+)? ';'
function parseAttributeDefinition(p: Parser, doc: DocComment | null): Item {
  p.advance();
  const name = p.expectName('<@Type>', "a name such as '@MyAttribute'");
  const parameters = p.accept('(') ? p.list(')', parseParameter) : NONE;
  if (parameters !== NONE && parameters.length === 0)
    fail(name, 'an attribute without parameters takes no parentheses');
  const decoration = parseDecoration(p);
  const expansion: Attribute[] = [];
  if (p.accept('=')) {
    do expansion.push(parseAttribute(p));
    while (p.accept(',') ? !p.at(';') : p.at('<@name>') || p.at('<@Type>'));
  }
  p.expect(';');
  return { is: 'attribute', ...declared(name, doc, decoration), parameters, expansion };
}

function parseFaults(p: Parser, doc: DocComment | null, items: Item[]): void {
  p.advance();
  do {
    const ownDoc = parseDocComment(p) ?? doc;
    const name = p.expectName('<CONST>', 'an upper-case name');
    items.push({ is: 'fault', ...declared(name, ownDoc, { generics: null, attributes: parseAttributes(p) }) });
  } while (p.accept(',') && !p.at(';'));
  p.expect(';');
}
