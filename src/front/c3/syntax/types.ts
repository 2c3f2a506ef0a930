import { fail } from '../failure.ts';
import { type DerivedType, type Name, type Node, Syntax } from './ast.ts';
import { parseExpression, parseQuery } from './expressions.ts';
import type { Parser } from './parser.ts';

export function isAtType(p: Parser): boolean {
  switch (p.token) {
    case '<name>': {
      let distance = 0;
      while (p.peek(distance) === '<name>' && p.peek(distance + 1) === '::') distance += 2;
      return p.peek(distance) === '<Type>';
    }
    case '<builtin type>':
    case '<Type>':
    case '<$Type>':
    case '$typeof':
    case '$typefrom':
    case '$evaltype':
    case '$vatype':
      return true;
    default:
      return false;
  }
}

/** Whether the node was written as a type. */
export function isTypeSyntax(node: Node): boolean {
  switch (node.kind) {
    case Syntax.Name:
      return node.sort === '<Type>' || node.sort === '<builtin type>' || node.sort === '<$Type>';
    case Syntax.Generic:
      return node.template.sort === '<Type>';
    case Syntax.Query:
      return ['$typeof', '$typefrom', '$evaltype', '$vatype'].includes(node.word);
    default:
      return node.kind === Syntax.DerivedType || node.kind === Syntax.FunctionType;
  }
}

// path = (name '::')*
export function parsePath(p: Parser): string | null {
  let path: string | null = null;
  while (p.token === '<name>' && p.peek(1) === '::') {
    path = path === null ? p.word : `${path}::${p.word}`;
    p.seek(p.index + 2);
  }
  return path;
}

// type = plain-type '?'?
export function parseType(p: Parser): Node {
  const type = parsePlainType(p, true);
  if (!p.accept('?')) return type;
  if (p.at('[') || p.at('[<') || p.at('*')) fail(p.span, "'?' comes last in a type");
  return derive(p, 'optional', type, null);
}

// plain-type = base ('*' | '[' (expression | '*')? ']' | '[<' (expression | '*') '>]')*
export function parsePlainType(p: Parser, takesArguments: boolean): Node {
  const { nesting } = p;
  for (let type = parseBase(p, takesArguments); ; p.descend()) {
    if (p.accept('*')) {
      type = derive(p, 'pointer', type, null);
    } else if (p.token === '[' || p.token === '[<') {
      const isVector = p.token === '[<';
      const close = isVector ? '>]' : ']';
      p.advance();
      const isSlice = !isVector && p.at(']');
      const length = isSlice || (p.peek(1) === close && p.accept('*')) ? null : parseExpression(p);
      p.expect(close);
      // An early spelling. Vectors are laid out alike with it and without.
      if (isVector && p.at('<@name>') && p.word === '@simd' && p.peek(1) !== ';') p.advance();
      type = derive(p, isSlice ? 'slice' : isVector ? 'vector' : 'array', type, length);
    } else {
      p.nesting = nesting;
      return type;
    }
  }
}

export function derive(p: Parser, form: DerivedType['form'], element: Node, length: Node | null): DerivedType {
  return { kind: Syntax.DerivedType, start: element.start, end: p.end, form, element, length };
}

function parseBase(p: Parser, takesArguments: boolean): Node {
  if (p.token === '<builtin type>' || p.token === '<$Type>') return p.takeName();
  if (!isAtType(p)) p.failExpecting('a type');
  if (p.token[0] === '$') return parseQuery(p);
  const { start } = p;
  const name = p.takeName(parsePath(p), start);
  return takesArguments && p.token === '{' ? parseGenericArguments(p, name) : name;
}

export function parseGenericArguments(p: Parser, template: Name): Node {
  p.expect('{');
  const args = p.list('}', parseExpression);
  return { kind: Syntax.Generic, start: template.start, end: p.end, template, args };
}
