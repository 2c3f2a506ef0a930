/** What a macro means to a program in another language. */
import { Cursor, Unexpected } from './cursor.ts';
import { parseTypeName, startsType } from './declarators.ts';
import { forwardingFunction } from './definitions.ts';
import { parseExpression } from './expressions.ts';
import type { MacroExpander } from './macro-expansion.ts';
import type { Entity, Scope } from './scope.ts';
import type { MacroDefinition, Place } from './tokens.ts';
import { typedefOf, Unusable } from './types.ts';
import { NOT_CONSTANT } from './values.ts';

const LONGEST_QUOTED = 100;

/** It may stand for a constant, a type, a call, or a function or variable under another name. */
export function interpretMacro(name: string, macro: MacroDefinition, scope: Scope, expander: MacroExpander): Entity {
  const { place, parameters } = macro;
  const refuse = (reason: string): Entity => ({ kind: 'unusable', place, problem: new Unusable(reason) });
  // The body often shows what to write instead.
  const body = macro.body.length > LONGEST_QUOTED ? `${macro.body.slice(0, LONGEST_QUOTED)}...` : macro.body;
  const functionLike = `it is a function-like macro, for '${body}'`;
  try {
    if (parameters !== null) return forwardingFunction(name, macro, scope, expander) ?? refuse(functionLike);
    const tokens = expander.expand(name);
    return tokens.length === 0 ? refuse('it is a macro without a value') : interpret(name, place, tokens, scope);
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    if (parameters !== null) return refuse(functionLike);
    const isOtherCode = error === NOT_CONSTANT || error instanceof Unexpected;
    return refuse(isOtherCode ? `it is a macro for '${body}', which is not a constant` : error.reason);
  }
}

function interpret(name: string, place: Place, tokens: readonly string[], scope: Scope): Entity {
  // A body would define a type anew.
  if (tokens.includes('{')) throw NOT_CONSTANT;
  const named = tokens.length === 1 ? scope.names.get(tokens[0]) : undefined;
  if (named !== undefined && (named.kind !== 'typedef' || tokens[0] === name)) return named;

  const cursor = new Cursor(scope, tokens);
  if (tokens[0] !== '__extension__' && startsType(cursor, tokens[0])) {
    const type = parseTypeName(cursor);
    if (!cursor.isAtEnd) throw NOT_CONSTANT;
    return typedefOf(name, place, type);
  }
  const { type, constant } = parseExpression(cursor);
  if (!cursor.isAtEnd || constant === null) throw NOT_CONSTANT;
  // C makes an `int` of a character, which the three languages do not.
  const isCharacter = /^\(*'[^']+'\)*$/.test(tokens.join('')) && Number(constant) >= 0 && Number(constant) < 128;
  return { kind: 'constant', place, value: { type: isCharacter ? scope.model.char : type, constant }, owner: null };
}
