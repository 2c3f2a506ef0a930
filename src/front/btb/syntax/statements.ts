import { passing } from '../../../source/trail.ts';
import type { Name } from '../../shared/names.ts';
import {
  type Block,
  type Case,
  type Declaration,
  type Expression,
  type FunctionNode,
  type LazyBody,
  Node,
  node,
  type Statement,
  type Variable,
  type Variables,
} from './ast.ts';
import { parseAnnotations, parseDeclaration } from './declarations.ts';
import { parseExpression, parseHeader, parseInitializer } from './expressions.ts';
import type { FileStore } from './loader.ts';
import { Parser, SYNTAX_ERROR } from './parser.ts';
import { Gap, Token, type Tokens } from './tokens.ts';
import { parseType } from './types.ts';

// file = item*
export function parseFile(store: FileStore, tokens: Tokens): Block {
  return parseItems(new Parser(store, tokens, 0), Token.End);
}

/** Null if it has errors that were not expected. */
export function parseBody(store: FileStore, fn: FunctionNode, body: LazyBody, isReused: boolean): Block | null {
  if (body.block !== null) return body.block;
  const parser = new Parser(store, body.tokens, body.open);
  parser.returnsValues = fn.results.length > 0;
  const errorCount = store.options.diagnostics.errorCount;
  const block = parseBlock(parser);
  body.wasParsed = true;
  if (store.options.diagnostics.errorCount > errorCount) return null;
  if (isReused || parser.hasIdentity) body.block = block;
  return block;
}

// block = '{' item* '}' | item
export function parseBlock(parser: Parser): Block {
  if (!parser.at(Token.OpenBrace)) {
    const { start } = parser;
    const statement = parser.at(Token.Semicolon) ? null : parseLoneStatement(parser);
    parser.accept(Token.Semicolon);
    return node(Node.Block, start, parser.end, statement === null ? [] : [statement], null, null);
  }
  const { span } = parser;
  parser.advance();
  const block = parseItems(parser, Token.CloseBrace);
  if (!parser.accept(Token.CloseBrace)) parser.error(span, "this '{' is never closed");
  return block;
}

function parseLoneStatement(parser: Parser): Statement {
  const isElseIf = parser.at(Token.If) && parser.peek(-1) === Token.Else;
  return isElseIf ? parser.chained(parseIf) : parser.nested(parseStatement);
}

// item = declaration | statement | ';'
/** Up to the token `last`. The items of a case, for which that is `case`, also end at `}`, `default:` or `@fall`. */
function parseItems(parser: Parser, last: Token): Block {
  parser.descend();
  const { start, nesting } = parser;
  const statements: Statement[] = [];
  let declarations: Declaration[] | null = null;
  while (parser.token !== last && parser.token !== Token.End && !(last === Token.Case && endsCase(parser))) {
    if (parser.accept(Token.Semicolon)) continue;
    const from = parser.index;
    try {
      const declared = parseDeclaration(parser);
      if (declared !== null) {
        declarations ??= [];
        for (const declaration of declared) declarations.push(declaration);
        parser.hasIdentity = true;
      } else if (parser.at(Token.Annotation)) parseAnnotations(parser, 'statement');
      else statements.push(parseStatement(parser));
    } catch (error) {
      if (error !== SYNTAX_ERROR) throw passing(error, parser.start);
      parser.nesting = nesting;
      parser.recover(from);
    }
  }
  parser.ascend();
  return node(Node.Block, start, parser.start, statements, declarations, null);
}

function endsCase(parser: Parser): boolean {
  if (parser.at(Token.Annotation)) return parser.name.text === 'fall';
  return parser.at(Token.CloseBrace) || isCStyleDefault(parser);
}

function isCStyleDefault(parser: Parser): boolean {
  return parser.at(Token.Name) && parser.peek() === Token.Colon && parser.name.text === 'default';
}

function parseStatement(parser: Parser): Statement {
  const { start } = parser;
  switch (parser.token) {
    case Token.Name:
      return parser.peek() === Token.Colon || parser.peek() === Token.Comma
        ? parseVariables(parser)
        : parseExpression(parser);
    case Token.OpenBrace:
      return parseBlock(parser);
    case Token.If:
      return parseIf(parser);
    case Token.While: {
      parser.advance();
      const condition = parser.at(Token.OpenBrace) ? null : parseHeader(parser);
      const body = parseControlled(parser);
      return node(Node.While, start, start, body, null, condition);
    }
    case Token.For:
      return parseFor(parser);
    case Token.Switch:
      return parseSwitch(parser);
    case Token.Return:
      return parseReturn(parser);
    case Token.Break:
      parser.advance();
      return node(Node.Break, start, parser.end, null, null, null);
    case Token.Continue:
      parser.advance();
      return node(Node.Continue, start, parser.end, null, null, null);
    case Token.Defer:
      parser.advance();
      return node(Node.Defer, start, parser.end, parseBlock(parser), null, null);
    case Token.Test: {
      // test = '_test' expression ';' expression
      parser.advance();
      const expected = parseExpression(parser);
      parser.expect(Token.Semicolon);
      const actual = parseExpression(parser);
      return node(Node.Test, start, parser.end, expected, actual, null);
    }
    case Token.Try:
      return parseTry(parser);
    default:
      if (!parser.acceptWord(Token.Directive, 'run')) return parseExpression(parser);
      parser.hasIdentity = true;
      parseAnnotations(parser, 'run directive');
      return node(Node.RunStatement, start, parser.end, parseBlock(parser), null, null);
  }
}

