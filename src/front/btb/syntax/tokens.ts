import type { Position } from '../../../source/source-file.ts';
import { NameTable } from '../../shared/names.ts';

export enum Token {
  End = 1,
  /** A decimal literal of up to nine digits, whose value is in the token. */
  SmallInteger,
  /** For these three the value indexes `Vocabulary.texts`. */
  Number,
  String,
  Stray,
  Character,
  /** For these, and for keywords, the value is a name's id. */
  Directive,
  Annotation,
  Name,

  Asm,
  Break,
  Case,
  Cast,
  CastNormal,
  CastUnsafe,
  Catch,
  Continue,
  Defer,
  Else,
  Enum,
  False,
  Fn,
  For,
  Global,
  If,
  Nameof,
  Namespace,
  Null,
  Operator,
  Return,
  Sizeof,
  Struct,
  Switch,
  Test,
  True,
  Try,
  Typeid,
  While,

  OpenParen,
  CloseParen,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
  Comma,
  Semicolon,
  Colon,
  DoubleColon,
  Dot,
  DoubleDot,
  Ellipsis,
  Arrow,
  Paste,
  Bang,
  Tilde,
  Increment,
  Decrement,
  Assign,

  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  Ampersand,
  Bar,
  Caret,
  ShiftLeft,
  /** The lexer gives every `>` alone, since it may close type arguments. The parser joins these two. */
  ShiftRight,
  GreaterOrEqual,
  Greater,
  Less,
  LessOrEqual,
  Equal,
  NotEqual,
  And,
  Or,
}

const KEYWORDS = `asm break case cast cast_normal cast_unsafe catch continue defer else enum false fn for global if
  nameof namespace null operator return sizeof struct switch _test true try typeid while`.split(/\s+/);
const SYMBOLS = '( ) [ ] { } , ; : :: . .. ... -> ## ! ~ ++ -- = + - * / % & | ^ << >> >= > < <= == != && ||';

/** The spellings of `Token.OpenParen` and all after it, in order. */
export const PUNCTUATION = SYMBOLS.split(' ');

export function spelling(kind: Token): string {
  return kind >= Token.OpenParen ? PUNCTUATION[kind - Token.OpenParen] : KEYWORDS[kind - Token.Asm];
}

export function isWord(kind: Token): boolean {
  return kind >= Token.Name && kind <= Token.While;
}

/** What stands before a token. A line break counts as space too. */
export enum Gap {
  None,
  Space,
  Line,
}

/** The names and literal texts that tokens refer to by number. */
export class Vocabulary {
  readonly names = new NameTable();
  /** One character a byte. */
  readonly texts: string[] = [];

  constructor() {
    for (const [index, word] of KEYWORDS.entries()) this.names.intern(word).keyword = Token.Asm + index;
  }

  addText(text: string): number {
    return this.texts.push(text) - 1;
  }

  /** The token as it could have been written. */
  spell(tokens: Tokens, index: number): string {
    const kind = tokens.kinds[index];
    const value = tokens.values[index];
    switch (kind) {
      case Token.End:
        return '';
      case Token.SmallInteger:
        return String(value);
      case Token.Number:
      case Token.Stray:
        return this.texts[value];
      case Token.String:
        return JSON.stringify(this.texts[value]);
      case Token.Character:
        return `'${JSON.stringify(String.fromCharCode(value)).slice(1, -1)}'`;
      case Token.Directive:
        return `#${this.names.all[value].text}`;
      case Token.Annotation:
        return `@${this.names.all[value].text}`;
      case Token.Name:
        return this.names.all[value].text;
      default:
        return spelling(kind);
    }
  }

  /** For `#quoted`: without spaces, except between words. */
  quote(tokens: Tokens, from: number, to: number): string {
    let text = '';
    for (let index = from; index < to; index++) {
      const part = this.spell(tokens, index);
      text += /\w$/.test(text) && /^\w/.test(part) ? ` ${part}` : part;
    }
    return text;
  }

