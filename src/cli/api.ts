/** The compiler's side of the API: `braid build` or `braid check`, with diagnostics as data. */
import { writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ANSWER_DESCRIPTOR, type Answer, failure, type Question } from '../api/protocol.ts';
import type * as Api from '../api/public.d.ts';
import { build } from '../driver/build.ts';
import { requireSupportedTarget } from '../driver/targets.ts';
import { outputPath } from '../link/target.ts';
import { BuildError, type Diagnostic, type Span } from '../source/diagnostic.ts';
import type { SourceMap } from '../source/source-map.ts';
import { requestForFiles } from './braid/request.ts';
import { Terminal } from './terminal.ts';
import { changeDirectory } from './working-folder.ts';

export function api([question, ...files]: string[], terminal: Terminal): number {
  let answer: Answer;
  try {
    answer = answerTo(JSON.parse(question), files, new Recorder(dirname(terminal.libraryRoot)));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    answer = failure(error.message, error.help);
  }
  writeFileSync(ANSWER_DESCRIPTOR, JSON.stringify(answer));
  return 0;
}

function answerTo(question: Question, files: string[], recorder: Recorder): Answer {
  changeDirectory(question.cwd ?? '.');
  const request = requestForFiles(files, {
    release: question.release,
    target: question.target,
    output: question.output,
    shared: question.kind === 'shared-library',
    static: question.kind === 'static-library',
    library: [...(question.libraries ?? [])],
    libraryPath: [...(question.libraryPaths ?? [])],
    includePath: [...(question.includePaths ?? [])],
  });
  const output = resolve(outputPath(requireSupportedTarget(request.triple), request.kind, request.output));
  build({ ...request, lastStage: question.action === 'check' ? 'check' : 'link' }, recorder);
  return { output, diagnostics: recorder.diagnostics };
}

class Recorder extends Terminal {
  readonly diagnostics: Api.Diagnostic[] = [];

  override report(diagnostics: readonly Diagnostic[], sources: SourceMap): void {
    for (const diagnostic of diagnostics.toSorted((left, right) => left.span.start - right.span.start)) {
      const { severity, message, span, help } = diagnostic;
      const notes = diagnostic.notes.map((note) => ({ message: note.message, location: locate(note.span, sources) }));
      this.diagnostics.push({ severity, message, location: locate(span, sources), notes, help });
    }
  }
}

function locate({ start, end }: Span, sources: SourceMap): Api.Location | null {
  const file = sources.fileOf(start);
  if (file === null) return null;
  const last = end > start && file.contains(end) ? end : start;
  return {
    file: file.path,
    line: file.lineOf(start),
    column: file.columnOf(start),
    endLine: file.lineOf(last),
    endColumn: file.columnOf(last),
  };
}
