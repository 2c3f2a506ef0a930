/** Attributes, parameters and bodies: what functions, macros, lambdas and function types share. */
import { fail } from '../failure.ts';
import { type Attribute, type Block, NONE, type Node, type Parameter, type Signature, Syntax } from './ast.ts';
import { parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseBlock } from './statements.ts';
import type { Token } from './tokens.ts';
import { isAtType, parsePath, parseType } from './types.ts';

const MOST_PARAMETERS = 255;
const AFTER_TYPE_PARAMETER = new Set<Token>([',', ')', ';', '=', '<@name>']);

export function parseAttributes(p: Parser): readonly Attribute[] {
  if (!isAtAttribute(p)) return NONE;
  const attributes: Attribute[] = [];
  while (isAtAttribute(p)) attributes.push(parseAttribute(p));
  return attributes;
}

function isAtAttribute(p: Parser): boolean {
  let distance = 0;
  while (p.peek(distance) === '<name>' && p.peek(distance + 1) === '::') distance += 2;
  return p.peek(distance) === '<@name>' || p.peek(distance) === '<@Type>';
}

// attribute = path '@name' ('(' expression,+ ')')?
export function parseAttribute(p: Parser): Attribute {
  const { start } = p;
  if (!isAtAttribute(p)) p.failExpecting('an attribute');
  const { path, name, sort, end } = p.takeName(parsePath(p));
  if (path !== null && sort === '<@name>') fail({ start, end }, 'a built-in attribute takes no module path');
  let args: readonly Node[] = NONE;
  let operator: string | null = null;
  if (p.accept('(')) {
    if (p.at(')')) p.failExpecting('an argument');
    if (name.startsWith('@operator')) {
      for (operator = ''; !p.at(')') && !p.at('<end>'); p.advance()) operator += p.raw;
      p.expect(')');
    } else {
      args = p.list(')', parseExpression);
      // c3c overlooks whatever follows these, and libraries have come to write interfaces there.
      if (name === '@private' || name === '@local' || name === '@public') args = NONE;
    }
  }
  return { start, end: p.end, path, name, args, operator };
}

// parameters = '(' (parameter | '...'),* (';' '@name' ('(' parameter,* ')')?)? ')'
export function parseSignature(p: Parser, result: Node | null): Signature {
  p.expect('(');
  const parameters: Parameter[] = [];
  let rawVariadicAt = -1;
  while (!p.at(')') && !p.at(';')) {
    const { span } = p;
    const parameter = p.accept('...') ? null : parseParameter(p);
    if (parameter === null || parameter.isVariadic) {
      const isSecond = rawVariadicAt >= 0 || parameters.some((each) => each.isVariadic);
      if (isSecond) fail(span, 'only one parameter can be variadic');
    } else if (parameter.name === null && parameters.some((each) => each.isVariadic)) {
      fail(span, 'a parameter after a variadic one needs a name');
    }
    if (parameter === null) rawVariadicAt = parameters.length;
    else if (parameters.push(parameter) > MOST_PARAMETERS)
      fail(span, `at most ${MOST_PARAMETERS} parameters are allowed`);
    if (!p.accept(',')) break;
  }
  let trailing: Signature['trailing'] = null;
  if (p.accept(';')) {
    const { name } = p.expectName('<@name>', "the name of the trailing body, such as '@body'");
    trailing = { name, parameters: p.accept('(') ? p.list(')', parseParameter) : NONE };
  }
  p.expect(')');
  return { result, parameters, rawVariadicAt, trailing };
}

// parameter = type? '...'? '&'? name? '...'? attributes ('=' (expression | '...'))?
export function parseParameter(p: Parser): Parameter {
  const { start } = p;
  const isTypeParameter = p.at('<$Type>') && AFTER_TYPE_PARAMETER.has(p.peek(1));
  const type = !isTypeParameter && isAtType(p) ? parseType(p) : null;
  let isVariadic = type !== null && p.accept('...');
  const isReference = type === null && p.accept('&');
  const sort = p.token;
  const isNamed = sort === '<name>' || sort === '<$name>' || sort === '<$Type>' || sort === '<#name>';
  if (!isNamed && (type === null || sort === '<CONST>')) p.failExpecting('a parameter with a lower-case name');
  const name = isNamed ? p.takeName().name : null;
  isVariadic ||= p.accept('...');
  const end = p.end;
  const attributes = parseAttributes(p);
  const value = !p.accept('=') ? null : p.accept('...') ? 'absent' : parseExpression(p);
  return {
    start,
    end,
    name,
    sort: isNamed ? sort : '<name>',
    type,
    isReference,
    isVariadic,
    default: value,
    attributes,
  };
}

// lambda = 'fn' type? parameters attributes (block | '=>' expression)
export function parseLambda(p: Parser): Node {
  const { start } = p;
  p.advance();
  const signature = parseSignature(p, p.at('(') ? null : parseType(p));
  const attributes = parseAttributes(p);
  const body = p.accept('=>') ? parseShortBody(p) : parseBlock(p);
  return { kind: Syntax.Lambda, start, end: p.end, signature, attributes, body };
}

/** After `=>`. A macro call with a trailing body stands for itself, since that body does the returning. */
export function parseShortBody(p: Parser): Block {
  const value = parseExpression(p);
  const { start } = value;
  const isStatement = value.kind === Syntax.Call && value.trailing !== null;
  const statement = isStatement ? value : ({ kind: Syntax.Return, start, end: p.end, value } as const);
  return { kind: Syntax.Block, start, end: p.end, statements: [statement] };
}
