import { type NameNode, Node, node, type TypeNode } from './ast.ts';
import { parseAnnotations } from './declarations.ts';
import { parseExpression, startsOperand } from './expressions.ts';
import type { Parser } from './parser.ts';
import { Gap, Token } from './tokens.ts';

// type = (name | function-type) ('*' | '[' expression? ']')*
/** With `isInExpression`, a `*` before an operand multiplies. */
export function parseType(parser: Parser, isInExpression = false): TypeNode {
  const { start, nesting } = parser;
  let type: TypeNode = parser.at(Token.Fn) ? parser.nested(parseFunctionType) : parseTypeName(parser);
  while (parser.gap !== Gap.Line) {
    if (parser.at(Token.Star)) {
      const isOperandNext = startsOperand(parser.peek()) && parser.tokens.gaps[parser.index + 1] !== Gap.Line;
      if (isInExpression && isOperandNext) break;
      parser.advance();
      type = node(Node.PointerType, start, parser.end, type, null, null);
    } else if (parser.accept(Token.OpenBracket)) {
      const length = parser.at(Token.CloseBracket) ? null : parseExpression(parser);
      parser.expect(Token.CloseBracket);
      type =
        length === null
          ? node(Node.SliceType, start, parser.end, type, null, null)
          : node(Node.ArrayType, start, parser.end, type, length, null);
    } else break;
    parser.descend();
  }
  parser.nesting = nesting;
  return type;
}

// name = (NAME '::')* NAME type-arguments?
function parseTypeName(parser: Parser): NameNode {
  const { start } = parser;
  let type: NameNode | null = null;
  do {
    const name = parser.expectName('a type');
    const args = parser.at(Token.Less) && parser.gap !== Gap.Line ? parseTypeArguments(parser) : null;
    type = node(Node.Name, start, parser.end, type, args, name);
  } while (parser.accept(Token.DoubleColon));
  return type;
}

// type-arguments = '<' type,* '>'
export function parseTypeArguments(parser: Parser): TypeNode[] {
  parser.expect(Token.Less);
  return parser.list(Token.Greater, parseType);
}

// function-type = 'fn' annotation* '(' ((NAME ':')? type),* ')' ('->' (type | '(' type,* ')'))?
function parseFunctionType(parser: Parser): TypeNode {
  const { start } = parser;
  parser.advance();
  const isStdcall = parseAnnotations(parser, 'function type').some(({ word }) => word === 'stdcall');
  parser.expect(Token.OpenParen);
  const parameters = parser.list(Token.CloseParen, () => {
    if (parser.at(Token.Name) && parser.peek() === Token.Colon) parser.seek(parser.index + 2);
    return parseType(parser);
  });
  let results: TypeNode[] = [];
  if (parser.accept(Token.Arrow)) {
    results = parser.accept(Token.OpenParen) ? parser.list(Token.CloseParen, parseType) : [parseType(parser)];
  }
  return node(Node.FunctionType, start, parser.end, parameters, results, isStdcall);
}
