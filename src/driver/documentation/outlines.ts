import type { OutlineReader } from '../../front/shared/outline-text.ts';
import type { SectionOutline } from '../../interface/outline.ts';
import type { Diagnostics } from '../../source/diagnostic.ts';
import type { SourceFile } from '../../source/source-file.ts';
import { type Language, languageOf } from '../languages.ts';

const READERS: Readonly<Record<Language, () => { readOutline: OutlineReader }>> = {
  bl: () => require('../../front/bl/documentation.ts') as typeof import('../../front/bl/documentation.ts'),
  btb: () => require('../../front/btb/documentation.ts') as typeof import('../../front/btb/documentation.ts'),
  c3: () => require('../../front/c3/documentation.ts') as typeof import('../../front/c3/documentation.ts'),
};

/** What a file in any of the languages declares. Every position in the result, and in `diagnostics`, is in `file`. */
export function readOutline(file: SourceFile, diagnostics: Diagnostics, libraryRoot: string): SectionOutline[] {
  const language = languageOf(file.path);
  return language === undefined ? [] : READERS[language]().readOutline(file, diagnostics, libraryRoot);
}
