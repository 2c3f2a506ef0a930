import {
  type AssemblyLine,
  type Expression,
  type Initializer,
  type NameNode,
  Node,
  node,
  type TypeNode,
} from './ast.ts';
import { parseAnnotations } from './declarations.ts';
import { parseNumber } from './literals.ts';
import type { Parser } from './parser.ts';
import { afterTypeArguments, Gap, Token } from './tokens.ts';
import { parseType, parseTypeArguments } from './types.ts';

/** From the loosest to the tightest. Unlike C's, the bit operators bind tighter than arithmetic. */
const LEVELS = [
  [Token.DoubleDot],
  [Token.Or],
  [Token.And],
  [Token.Equal, Token.NotEqual, Token.Less, Token.LessOrEqual, Token.Greater, Token.GreaterOrEqual],
  [Token.Plus, Token.Minus],
  [Token.Star, Token.Slash, Token.Percent],
  [Token.Ampersand, Token.Bar, Token.Caret, Token.ShiftLeft, Token.ShiftRight],
];
const PRECEDENCE = Uint8Array.from({ length: Token.Or + 1 }, (_, kind) => {
  return LEVELS.findIndex((level) => level.includes(kind)) + 1;
});
const OPERAND_STARTS = new Set([
  ...[Token.Name, Token.SmallInteger, Token.Number, Token.Character, Token.OpenParen, Token.Minus],
  ...[Token.Sizeof, Token.Cast, Token.CastUnsafe, Token.CastNormal, Token.Directive],
]);

export function startsOperand(kind: Token): boolean {
  return OPERAND_STARTS.has(kind);
}

// expression = binary (OPERATOR? '=' expression)?
export function parseExpression(parser: Parser): Expression {
  const left = parseBinary(parser, 1);
  const operator = operatorHere(parser);
  if (isCompoundAssignment(parser, operator)) parser.seek(parser.index + widthOf(operator));
  else if (operator !== Token.Assign) return left;
  parser.advance();
  const right = parser.nested(parseExpression);
  return node(Node.Assignment, left.start, parser.end, left, right, operator);
}

/** The expression of an `if`, a loop or a `switch`. */
export function parseHeader(parser: Parser): Expression {
  parser.isInHeader = true;
  const expression = parseExpression(parser);
  parser.isInHeader = false;
  return expression;
}

export function operatorHere(parser: Parser): Token {
  if (parser.token !== Token.Greater) return parser.token;
  if (parser.isJoined(1, Token.Greater)) return Token.ShiftRight;
  return parser.isJoined(1, Token.Assign) ? Token.GreaterOrEqual : Token.Greater;
}

/** How many tokens spell the operator. */
export function widthOf(operator: Token): number {
  return operator === Token.ShiftRight || operator === Token.GreaterOrEqual ? 2 : 1;
}

function isCompoundAssignment(parser: Parser, operator: Token): boolean {
  return operator >= Token.Plus && operator <= Token.ShiftRight && parser.isJoined(widthOf(operator), Token.Assign);
}

// binary = unary (OPERATOR unary)*
function parseBinary(parser: Parser, lowest: number): Expression {
  let left = parseUnary(parser);
  for (;;) {
    const operator = operatorHere(parser);
    const precedence = PRECEDENCE[operator];
    if (precedence < lowest || isCompoundAssignment(parser, operator)) return left;
    // A line that starts with `*p` is a new statement.
    if (operator === Token.Star && startsStatement(parser) && parser.isJoined(1, parser.peek())) return left;
    parser.seek(parser.index + widthOf(operator));
    const right = parseBinary(parser, precedence + 1);
    left =
      operator === Token.DoubleDot
        ? node(Node.Range, left.start, parser.end, left, right, null)
        : node(Node.Binary, left.start, parser.end, left, right, operator);
  }
}

function startsStatement(parser: Parser): boolean {
  return parser.gap === Gap.Line && !parser.isInBrackets;
}

