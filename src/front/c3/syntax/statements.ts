import { fail } from '../failure.ts';
import { parseAsm } from './asm.ts';
import type { Assert, Block, Case, Jump, LoopVariable, Name, Node, Statement, Variable } from './ast.ts';
import { NONE, Syntax } from './ast.ts';
import { Level, parseAbove, parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseAttributes } from './signatures.ts';
import { parseStaticStatement } from './static-statements.ts';
import { isAtType, parseType } from './types.ts';

export function parseBlock(p: Parser): Block {
  const { start } = p;
  p.expect('{');
  const statements: Statement[] = [];
  while (!p.accept('}')) statements.push(parseStatement(p));
  return { kind: Syntax.Block, start, end: p.end, statements };
}

export function parseStatement(p: Parser): Statement {
  p.descend();
  const statement = parseStatementForm(p);
  p.ascend();
  return statement;
}

function parseStatementForm(p: Parser): Statement {
  const { start, token } = p;
  switch (token) {
    case '<name>':
    case '<builtin type>':
    case '<Type>':
      break;
    case 'if':
      return parseIf(p);
    case 'return': {
      p.advance();
      const value = p.at(';') ? null : parseExpression(p);
      p.expect(';');
      return { kind: Syntax.Return, start, end: p.end, value };
    }
    case '{':
      return parseBlock(p);
    case 'for':
    case 'while':
      return parseFor(p);
    case 'foreach':
    case 'foreach_r':
      return parseForeach(p);
    case 'do':
      return parseDo(p);
    case 'switch':
      return parseSwitch(p);
    case 'break':
    case 'continue':
    case 'nextcase':
      return parseJump(p, token);
    case 'defer':
      return parseDefer(p);
    case 'assert':
      return parseAssert(p);
    case 'asm':
      return parseAsm(p);
    case ';':
      p.advance();
      return { kind: Syntax.Block, start, end: p.end, statements: NONE };
    case '$if':
    case '$switch':
    case '$for':
    case '$foreach':
    case '$assert':
    case '$error':
    case '$echo':
      return parseStaticStatement(p);
  }
  return parseSimpleStatement(p);
}

function parseSimpleStatement(p: Parser): Statement {
  const first = parseDeclarationOrExpression(p);
  if (first.kind === Syntax.Variable && first.value === null && p.at(',')) return parseMoreVariables(p, first);
  if (!(first.kind === Syntax.Call && first.trailing !== null && !p.at(';'))) p.expect(';');
  return first;
}

// type name (',' name)+ attributes ';'
function parseMoreVariables(p: Parser, first: Variable): Statement {
  const names = [first.name];
  while (p.accept(',')) names.push(p.expectName(p.at('<$name>') ? '<$name>' : '<name>', "a variable's name"));
  const attributes = parseAttributes(p);
  if (p.at('=')) fail(p.span, 'variables that are declared together cannot have an initial value');
  p.expect(';');
  const variables = names.map((name) => ({ ...first, name, attributes }));
  return { kind: Syntax.Variables, start: first.start, end: p.end, variables };
}

export function parseDeclarationOrExpression(p: Parser): Node {
  const { start, token, index } = p;
  if (isAtType(p)) {
    const type = parseType(p);
    if (p.at('<name>') || p.at('<$name>')) return parseVariable(p, start, 'local', type);
    if (p.at('<CONST>')) fail(p.span, 'an upper-case name is for a constant', "write 'const' before the type");
    p.seek(index);
  } else if (token === 'var') {
    p.advance();
    if (!p.at('<name>') && !p.at('<$name>') && !p.at('<$Type>')) p.failExpecting("a variable's name");
    return parseVariable(p, start, 'local', null);
  } else if (token === 'const' || token === 'static' || token === 'tlocal') {
    p.advance();
    const type = token === 'const' && !isAtType(p) ? null : parseType(p);
    if (token === 'const' ? !p.at('<CONST>') : !p.at('<name>')) {
      p.failExpecting(token === 'const' ? 'an upper-case name' : "a variable's name");
    }
    return parseVariable(p, start, token, type);
  }
  return parseExpression(p);
}

