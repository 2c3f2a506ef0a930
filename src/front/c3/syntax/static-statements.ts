/** The statements that run while compiling. */
import { fail } from '../failure.ts';
import { type Assert, type Case, NONE, type Node, type Statement, Syntax } from './ast.ts';
import { parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseCase, parseSequence, parseStatement } from './statements.ts';
import type { Token } from './tokens.ts';

export function parseStaticStatement(p: Parser): Statement {
  const { start, end } = p.span;
  if (p.accept('$if')) {
    const condition = parseExpression(p);
    p.expect(':');
    const whenTrue = parseUntil(p, '$endif', '$else');
    const whenFalse = p.accept('$else') ? parseUntil(p, '$endif') : NONE;
    p.expect('$endif');
    return { kind: Syntax.StaticIf, start, end, condition, whenTrue, whenFalse };
  }
  if (p.accept('$switch')) {
    const subject = p.at(':') ? null : parseExpression(p);
    p.expect(':');
    const cases: Case[] = [];
    while (!p.accept('$endswitch')) {
      if (!p.at('$case') && !p.at('$default')) p.failExpecting("'$case', '$default' or '$endswitch'");
      const previous = cases.at(-1);
      if (previous?.value === null) fail(previous, "'$default' must be the last case");
      cases.push(parseCase(p, () => p.at('$case') || p.at('$default') || p.at('$endswitch')));
    }
    return { kind: Syntax.StaticSwitch, start, end, subject, cases };
  }
  if (p.accept('$for')) {
    const setup = p.at(';') ? NONE : parseSequence(p);
    p.expect(';');
    const condition = parseExpression(p);
    p.expect(';');
    const step = p.at(':') ? NONE : parseSequence(p);
    return { kind: Syntax.StaticFor, start, end, setup, condition, step, body: parseLoopBody(p, '$endfor') };
  }
  if (p.accept('$foreach')) {
    const parseVariable = () => p.expectName(p.at('<$Type>') ? '<$Type>' : '<$name>', 'a compile-time variable');
    const first = parseVariable();
    const [index, item] = p.accept(',') ? [first, parseVariable()] : [null, first];
    p.expect(':');
    const collection = parseExpression(p);
    return { kind: Syntax.StaticForeach, start, end, index, item, collection, body: parseLoopBody(p, '$endforeach') };
  }
  return parseStaticAssert(p);
}

// '$assert' expression (':' expression,+)? ';' | ('$error' | '$echo') expression,+ ';'
export function parseStaticAssert(p: Parser): Assert {
  const { start, token: word } = p;
  p.advance();
  const condition = word === '$assert' ? parseExpression(p) : null;
  const message: Node[] = [];
  if (condition === null || p.accept(':')) {
    do message.push(parseExpression(p));
    while (p.accept(','));
  }
  p.expect(';');
  return { kind: Syntax.Assert, start, end: p.end, word, condition, message };
}

function parseLoopBody(p: Parser, close: Token): Statement[] {
  p.expect(':');
  const body = parseUntil(p, close);
  p.advance();
  return body;
}

function parseUntil(p: Parser, close: Token, alternative = close): Statement[] {
  const statements: Statement[] = [];
  while (p.token !== close && p.token !== alternative) {
    if (p.at('}') || p.at('$else')) p.failExpecting(`'${close}'`);
    statements.push(parseStatement(p));
  }
  return statements;
}
