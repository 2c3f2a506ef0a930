/** C that gives a symbol to something that only the header has. It is compiled after an `#include` of the header. */
import type { MacroExpander } from './macro-expansion.ts';
import type { LinkedEntity, Scope } from './scope.ts';
import type { MacroDefinition } from './tokens.ts';
import { actual, type CType, functionOf, isInteger, type Parameter } from './types.ts';

export type Definition = (symbol: string) => string;

/** For a function or variable that the header defines, such as one that is `static inline`. */
export function aliasOf(name: string): Definition {
  return (symbol) => `extern __typeof__(${name}) ${symbol} __attribute__((alias("${name}")));\n`;
}

/**
 * A function-like macro that only passes each of its arguments on to one function, as zlib's `deflateInit` does, takes
 * its types from that function. Null for any other.
 */
export function forwardingFunction(
  name: string,
  { place, parameters: names }: MacroDefinition,
  scope: Scope,
  expander: MacroExpander,
): LinkedEntity | null {
  if (names === null || names.some((each) => each.endsWith('...'))) return null;
  const stands = names.map((_, index) => `braid_argument${index}`);
  const tokens = expander.expand(`${name}(${stands.join(',')})`);
  const [calleeName = '', ...list] = unwrapped(tokens);
  const callee = scope.names.get(calleeName);
  const type = callee?.kind === 'linked' ? actual(callee.type) : null;
  if (type?.kind !== 'function' || !isGroup(list)) return null;

  const args = splitArguments(list.slice(1, -1)).map((argument) => unwrapped(argument).join(' '));
  const parameters: Parameter[] = [];
  for (const [index, stand] of stands.entries()) {
    const passed = type.parameters[args.indexOf(stand)];
    if (passed === undefined || tokens.indexOf(stand) !== tokens.lastIndexOf(stand)) return null;
    parameters.push({ name: names[index], type: passed.type });
  }
  const [result, ...spelt] = [type.result, ...parameters.map((each) => each.type)].map(spellScalar);
  if (result === null || spelt.includes(null)) return null;
  const head = spelt.map((each, index) => `${each} ${stands[index]}`).join(', ') || 'void';
  const body = `${result === 'void' ? '' : `return (${result})`}${name}(${stands.join(', ')});`;
  const definition = (symbol: string) => `${result} ${symbol}(${head}) { ${body} }\n`;
  return { kind: 'linked', name, place, type: functionOf(type.result, parameters, false), symbol: name, definition };
}

/** A type that is passed in the same way, and that converts to it. */
function spellScalar(written: CType): string | null {
  const type = actual(written);
  if (type.kind === 'void') return 'void';
  if (type.kind === 'pointer') return 'void *';
  if (type.kind === 'float') return type.size === 4 ? 'float' : 'double';
  return isInteger(type) && type.size > 0 && type.size <= 8
    ? `__${type.signed ? '' : 'U'}INT${type.size * 8}_TYPE__`
    : null;
}

const MAX_PARENTHESES = 20;

function unwrapped(tokens: readonly string[]): readonly string[] {
  let inner = tokens;
  for (let count = 0; count < MAX_PARENTHESES && isGroup(inner); count++) inner = inner.slice(1, -1);
  return inner;
}

/** Whether the first token is a parenthesis that the last one closes. */
function isGroup(tokens: readonly string[]): boolean {
  let depth = 0;
  const closes = (token: string) => {
    depth += nestingOf(token);
    return depth === 0;
  };
  return tokens[0] === '(' && tokens.findIndex(closes) === tokens.length - 1;
}

function splitArguments(tokens: readonly string[]): string[][] {
  const args: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nestingOf(token);
    if (token === ',' && depth === 0) args.push([]);
    else args[args.length - 1].push(token);
  }
  return args;
}

function nestingOf(token: string): number {
  return token === '(' ? 1 : token === ')' ? -1 : 0;
}