function parseVariable(p: Parser, start: number, storage: Variable['storage'], type: Node | null): Variable {
  const name = p.takeName();
  const attributes = parseAttributes(p);
  const value = p.accept('=') ? parseExpression(p) : null;
  return { kind: Syntax.Variable, start, end: p.end, storage, type, name, attributes, value };
}

export function parseSequence(p: Parser): Node[] {
  const parts = [parseDeclarationOrExpression(p)];
  while (p.accept(',')) parts.push(parseDeclarationOrExpression(p));
  return parts;
}

// condition = (declaration | expression),* followed by a last part that may be a 'catch' or a chain of 'try'
function parseCondition(p: Parser): Node[] {
  const parts: Node[] = [];
  do {
    if (p.at('catch')) return [...parts, parseUnwrap(p)];
    if (p.at('try')) return [...parts, parseTryChain(p)];
    parts.push(parseDeclarationOrExpression(p));
  } while (p.accept(','));
  return parts;
}

function parseTryChain(p: Parser): Node {
  let left = parseUnwrap(p);
  while (p.accept('&&')) {
    const right = p.at('try') ? parseUnwrap(p) : parseAbove(p, Level.Comparison);
    left = { kind: Syntax.Binary, start: left.start, end: p.end, operator: '&&', left, right };
  }
  return left;
}

// ('try' | 'catch') (type? name '=')? expression, where 'catch' takes several
function parseUnwrap(p: Parser): Node {
  const { start } = p;
  const isCatch = p.at('catch');
  p.advance();
  const { index } = p;
  let type = isAtType(p) ? parseType(p) : null;
  let variable: Name | null = null;
  if (p.at('<name>') && p.peek(1) === '=') {
    variable = p.takeName();
    p.advance();
  } else {
    type = null;
    p.seek(index);
  }
  const operands = [parseAbove(p, isCatch ? Level.Ternary : Level.Comparison)];
  while (isCatch && p.accept(',')) operands.push(parseAbove(p, Level.Ternary));
  if (p.at('=')) fail(operands[0], 'expected the name of a new variable');
  return { kind: Syntax.Unwrap, start, end: p.end, isCatch, type, variable, operands };
}

function parseParenthesizedCondition(p: Parser): Node[] {
  p.expect('(');
  const condition = parseCondition(p);
  p.expect(')');
  return condition;
}

/** Takes the keyword, and the `LABEL:` that may follow it. */
function parseLabel(p: Parser): string | null {
  p.advance();
  if (!p.at('<CONST>')) return null;
  const { name } = p.takeName();
  p.expect(':');
  return name;
}

function parseIf(p: Parser): Statement {
  const { start } = p;
  const label = parseLabel(p);
  const condition = parseParenthesizedCondition(p);
  const end = p.end;
  if (!p.at('{') && p.isAtLineStart) fail({ start, end }, "a body without braces must start on the line of its 'if'");
  const whenTrue = parseBody(p);
  let whenFalse: Statement | null = null;
  if (p.accept('else')) {
    if (whenTrue.kind !== Syntax.Block) fail(whenTrue, "an 'if' with an 'else' needs braces around its body");
    whenFalse = p.at('if') ? p.chained(parseIf) : parseBlock(p);
  }
  return { kind: Syntax.If, start, end, label, condition, whenTrue, whenFalse };
}

function parseBody(p: Parser): Statement {
  if (p.at('defer')) fail(p.span, "a 'defer' that is a whole body would run at once");
  return p.at('{') ? parseBlock(p) : parseStatement(p);
}

function parseFor(p: Parser): Statement {
  const { start } = p;
  const isWhile = p.at('while');
  const label = parseLabel(p);
  p.expect('(');
  const setup = isWhile || p.at(';') ? NONE : parseSequence(p);
  if (!isWhile) p.expect(';');
  const condition = !isWhile && p.at(';') ? NONE : parseCondition(p);
  if (!isWhile) p.expect(';');
  const step = isWhile || p.at(')') ? NONE : parseSequence(p);
  p.expect(')');
  const end = p.end;
  if (!p.at('{') && p.isAtLineStart) fail(p.span, 'a body without braces must start on the line of its loop');
  return { kind: Syntax.For, start, end, label, setup, condition, step, body: parseBody(p) };
}

