/** The language server. It keeps the documents and speaks the protocol; all compiling is left to `analyst.ts`. */

import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import { Workspace } from '../driver/workspace/workspace.ts';
import { makeScratchFolder, removeScratchFolder } from '../system/scratch-folder.ts';
import type { Limits } from './analyst-process.ts';
import { Documents, realPathOf } from './documents.ts';
import { Publisher } from './publisher.ts';
import { answerRequests, type Services } from './requests.ts';
import { Supervisor } from './supervisor.ts';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  completionProvider: { triggerCharacters: ['.', ':'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  documentSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};
const WATCHED_FILES = '**/{*.bl,*.btb,*.c3,*.c3i,*.h,module.yaml,project.json,manifest.json}';
const DEFAULT_LIMITS: Limits = { compileTimeSeconds: 5, compileTimeMebibytes: 1024 };

/** The library ends the process when the client says so, or goes away. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, libraryRoot: string): void {
  const connection = createConnection(input, output);
  connection.onInitialize((parameters) => {
    const services = startServices(connection, parameters, realpathSync.native(libraryRoot));
    followChanges(connection, parameters, services);
    answerRequests(connection, services);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'braid', version } };
  });
  connection.listen();
}

function startServices(connection: Connection, parameters: InitializeParams, libraryRoot: string): Services {
  const { workspaceFolders, rootUri, initializationOptions } = parameters;
  const { includePaths, blVersion, compileTimeLimit, compileTimeMemory }: Record<string, unknown> =
    initializationOptions ?? {};
  const scratchFolder = makeScratchFolder();
  const documents = new Documents(scratchFolder);
  const workspace = new Workspace(documents.texts, libraryRoot);
  workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));

  const base = workspace.folders[0] ?? '.';
  const settings = {
    libraryRoot,
    scratchFolder,
    includePaths: Array.isArray(includePaths) ? includePaths.map((path) => resolve(base, String(path))) : [],
    blVersion: blVersion === '0.11' || blVersion === '0.13' ? blVersion : null,
  } as const;
  const positive = (given: unknown) => (Number(given) > 0 ? Number(given) : null);
  const limits = {
    compileTimeSeconds: positive(compileTimeLimit) ?? DEFAULT_LIMITS.compileTimeSeconds,
    compileTimeMebibytes: positive(compileTimeMemory) ?? DEFAULT_LIMITS.compileTimeMebibytes,
  };
  const supervisor = new Supervisor(join(__dirname, 'analyst.cjs'), documents, settings, limits);
  process.on('exit', () => {
    supervisor.dispose();
    removeScratchFolder(scratchFolder);
  });
  return { documents, workspace, supervisor, publisher: new Publisher(connection, documents, workspace, supervisor) };
}

function followChanges(connection: Connection, { capabilities }: InitializeParams, services: Services): void {
  const { documents, workspace, supervisor, publisher } = services;
  const diskChanged = () => {
    documents.revision++;
    workspace.forgetDisk();
    publisher.changed(null);
  };

  const editor = new TextDocuments(TextDocument);
  editor.onDidOpen(() => workspace.forgetDisk());
  editor.onDidChangeContent(({ document }) => {
    const path = documents.update(document);
    if (path !== null) publisher.changed(path);
  });
  editor.onDidSave(() => {
    supervisor.forgive();
    diskChanged();
  });
  editor.onDidClose(({ document }) => {
    documents.close(document.uri);
    diskChanged();
  });
  editor.listen(connection);

  connection.onDidChangeWatchedFiles(diskChanged);
  connection.onInitialized(() => {
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: WATCHED_FILES }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    }
    if (!capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.folders = [...workspace.folders.filter((path) => !pathsOf(removed).includes(path)), ...pathsOf(added)];
      diskChanged();
    });
  });
}

function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => realPathOf(uri) ?? []);
}
