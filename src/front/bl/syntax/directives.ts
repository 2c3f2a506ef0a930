import { didYouMean } from '../../shared/wording.ts';
import type { Directive, Expression } from './ast.ts';
import { parseExpression } from './expressions.ts';
import { parseString } from './literals.ts';
import type { Parser } from './parser.ts';
import { Token } from './tokens.ts';
import { parseType } from './types.ts';

type Argument = 'none' | 'optional string' | 'expression' | 'type';

/** The directives that one kind of syntax takes. */
export interface DirectiveSet {
  readonly owner: string;
  readonly allowed: ReadonlyMap<string, Argument>;
}

function directiveSet(owner: string, allowed: Record<string, Argument>): DirectiveSet {
  return { owner, allowed: new Map(Object.entries(allowed)) };
}

export const FUNCTION_DIRECTIVES = directiveSet('a function', {
  build_entry: 'none',
  compiler: 'none',
  comptime: 'none',
  enable_if: 'expression',
  export: 'optional string',
  extern: 'optional string',
  inline: 'none',
  intrinsic: 'optional string',
  maybe_unused: 'none',
  noinline: 'none',
  obsolete: 'optional string',
  test: 'none',
});
export const VARIABLE_DIRECTIVES = directiveSet('a declaration', {
  compiler: 'none',
  maybe_unused: 'none',
  noinit: 'none',
  thread_local: 'none',
});
export const PARAMETER_DIRECTIVES = directiveSet('a parameter', { comptime: 'none', maybe_unused: 'none' });
export const MEMBER_DIRECTIVES = directiveSet('a member', { tag: 'expression' });
export const STRUCT_DIRECTIVES = directiveSet('a struct', { base: 'type', compiler: 'none', maybe_unused: 'none' });
export const UNION_DIRECTIVES = directiveSet('a union', { compiler: 'none', maybe_unused: 'none' });
export const ENUM_DIRECTIVES = directiveSet('an enum', { compiler: 'none', flags: 'none', maybe_unused: 'none' });

/** These start something new, so they end a list of directives. */
export const LEADING_DIRECTIVES = [
  'if',
  'import',
  'load',
  'private',
  'scope',
  'scope_module',
  'scope_private',
  'scope_public',
];

const NO_DIRECTIVES: readonly Directive[] = [];

// directives = (DIRECTIVE argument?)*
export function parseDirectives(parser: Parser, set: DirectiveSet): readonly Directive[] {
  if (!parser.at(Token.Directive)) return NO_DIRECTIVES;
  const directives: Directive[] = [];
  while (parser.at(Token.Directive) && !LEADING_DIRECTIVES.includes(parser.name.text)) {
    const { start, end } = parser.span;
    const name = parser.name.text;
    const argument = set.allowed.get(name);
    if (argument === undefined) {
      const spellings = [...set.allowed.keys()].map((allowed) => `#${allowed}`);
      const help = didYouMean(`#${name}`, spellings) ?? `it takes ${spellings.join(', ')}`;
      parser.fail(parser.span, `'#${name}' is not a directive of ${set.owner}`, help);
    }
    parser.advance();
    directives.push({ start, end, name, argument: parseArgument(parser, argument) });
  }
  return directives;
}

function parseArgument(parser: Parser, argument: Argument): Expression | null {
  if (argument === 'expression') return parseExpression(parser);
  if (argument === 'type') return parseType(parser);
  return argument === 'optional string' && parser.at(Token.String) ? parseString(parser) : null;
}
