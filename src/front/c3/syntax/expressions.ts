import { fail } from '../failure.ts';
import type { Argument, Bound, Call, Designator, ListItem, Node, Range } from './ast.ts';
import { NONE, Syntax } from './ast.ts';
import { parseCharacter, parseNumber, parseText } from './literals.ts';
import type { Parser } from './parser.ts';
import { parseAttributes, parseLambda, parseParameter } from './signatures.ts';
import { parseBlock, parseDeclarationOrExpression } from './statements.ts';
import type { Token } from './tokens.ts';
import { derive, isAtType, isTypeSyntax, parseGenericArguments, parsePath, parsePlainType } from './types.ts';

export enum Level {
  Assignment = 1,
  Ternary,
  Or,
  And,
  Comparison,
  Sum,
  Bits,
  Shift,
  Product,
}

const ASSIGNMENTS = new Map<Token, Token | null>([['=', null]]);
for (const operator of ['+', '+++', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'] as const) {
  ASSIGNMENTS.set(`${operator}=`, operator);
}

const LEVELS = new Map<Token, Level>();
for (const [level, operators] of [
  [Level.Assignment, [...ASSIGNMENTS.keys()]],
  [Level.Ternary, ['?', '?:', '??', '???']],
  [Level.Or, ['||', '|||']],
  [Level.And, ['&&', '&&&']],
  [Level.Comparison, ['==', '!=', '<', '<=', '>', '>=']],
  [Level.Sum, ['+', '-', '+++']],
  [Level.Bits, ['&', '|', '^']],
  [Level.Shift, ['<<', '>>']],
  [Level.Product, ['*', '/', '%']],
] as const) {
  for (const operator of operators) LEVELS.set(operator, level);
}

const PREFIXES = new Set<Token>(['-', '+', '!', '!!', '~', '*', '&', '&&', '++', '--']);
const CLOSERS = new Set<Token>([')', ']', '}', '>]', ',', ';', ':', '.', '..', '<end>']);
// biome-ignore format: a table
const QUERIES = new Set<Token>([
  '$alignof', '$assignable', '$defined', '$embed', '$eval', '$evaltype', '$extnameof', '$feature', '$is_const',
  '$kindof', '$nameof', '$offsetof', '$qnameof', '$sizeof', '$stringify', '$typefrom', '$typeof', '$vaarg', '$vaconst',
  '$vaexpr', '$vatype', 'lengthof',
]);
const NAMES = new Set<Token>(['<name>', '<CONST>', '<@name>', '<$name>', '<#name>', '<$$name>']);
const PARAMETER_NAMES = new Set<Token>(['<name>', '<$name>', '<$Type>', '<#name>']);

export function parseExpression(p: Parser): Node {
  p.descend();
  const expression = parseAbove(p, Level.Assignment);
  p.ascend();
  return expression;
}

/** What follows an operator that groups to the right and makes a list, as in `a ?? b ?? c`. */
function parseAlternative(p: Parser): Node {
  return p.chained(() => parseAbove(p, Level.Ternary));
}

/** An expression whose operators all bind at least as tightly as `least`. */
export function parseAbove(p: Parser, least: Level): Node {
  let left = parseUnary(p);
  for (;;) {
    const operator = p.token;
    const level = LEVELS.get(operator);
    if (level === undefined || level < least) return left;
    const { start } = left;
    p.advance();
    if (level === Level.Assignment) {
      const right = parseExpression(p);
      left = { kind: Syntax.Assign, start, end: p.end, operator: ASSIGNMENTS.get(operator) ?? null, left, right };
    } else if (level === Level.Ternary && operator !== '??') {
      left = parseTernary(p, operator, left);
    } else {
      const right = operator === '??' ? parseAlternative(p) : parseAbove(p, level + 1);
      const isUnclear =
        left.kind === Syntax.Binary &&
        LEVELS.get(left.operator) === level &&
        (level === Level.Comparison || level === Level.Shift || (level === Level.Bits && left.operator !== operator));
      left = { kind: Syntax.Binary, start, end: p.end, operator, left, right };
      if (isUnclear) fail(left, 'these operators have no order among themselves', 'add parentheses');
    }
  }
}

function parseTernary(p: Parser, operator: Token, condition: Node): Node {
  const { start } = condition;
  // Before 0.7.9 a fault was made an optional with `?`.
  if (operator === '?' && !startsExpression(p, p.at('!') || p.at('!!') ? 1 : 0)) {
    return parsePostfix(p, { kind: Syntax.Postfix, start, end: p.end, operator: '~', operand: condition });
  }
  const whenTrue = operator === '?:' ? null : parseExpression(p);
  if (whenTrue !== null) p.expect(':');
  const whenFalse = parseAlternative(p);
  return { kind: Syntax.Ternary, start, end: p.end, condition, whenTrue, whenFalse, isStatic: operator === '???' };
}

function startsExpression(p: Parser, distance: number): boolean {
  const token = p.peek(distance);
  return PREFIXES.has(token) || !(CLOSERS.has(token) || LEVELS.has(token));
}

function parseUnary(p: Parser): Node {
  const { start, token: operator } = p;
  if (operator === '<name>' || !PREFIXES.has(operator)) return parsePostfix(p, parsePrimary(p));
  p.advance();
  let operand = operator === '-' && p.at('<number>') ? parsePostfix(p, parseNumber(p, true)) : p.nested(parseUnary);
  if (operator === '!!') operand = { kind: Syntax.Unary, start, end: p.end, operator: '!', operand };
  return { kind: Syntax.Unary, start, end: p.end, operator: operator === '!!' ? '!' : operator, operand };
}

function parsePostfix(p: Parser, primary: Node): Node {
  const { start } = primary;
  for (let node = primary; ; ) {
    const operator = p.token;
    if (operator === '(') {
      node = parseCall(p, node);
    } else if (operator === '.') {
      p.advance();
      if (p.at('[')) {
        node = parseSubscript(p, node, true);
      } else {
        const member = parseMemberName(p);
        node = { kind: Syntax.Member, start, end: p.end, parent: node, member };
      }
    } else if (operator === '[') {
      node = parseSubscript(p, node, false);
    } else if (operator === '++' || operator === '--' || operator === '!' || operator === '!!' || operator === '~') {
      p.advance();
      node = { kind: Syntax.Postfix, start, end: p.end, operator, operand: node };
    } else {
      return node;
    }
  }
}

function parseMemberName(p: Parser): Node {
  if (p.token === '$eval') return parseQuery(p);
  const isName = NAMES.has(p.token) || (p.token === '<builtin type>' && p.word === 'typeid');
  return isName ? p.takeName() : p.failExpecting("a member's name");
}

function parseSubscript(p: Parser, parent: Node, followsPointer: boolean): Node {
  const { start } = parent;
  const inside = parseIndexOrRange(p);
  if ('value' in inside) return { kind: Syntax.Index, start, end: p.end, parent, index: inside, followsPointer };
  return { kind: Syntax.Slice, start, end: p.end, parent, range: inside };
}

// '[' bound ']' | '[' bound? ('..' | ':') bound? ']'
function parseIndexOrRange(p: Parser): Bound | Range {
  p.expect('[');
  const from = p.at('..') || p.at(':') ? null : parseBound(p);
  if (from !== null && p.accept(']')) return from;
  const isLength = p.accept(':');
  if (!isLength && !p.accept('..')) p.failExpecting("']'");
  const to = p.at(']') && !isLength ? null : parseBound(p);
  p.expect(']');
  return { from, to, isLength };
}

function parseBound(p: Parser): Bound {
  const isFromEnd = p.accept('^');
  return { value: parseExpression(p), isFromEnd };
}

// call = '(' arguments (';' parameters)? ')' attributes block?
function parseCall(p: Parser, callee: Node): Call {
  if (isTypeSyntax(callee)) fail(callee, 'a type cannot be called', "a cast is written '(Type)value'");
  p.advance();
  const args: Argument[] = [];
  while (!p.at(')') && !p.at(';')) {
    args.push(parseArgument(p));
    if (!p.accept(',')) break;
  }
  const hasParameters = p.at(';') && !isSemicolonLast(p) && p.accept(';');
  if (!hasParameters) p.expect(')');
  const parameters = hasParameters ? p.list(')', parseParameter) : NONE;
  const end = p.end;
  const attributes = parseAttributes(p);
  const trailing = p.at('{') ? { parameters, body: parseBlock(p) } : null;
  if (trailing === null && parameters.length > 0) p.failExpecting("the macro's body");
  return { kind: Syntax.Call, start: callee.start, end, callee, args, attributes, trailing };
}

/** Tells a forgotten `)` from the `;` that begins the parameters of a trailing body. */
function isSemicolonLast(p: Parser): boolean {
  return p.peek(1) === '}' || p.peek(1) === '<end>' || p.peek(2) === '(';
}

function parseArgument(p: Parser): Argument {
  if (p.peek(1) !== ':' || !PARAMETER_NAMES.has(p.token)) return { name: null, value: parseSplatOrExpression(p) };
  const name = p.word;
  p.seek(p.index + 2);
  return { name, value: parseSplatOrExpression(p) };
}

function parseSplatOrExpression(p: Parser): Node {
  const { start } = p;
  if (p.accept('...')) {
    const operand = parseExpression(p);
    return { kind: Syntax.Splat, start, end: p.end, operand, range: null };
  }
  if (!p.accept('$vasplat')) return parseExpression(p);
  const range = p.at('[') ? parseIndexOrRange(p) : null;
  if (range !== null && 'value' in range) fail(range.value, "'$vasplat' takes a range");
  return { kind: Syntax.Splat, start, end: p.end, operand: null, range };
}

function parsePrimary(p: Parser): Node {
  const { start, token } = p;
  if (token === '<name>' && p.peek(1) !== '::') return withGenericArguments(p, null, start);
  switch (token) {
    case '<integer>': {
      const { value } = p;
      p.advance();
      return { kind: Syntax.Integer, start, end: p.end, value, type: 'int', isBitPattern: false };
    }
    case '(':
      return parseParenthesized(p);
    case '<string>':
    case '<bytes>':
      return parseText(p);
    case '<number>':
      return parseNumber(p, false);
    case '<character>':
      return parseCharacter(p);
    case '{':
      return parseList(p);
    case 'fn':
      return parseLambda(p);
    case 'return':
    case 'true':
    case 'false':
    case 'null':
    case '$vacount':
      if (token === 'return' && !p.allowsReturn) break;
      p.advance();
      return { kind: Syntax.Keyword, start, end: p.end, word: token };
    case 'try':
    case 'catch':
      return fail(p.span, `'${token}' belongs at the end of the condition of an 'if' or a loop`);
  }
  if (isAtType(p)) {
    const type = parsePlainType(p, true);
    const isOptional =
      p.at('?') && (CLOSERS.has(p.peek(1)) || p.peek(1) === '==' || p.peek(1) === '!=') && p.accept('?');
    return isOptional ? derive(p, 'optional', type, null) : type;
  }
  if (QUERIES.has(token)) return parseQuery(p);
  const path = parsePath(p);
  return NAMES.has(p.token) ? withGenericArguments(p, path, start) : p.failExpecting('an expression');
}

function withGenericArguments(p: Parser, path: string | null, start: number): Node {
  const name = p.takeName(path, start);
  return p.token === '{' ? parseGenericArguments(p, name) : name;
}

// '(' expression ')' | '(' type ')' unary | '(' type ')' list
function parseParenthesized(p: Parser): Node {
  const { start } = p;
  p.advance();
  const inner = parseExpression(p);
  p.expect(')');
  if (!isTypeSyntax(inner) || !startsExpression(p, 0)) return { kind: Syntax.Group, start, end: p.end, inner };
  const operand = p.at('{') ? parseList(p) : p.nested(parseUnary);
  return { kind: Syntax.Cast, start, end: p.end, type: inner, operand };
}

export function parseQuery(p: Parser): Node {
  const { start, token: word } = p;
  p.advance();
  const isIndexed = word.startsWith('$va');
  p.expect(isIndexed ? '[' : '(');
  const args = p.list(isIndexed ? ']' : ')', word === '$defined' ? parseDeclarationOrExpression : parseExpression);
  const node = { kind: Syntax.Query, start, end: p.end, word, args } as const;
  const most = word === '$defined' ? args.length : word === '$embed' || word === '$assignable' ? 2 : 1;
  if (args.length > most || args.length < (word === '$assignable' ? 2 : 1)) {
    fail(node, `'${word}' does not take ${args.length} arguments`);
  }
  return node;
}

// list = '{' (designator* '=' expression | splat | expression),* '}'
export function parseList(p: Parser): Node {
  const { start } = p;
  p.advance();
  const items = p.list('}', parseListItem);
  return { kind: Syntax.List, start, end: p.end, items };
}

function parseListItem(p: Parser): ListItem {
  const { start } = p;
  if (!p.at('.') && !p.at('[')) {
    const value = parseSplatOrExpression(p);
    return { start, end: p.end, path: NONE, value };
  }
  const path: Designator[] = [];
  while (p.at('.') || p.at('[')) path.push(parseDesignator(p));
  const value = p.accept('=') ? parseExpression(p) : null;
  return { start, end: p.end, path, value };
}

function parseDesignator(p: Parser): Designator {
  const { start } = p;
  if (p.accept('.')) {
    const field = parseMemberName(p);
    return { start, end: p.end, field, index: null, last: null };
  }
  p.advance();
  const index = parseExpression(p);
  const last = p.accept('..') ? parseExpression(p) : null;
  p.expect(']');
  return { start, end: p.end, field: null, index, last };
}