// unary = ('-' | '!' | '~' | '&' | '*' | '++' | '--' | CAST '<' type '>') unary | postfix
function parseUnary(parser: Parser): Expression {
  const { start, token } = parser;
  switch (token) {
    case Token.Minus:
    case Token.Bang:
    case Token.Tilde:
    case Token.Ampersand:
    case Token.Star: {
      parser.advance();
      const operand = parser.nested(parseUnary);
      if (token === Token.Star && operand.kind === Node.Step && operand.right && operand.end === parser.end) {
        // `*p++` steps what `p` points to.
        const target = node(Node.Unary, start, operand.left.end, operand.left, null, token);
        return node(Node.Step, start, parser.end, target, true, operand.data);
      }
      return node(Node.Unary, start, parser.end, operand, null, token);
    }
    case Token.Increment:
    case Token.Decrement: {
      parser.advance();
      const operand = parser.nested(parseUnary);
      return node(Node.Step, start, parser.end, operand, false, stepOperator(token));
    }
    case Token.Cast:
    case Token.CastNormal:
    case Token.CastUnsafe: {
      parser.advance();
      parser.expect(Token.Less);
      const type = parseType(parser);
      parser.expect(Token.Greater);
      const operand = parser.nested(parseUnary);
      return node(Node.Cast, start, parser.end, type, operand, token);
    }
    default:
      return parsePostfix(parser, parsePrimary(parser));
  }
}

function stepOperator(kind: Token): Token {
  return kind === Token.Increment ? Token.Plus : Token.Minus;
}

// postfix = primary ('.' NAME type-arguments? | '(' argument,* ')' | '[' expression ']' | '++' | '--')*
function parsePostfix(parser: Parser, primary: Expression): Expression {
  const { start } = primary;
  for (let left = primary; ; ) {
    const { token } = parser;
    if (token === Token.Dot) {
      parser.advance();
      const name = parser.expectName('the name of a member');
      const args = typeArgumentsIfAny(parser);
      left = node(Node.Member, start, parser.end, left, args, name);
    } else if (token === Token.OpenParen && parser.gap !== Gap.Line && isCallable(left)) {
      parser.advance();
      const args = parser.list(Token.CloseParen, parseArgument);
      left = node(Node.Call, start, parser.end, left, args, null);
    } else if (token === Token.OpenBracket) {
      parser.advance();
      const index = parseEnclosed(parser, Token.CloseBracket);
      left = node(Node.Index, start, parser.end, left, index, null);
    } else if ((token === Token.Increment || token === Token.Decrement) && parser.gap !== Gap.Line) {
      parser.advance();
      left = node(Node.Step, start, parser.end, left, true, stepOperator(token));
    } else {
      return left;
    }
  }
}

function isCallable({ kind }: Expression): boolean {
  return (kind >= Node.Name && kind <= Node.Unary) || kind === Node.Cast;
}

function parseEnclosed(parser: Parser, close: Token): Expression {
  const { isInHeader, isInBrackets } = parser;
  parser.isInHeader = false;
  parser.isInBrackets = true;
  const inner = parser.nested(parseExpression);
  parser.expect(close);
  parser.isInHeader = isInHeader;
  parser.isInBrackets = isInBrackets;
  return inner;
}

// argument = (NAME '=')? expression
function parseArgument(parser: Parser): Expression {
  if (!parser.at(Token.Name) || parser.peek() !== Token.Assign) return parseExpression(parser);
  const { start, name } = parser;
  parser.seek(parser.index + 2);
  const value = parseExpression(parser);
  return node(Node.NamedArgument, start, parser.end, value, null, name);
}

/** A `<` begins type arguments only if types, a `>` and a call or an initializer follow. */
function typeArgumentsIfAny(parser: Parser): TypeNode[] | null {
  if (!parser.at(Token.Less)) return null;
  const { tokens } = parser;
  const after = afterTypeArguments(tokens, parser.index, tokens.count);
  if (after < 0) return null;
  const isUsed = tokens.kinds[after] === Token.OpenParen || tokens.kinds[after] === Token.OpenBrace;
  return isUsed && (parser.gap === Gap.None || tokens.gaps[after] === Gap.None) ? parseTypeArguments(parser) : null;
}

function parsePrimary(parser: Parser): Expression {
  const { start, token, value } = parser;
  switch (token) {
    case Token.Name:
      return parseName(parser);
    case Token.SmallInteger:
      parser.advance();
      return node(Node.Integer, start, parser.end, 'i32', null, value);
    case Token.Number:
      return parseNumber(parser);
    case Token.String:
      parser.advance();
      return node(Node.String, start, parser.end, null, null, parser.vocabulary.texts[value]);
    case Token.Character:
      parser.advance();
      return node(Node.Character, start, parser.end, null, null, value);
    case Token.True:
    case Token.False:
      parser.advance();
      return node(Node.Bool, start, parser.end, null, null, token === Token.True);
    case Token.Null:
      parser.advance();
      return node(Node.Null, start, parser.end, null, null, null);
    case Token.OpenParen:
      parser.advance();
      return parseEnclosed(parser, Token.CloseParen);
    case Token.OpenBrace:
      return parser.isInHeader ? parser.failExpecting('an expression') : parseInitializer(parser, null);
    case Token.Sizeof:
    case Token.Nameof:
    case Token.Typeid: {
      parser.advance();
      const subject = parser.nested(parseSubject);
      return node(Node.TypeQuery, start, parser.end, subject, null, token);
    }
    case Token.Asm:
      return parseAssembly(parser);
    case Token.Directive:
      return parseDirective(parser);
    default:
      return parser.failExpecting('an expression');
  }
}

