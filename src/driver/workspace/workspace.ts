import { dirname, join, relative } from 'node:path';
import { BuildError } from '../../source/diagnostic.ts';
import type { EditedProgram } from '../analysis/questions.ts';
import { type Language, languageOf } from '../languages.ts';
import { projectPrograms } from './c3-programs.ts';
import { isBelow, SourceIndex, type Summary } from './source-index.ts';
import { moduleFolderOf, moduleProgram, Survey } from './survey.ts';

export class Workspace {
  /** Those that the editor has open. */
  folders: readonly string[] = [];
  private readonly index: SourceIndex;

  constructor(
    private readonly unsaved: ReadonlyMap<string, string>,
    private readonly libraryRoot: string,
  ) {
    this.index = new SourceIndex(unsaved);
  }

  /** The programs of its own language that may hold the file, the likeliest first. The last one is sure to. */
  programsOf(path: string): EditedProgram[] {
    if (isBelow(path, this.libraryRoot)) return [this.libraryProgram(path)];
    const survey = this.survey(path);
    const file = survey.files.get(path) as Summary;
    try {
      const targets = file.language === 'c3' ? projectPrograms(path, this.openC3Files()) : [];
      return targets.length > 0 ? targets : [...survey.holding(path, file.language), ...survey.lastResorts(file)];
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      const doubt = `this file is checked without its project: ${error.message}`;
      return [...survey.holding(path, 'c3'), ...survey.lastResorts(file)].map((program) => ({ ...program, doubt }));
    }
  }

  /** The programs around `path`, in any language, that may use what `declaring` declares. */
  programsUsing(declaring: string, path: string): EditedProgram[] {
    const survey = this.survey(path);
    const programs = survey.holding(survey.files.has(declaring) ? declaring : null, null);
    return programs.map((program) => (program.language === 'c3' ? this.programsOf(program.files[0])[0] : program));
  }

  forgetDisk(): void {
    this.index.forgetDisk();
  }

  private openC3Files(): string[] {
    return [...this.unsaved.keys()].filter((path) => languageOf(path) === 'c3').sort();
  }

  private survey(path: string): Survey {
    const top = this.folders.find((folder) => isBelow(path, folder)) ?? null;
    return new Survey(this.index.around(dirname(path), top), top, path);
  }

  private libraryProgram(path: string): EditedProgram {
    const language = languageOf(path) as Language;
    const module = language === 'bl' ? moduleFolderOf(path) : null;
    const alone = { language, files: [path], folder: dirname(path) };
    const program = module === null ? alone : moduleProgram(module, relative(join(this.libraryRoot, 'bl'), module));
    return { ...program, libraryFile: path };
  }
}
