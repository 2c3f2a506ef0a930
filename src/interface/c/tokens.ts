/** Splits the output of `cc -E -dD` into tokens and macro definitions, and follows its line markers and pragmas. */

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface MacroDefinition {
  readonly place: Place;
  /** Null for an object-like macro. The last ends in `...` if it takes any number of arguments. */
  readonly parameters: readonly string[] | null;
  readonly body: string;
}

const QUOTED = String.raw`(?:u8|[uUL])?(?:"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?)`;
const NUMBER = String.raw`\.?\d[\w.]*(?:(?<=[eEpP])[+-][\w.]*)*`;
const PUNCTUATOR = String.raw`\.\.\.|<<|>>|[<>=!]=|&&|\|\||->|##|\+\+|--|\S`;
export const TOKEN = new RegExp(`${QUOTED}|[A-Za-z_$\\x80-\\xff][\\w$\\x80-\\xff]*|${NUMBER}|${PUNCTUATOR}`, 'g');

const IDENTIFIER = /^[A-Za-z_$\x80-\xff][^"']*$/;
const LINE_MARKER = /^#(?:line)? (\d{1,9}) "(.*)"/;
const DEFINE = /^#define ([\w$]+)(?:\(([^)]*)\))? ?/;
const PRAGMA_PACK = /^#\s*pragma\s+pack\s*\(([^)]*)\)/;

export function isIdentifier(token: string): boolean {
  return IDENTIFIER.test(token);
}

/** The text has one character for each byte. */
export class PreprocessedText {
  readonly tokens: string[] = [];
  /** Of each token. */
  readonly places: Place[] = [];
  /** As they are at the end. */
  readonly macros = new Map<string, MacroDefinition>();
  /** By the index of a closing brace: the limit that `#pragma pack` sets there, if it sets one. */
  readonly packing = new Map<number, number>();
  readonly files = new Set<string>();
  private file = '';
  private line = 1;
  private pack = 0;
  private readonly pushedPacks: { readonly label: string | undefined; readonly pack: number }[] = [];

  constructor(text: string) {
    for (const line of text.split('\n')) {
      if (line.startsWith('#')) this.directive(line);
      else if (line !== '') this.code(line);
      this.line++;
    }
  }

  private code(line: string): void {
    const place = { file: this.file, line: this.line };
    for (const token of line.match(TOKEN) ?? []) {
      if (this.pack !== 0 && token === '}') this.packing.set(this.tokens.length, this.pack);
      this.tokens.push(token);
      this.places.push(place);
    }
  }

  private directive(line: string): void {
    const define = DEFINE.exec(line);
    if (define !== null) {
      const parameters = define[2] === undefined ? null : (define[2].match(/[^\s,]+/g) ?? []);
      const place = { file: this.file, line: this.line };
      this.macros.set(define[1], { place, parameters, body: line.slice(define[0].length) });
      return;
    }
    const marker = LINE_MARKER.exec(line);
    if (marker !== null) {
      this.line = Number(marker[1]) - 1;
      this.file = marker[2].includes('\\') ? unescapeFileName(marker[2]) : marker[2];
      if (isRealFile(this.file)) this.files.add(this.file);
    } else if (line.startsWith('#undef ')) {
      this.macros.delete(line.slice('#undef '.length).trim());
    } else {
      const pragma = PRAGMA_PACK.exec(line);
      if (pragma !== null) this.pragmaPack(pragma[1].match(/\w+/g) ?? []);
    }
  }

  // pack(), pack(N), pack(push [, label] [, N]), pack(pop [, label])
  private pragmaPack(words: readonly string[]): void {
    const label = words.slice(1).find(isIdentifier);
    if (words[0] === 'push') this.pushedPacks.push({ label, pack: this.pack });
    if (words[0] === 'pop') {
      let popped = this.pushedPacks.pop();
      while (label !== undefined && popped?.label !== label && this.pushedPacks.length > 0) {
        popped = this.pushedPacks.pop();
      }
      this.pack = popped?.pack ?? this.pack;
    }
    const limit = words.length === 0 ? '0' : words.find((word) => /^(0|1|2|4|8|16)$/.test(word));
    if (limit !== undefined) this.pack = Number(limit);
  }
}

export function isPredefined({ place }: MacroDefinition): boolean {
  return place.file === '<built-in>';
}

/** As opposed to `<built-in>`, `<command-line>` and `<stdin>`. */
function isRealFile(file: string): boolean {
  return !file.startsWith('<');
}

function unescapeFileName(name: string): string {
  return name.replace(/\\([0-7]{3}|.)/g, (_, escaped: string) =>
    escaped.length === 3 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped,
  );
}
