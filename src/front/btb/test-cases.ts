/** Splits a file at its `@TEST_CASE`s. What stands before the first belongs to all of them. */
import type { Position } from '../../source/source-file.ts';
import type { LexedFile } from './syntax/lexer.ts';
import { Token, type Vocabulary } from './syntax/tokens.ts';

export interface CaseText {
  readonly name: string;
  readonly position: Position;
  readonly end: Position;
  /** Of token indices: the shared code, then the case's own. */
  readonly ranges: readonly (readonly [number, number])[];
  /** Whether it changes what imported files mean, so that it cannot share them with other cases. */
  readonly affectsImports: boolean;
}

const AFFECTS_IMPORTS = ['#global_macro', '#function_insert'];

export function splitCases({ tokens, marks }: LexedFile, vocabulary: Vocabulary): CaseText[] {
  const markers = marks.filter((mark) => vocabulary.spell(tokens, mark) === '@TEST_CASE');
  return markers.map((from, index) => {
    const to = markers[index + 1] ?? tokens.count - 1;
    const close = tokens.kinds[from + 1] === Token.OpenParen ? tokens.kinds.indexOf(Token.CloseParen, from) : -1;
    const isOwn = (mark: number) => mark < markers[0] || (mark > from && mark < to);
    return {
      name: close > from + 2 ? vocabulary.spellRange(tokens, from + 2, close) : `case ${index + 1}`,
      position: tokens.starts[from],
      end: tokens.starts[to],
      ranges: [
        [0, markers[0]],
        [from, to],
      ],
      affectsImports: marks.some((mark) => isOwn(mark) && AFFECTS_IMPORTS.includes(vocabulary.spell(tokens, mark))),
    };
  });
}
