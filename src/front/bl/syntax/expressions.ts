import { encodeText } from '../../shared/characters.ts';
import { type Call, type Compound, type Expression, Node } from './ast.ts';
import { parseFunction } from './functions.ts';
import { parseCharacter, parseNumber, parseString } from './literals.ts';
import type { Parser } from './parser.ts';
import { parseBranch } from './statements.ts';
import { Token } from './tokens.ts';
import { parseType } from './types.ts';

/** Loosest first, as in C. */
const BINARY_OPERATORS: readonly (readonly Token[])[] = [
  [Token.Or],
  [Token.And],
  [Token.Pipe],
  [Token.Caret],
  [Token.Ampersand],
  [Token.Equal, Token.NotEqual],
  [Token.Less, Token.LessOrEqual, Token.Greater, Token.GreaterOrEqual],
  [Token.ShiftLeft, Token.ShiftRight],
  [Token.Plus, Token.Minus],
  [Token.Star, Token.Slash, Token.Percent],
];

/** 0 for a token that is no binary operator. */
const PRECEDENCE = Uint8Array.from(
  { length: Token.Or + 1 },
  (_, token) => BINARY_OPERATORS.findIndex((level) => level.includes(token)) + 1,
);

// expression = unary (OPERATOR unary)*
export function parseExpression(parser: Parser, tighterThan = 0): Expression {
  const start = parser.start;
  let left = parseUnary(parser);
  for (let operator = parser.token; PRECEDENCE[operator] > tighterThan; operator = parser.token) {
    parser.advance();
    const right = parseExpression(parser, PRECEDENCE[operator]);
    left = { kind: Node.Binary, start, end: parser.end, operator, left, right };
  }
  return left;
}

// unary = ("-" | "+" | "!" | "~" | "@" | "&") unary | "cast" "(" type ")" unary | "auto" expression | postfix
function parseUnary(parser: Parser): Expression {
  const { start, token: operator } = parser;
  switch (operator) {
    case Token.Minus:
    case Token.Plus:
    case Token.Bang:
    case Token.Tilde:
    case Token.At:
    case Token.Ampersand:
    case Token.Auto: {
      parser.advance();
      const operand = parser.nested(operator === Token.Auto ? parseExpression : parseUnary);
      return { kind: Node.Unary, start, end: parser.end, operator, operand };
    }
    case Token.Cast: {
      parser.advance();
      parser.expect(Token.OpenParen, "after 'cast'");
      const type = parseType(parser);
      parser.expect(Token.CloseParen, 'after the type');
      const operand = parser.nested(parseUnary);
      return { kind: Node.Cast, start, end: parser.end, type, operand };
    }
    default:
      return parsePostfix(parser);
  }
}

// postfix = primary ("." NAME | "." compound | "[" expression "]" | call ("catch" branch)?)*
function parsePostfix(parser: Parser): Expression {
  const start = parser.start;
  let object = parsePrimary(parser);
  for (;;) {
    if (parser.accept(Token.Dot)) {
      object = parser.at(Token.OpenBrace) ? parseCompound(parser, start, object) : parseMember(parser, start, object);
    } else if (parser.accept(Token.OpenBracket)) {
      const index = parser.nested(parseExpression);
      parser.expect(Token.CloseBracket, 'after the index');
      object = { kind: Node.Index, start, end: parser.end, object, index };
    } else if (parser.at(Token.OpenParen)) {
      const call = parseCall(parser, start, object);
      if (parser.at(Token.Name) && parser.name.text === 'catch') {
        parser.advance();
        const handler = parseBranch(parser, 'catch');
        return { kind: Node.Catch, start, end: call.end, call, handler };
      }
      object = call;
    } else {
      return object;
    }
  }
}

export function parseMember(parser: Parser, start: number, object: Expression): Expression {
  const member = parser.identifier("a member's name after '.'");
  return { kind: Node.Member, start, end: parser.end, object, member };
}