  spellRange(tokens: Tokens, from: number, to: number): string {
    let text = '';
    for (let index = from; index < to; index++) {
      if (index > from) text += ['', ' ', '\n'][tokens.gaps[index]];
      text += this.spell(tokens, index);
    }
    return text;
  }
}

/** Tokens as columns of integers. Unlike a file's `TokenList`, they may come from many files and keep their spacing. */
export class Tokens {
  count = 0;
  kinds: Uint8Array;
  gaps: Uint8Array;
  /** Negative for a token from a macro's body: see `Expansions`. */
  starts: Int32Array;
  ends: Int32Array;
  values: Int32Array;

  constructor(capacity: number) {
    this.kinds = new Uint8Array(capacity + 16);
    this.gaps = new Uint8Array(capacity + 16);
    this.starts = new Int32Array(capacity + 16);
    this.ends = new Int32Array(capacity + 16);
    this.values = new Int32Array(capacity + 16);
  }

  add(kind: Token, gap: Gap, start: Position, end: Position, value: number): void {
    const index = this.count++;
    if (index === this.kinds.length) this.grow();
    this.kinds[index] = kind;
    this.gaps[index] = gap;
    this.starts[index] = start;
    this.ends[index] = end;
    this.values[index] = value;
  }

  copy(source: Tokens, index: number, gap: Gap): void {
    this.add(source.kinds[index], gap, source.starts[index], source.ends[index], source.values[index]);
  }

  copyRange(source: Tokens, from: number, to: number): void {
    if (to - from < 32) {
      for (let index = from; index < to; index++) this.copy(source, index, source.gaps[index]);
      return;
    }
    while (this.count + to - from > this.kinds.length) this.grow();
    this.kinds.set(source.kinds.subarray(from, to), this.count);
    this.gaps.set(source.gaps.subarray(from, to), this.count);
    this.starts.set(source.starts.subarray(from, to), this.count);
    this.ends.set(source.ends.subarray(from, to), this.count);
    this.values.set(source.values.subarray(from, to), this.count);
    this.count += to - from;
  }

  /** Three times, so that looking ahead needs no bounds check. */
  terminate(at: Position): void {
    for (let count = 0; count < 3; count++) this.add(Token.End, Gap.Line, at, at, 0);
  }

  span(index: number): { start: Position; end: Position } {
    return { start: this.starts[index], end: this.ends[index] };
  }

  private grow(): void {
    const larger = new Tokens(this.kinds.length * 2);
    for (const column of ['kinds', 'gaps', 'starts', 'ends', 'values'] as const) larger[column].set(this[column]);
    Object.assign(this, larger, { count: this.count });
  }
}

/** If the `<` at `open` can begin a list of types, the index after its `>`; otherwise -1. */
export function afterTypeArguments({ kinds }: Tokens, open: number, limit: number): number {
  let depth = 0;
  let brackets = 0;
  let hasFunctionType = false;
  for (let index = open; index < limit; index++) {
    switch (kinds[index]) {
      case Token.Less:
        depth++;
        break;
      case Token.Greater:
        if (--depth === 0) return brackets === 0 ? index + 1 : -1;
        break;
      case Token.Fn:
        hasFunctionType = true;
        break;
      case Token.OpenBracket:
        brackets++;
        break;
      case Token.CloseParen:
      case Token.CloseBracket:
        if (--brackets < 0) return -1;
        break;
      case Token.OpenParen:
        if (!hasFunctionType) return -1;
        brackets++;
        break;
      case Token.Name:
        if (kinds[index - 1] === Token.Name || kinds[index - 1] === Token.Star) return -1;
        break;
      case Token.Arrow:
      case Token.Annotation:
      case Token.Comma:
      case Token.Star:
      case Token.DoubleColon:
        break;
      default:
        if (brackets === 0) return -1;
    }
  }
  return -1;
}
