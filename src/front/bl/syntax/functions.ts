import {
  type Block,
  type Expression,
  type Field,
  type FunctionGroup,
  type FunctionType,
  Node,
  type TypeVariable,
} from './ast.ts';
import { FUNCTION_DIRECTIVES, MEMBER_DIRECTIVES, PARAMETER_DIRECTIVES, parseDirectives } from './directives.ts';
import { parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseBlock } from './statements.ts';
import { Token } from './tokens.ts';
import { atType, parseField, parseType } from './types.ts';

// function = group | function-type directives block?
export function parseFunction(parser: Parser): Expression {
  if (parser.next === Token.OpenBrace) return parseGroup(parser);
  const signature = parseFunctionType(parser, true);
  const directives = parseDirectives(parser, FUNCTION_DIRECTIVES);
  const body = parser.at(Token.OpenBrace) ? parseOrPostponeBody(parser) : null;
  return { kind: Node.FunctionLiteral, start: signature.start, end: parser.end, signature, directives, body };
}

// group = "fn" "{" (expression ";")* "}"
function parseGroup(parser: Parser): FunctionGroup {
  const start = parser.start;
  const variants: Expression[] = [];
  parser.advance();
  parser.advance();
  do {
    variants.push(parseExpression(parser));
    if (!parser.at(Token.CloseBrace)) parser.expect(Token.Semicolon, 'after the function');
  } while (!parser.accept(Token.CloseBrace));
  return { kind: Node.FunctionGroup, start, end: parser.end, variants };
}

// function-type = "fn" "(" fields ")" (type | "(" fields ")")?
export function parseFunctionType(parser: Parser, isLiteral: boolean): FunctionType {
  const start = parser.start;
  const typeVariables: TypeVariable[] = [];
  // In `callback: *fn (x: ?T)` the variable belongs to the function that takes the callback.
  const outer = parser.typeVariables;
  if (isLiteral) parser.typeVariables = typeVariables;
  parser.advance();
  parser.expect(Token.OpenParen, "after 'fn'");
  const parameters: Field[] = [];
  while (!parser.at(Token.CloseParen)) {
    if (!atType(parser) && !parser.at(Token.Ellipsis)) parser.failExpecting("a parameter's name or ')'");
    parameters.push(parseField(parser, PARAMETER_DIRECTIVES));
    if (!parser.accept(Token.Comma)) break;
  }
  parser.expect(Token.CloseParen, "or ',' after the parameter");
  if (isLiteral) parser.typeVariables = null;
  const result = parser.at(Token.OpenParen) ? parseResults(parser) : atType(parser) ? parseType(parser) : null;
  parser.typeVariables = outer;
  return { kind: Node.FunctionType, start, end: parser.end, parameters, result, typeVariables };
}

function parseResults(parser: Parser): Expression {
  const start = parser.start;
  const members: Field[] = [];
  parser.advance();
  do members.push(parseField(parser, MEMBER_DIRECTIVES));
  while (parser.accept(Token.Comma));
  parser.expect(Token.CloseParen, "or ',' after the result");
  return { kind: Node.StructType, start, end: parser.end, form: 'results', base: null, members, usings: [] };
}

/**
 * A top-level body is stepped over and parsed when it is checked. Unused library code then costs next to nothing, and
 * a tree is garbage before the next one is made.
 */
function parseOrPostponeBody(parser: Parser): () => Block | null {
  const open = parser.index;
  const close = parser.value;
  if (parser.isInBody || close === 0) {
    const block = parseBody(parser);
    return () => block;
  }
  parser.seek(close + 1);
  const parse = () => {
    parser.seek(open);
    return parseBody(parser);
  };
  parser.postponed.push(parse);
  return parse;
}

function parseBody(parser: Parser): Block | null {
  const { isInBody, typeVariables, diagnostics } = parser;
  const errorsBefore = diagnostics.errorCount;
  parser.isInBody = true;
  parser.typeVariables = null;
  const block = parser.recovering(parseBlock);
  parser.isInBody = isInBody;
  parser.typeVariables = typeVariables;
  return diagnostics.errorCount === errorsBefore ? block : null;
}
