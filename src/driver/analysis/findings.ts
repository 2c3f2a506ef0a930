/** A checked program's diagnostics, for an editor. */
import type { Diagnostic, Span } from '../../source/diagnostic.ts';
import type { Checked } from './checking.ts';
import { lineText, placeOf } from './places.ts';
import type { EditedProgram, Finding, Place, Report } from './questions.ts';

export function reportOn({ compilation, recording, isLoaded }: Checked, program: EditedProgram): Report {
  const { sources, diagnostics, withheld } = compilation;
  const madeUp = program.rootText === undefined ? null : program.files[0];
  const ownPlace = (span: Span): Place | null => {
    const file = sources.fileOf(span.start);
    if (file === null || file.isLibrary || file.path === madeUp) return null;
    // An editor underlines nothing for an empty range.
    const word = /^\w*/.exec(lineText(file, file.lineOf(span.start)).slice(file.columnOf(span.start) - 1))?.[0] ?? '';
    return placeOf(sources, span.end > span.start ? span : { start: span.start, end: span.start + word.length });
  };
  const convert = ({ severity, message, help, span, notes }: Diagnostic): Finding => ({
    severity,
    message: help === null ? message : `${message}\nhelp: ${help}`,
    place: ownPlace(span),
    notes: notes.flatMap((note) => {
      const place = placeOf(sources, note.span);
      return place === null ? [] : { message: note.message, place };
    }),
  });

  if (isLoaded) recording.catchUp('error');
  const findings = diagnostics.list.map(convert);
  if (isLoaded) recording.catchUp('warning');
  for (const diagnostic of diagnostics.list.slice(findings.length)) {
    const message = `${diagnostic.message} (a build does not check this function, as nothing calls it)`;
    findings.push(convert({ ...diagnostic, severity: 'warning', message }));
  }
  for (const { span, message } of withheld) {
    const place = ownPlace(span);
    if (place !== null || findings.length === 0) findings.push({ severity: 'hint', message, place, notes: [] });
  }
  if (program.doubt !== undefined)
    findings.push({ severity: 'warning', message: program.doubt, place: null, notes: [] });

  const files = sources.files.filter((file) => !file.isLibrary).map((file) => file.path);
  const { libraryFile } = program;
  // The library is sound, but one of its files is no program.
  return libraryFile === undefined ? { files, findings } : { files: [libraryFile], findings: [] };
}
