/** BTB writes its constants as macros, so those that are nothing more are offered to other languages. */
import type { Position } from '../../../source/source-file.ts';
import type { Name } from '../../shared/names.ts';
import { type Expression, Node } from '../syntax/ast.ts';
import { expandInsert } from '../syntax/expander.ts';
import type { Loader } from '../syntax/loader.ts';
import { parseFile } from '../syntax/statements.ts';
import { Token } from '../syntax/tokens.ts';
import type { Unit } from '../syntax/unit.ts';

const LITERALS = [Token.SmallInteger, Token.Number, Token.String, Token.Character, Token.True, Token.False];
const OPENERS = [Token.OpenParen, Token.Minus, Token.Tilde, Token.Bang];

/** `expression` is null unless the macro expands to literals and operators alone. */
export function constantMacro(
  loader: Loader,
  unit: Unit,
  name: Name,
): { position: Position; expression: Expression | null } {
  const [{ source, body, hasParentheses, span }] = unit.macros.definitions.get(name.id) ?? [];
  const position = span.start;
  if (hasParentheses || body.length === 0) return { position, expression: null };
  const tokens = expandInsert(loader, unit, { tokens: source, from: body[0], to: body[body.length - 1] + 1 }, position);
  const kinds = [...tokens.kinds.subarray(0, tokens.count)].filter((kind) => kind !== Token.End);
  if (!isConstantExpression(kinds)) return { position, expression: null };
  const { left } = parseFile(loader.store, tokens);
  return {
    position,
    expression: left.length === 1 && left[0].kind < Node.PointerType ? (left[0] as Expression) : null,
  };
}

/** Parsing anything else would report errors in a macro that may be sound where it is used. */
function isConstantExpression(kinds: readonly Token[]): boolean {
  let wantsOperand = true;
  let depth = 0;
  for (const kind of kinds) {
    depth += kind === Token.OpenParen ? 1 : kind === Token.CloseParen ? -1 : 0;
    const isOperator = kind >= Token.Plus;
    const fits = wantsOperand
      ? LITERALS.includes(kind) || OPENERS.includes(kind) || kind === Token.Greater
      : isOperator || kind === Token.CloseParen;
    if (!fits || depth < 0) return false;
    wantsOperand = !LITERALS.includes(kind) && kind !== Token.CloseParen;
  }
  return !wantsOperand && depth === 0;
}
