import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver/node';
import type { EditedProgram, Finding, Report } from '../driver/analysis/questions.ts';
import type { Workspace } from '../driver/workspace/workspace.ts';
import type { Documents } from './documents.ts';
import type { Supervisor } from './supervisor.ts';

/** Milliseconds of quiet after a keystroke. */
const DELAY = 100;
const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** Keeps the editor's diagnostics up to date: those of the open files, and of the other files of their programs. */
export class Publisher {
  /** By program: those that no change has outdated. */
  private readonly reports = new Map<string, Report>();
  /** By open file: the program that turned out to hold it. */
  private readonly homes = new Map<string, string>();
  /** By URI. */
  private published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly workspace: Workspace,
    private readonly supervisor: Supervisor,
  ) {}

  /** With null, any file may have changed. */
  changed(path: string | null): void {
    for (const [name, { files, findings }] of this.reports) {
      // What is missing from a program with errors may be this very file.
      if (path === null || files.includes(path) || findings.length > 0) this.reports.delete(name);
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh().catch((error) => this.connection.console.error(String(error))), DELAY);
  }

  programOf(path: string): EditedProgram {
    const programs = this.workspace.programsOf(path);
    return programs.find((program) => JSON.stringify(program) === this.homes.get(path)) ?? programs[0];
  }

  private async refresh(): Promise<void> {
    const { revision, texts } = this.documents;
    const isCurrent = () => this.documents.revision === revision;
    const published = new Map<string, string>();
    const closed = new Map<string, Finding[]>();
    for (const path of [...texts.keys()].reverse()) {
      const report = await this.reportFor(path, isCurrent);
      if (report === null) return;
      const own = report.findings.filter(({ place }) => place === null || place.path === path);
      this.publish(path, own, published);
      for (const other of new Set(report.findings.flatMap(({ place }) => place?.path ?? []))) {
        if (!texts.has(other))
          closed.set(
            other,
            report.findings.filter(({ place }) => place?.path === other),
          );
      }
    }
    for (const [path, findings] of closed) this.publish(path, findings, published);
    for (const uri of this.published.keys()) {
      if (!published.has(uri)) this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    this.published = published;
  }

  /** Null if a file changed meanwhile. */
  private async reportFor(path: string, isCurrent: () => boolean): Promise<Report | null> {
    let report: Report | null = null;
    for (const program of this.workspace.programsOf(path)) {
      const name = JSON.stringify(program);
      report = this.reports.get(name) ?? (await this.diagnose(program, isCurrent));
      if (report === null || !isCurrent()) return null;
      this.reports.set(name, report);
      this.homes.set(path, name);
      // An error may be why the program did not get as far as the file.
      if (report.files.includes(path) || report.findings.some(({ severity }) => severity === 'error')) break;
    }
    return report;
  }

  private async diagnose(program: EditedProgram, isCurrent: () => boolean): Promise<Report | null> {
    try {
      return await this.supervisor.ask(program, 'diagnose', [], isCurrent);
    } catch (error) {
      const message = `this file could not be checked: ${(error as Error).message}`;
      return { files: program.files, findings: [{ severity: 'warning', message, place: null, notes: [] }] };
    }
  }

  private publish(path: string, findings: readonly Finding[], published: Map<string, string>): void {
    const { documents } = this;
    const diagnostics = findings.map(
      ({ severity, message, place, notes }): Diagnostic => ({
        source: 'braid',
        severity: SEVERITIES[severity],
        message,
        range: place?.range ?? FILE_START,
        relatedInformation: notes.map(({ message, place }) => ({
          message,
          location: { uri: documents.uriOf(place.path), range: place.range },
        })),
      }),
    );
    const parameters = { uri: documents.uriOf(path), version: documents.versionOf(path), diagnostics };
    const text = JSON.stringify(parameters);
    if (this.published.get(parameters.uri) !== text) this.connection.sendDiagnostics(parameters);
    this.published.set(parameters.uri, text);
    published.set(parameters.uri, text);
  }
}
