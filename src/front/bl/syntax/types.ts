import { type EnumType, type Expression, type Field, findDirective, Node, type StructType, type Using } from './ast.ts';
import {
  type DirectiveSet,
  ENUM_DIRECTIVES,
  MEMBER_DIRECTIVES,
  PARAMETER_DIRECTIVES,
  parseDirectives,
  STRUCT_DIRECTIVES,
  UNION_DIRECTIVES,
} from './directives.ts';
import { parseCall, parseExpression, parseMember, parsePrimary } from './expressions.ts';
import { parseFunctionType } from './functions.ts';
import type { Parser } from './parser.ts';
import { parseUsing } from './statements.ts';
import { Token } from './tokens.ts';

const TYPE_STARTS: ReadonlySet<Token> = new Set([
  Token.Name,
  Token.Star,
  Token.At,
  Token.OpenBracket,
  Token.OpenParen,
  Token.Question,
  Token.Fn,
  Token.Struct,
  Token.Union,
  Token.Enum,
]);

export function atType(parser: Parser): boolean {
  return TYPE_STARTS.has(parser.token);
}

export function parseType(parser: Parser): Expression {
  parser.descend();
  const type = parseTypeForm(parser);
  parser.ascend();
  return type;
}

// type = "*" type | "@" type | "[" … "]" type | "..." type? | "?" NAME | function-type | struct | enum | named-type
function parseTypeForm(parser: Parser): Expression {
  const start = parser.start;
  switch (parser.token) {
    case Token.Star: {
      parser.advance();
      const element = parseType(parser);
      return { kind: Node.PointerType, start, end: parser.end, element };
    }
    case Token.At: {
      parser.advance();
      const operand = parseType(parser);
      return { kind: Node.Unary, start, end: parser.end, operator: Token.At, operand };
    }
    case Token.Ellipsis: {
      parser.advance();
      const element = atType(parser) ? parseType(parser) : null;
      return { kind: Node.VariadicType, start, end: parser.end, element };
    }
    case Token.OpenBracket:
      return parseSequenceType(parser);
    case Token.Question:
      return parseTypeVariable(parser);
    case Token.Fn:
      return parseFunctionType(parser, false);
    case Token.Struct:
    case Token.Union:
      return parseStruct(parser);
    case Token.Enum:
      return parseEnum(parser);
    case Token.Name:
    case Token.OpenParen:
      return parseNamedType(parser);
    default:
      return parser.failExpecting('a type');
  }
}

// named-type = (NAME | "(" expression ")") ("." NAME | call)*
function parseNamedType(parser: Parser): Expression {
  const start = parser.start;
  let type = parsePrimary(parser);
  for (;;) {
    if (parser.at(Token.OpenParen)) type = parseCall(parser, start, type);
    else if (parser.next === Token.Name && parser.accept(Token.Dot)) type = parseMember(parser, start, type);
    else return type;
  }
}

// "[" ("" | ".." | "_" | expression) "]" type
function parseSequenceType(parser: Parser): Expression {
  const start = parser.start;
  parser.advance();
  if (parser.at(Token.CloseBracket) || parser.at(Token.DotDot)) {
    const kind = parser.accept(Token.DotDot) ? Node.DynamicArrayType : Node.SliceType;
    parser.expect(Token.CloseBracket, "after '..'");
    const element = parseType(parser);
    return { kind, start, end: parser.end, element };
  }
  const written = parseExpression(parser);
  const length = written.kind === Node.Identifier && written.name.text === '_' ? null : written;
  parser.expect(Token.CloseBracket, "after the array's length");
  const element = parseType(parser);
  return { kind: Node.ArrayType, start, end: parser.end, length, element };
}

function parseTypeVariable(parser: Parser): Expression {
  const start = parser.start;
  parser.advance();
  const name = parser.identifier("a name after '?'");
  const variable = { kind: Node.TypeVariable, start, end: parser.end, name } as const;
  if (parser.typeVariables === null) {
    parser.fail(variable, 'a polymorphic type can only be introduced among the parameters of a function with a body');
  }
  parser.typeVariables.push(variable);
  return variable;
}

// struct = ("struct" | "union") directives "{" ((field | using) ";")* "}"
function parseStruct(parser: Parser): StructType {
  const start = parser.start;
  const form = parser.at(Token.Union) ? 'union' : 'struct';
  parser.advance();
  const directives = parseDirectives(parser, form === 'union' ? UNION_DIRECTIVES : STRUCT_DIRECTIVES);
  const base = findDirective(directives, 'base')?.argument ?? null;
  const members: Field[] = [];
  const usings: Using[] = [];
  parser.expect(Token.OpenBrace, `to begin the ${form}'s members`);
  while (!parser.at(Token.CloseBrace)) {
    if (parser.at(Token.Using)) usings.push(parseUsing(parser));
    else members.push(parseField(parser, MEMBER_DIRECTIVES));
    if (!parser.at(Token.CloseBrace)) parser.expect(Token.Semicolon, 'after the member');
  }
  parser.advance();
  const struct: StructType = { kind: Node.StructType, start, end: parser.end, form, base, members, usings };
  if (members.length === 0 && base === null) parser.diagnostics.error(struct, `a ${form} needs at least one member`);
  return struct;
}

// field = (NAME ":")? type? (("=" | ":") expression)? directives
export function parseField(parser: Parser, directiveSet: DirectiveSet): Field {
  const start = parser.start;
  const takesDefault = directiveSet === PARAMETER_DIRECTIVES;
  const name = parser.at(Token.Name) && parser.next === Token.Colon ? parser.identifier('a name') : null;
  if (name !== null) parser.advance();
  const atDefault = () => takesDefault && (parser.at(Token.Assign) || parser.at(Token.Colon));
  const type = name !== null && atDefault() ? null : parseType(parser);
  let defaultValue: Expression | null = null;
  if (atDefault()) {
    parser.advance();
    defaultValue = parseExpression(parser);
  }
  const directives = parseDirectives(parser, directiveSet);
  return { start, end: parser.end, name, type, defaultValue, directives };
}

// enum = "enum" type? directives "{" (NAME ("=" expression)? ";")* "}"
function parseEnum(parser: Parser): EnumType {
  const start = parser.start;
  parser.advance();
  const base = atType(parser) ? parseType(parser) : null;
  const isFlags = findDirective(parseDirectives(parser, ENUM_DIRECTIVES), 'flags') !== null;
  const variants: EnumType['variants'][number][] = [];
  parser.expect(Token.OpenBrace, "to begin the enum's variants");
  do {
    const name = parser.identifier("a variant's name");
    variants.push({ name, value: parser.accept(Token.Assign) ? parseExpression(parser) : null });
    if (!parser.at(Token.CloseBrace)) parser.expect(Token.Semicolon, 'after the variant');
  } while (!parser.accept(Token.CloseBrace));
  return { kind: Node.EnumType, start, end: parser.end, base, isFlags, variants };
}
