import type { Diagnostics } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { strayCharacters } from '../../shared/characters.ts';

export const MANIFEST_NAME = 'module.yaml';

/** A `module.yaml`, with the sections for one target merged in. Paths are as written. */
export interface Manifest {
  readonly version: number;
  readonly sources: readonly string[];
  readonly runtimeLibraries: readonly string[];
  readonly comptimeLibraries: readonly string[];
  readonly libraryPaths: readonly string[];
  readonly linkerOptions: readonly string[];
  /** The Debian package that has the module's libraries. */
  readonly debianPackage: string | null;
  readonly supportsTarget: boolean;
  /** The named scope under which 0.11 programs see a library module; null for `std`. */
  readonly scope: string | null;
  /** A copy of one of Braid's own modules, which keeps the library's rules wherever it lies. */
  readonly isBundled: boolean;
}

type Entries = Readonly<Record<string, unknown>>;

const PLAIN_ENTRY = /^( {2})?(\w+): (?:"([^"\\]*)"|(\w+))$/;
const SECTION_HEADING = /^([\w-]+):$/;

/**
 * `triples` are the names that the target goes by. Besides a triple, Braid lets its system or its architecture alone,
 * such as `linux`, head a section or be supported. Gives null after reporting malformed YAML.
 */
export function readManifest(file: SourceFile, triples: readonly string[], diagnostics: Diagnostics): Manifest | null {
  const text = file.text(file.base, file.base + file.bytes.length);
  const general = readPlainEntries(text) ?? readYaml(file, text, diagnostics);
  if (general === null) return null;
  const [architecture, , system] = triples[0].split('-');
  const forTriple = triples.map((triple) => general[triple]).find(isEntries);
  const sections = [general, general[system], general[architecture], forTriple].filter(isEntries);
  const list = (key: string, separator = /[,;:]/) =>
    sections
      .flatMap((section) => section[key])
      .flatMap((value) => String(value ?? '').split(separator))
      .map((item) => item.trim())
      .filter((item) => item !== '');
  const supported = list('supported');
  return {
    version: Number(general.version ?? 0),
    sources: list('src'),
    runtimeLibraries: [...list('link'), ...list('link_runtime')],
    comptimeLibraries: [...list('link'), ...list('link_comptime')],
    libraryPaths: list('linker_lib_path'),
    linkerOptions: list('linker_opt', /\s+/),
    debianPackage: list('debian_package')[0] ?? null,
    supportsTarget:
      supported.length === 0 || [...triples, system, architecture].some((name) => supported.includes(name)),
    scope: list('scope')[0] ?? null,
    isBundled: list('bundled_by')[0] === 'braid',
  };
}

/** Every build reads the library's manifests, and they are too simple to be worth starting a YAML parser for. */
function readPlainEntries(text: string): Entries | null {
  const entries: Record<string, unknown> = {};
  let section: Record<string, unknown> | null = null;
  for (const line of text.trimEnd().split('\n')) {
    const entry = PLAIN_ENTRY.exec(line);
    if (entry === null) {
      const heading = SECTION_HEADING.exec(line);
      if (heading === null) return null;
      section = {};
      entries[heading[1]] = section;
      continue;
    }
    const isIndented = entry[1] !== undefined;
    if (!isIndented) section = null;
    else if (section === null) return null;
    (section ?? entries)[entry[2]] = entry[3] ?? entry[4];
  }
  return entries;
}

function readYaml(file: SourceFile, text: string, diagnostics: Diagnostics): Entries | null {
  const { parseDocument } = require('yaml') as typeof import('yaml');
  const document = parseDocument(text, { prettyErrors: false, uniqueKeys: false });
  const [error] = document.errors;
  const entries: unknown = error === undefined ? (document.toJS() ?? {}) : null;
  if (isEntries(entries)) return entries;
  // YAML takes a non-breaking space for text, and stumbles only later.
  const odd = /^[^#"'\n]*?(?=\u00a0)/m.exec(text);
  if (odd !== null) {
    const stray = strayCharacters().strayAt(file.bytes, offsetOf(file, text, odd.index + odd[0].length));
    diagnostics.error({ start: file.base + stray.start, end: file.base + stray.end }, stray.message);
    return null;
  }
  const start = file.base + offsetOf(file, text, error?.pos[0] ?? 0);
  diagnostics.error(
    { start, end: start },
    `malformed module configuration: ${error?.message ?? 'expected keys and values'}`,
  );
  return null;
}

/** In Latin-1, each character is one byte. */
function offsetOf({ bytes }: SourceFile, text: string, index: number): number {
  return text.length === bytes.length ? index : Buffer.byteLength(text.slice(0, index));
}

function isEntries(value: unknown): value is Entries {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