function parseName(parser: Parser): Expression {
  const { start } = parser;
  let named: NameNode | null = null;
  do {
    const name = parser.expectName('a name');
    const args = typeArgumentsIfAny(parser);
    named = node(Node.Name, start, parser.end, named, args, name);
  } while (parser.accept(Token.DoubleColon));
  return parser.at(Token.OpenBrace) && opensInitializer(parser) ? parseInitializer(parser, named) : named;
}

/** Whether the `{` after a name is not a block's. */
function opensInitializer(parser: Parser): boolean {
  if (parser.gap === Gap.Line) return false;
  if (!parser.isInHeader) return parser.gap === Gap.None || parser.start >= 0 || parser.isInBrackets;
  if (parser.gap !== Gap.None) return false;
  const after = parser.closingBrace() + 1;
  const next = parser.tokens.kinds[after];
  return (
    parser.tokens.gaps[after] !== Gap.Line && (next === Token.OpenBrace || next === Token.Dot || next >= Token.Plus)
  );
}

// initializer = name? '{' argument,* '}'
export function parseInitializer(parser: Parser, type: TypeNode | null): Initializer {
  const start = type === null ? parser.start : type.start;
  parser.expect(Token.OpenBrace);
  const values = parser.list(Token.CloseBrace, parseArgument);
  return node(Node.Initializer, start, parser.end, type, values, null);
}

// subject = type | postfix | '(' (type | expression) ')'
function parseSubject(parser: Parser): TypeNode | Expression {
  const isEnclosed = parser.accept(Token.OpenParen);
  const { kinds, count } = parser.tokens;
  let after = parser.index + 1;
  while (kinds[after] === Token.DoubleColon) after += 2;
  if (kinds[after] === Token.Less) after = Math.max(after, afterTypeArguments(parser.tokens, after, count));
  while (
    kinds[after] === Token.Star ||
    (kinds[after] === Token.OpenBracket && kinds[after + 1] === Token.CloseBracket)
  ) {
    after += kinds[after] === Token.Star ? 1 : 2;
  }
  const next = kinds[after];
  const goesOn = isEnclosed
    ? next !== Token.CloseParen
    : next === Token.Dot || next === Token.OpenBracket || next === Token.Less;
  if (parser.at(Token.Fn) || (parser.at(Token.Name) && !goesOn)) {
    const type = parseType(parser, true);
    if (isEnclosed) parser.expect(Token.CloseParen);
    return type;
  }
  if (isEnclosed) return parseEnclosed(parser, Token.CloseParen);
  if (parser.token >= Token.Bang) parser.failExpecting('a type or a name', 'an expression goes in parentheses here');
  return parsePostfix(parser, parsePrimary(parser));
}

function parseDirective(parser: Parser): Expression {
  const { start } = parser;
  if (parser.acceptWord(Token.Directive, 'function'))
    return node(Node.FunctionName, start, parser.end, null, null, null);
  if (!parser.acceptWord(Token.Directive, 'run')) parser.fail(parser.span, `unknown directive '#${parser.name.text}'`);
  parser.hasIdentity = true;
  parseAnnotations(parser, 'run directive');
  const operand = parser.nested(parseExpression);
  return node(Node.Run, start, parser.end, operand, null, null);
}

// assembly = 'asm' ('<' type '>')? ('(' expression,* ')')? '{' LINE* '}'
function parseAssembly(parser: Parser): Expression {
  const { start, tokens } = parser;
  parser.advance();
  const type = parser.at(Token.Less) ? (parseTypeArguments(parser)[0] ?? null) : null;
  const inputs = parser.accept(Token.OpenParen) ? parser.list(Token.CloseParen, parseExpression) : [];
  if (!parser.at(Token.OpenBrace)) parser.failExpecting("'{'");
  const close = parser.closingBrace();
  const lines: AssemblyLine[] = [];
  for (let from = parser.index + 1, to = from + 1; from < close; to++) {
    if (to < close && tokens.gaps[to] !== Gap.Line) continue;
    const text = parser.vocabulary.spellRange(tokens, from, to);
    lines.push({ start: tokens.starts[from], end: tokens.ends[to - 1], text });
    from = to;
  }
  parser.seek(close + 1);
  return node(Node.Assembly, start, parser.end, type, inputs, lines);
}