// call = "(" (expression ("," expression)* ","?)? ")"
export function parseCall(parser: Parser, start: number, callee: Expression): Call {
  const args: Expression[] = [];
  parser.advance();
  while (!parser.at(Token.CloseParen)) {
    args.push(parser.nested(parseExpression));
    if (!parser.accept(Token.Comma)) break;
  }
  parser.expect(Token.CloseParen, "or ',' after the argument");
  return { kind: Node.Call, start, end: parser.end, callee, args };
}

// compound = "{" ((NAME "=")? expression ","?)* "}"
function parseCompound(parser: Parser, start: number, type: Expression | null): Compound {
  const values: Compound['values'][number][] = [];
  parser.advance();
  while (!parser.at(Token.CloseBrace)) {
    const designator = parser.at(Token.Name) && parser.next === Token.Assign ? parser.identifier('a name') : null;
    if (designator !== null) parser.advance();
    values.push({ designator, value: parser.nested(parseExpression) });
    if (!parser.accept(Token.Comma)) break;
  }
  parser.expect(Token.CloseBrace, "or ',' after the value");
  return { kind: Node.Compound, start, end: parser.end, type, values };
}

// primary = NAME | literal | "(" expression ")" | conditional | "." compound | function | type | "$" | DIRECTIVE
export function parsePrimary(parser: Parser): Expression {
  const { start, token, value } = parser;
  switch (token) {
    case Token.Name:
      return parser.identifier('a name');
    case Token.SmallInteger:
      parser.advance();
      return { kind: Node.IntegerLiteral, start, end: parser.end, value };
    case Token.Number:
      return parseNumber(parser);
    case Token.String:
      return parseString(parser);
    case Token.Character:
      return parseCharacter(parser);
    case Token.True:
    case Token.False:
      parser.advance();
      return { kind: Node.BoolLiteral, start, end: parser.end, value: token === Token.True };
    case Token.Null:
      parser.advance();
      return { kind: Node.NullLiteral, start, end: parser.end };
    case Token.Dollar:
      parser.advance();
      return { kind: Node.CaughtError, start, end: parser.end };
    case Token.OpenParen: {
      parser.advance();
      const inner = parser.nested(parseExpression);
      parser.expect(Token.CloseParen, "to match the '('");
      return inner;
    }
    case Token.If:
      return parser.chained(parseConditional);
    case Token.Fn:
      return parser.nested(parseFunction);
    case Token.Directive:
      return parseDirectiveValue(parser);
    case Token.Star:
    case Token.OpenBracket:
    case Token.Struct:
    case Token.Union:
    case Token.Enum:
      return parseType(parser);
    default:
      if (token !== Token.Dot || parser.next !== Token.OpenBrace) parser.failExpecting('an expression');
      parser.advance();
      return parseCompound(parser, start, null);
  }
}

// conditional = "if" expression "then" expression "else" expression
function parseConditional(parser: Parser): Expression {
  const start = parser.start;
  parser.advance();
  const condition = parseExpression(parser);
  parser.expect(Token.Then, "after the condition of an 'if' that gives a value");
  const whenTrue = parseExpression(parser);
  parser.expect(Token.Else, "because an 'if' that gives a value needs both branches");
  const whenFalse = parseExpression(parser);
  return { kind: Node.Conditional, start, end: parser.end, condition, whenTrue, whenFalse };
}

function parseDirectiveValue(parser: Parser): Expression {
  const { start, end } = parser.span;
  const { file } = parser.tokens;
  const name = parser.name.text;
  if (name === 'import' || name === 'load') parser.fail(parser.span, `'#${name}' belongs at the top level of a file`);
  if (name !== 'line' && name !== 'file' && name !== 'call_location') parser.failExpecting('an expression');
  parser.advance();
  if (name === 'line') return { kind: Node.IntegerLiteral, start, end, value: file.lineOf(start) };
  if (name === 'file') return { kind: Node.StringLiteral, start, end, bytes: encodeText(file.path) };
  return { kind: Node.CallLocation, start, end };
}
