import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { decodeText } from '../../front/shared/characters.ts';
import { type CHeader, readCHeader } from '../../interface/c/reader.ts';
import { SharedTypes } from '../../interface/c/shared-types.ts';
import type { Place } from '../../interface/c/tokens.ts';
import type { IrSymbol } from '../../ir/program.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { NO_POSITION, type Position, type SourceFile } from '../../source/source-file.ts';
import { isFile } from '../../system/file-status.ts';
import type { Compilation } from '../compilation.ts';
import { type CSource, cFlags } from '../request.ts';
import { hasPreprocessor, includeLine, preprocess } from './preprocessor.ts';

/**
 * `path` is absolute, or as the import at `position` has it: a header beside that file, or else one in the include
 * folders. One header gives one object. Throws `BuildError`.
 */
export function importCHeader(compilation: Compilation, path: string, position: Position): CHeader {
  const header = findCHeader(compilation, path, position);
  if (header !== null) return header;
  const help = "install its library's development package, or name the folder that has it with 'braid -I'";
  throw new BuildError(`cannot find the C header '${path}'`, isExplicit(path) ? null : help, position);
}

/** Without a preprocessor it is false, since a misspelt module is then the likelier mistake. */
export function hasCHeader(compilation: Compilation, path: string, position: Position): boolean {
  return hasPreprocessor(compilation) && findCHeader(compilation, path, position) !== null;
}

function findCHeader(compilation: Compilation, path: string, position: Position): CHeader | null {
  compilation.cHeaders ??= new CHeaders(compilation);
  const beside = resolve(dirname(compilation.sources.fileOf(position)?.path ?? '.'), path);
  compilation.inputs.add(beside);
  if (isFile(beside)) return compilation.cHeaders.read(beside, position);
  return isExplicit(path) ? null : compilation.cHeaders.read(path, position);
}

export class CHeaders {
  private readonly headers = new Map<string, CHeader | null>();
  private readonly shared = new SharedTypes();
  /** By the name that the preprocessor gives. */
  private readonly files = new Map<string, SourceFile | null>();
  /** By symbol: the functions and variables that no library has, such as those that are `static inline`. */
  private readonly definitions = new Map<string, { readonly header: string; readonly text: string }>();

  constructor(
    private readonly compilation: Compilation,
    private readonly preprocessor = preprocess,
  ) {}

  read(header: string, position: Position): CHeader | null {
    if (!this.headers.has(header)) this.headers.set(header, this.readAnew(header, position));
    return this.headers.get(header) ?? null;
  }

  /** C files that give a symbol to each of the headers' own definitions that the program uses. */
  sourcesFor(imports: Iterable<IrSymbol>): CSource[] {
    const texts = new Map<string, string>();
    for (const symbol of new Set(Array.from(imports, ({ name }) => name))) {
      const definition = this.definitions.get(symbol);
      if (definition === undefined) continue;
      const { header, text } = definition;
      texts.set(header, (texts.get(header) ?? includeLine(header)) + text);
    }
    const flags = ['-w', ...cFlags(this.compilation.request)];
    return Array.from(texts, ([header, text]) => ({ path: `${basename(header)}.c`, text, compiler: null, flags }));
  }

  private readAnew(header: string, position: Position): CHeader | null {
    const { compilation } = this;
    if (/[\n\r\0]/.test(header) || (header.includes('>') && includeLine(header).includes(`<${header}>`))) {
      throw new BuildError(`C cannot include a header whose path is ${JSON.stringify(header)}`, null, position);
    }
    const preprocessed = this.preprocessor(compilation, header, position);
    if (preprocessed === null) return null;
    // Two static libraries may each bring their own copy of a definition.
    const suffix = `_in_${basename(compilation.request.output).replace(/\W/g, '_')}_${this.headers.size}`;
    const contents = readCHeader(preprocessed.text, {
      shared: this.shared,
      includeLine: includeLine(header),
      locate: (place, name) => this.locate(place, name),
      symbolForDefinition: (name, definition) => {
        this.definitions.set(name + suffix, { header, text: definition(name + suffix) });
        return name + suffix;
      },
    });
    for (const file of contents.files) compilation.inputs.add(decodeText(file));
    if (preprocessed.failure !== null) throw preprocessed.failure;
    return contents;
  }

  /** Of the name on that line, or else of the line. */
  private locate({ file: fileName, line }: Place, name: string): Position {
    const file = this.sourceFile(fileName);
    // After `#line`, a marker may name any line of any file.
    if (!file?.contains(file.lineStart(line))) return NO_POSITION;
    const start = file.lineStart(line);
    const text = file.bytes.toString('latin1', start - file.base, file.lineEnd(line) - file.base);
    let column = text.indexOf(name);
    while (column !== -1 && name !== '' && /\w/.test((text[column - 1] ?? '') + (text[column + name.length] ?? ''))) {
      column = text.indexOf(name, column + 1);
    }
    return start + Math.max(column, 0);
  }

  private sourceFile(name: string): SourceFile | null {
    if (!this.files.has(name)) this.files.set(name, this.open(resolve(decodeText(name))));
    return this.files.get(name) ?? null;
  }

  private open(path: string): SourceFile | null {
    try {
      return isFile(path) ? this.compilation.sources.read(path, false) : null;
    } catch {
      return null;
    }
  }
}

function isExplicit(path: string): boolean {
  return isAbsolute(path) || /^\.\.?\//.test(path);
}
