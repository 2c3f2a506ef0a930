// An editor, as far as the tests need one: it starts `braid lsp --stdio` and speaks the protocol with it.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { extname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { BRAID, ROOT, scratch, TEST_ENVIRONMENT } from '../support.js';

const CURSOR = '‸';

/** A server whose workspace is a scratch folder with these files. It ends with the test. */
export async function startEditor(files = {}, { env, options, hasWorkspace = true } = {}) {
  const editor = new Editor(scratch(files), env);
  onTestFinished(() => editor.quit());
  const rootUri = hasWorkspace ? editor.uri('') : null;
  const parameters = { processId: process.pid, rootUri, capabilities: {}, initializationOptions: options };
  editor.capabilities = (await editor.request('initialize', parameters)).capabilities;
  editor.notify('initialized', {});
  return editor;
}

export function pointAt(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

class Editor {
  /** By URI: the last `publishDiagnostics`. */
  published = new Map();
  logged = [];
  #events = new EventEmitter();
  #documents = new Map();
  #unread = Buffer.alloc(0);
  #lastId = 0;

  constructor(folder, env) {
    this.folder = folder;
    const options = { stdio: ['pipe', 'pipe', 'inherit'], cwd: folder, env: { ...TEST_ENVIRONMENT, ...env } };
    this.server = spawn(process.execPath, [BRAID, 'lsp', '--stdio'], options);
    this.ended = once(this.server, 'exit');
    this.server.stdout.on('data', (chunk) => this.#read(chunk));
  }

  uri(name) {
    return name.includes(':') ? name : pathToFileURL(join(this.folder, name)).href;
  }

  notify(method, params) {
    this.#send({ method, params });
  }

  async request(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    const [{ result, error }] = await once(this.#events, `answer ${id}`);
    if (error !== undefined) throw new Error(error.message);
    return result;
  }

  /** Opens the file, or replaces its text, without saving. */
  type(name, text = readFileSync(fileURLToPath(this.uri(name)), 'utf8'), languageId = extname(name).slice(1)) {
    if (this.#documents.has(this.uri(name))) return this.change(name, { text });
    this.#documents.set(this.uri(name), { text, version: 1 });
    this.notify('textDocument/didOpen', { textDocument: { uri: this.uri(name), languageId, version: 1, text } });
  }

  change(name, edit) {
    const uri = this.uri(name);
    const document = this.#documents.get(uri);
    const lines = document.text.split(/(?<=\n)/);
    const offset = ({ line, character }) => lines.slice(0, line).join('').length + character;
    const [start, end] = edit.range ? [offset(edit.range.start), offset(edit.range.end)] : [0, Infinity];
    document.text = document.text.slice(0, start) + edit.text + document.text.slice(end);
    this.notify('textDocument/didChange', {
      textDocument: { uri, version: ++document.version },
      contentChanges: [edit],
    });
  }

  close(name) {
    this.#documents.delete(this.uri(name));
    this.published.delete(this.uri(name));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Those of the file's present text, once they satisfy `isAwaited`, as "severity line 'marked text': message". */
  async diagnostics(name, isAwaited = () => true) {
    const uri = this.uri(name);
    for (; ; await once(this.#events, 'published')) {
      const last = this.published.get(uri);
      if (last === undefined || last.version !== this.#documents.get(uri)?.version) continue;
      const shown = last.diagnostics.map(({ severity, range, message }) => {
        const label = ['error', 'warning', 'note', 'hint'][severity - 1];
        return `${label} ${range.start.line + 1} '${this.#marked(uri, range)}': ${message.split('\n')[0]}`;
      });
      if (isAwaited(shown)) return shown;
    }
  }

  /** `place` is a piece of the file's text with a ‸ in it. */
  ask(method, name, place, more = {}) {
    const text = this.#textOf(this.uri(name));
    const start = text.indexOf(place.replace(CURSOR, ''));
    if (start < 0) throw new Error(`'${place}' is not in ${name}`);
    const position = pointAt(text, start + place.indexOf(CURSOR));
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, position, ...more });
  }

  async hover(name, place) {
    return (await this.ask('hover', name, place))?.contents.value ?? null;
  }

  /** The first line of code in the hover. */
  async declaration(name, place) {
    return (await this.hover(name, place))?.split('\n')[1] ?? null;
  }

  async definition(name, place) {
    const location = await this.ask('definition', name, place);
    return location && this.#show(location);
  }

  async references(name, place, includeDeclaration = true) {
    const locations = await this.ask('references', name, place, { context: { includeDeclaration } });
    return locations.map((location) => this.#show(location));
  }

  /** Types `text`, which has a ‸ in it, and asks there. */
  askWhileTyping(method, name, text) {
    this.type(name, text.replace(CURSOR, ''));
    return this.ask(method, name, text);
  }

  async completions(name, text) {
    return (await this.askWhileTyping('completion', name, text)).items.map(({ label }) => label);
  }

  /** The active signature, with its active parameter between « and ». */
  async signature(name, text) {
    const help = await this.askWhileTyping('signatureHelp', name, text);
    if (help === null) return null;
    const { label, parameters } = help.signatures[help.activeSignature];
    const [start, end] = parameters[help.activeParameter]?.label ?? [label.length, label.length];
    return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
  }

  /** As "name kind", indented by depth. */
  async symbols(name) {
    const kinds = { 3: 'namespace', 6: 'method', 8: 'field', 10: 'enum', 12: 'function', 13: 'variable' };
    Object.assign(kinds, { 14: 'constant', 22: 'variant', 23: 'struct' });
    const show = (symbol) => [
      `${symbol.name} ${kinds[symbol.kind]}`,
      ...symbol.children.flatMap(show).map((line) => `  ${line}`),
    ];
    return (await this.request('textDocument/documentSymbol', { textDocument: { uri: this.uri(name) } })).flatMap(show);
  }

  /** Gives the server's exit status. */
  async quit() {
    if (this.server.exitCode === null && this.server.signalCode === null) {
      await this.request('shutdown');
      this.notify('exit');
    }
    return (await this.ended)[0];
  }

  /** "file:line name", where the name is what the range covers. */
  #show({ uri, range }) {
    const path = fileURLToPath(uri);
    const base = [this.folder, ROOT].find((folder) => path.startsWith(folder));
    return `${base ? relative(base, path) : path}:${range.start.line + 1} ${this.#marked(uri, range)}`.trim();
  }

  #marked(uri, { start, end }) {
    const line = this.#textOf(uri).split(/\r\n|\r|\n/)[start.line];
    return line.slice(start.character, end.line === start.line ? end.character : undefined);
  }

  #textOf(uri) {
    return this.#documents.get(uri)?.text ?? readFileSync(fileURLToPath(uri), 'utf8');
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  /** Strictly, so that any stray output fails the test. */
  #read(chunk) {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (let end = this.#unread.indexOf('\r\n\r\n'); end >= 0; end = this.#unread.indexOf('\r\n\r\n')) {
      const header = /^Content-Length: (\d+)$/.exec(this.#unread.toString('latin1', 0, end));
      if (header === null) throw new Error(`this is not the protocol: ${this.#unread}`);
      const next = end + 4 + Number(header[1]);
      if (this.#unread.length < next) return;
      const message = JSON.parse(this.#unread.toString('utf8', end + 4, next));
      this.#unread = this.#unread.subarray(next);
      if (message.method === undefined) this.#events.emit(`answer ${message.id}`, message);
      if (message.method === 'window/logMessage') this.logged.push(message.params.message);
      if (message.method !== 'textDocument/publishDiagnostics') continue;
      this.published.set(message.params.uri, message.params);
      this.#events.emit('published');
    }
  }
}
