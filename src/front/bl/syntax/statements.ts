import {
  type Block,
  type Declaration,
  type Expression,
  type If,
  type Loop,
  Node,
  type Return,
  type Statement,
  type Switch,
  type SwitchCase,
  type Using,
} from './ast.ts';
import { parseDirectives, VARIABLE_DIRECTIVES } from './directives.ts';
import { parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { Token } from './tokens.ts';
import { parseType } from './types.ts';

// block = "{" statement* "}"
export function parseBlock(parser: Parser): Block {
  const open = parser.span;
  const statements: Statement[] = [];
  parser.descend();
  parser.expect(Token.OpenBrace, 'to begin a block');
  while (!parser.accept(Token.CloseBrace)) {
    if (parser.at(Token.End)) parser.fail(open, "this '{' is never closed");
    if (parser.accept(Token.Semicolon)) continue;
    const statement = parser.recovering(parseStatement);
    if (statement !== null) statements.push(statement);
  }
  parser.ascend();
  return { kind: Node.Block, start: open.start, end: parser.end, statements };
}

// statement = bare-statement ";", where the semicolon is optional after a closing brace
function parseStatement(parser: Parser): Statement {
  const statement = parseBareStatement(parser);
  endStatement(parser, 'after the statement');
  return statement;
}

export function endStatement(parser: Parser, where: string): void {
  if (parser.tokens.kinds[parser.index - 1] === Token.CloseBrace) parser.accept(Token.Semicolon);
  else parser.expect(Token.Semicolon, where);
}

function parseBareStatement(parser: Parser): Statement {
  switch (parser.token) {
    case Token.OpenBrace:
      return parseBlock(parser);
    case Token.If:
      return parseIf(parser, false);
    case Token.Loop:
      return parseLoop(parser);
    case Token.Switch:
      return parseSwitch(parser);
    case Token.Return:
      return parseReturn(parser);
    case Token.Using:
      return parseUsing(parser);
    case Token.Defer:
      return parseDefer(parser);
    case Token.Break:
      return parseKeyword(parser, Node.Break);
    case Token.Continue:
      return parseKeyword(parser, Node.Continue);
    case Token.Unreachable:
      return parseKeyword(parser, Node.Unreachable);
    case Token.DebugBreak:
      return parseKeyword(parser, Node.DebugBreak);
    default:
      if (parser.atDirective('if')) return parseIf(parser, true);
      return atDeclaration(parser) ? parseDeclaration(parser) : parseAssignment(parser);
  }
}

function parseKeyword(
  parser: Parser,
  kind: Node.Break | Node.Continue | Node.Unreachable | Node.DebugBreak,
): Statement {
  const { start, end } = parser.span;
  parser.advance();
  return { kind, start, end };
}

function atDeclaration(parser: Parser): boolean {
  return parser.at(Token.Name) && (parser.next === Token.Colon || parser.next === Token.Comma);
}

// declaration = NAME ("," NAME)* ":" type? ((":" | "=") expression)? directives
export function parseDeclaration(parser: Parser): Declaration {
  const start = parser.start;
  const names = [parser.identifier('a declaration')];
  while (parser.accept(Token.Comma)) names.push(parser.identifier("a name after ','"));
  parser.expect(Token.Colon, 'after the name in a declaration');
  const type = parser.at(Token.Colon) || parser.at(Token.Assign) ? null : parseType(parser);
  const isMutable = !parser.accept(Token.Colon);
  const value = !isMutable || parser.accept(Token.Assign) ? parseExpression(parser) : null;
  const directives = parseDirectives(parser, VARIABLE_DIRECTIVES);
  return { kind: Node.Declaration, start, end: parser.end, names, type, value, isMutable, directives };
}

// assignment = expression (("=" | "+=" | …) expression)?
function parseAssignment(parser: Parser): Statement {
  const start = parser.start;
  const target = parseExpression(parser);
  const token = parser.token;
  if (token < Token.Assign || token > Token.CaretAssign) return target;
  parser.advance();
  const value = parseExpression(parser);
  // The compound assignments are listed in the order of their operators.
  const operator = token === Token.Assign ? null : token - Token.PlusAssign + Token.Plus;
  return { kind: Node.Assignment, start, end: parser.end, operator, target, value };
}

// if = ("if" | "#if") expression (block | "then" branch) ("else" branch)?
function parseIf(parser: Parser, isStatic: boolean): If {
  const start = parser.start;
  parser.advance();
  const condition = parseExpression(parser);
  if (!parser.accept(Token.Then) && !parser.at(Token.OpenBrace)) {
    parser.failExpecting("a block or 'then' after the condition");
  }
  const whenTrue = parseBranch(parser, 'then');
  if (parser.next === Token.Else) parser.accept(Token.Semicolon);
  let whenFalse: Statement | null = null;
  if (parser.accept(Token.Else)) {
    whenFalse = parser.at(Token.If) ? parser.chained(() => parseIf(parser, isStatic)) : parseBranch(parser, 'else');
  }
  return { kind: Node.If, start, end: parser.end, isStatic, condition, whenTrue, whenFalse };
}

/** A block, or one statement without its semicolon. `keyword` is what it follows. */
export function parseBranch(parser: Parser, keyword: string): Statement {
  if (parser.at(Token.Semicolon) || parser.at(Token.Else)) parser.failExpecting(`a statement after '${keyword}'`);
  parser.descend();
  const statement = parseBareStatement(parser);
  parser.ascend();
  if (statement.kind === Node.Declaration || statement.kind === Node.Defer || statement.kind === Node.Using) {
    const what = statement.kind === Node.Declaration ? 'a declaration' : 'this statement';
    parser.fail(statement, `${what} cannot stand alone after '${keyword}': its scope would end at once`);
  }
  return statement;
}

// defer = "defer" branch
function parseDefer(parser: Parser): Statement {
  const start = parser.start;
  parser.advance();
  const statement = parseBranch(parser, 'defer');
  return { kind: Node.Defer, start, end: parser.end, statement };
}

// loop = "loop" (expression | bare-statement? ";" expression? ";" assignment?)? block
function parseLoop(parser: Parser): Loop {
  const start = parser.start;
  parser.advance();
  let setup: Statement | null = null;
  let condition: Expression | null = null;
  let step: Statement | null = null;
  if (atDeclaration(parser) || parser.at(Token.Semicolon)) {
    if (!parser.at(Token.Semicolon)) setup = parseDeclaration(parser);
    parser.expect(Token.Semicolon, "after the loop's variable");
    if (!parser.at(Token.Semicolon)) condition = parseExpression(parser);
    parser.expect(Token.Semicolon, "after the loop's condition");
    if (!parser.at(Token.OpenBrace)) step = parseAssignment(parser);
  } else if (!parser.at(Token.OpenBrace)) {
    condition = parseExpression(parser);
  }
  const body = parseBlock(parser);
  return { kind: Node.Loop, start, end: parser.end, setup, condition, step, body };
}

// switch = "switch" expression "{" (("default" | expression ("," expression)*) (block | ";"))* "}"
function parseSwitch(parser: Parser): Switch {
  const start = parser.start;
  parser.advance();
  const value = parseExpression(parser);
  const cases: SwitchCase[] = [];
  parser.expect(Token.OpenBrace, 'to begin the cases');
  while (!parser.accept(Token.CloseBrace)) {
    const caseStart = parser.start;
    const values = parser.accept(Token.Default) ? [] : parseExpressionList(parser);
    const end = parser.end;
    const body = parser.at(Token.OpenBrace) ? parseBlock(parser) : null;
    endStatement(parser, 'or a block after the case');
    cases.push({ start: caseStart, end, values, body });
  }
  return { kind: Node.Switch, start, end: value.end, value, cases };
}

// return = "return" (expression ("," expression)*)?
function parseReturn(parser: Parser): Return {
  const start = parser.start;
  parser.advance();
  const hasValue = !parser.at(Token.Semicolon) && !parser.at(Token.Else) && !parser.at(Token.CloseBrace);
  const values = hasValue ? parseExpressionList(parser) : [];
  return { kind: Node.Return, start, end: parser.end, values };
}

// using = "using" expression
export function parseUsing(parser: Parser): Using {
  const start = parser.start;
  parser.advance();
  const scope = parseExpression(parser);
  return { kind: Node.Using, start, end: parser.end, scope };
}

function parseExpressionList(parser: Parser): Expression[] {
  const values = [parseExpression(parser)];
  while (parser.accept(Token.Comma)) values.push(parseExpression(parser));
  return values;
}
