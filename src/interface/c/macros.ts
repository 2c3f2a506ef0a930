/** What a macro means to a program in another language. */
import { Cursor } from './cursor.ts';
import { parseTypeName, startsType } from './declarators.ts';
import { parseExpression } from './expressions.ts';
import type { MacroExpander } from './macro-expansion.ts';
import type { Entity, Scope } from './scope.ts';
import type { MacroDefinition } from './tokens.ts';
import { typedefOf, Unusable } from './types.ts';

const FUNCTION_LIKE = new Unusable('it is a function-like macro');
const NO_VALUE = new Unusable('it is a macro without a value');
const NO_CONSTANT = new Unusable('it is a macro that does not stand for a constant, a type or a name');

/** It may stand for a constant, for a type, or for a function or variable under another name. */
export function interpretMacro(name: string, macro: MacroDefinition, scope: Scope, expander: MacroExpander): Entity {
  const { place } = macro;
  try {
    if (macro.parameters !== null) return { kind: 'unusable', place, problem: FUNCTION_LIKE };
    // Most macros are one number.
    const tokens = /^\d\w*$/.test(macro.body) ? [macro.body] : expander.expand(name);
    if (tokens.length === 0) return { kind: 'unusable', place, problem: NO_VALUE };
    // A body would define a type anew.
    if (tokens.includes('{')) throw NO_CONSTANT;
    const named = tokens.length === 1 ? scope.names.get(tokens[0]) : undefined;
    if (named !== undefined && (named.kind !== 'typedef' || tokens[0] === name)) return named;

    const cursor = new Cursor(scope, tokens);
    if (tokens[0] !== '__extension__' && startsType(cursor, tokens[0])) {
      const type = parseTypeName(cursor);
      if (cursor.isAtEnd) return typedefOf(name, place, type);
      throw NO_CONSTANT;
    }
    const { type, constant } = parseExpression(cursor);
    if (!cursor.isAtEnd || constant === null) throw NO_CONSTANT;
    // C makes an `int` of a character, which the three languages do not.
    const isCharacter = /^\(*'[^']+'\)*$/.test(tokens.join('')) && Number(constant) >= 0 && Number(constant) < 128;
    return { kind: 'constant', place, value: { type: isCharacter ? scope.model.char : type, constant }, owner: null };
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    return {
      kind: 'unusable',
      place,
      problem: /^Braid cannot read|not a constant$/.test(error.reason) ? NO_CONSTANT : error,
    };
  }
}
