/** What an editor shows about a declaration: the checker's description, and what its outline adds. */
import type { Meaning } from '../../front/shared/observer.ts';
import { withoutMargin, withoutStars } from '../../front/shared/outline-text.ts';
import type { ContractNote, Outline } from '../../interface/outline.ts';
import { Diagnostics } from '../../source/diagnostic.ts';
import type { Position, SourceFile } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import { readOutline } from '../documentation/outlines.ts';
import { type Language, languageOf } from '../languages.ts';
import { masked } from './masking.ts';
import { lineText } from './places.ts';
import type { CallSignature } from './questions.ts';
import { declaredAt } from './recording.ts';
import { splitList } from './unfinished-code.ts';

const NOTE_LABELS: Readonly<Record<ContractNote['kind'], string>> = {
  deprecated: 'Deprecated',
  parameter: 'Parameter',
  return: 'Returns',
  faults: 'May fail with',
  require: 'Requires',
  ensure: 'Ensures',
  pure: 'Pure',
  condition: 'Only if',
  generics: 'Generic over',
};
/** For these the checker knows more than is written: a type that was inferred, or a computed value. */
const VALUES = ['variable', 'constant', 'field', 'variant'];
const MAX_SIGNATURE_LINES = 30;

export interface Description {
  /** In the language of the file that asks. */
  readonly code: string;
  readonly markdown: string;
}

export class Descriptions {
  private readonly outlines = new Map<SourceFile, Map<Position, Outline>>();

  constructor(
    private readonly sources: SourceMap,
    private readonly libraryRoot: string,
    private readonly language: Language,
  ) {}

  of(meaning: Meaning): Description {
    const span = declaredAt(this.sources, meaning);
    const file = span && this.sources.fileOf(span.start);
    if (span === null || file === null) return { code: describe(meaning), markdown: '' };
    const outline = this.outlinesOf(file).get(span.start);
    const isLocal = outline === undefined && meaning.kind === 'variable' && languageOf(file.path) !== undefined;
    const documentation = outline?.documentation || (isLocal ? '' : commentAbove(file, span.start));
    const notes = (outline?.notes ?? []).map(({ kind, code, text }) =>
      [`- **${NOTE_LABELS[kind]}**`, code && `\`${code}\``, text].filter(Boolean).join(' '),
    );
    const isAsWritten =
      languageOf(file.path) === this.language && outline?.name === meaning.name && !VALUES.includes(meaning.kind);
    return {
      code: isAsWritten ? shortened(outline.signature) : describe(meaning),
      markdown: [documentation, notes.join('\n')].filter(Boolean).join('\n\n'),
    };
  }

  /** None if it cannot be called. */
  signaturesOf(meaning: Meaning): CallSignature[] {
    const overloads = attempt(() => meaning.overloads?.()) ?? [];
    return (overloads.length > 0 ? overloads : [meaning]).flatMap((callee) => {
      const { code, markdown } = this.of(callee);
      const label = code.replace(/\s+/g, ' ');
      const parameters = parametersIn(label, callee.name, this.language);
      if (parameters === null) return [];
      const isVariadic = label.slice(parameters.at(-1)?.[0] ?? label.length).includes('...');
      return { label, parameters: parameters.slice(callee.hasReceiver ? 1 : 0), isVariadic, markdown };
    });
  }

  /** By where their names begin. */
  private outlinesOf(file: SourceFile): Map<Position, Outline> {
    let outlines = this.outlines.get(file);
    if (outlines === undefined) {
      const withMembers = (outline: Outline): Outline[] => [...(outline.members ?? []).flatMap(withMembers), outline];
      const sections = readOutline(file, new Diagnostics(), this.libraryRoot);
      const all = sections.flatMap((section) => section.declarations.flatMap(withMembers));
      outlines = new Map(all.map((outline) => [outline.nameSpan.start, outline]));
      this.outlines.set(file, outlines);
    }
    return outlines;
  }
}

function describe(meaning: Meaning): string {
  return attempt(() => meaning.describe()) ?? meaning.name;
}

/** Describing a declaration may be what first resolves it, and it may have errors. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function shortened(signature: string): string {
  const lines = signature.split('\n');
  return lines.length <= MAX_SIGNATURE_LINES ? signature : [...lines.slice(0, MAX_SIGNATURE_LINES), '…'].join('\n');
}

/** For what has no doc comment: C's declarations, and those with a plain comment. Only if it begins the line's code. */
function commentAbove(file: SourceFile, position: Position): string {
  const line = file.lineOf(position);
  if (/[({]/.test(file.text(file.lineStart(line), position).replace(/@\w+\(.*?\)/g, ''))) return '';
  const lines: string[] = [];
  const above = () => (line - lines.length > 1 ? lineText(file, line - lines.length - 1).trim() : '');
  if (!above().endsWith('*/')) {
    while (above().startsWith('//')) lines.unshift(above().replace(/^\/+!? ?/, ''));
    return lines.join('\n');
  }
  while (line - lines.length > 1 && !lines[0]?.includes('/*')) lines.unshift(above());
  if (!lines[0].startsWith('/*')) return '';
  return withoutMargin(withoutStars(lines.join('\n').replace(/^\/\*+!?|\*+\/$/g, '')));
}

/** Null if the label has no list of parameters. */
function parametersIn(label: string, name: string, language: Language): [number, number][] | null {
  const code = masked(label, language);
  const afterName = new RegExp(`(?<!\\w)${name.replace(/\W/g, '\\$&')}(?!\\w)[^()]*\\(`).exec(code);
  if (afterName === null) return null;
  const brackets = language === 'btb' ? '([{<)]}>' : undefined;
  return splitList(code, afterName.index + afterName[0].length, /[,;]/, brackets).flatMap(({ start, end }) => {
    const text = label.slice(start, end);
    const from = start + text.search(/\S|$/);
    return text.trim() === '' ? [] : [[from, from + text.trim().length] as [number, number]];
  });
}
