/** A doc comment as a reader sees it: prose, and each annotation's own text. `syntax/contracts.ts` is the checker's. */
import type { ContractNote } from '../../interface/outline.ts';
import type { SourceFile } from '../../source/source-file.ts';
import { SourceMap } from '../../source/source-map.ts';
import type { NameTable } from '../shared/names.ts';
import { withoutMargin, withoutStars } from '../shared/outline-text.ts';
import { asFailure } from './failure.ts';
import { parseExpression } from './syntax/expressions.ts';
import type { DocComment } from './syntax/items.ts';
import { Lexer } from './syntax/lexer.ts';
import { Parser } from './syntax/parser.ts';

const KINDS: Readonly<Record<string, ContractNote['kind']>> = {
  param: 'parameter',
  return: 'return',
  'return?': 'faults',
  'return!': 'faults',
  require: 'require',
  required: 'require',
  ensure: 'ensure',
  pure: 'pure',
  deprecated: 'deprecated',
};
const WORD = '@(?:param|return[?!]?|required?|ensure|pure|deprecated)(?![\\w?!])';
/** It runs on to the next annotation or empty line. */
const ANNOTATION = new RegExp(`^[ \\t]*(${WORD})(.*(?:\\n(?![ \\t]*${WORD}).+)*)\\n?`, 'gm');
const SUBJECTS = {
  parameter: /^(\[[^\]]*\]\s*)?([$#]?\w+|\.\.\.)/,
  faults: /^[\w:]*\w!?(\s*,\s*[\w:]*\w!?)*/,
};
const STRING = /"((?:[^"\\]|\\.)*)"|`((?:[^`]|``)*)`/g;

export function readDocComment(doc: DocComment | null, file: SourceFile, names: NameTable) {
  const notes: ContractNote[] = [];
  if (doc === null) return { documentation: '', notes };
  const inside = file.text(doc.start + 2, doc.end - 2).replace(/^\*+|(?<!\S)\*+$/g, '');
  const prose = withoutMargin(doc.isStarred ? withoutStars(inside) : inside).replace(
    ANNOTATION,
    (_, word: string, rest: string) => {
      const kind = KINDS[word.slice(1)];
      const text = rest.trim();
      const code = text.slice(0, subjectLength(kind, text, names));
      notes.push({ kind, code: code.replace(/\s*\n\s*/g, ' '), text: unquote(text.slice(code.length)) });
      return '';
    },
  );
  return { documentation: prose.trim(), notes };
}

/** How much of an annotation is code, before its description. */
function subjectLength(kind: ContractNote['kind'], text: string, names: NameTable): number {
  if (kind === 'parameter' || kind === 'faults') return SUBJECTS[kind].exec(text)?.[0].length ?? 0;
  if (kind !== 'require' && kind !== 'ensure') return 0;
  const file = new SourceMap().add('', Buffer.from(text), false);
  const p = new Parser(new Lexer(file, names));
  p.allowsReturn = true;
  try {
    do parseExpression(p);
    while (p.peek(1) !== '<string>' && p.accept(','));
  } catch (thrown) {
    asFailure(thrown);
    return 0;
  }
  // In the older comments, a line may be prose that merely begins like a condition.
  const isWhole = p.isAtLineStart || ['<end>', ':', ',', '<string>'].includes(p.token);
  return isWhole ? file.text(file.base, p.end).length : 0;
}

/** A description is a run of string literals, or in the older comments plain text. */
export function unquote(description: string): string {
  const text = description.replace(/^\s*[:,]?\s*/, '');
  if (text.replace(STRING, '').trim() !== '') return text.replace(/\n\s*/g, '\n');
  const parts = [...text.matchAll(STRING)].map(
    ([, quoted, raw]) => quoted?.replace(/\\(["'\\])/g, '$1') ?? raw.replaceAll('``', '`'),
  );
  return parts.map((part) => part.trim()).join(' ');
}
