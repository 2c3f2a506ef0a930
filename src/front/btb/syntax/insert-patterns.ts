/** The line of a `#function_insert`, which says what functions it goes into. */

import { relative } from 'node:path';
import { decodeText } from '../../shared/characters.ts';
import type { LexedFile } from './lexer.ts';
import type { FileStore } from './loader.ts';
import { Token } from './tokens.ts';
import type { FunctionInsert } from './unit.ts';

type Matcher = FunctionInsert['matches'];

/** Null after an error. */
export function parseInsertHeader(
  { vocabulary, reporter }: FileStore,
  { tokens, file: ownFile }: LexedFile,
  start: number,
): { priority: number; matches: Matcher; next: number } | null {
  let next = start;
  let isValid = true;

  const accept = (text: string) => {
    const isThere = vocabulary.spell(tokens, next) === text;
    if (isThere) next++;
    return isThere;
  };
  const fail = (message: string): Matcher => {
    if (isValid) reporter.error(tokens.span(next), message);
    isValid = false;
    return () => false;
  };

  // pattern = conjunction ((',' | 'or') conjunction)*
  const pattern = (): Matcher => {
    const parts = [conjunction()];
    while (accept(',') || accept('or')) parts.push(conjunction());
    return (name, file) => parts.some((part) => part(name, file));
  };

  // conjunction = term ('and' term)*
  const conjunction = (): Matcher => {
    const parts = [term()];
    while (accept('and')) parts.push(term());
    return (name, file) => parts.every((part) => part(name, file));
  };

  // term = 'not' term | '(' pattern ')' | '#file' | 'f'? STRING
  const term = (): Matcher => {
    if (accept('not')) {
      const negated = term();
      return (name, file) => !negated(name, file);
    }
    if (accept('(')) {
      const inner = pattern();
      return accept(')') ? inner : fail("expected ')'");
    }
    if (accept('#file')) return (_, file) => file === ownFile;
    const isPath = accept('f');
    if (tokens.kinds[next] !== Token.String) return fail("expected a pattern: a string, f\"path\", '#file' or 'not'");
    const glob = decodeText(vocabulary.texts[tokens.values[next++]]);
    const expression = new RegExp(`^${glob.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
    if (!isPath) return (name) => expression.test(name);
    return (_, { path }) => [path, relative('.', path), `./${relative('.', path)}`].some((to) => expression.test(to));
  };

  const sign = accept('-') ? -1 : 1;
  const priority = tokens.kinds[next] === Token.SmallInteger ? sign * tokens.values[next++] : 0;
  const matches = pattern();
  return isValid ? { priority, matches, next } : null;
}