function parseDo(p: Parser): Statement {
  const { start } = p;
  const label = parseLabel(p);
  const body = parseBlock(p);
  let condition: Node | null = null;
  if (p.accept('while')) {
    p.expect('(');
    condition = parseExpression(p);
    p.expect(')');
  }
  p.expect(';');
  return { kind: Syntax.Do, start, end: start + 2, label, body, condition };
}

function parseForeach(p: Parser): Statement {
  const { start } = p;
  const isReverse = p.at('foreach_r');
  const label = parseLabel(p);
  p.expect('(');
  const first = parseLoopVariable(p);
  const second = p.accept(',') ? parseLoopVariable(p) : null;
  p.expect(':');
  const collection = parseExpression(p);
  p.expect(')');
  const [index, item] = second === null ? [null, first] : [first, second];
  return { kind: Syntax.Foreach, start, end: p.end, label, isReverse, index, item, collection, body: parseBody(p) };
}

function parseLoopVariable(p: Parser): LoopVariable {
  const type = isAtType(p) ? parseType(p) : null;
  const isReference = p.accept('&');
  return { type, isReference, name: p.expectName('<name>', "a variable's name") };
}

function parseSwitch(p: Parser): Statement {
  const { start } = p;
  const label = parseLabel(p);
  const condition = p.at('(') ? parseParenthesizedCondition(p) : NONE;
  const end = p.end;
  // `@jump` asks for a jump table, which the back ends choose for themselves.
  for (const attribute of parseAttributes(p)) {
    if (attribute.name !== '@jump') fail(attribute, `'${attribute.name}' does not apply to a switch`);
  }
  p.expect('{');
  const cases: Case[] = [];
  while (!p.accept('}')) {
    if (!p.at('case') && !p.at('default')) p.failExpecting("'case' or 'default'");
    cases.push(parseCase(p, () => p.at('case') || p.at('default') || p.at('}')));
  }
  return { kind: Syntax.Switch, start, end, label, condition, cases };
}

export function parseCase(p: Parser, isAtEnd: () => boolean): Case {
  const { start } = p;
  const isDefault = p.at('default') || p.at('$default');
  p.advance();
  const value = isDefault ? null : parseExpression(p);
  const last = value !== null && p.accept('..') ? parseExpression(p) : null;
  p.expect(':');
  const end = p.end;
  const statements: Statement[] = [];
  while (!isAtEnd()) statements.push(parseStatement(p));
  return { start, end, value, last, statements };
}

function parseJump(p: Parser, word: Jump['word']): Statement {
  const { start } = p;
  p.advance();
  const label = p.at('<CONST>') && (word !== 'nextcase' || p.peek(1) === ':') ? p.takeName().name : null;
  let target: Jump['target'] = null;
  if (word === 'nextcase' && !p.at(';')) {
    if (label !== null) p.advance();
    target = p.accept('default') ? 'default' : parseExpression(p);
  }
  p.expect(';');
  return { kind: Syntax.Jump, start, end: p.end, word, label, target };
}

// 'defer' ('try' | 'catch' | '(' 'catch' name ')')? statement
function parseDefer(p: Parser): Statement {
  const { start, end } = p.span;
  p.advance();
  let fault: Name | null = null;
  if (p.at('(') && p.peek(1) === 'catch') {
    p.seek(p.index + 2);
    fault = p.expectName('<name>', "a variable's name");
    p.expect(')');
  }
  const when = fault !== null || p.accept('catch') ? 'catch' : p.accept('try') ? 'try' : 'always';
  return { kind: Syntax.Defer, start, end, when, fault, body: parseBody(p) };
}

function parseAssert(p: Parser): Assert {
  const { start } = p;
  p.advance();
  p.expect('(');
  if (p.at(')')) p.failExpecting('a condition');
  const [condition, ...message] = p.list(')', parseExpression);
  p.expect(';');
  return { kind: Syntax.Assert, start, end: p.end, word: 'assert', condition, message };
}