/** The body after a header, which a `;` may end. */
function parseControlled(parser: Parser): Block {
  if (parser.at(Token.Semicolon) && parser.peek() !== Token.CloseBrace) parser.advance();
  return parseBlock(parser);
}

// variables = (NAME (':' type?)?),+ ('=' expression | initializer)?
/** A type, or a bare `:`, declares all the names before it that have none. */
export function parseVariables(parser: Parser): Variables {
  const { start } = parser;
  const variables: Variable[] = [];
  let declaredCount = 0;
  do {
    const nameStart = parser.start;
    const name = parser.expectName('the name of a variable');
    variables.push({ start: nameStart, end: parser.end, name, type: null, isNew: false });
    if (!parser.accept(Token.Colon)) continue;
    const type = parser.at(Token.Assign) ? null : parseType(parser);
    for (; declaredCount < variables.length; declaredCount++) {
      variables[declaredCount].type = type;
      variables[declaredCount].isNew = true;
    }
  } while (parser.accept(Token.Comma));

  const { type } = variables[variables.length - 1];
  const isArray = type !== null && (type.kind === Node.ArrayType || type.kind === Node.SliceType);
  const hasElements = isArray && parser.at(Token.OpenBrace) && parser.gap !== Gap.Line;
  const elements = hasElements ? parseInitializer(parser, null) : null;
  if (type === null && !parser.at(Token.Assign)) parser.failExpecting("'=' or ':'");
  const value = elements === null && parser.accept(Token.Assign) ? parseExpression(parser) : null;
  return node(Node.Variables, start, parser.end, variables, value, elements);
}

// if = 'if' expression block ('else' block)?
function parseIf(parser: Parser): Statement {
  const { start } = parser;
  parser.advance();
  const condition = parseHeader(parser);
  const whenTrue = parseControlled(parser);
  if (parser.at(Token.Semicolon) && parser.peek() === Token.Else) parser.advance();
  const whenFalse = parser.accept(Token.Else) ? parseBlock(parser) : null;
  return node(Node.If, start, condition.end, whenTrue, whenFalse, condition);
}

// for = 'for' annotation* (NAME (',' NAME)? ':')? expression block
function parseFor(parser: Parser): Statement {
  const { start } = parser;
  parser.advance();
  const words = parseAnnotations(parser, 'loop').map(({ word }) => word);
  const names: Name[] = [];
  if (parser.at(Token.Name) && (parser.peek() === Token.Colon || parser.peek() === Token.Comma)) {
    names.push(parser.expectName('a name'));
    if (parser.accept(Token.Comma)) names.push(parser.expectName('the name of the index'));
    parser.expect(Token.Colon);
  }
  const { end } = parser;
  const subject = parseHeader(parser);
  const header = {
    start,
    end,
    names,
    isReversed: words.includes('rev') || words.includes('reverse'),
    takesPointers: words.includes('ptr') || words.includes('pointer'),
  };
  return node(Node.For, start, subject.end, parseControlled(parser), header, subject);
}

// switch = 'switch' expression '{' ('case' expression? ':' item* '@fall'?)* '}'
function parseSwitch(parser: Parser): Statement {
  const { start } = parser;
  parser.advance();
  const subject = parseHeader(parser);
  parser.expect(Token.OpenBrace);
  const cases: Case[] = [];
  while (!parser.accept(Token.CloseBrace)) {
    const { span } = parser;
    if (parser.at(Token.End)) parser.failExpecting("'}'");
    if (!parser.accept(Token.Case)) {
      if (isCStyleDefault(parser)) parser.error(span, "the default is written 'case:'");
      else parser.error(span, "expected 'case'");
      while (!parser.at(Token.Case) && !parser.at(Token.CloseBrace) && !parser.at(Token.End)) {
        parser.seek((parser.at(Token.OpenBrace) ? parser.closingBrace() : parser.index) + 1);
      }
      continue;
    }
    const value = parser.at(Token.Colon) ? null : parseHeader(parser);
    parser.expect(Token.Colon);
    const body = parseItems(parser, Token.Case);
    const fallsThrough = parser.acceptWord(Token.Annotation, 'fall');
    parser.accept(Token.Semicolon);
    cases.push({ start: span.start, end: span.end, value, body, fallsThrough });
  }
  return node(Node.Switch, start, subject.end, cases, null, subject);
}

// return = 'return' expression,*
function parseReturn(parser: Parser): Statement {
  const { start } = parser;
  parser.advance();
  const values: Expression[] = [];
  const { token } = parser;
  const isBare =
    token === Token.Semicolon || token === Token.CloseBrace || token === Token.Case || token === Token.Else;
  if (!isBare && (parser.returnsValues || parser.gap !== Gap.Line)) {
    do values.push(parseExpression(parser));
    while (parser.accept(Token.Comma));
  }
  return node(Node.Return, start, parser.end, values, null, null);
}

// try = 'try' block ('catch' (NAME ':')? expression block)*
/** Read only so that it can be refused where it is reached. */
function parseTry(parser: Parser): Statement {
  const { start, end } = parser.span;
  parser.advance();
  parseBlock(parser);
  while (parser.accept(Token.Catch)) {
    if (parser.at(Token.Name) && parser.peek() === Token.Colon) parser.seek(parser.index + 2);
    if (!parser.at(Token.OpenBrace)) parseHeader(parser);
    parseBlock(parser);
  }
  return node(Node.Try, start, end, null, null, null);
}
