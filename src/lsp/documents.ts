import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { LANGUAGES, languageOf } from '../driver/languages.ts';

/** The open files, by the real paths that the compiler knows them by. */
export class Documents {
  /** Lines end in line feeds. The one that changed last comes last. */
  readonly texts = new Map<string, string>();
  /** Grows whenever any file may have changed. */
  revision = 0;
  private readonly open = new Map<string, TextDocument>();
  private readonly paths = new Map<string, string>();

  /** Documents that are no files are taken to lie in `scratchFolder`. */
  constructor(private readonly scratchFolder: string) {}

  /** Null for a document in none of the languages. */
  update(document: TextDocument): string | null {
    const path = this.paths.get(document.uri) ?? this.locate(document);
    if (path === null) return null;
    this.paths.set(document.uri, path);
    this.open.set(path, document);
    this.texts.delete(path);
    // The compiler would drop a byte-order mark, but an editor that sends one counts it.
    this.texts.set(
      path,
      document
        .getText()
        .replace(/\r\n?/g, '\n')
        .replace(/^\ufeff/, ' '),
    );
    this.revision++;
    return path;
  }

  close(uri: string): void {
    const path = this.pathOf(uri) ?? '';
    this.paths.delete(uri);
    this.open.delete(path);
    this.texts.delete(path);
    this.revision++;
  }

  /** Of an open document. */
  pathOf(uri: string): string | undefined {
    const path = this.paths.get(uri);
    return path !== undefined && this.texts.has(path) ? path : undefined;
  }

  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? pathToFileURL(path).href;
  }

  versionOf(path: string): number | undefined {
    return this.open.get(path)?.version;
  }

  private locate({ uri, languageId }: TextDocument): string | null {
    const path =
      realPathOf(uri) ?? join(this.scratchFolder, String(this.revision), 'open', basename(uri).replace(/\W/g, '_'));
    if (languageOf(path) !== undefined) return path;
    return Object.hasOwn(LANGUAGES, languageId) ? `${path}.${languageId}` : null;
  }
}

/** Null unless the URI is a file's. The file need not exist. */
export function realPathOf(uri: string): string | null {
  try {
    return withoutLinks(fileURLToPath(uri));
  } catch {
    return null;
  }
}

function withoutLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return join(withoutLinks(dirname(path)), basename(path));
  }
}
