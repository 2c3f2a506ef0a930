/** The protocol's questions about a document, in the analysis's terms and back. */
import {
  type CancellationToken,
  CompletionItemKind,
  type Connection,
  type DocumentSymbol,
  type Location,
  type MarkupContent,
  SymbolKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import type { Analysis } from '../driver/analysis/analysis.ts';
import { isSamePlace } from '../driver/analysis/places.ts';
import type { Candidate, OutlineEntry, Place } from '../driver/analysis/questions.ts';
import type { Workspace } from '../driver/workspace/workspace.ts';
import type { Documents } from './documents.ts';
import type { Publisher } from './publisher.ts';
import type { Supervisor } from './supervisor.ts';

export interface Services {
  readonly documents: Documents;
  readonly workspace: Workspace;
  readonly supervisor: Supervisor;
  readonly publisher: Publisher;
}

type AboutPoint = 'explain' | 'definition' | 'complete' | 'call';

const COMPLETION_KINDS: Readonly<Record<Candidate['kind'], CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  field: CompletionItemKind.Field,
  variant: CompletionItemKind.EnumMember,
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  macro: CompletionItemKind.Function,
  type: CompletionItemKind.Class,
  struct: CompletionItemKind.Struct,
  enum: CompletionItemKind.Enum,
  interface: CompletionItemKind.Interface,
  module: CompletionItemKind.Module,
  keyword: CompletionItemKind.Keyword,
};

const SYMBOL_KINDS: Readonly<Record<OutlineEntry['category'], SymbolKind>> = {
  struct: SymbolKind.Struct,
  union: SymbolKind.Struct,
  enum: SymbolKind.Enum,
  interface: SymbolKind.Interface,
  alias: SymbolKind.Class,
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  macro: SymbolKind.Function,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  fault: SymbolKind.EnumMember,
  attribute: SymbolKind.Property,
  namespace: SymbolKind.Namespace,
  field: SymbolKind.Field,
  variant: SymbolKind.EnumMember,
  test: SymbolKind.Function,
};

export function answerRequests(
  connection: Connection,
  { documents, workspace, supervisor, publisher }: Services,
): void {
  const locate = ({ path, range }: Place): Location => ({ uri: documents.uriOf(path), range });
  /** A failure is logged rather than answered, as an editor would interrupt the user with it. */
  const quietly = <Result>(answer: Promise<Result>) =>
    answer.catch((error: Error) => {
      connection.console.error(error.message);
      return null;
    });
  const ask = async <Asked extends AboutPoint>(
    question: Asked,
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
  ) => {
    const path = documents.pathOf(textDocument.uri);
    if (path === undefined) return null;
    const args = [path, position] as Parameters<Analysis[Asked]>;
    return quietly(supervisor.ask(publisher.programOf(path), question, args, () => !token.isCancellationRequested));
  };

  connection.onHover(async (parameters, token) => {
    const found = await ask('explain', parameters, token);
    return found && { range: found.range, contents: markup(found.markdown) };
  });

  connection.onDefinition(async (parameters, token) => {
    const found = await ask('definition', parameters, token);
    return found && locate(found);
  });

  connection.onReferences(async (parameters, token) => {
    const path = documents.pathOf(parameters.textDocument.uri);
    const declaration = await ask('definition', parameters, token);
    if (path === undefined || declaration === null) return null;
    const programs = [publisher.programOf(path), ...workspace.programsUsing(declaration.path, path)];
    const found = [declaration];
    for (const program of distinct(programs)) {
      const answer = supervisor.ask(program, 'references', [declaration], () => !token.isCancellationRequested);
      found.push(...((await quietly(answer)) ?? []));
    }
    const isWanted = (place: Place) => parameters.context?.includeDeclaration || !isSamePlace(place, declaration);
    return distinct(found.filter(isWanted).sort(comparePlaces).map(locate));
  });

  connection.onCompletion(async (parameters, token) => {
    const found = await ask('complete', parameters, token);
    const items = found?.candidates.map(({ name, kind, detail, markdown }, index) => ({
      label: name,
      kind: COMPLETION_KINDS[kind],
      detail,
      documentation: markdown === '' ? undefined : markup(markdown),
      sortText: String(index).padStart(5, '0'),
      textEdit: { range: found.range, newText: name },
    }));
    return { isIncomplete: found?.isIncomplete ?? false, items: items ?? [] };
  });

  connection.onSignatureHelp(async (parameters, token) => {
    const found = await ask('call', parameters, token);
    if (found === null) return null;
    const { signatures, argument } = found;
    const fitting = signatures.findIndex(({ parameters, isVariadic }) => isVariadic || argument < parameters.length);
    const activeSignature = Math.max(fitting, 0);
    const { parameters: listed, isVariadic } = signatures[activeSignature];
    return {
      signatures: signatures.map(({ label, parameters, markdown }) => ({
        label,
        parameters: parameters.map((offsets) => ({ label: offsets })),
        documentation: markdown === '' ? undefined : markup(markdown),
      })),
      activeSignature,
      activeParameter: isVariadic ? Math.min(argument, listed.length - 1) : argument,
    };
  });

  connection.onDocumentSymbol(async ({ textDocument }) => {
    const path = documents.pathOf(textDocument.uri);
    const entries =
      path === undefined ? null : await quietly(supervisor.ask(publisher.programOf(path), 'outline', [path]));
    return entries?.map(symbolOf) ?? null;
  });
}

function symbolOf({ name, category, detail, range, nameRange, members }: OutlineEntry): DocumentSymbol {
  const children = members.map(symbolOf);
  return { name, kind: SYMBOL_KINDS[category], detail, range, selectionRange: nameRange, children };
}

function markup(value: string): MarkupContent {
  return { kind: 'markdown', value };
}

function comparePlaces({ path, range: { start } }: Place, { path: otherPath, range: { start: other } }: Place): number {
  return path.localeCompare(otherPath) || start.line - other.line || start.character - other.character;
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
