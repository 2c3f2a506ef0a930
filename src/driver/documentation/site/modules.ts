/** Which files make up each module, and what each module shows. */
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { MANIFEST_NAME, readManifest } from '../../../front/bl/modules/manifest.ts';
import { isType, type Outline, type SectionOutline } from '../../../interface/outline.ts';
import { LINUX_AARCH64, LINUX_X64, WINDOWS_X64 } from '../../../link/target.ts';
import type { Declaration, Module } from '../../../site/model.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { isFile } from '../../../system/file-status.ts';
import type { Compilation } from '../../compilation.ts';
import { type Language, languageOf } from '../../languages.ts';
import { readOutline } from '../outlines.ts';
import type { SourceTree } from './sources.ts';

/** A module is shown as it is on the first of these that it supports, whatever machine makes the site. */
const PLATFORMS = [LINUX_X64, WINDOWS_X64, LINUX_AARCH64];

interface Source {
  readonly file: SourceFile;
  readonly language: Language;
  readonly sections: readonly SectionOutline[];
}

/** One file's share of a module. */
interface Share extends SectionOutline {
  readonly source: Source;
}

export class ModuleFinder {
  private readonly sources = new Map<string, Source>();
  /** By a file's path: the name of the module whose manifest lists it, in the order of the manifests. */
  private readonly listed = new Map<string, string>();
  /** By a file's path: the files that take it in as a part. */
  private readonly wholes = new Map<string, Set<string>>();

  constructor(
    private readonly tree: SourceTree,
    private readonly compilation: Compilation,
  ) {}

  find(): Module[] {
    const paths = this.tree.paths.toSorted();
    const ofAnyPlatform = new Set(paths.filter(isManifest).flatMap((path) => this.readManifest(path)));
    for (const path of [...this.listed.keys(), ...paths.filter((each) => !ofAnyPlatform.has(each))]) this.read(path);
    const shares = new Map<string, Share[]>();
    for (const [path, source] of this.sources) {
      for (const section of source.sections) {
        const module = section.module ?? this.nameOf(path);
        const key = `${source.language} ${module}`;
        shares.set(key, [...(shares.get(key) ?? []), { ...section, module, source }]);
      }
    }
    return [...shares.values()].flatMap((list) => this.module(list));
  }

  /** Gives the files that it lists for any platform. */
  private readManifest(path: string): string[] {
    const file = this.compilation.sources.read(path, false);
    const manifests = PLATFORMS.flatMap(
      ({ triples }) => readManifest(file, triples, this.compilation.diagnostics) ?? [],
    );
    const inFolder = (written: string) => resolve(dirname(path), written);
    const name = relative(this.tree.root, dirname(path)) || basename(dirname(path));
    const shown = manifests.find(({ supportsTarget }) => supportsTarget) ?? manifests[0];
    for (const written of shown?.sources ?? []) this.listed.set(inFolder(written), name);
    return manifests.flatMap(({ sources }) => sources.map(inFolder));
  }

  private read(path: string): void {
    const language = languageOf(path);
    if (language === undefined || this.sources.has(path)) return;
    const file = this.compilation.sources.read(path, false);
    const sections = readOutline(file, this.compilation.diagnostics, this.compilation.host.libraryRoot);
    this.sources.set(path, { file, language, sections });
    for (const part of sections.flatMap((section) => partsOf(path, language, section))) {
      this.wholes.set(part, new Set([...(this.wholes.get(part) ?? []), path]));
      this.read(part);
    }
  }

  /** A part belongs to the module that takes it in. One that several share is a module of its own. */
  private nameOf(path: string, inner: readonly string[] = []): string {
    const given = this.listed.get(path) ?? this.tree.names?.get(path);
    if (given !== undefined) return given;
    const wholes = [...(this.wholes.get(path) ?? [])].filter((whole) => whole !== path && !inner.includes(whole));
    const names = new Set(wholes.map((whole) => this.nameOf(whole, [...inner, path])));
    return names.size === 1 ? [...names][0] : relative(this.tree.root, path).replace(/\.\w+$/, '');
  }

  /** None if it declares only what no other module can use. */
  private module(unordered: readonly Share[]): Module[] {
    const name = unordered[0].module ?? '';
    const isMain = ({ source }: Share) => Number(parse(source.file.path).name === name.split(/::|\//).at(-1));
    const all = unordered.toSorted((left, right) => isMain(right) - isMain(left));
    const types = all.flatMap(({ declarations }) => declarations.filter(isType));
    const isOfPrivateType = ({ receiver }: Outline) =>
      types.some((type) => type.name === receiver) && !types.some((type) => type.name === receiver && type.isPublic);
    const shown = all.filter((share) => share.declarations.some(isShown) || share.declarations.length === 0);
    const generics = shown.every((share) => `${share.generics}` === `${shown[0].generics}`) ? shown[0]?.generics : [];
    const declarations = shown.flatMap((share) =>
      share.declarations
        .filter((outline) => isShown(outline) && !isOfPrivateType(outline))
        .map((outline) => this.declaration(withGenerics(outline, share, generics?.length === 0), share.source.file)),
    );
    const described = all.filter((share) => shown.includes(share) || (isMain(share) && declarations.length > 0));
    const documentation = [...new Set(described.map((share) => share.documentation))].join('\n\n').trim();
    if (declarations.length === 0 && documentation === '') return [];
    const notes = described.flatMap((share) => share.notes ?? []);
    return [
      {
        language: all[0].source.language,
        name,
        documentation,
        generics: generics ?? [],
        notes: [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()],
        imports: [...new Set(all.flatMap((share) => [...share.imports, ...(share.loads ?? [])]))],
        declarations,
      },
    ];
  }

  private declaration(outline: Outline, file: SourceFile): Declaration {
    const { generics = [] } = outline;
    return {
      ...outline,
      source: `${relative(this.tree.root, file.path)}:${file.lineOf(outline.nameSpan.start)}`,
      members: outline.members
        ?.filter(isShown)
        .map((member) => this.declaration({ ...member, generics: [...generics, ...(member.generics ?? [])] }, file)),
    };
  }
}

function isManifest(path: string): boolean {
  return basename(path) === MANIFEST_NAME;
}

function isShown({ isPublic, category }: Outline): boolean {
  return isPublic && category !== 'test';
}

/** Where a module's sections differ in their parameters, each declaration has to say its own. */
function withGenerics(outline: Outline, { generics = [] }: Share, mustSay: boolean): Outline {
  if (generics.length === 0 || outline.generics?.length) return outline;
  const says = mustSay && outline.receiver === undefined && outline.category !== 'fault';
  const note = { kind: 'generics', code: generics.join(', '), text: '' } as const;
  return { ...outline, generics, notes: says ? [note, ...(outline.notes ?? [])] : outline.notes };
}

/** What a file loads or includes from beside it, and what `X.btb` imports from the folder `X`. */
function partsOf(path: string, language: Language, { imports, loads = [] }: SectionOutline): string[] {
  const { dir, name } = parse(path);
  const located = (written: string) => resolve(dir, languageOf(written) ? written : `${written}.${language}`);
  const inOwnFolder = imports.map(located).filter((part) => part.startsWith(join(dir, name, '/')));
  const parts = [...loads.map(located), ...(language === 'btb' ? inOwnFolder : [])];
  return parts.filter((part) => languageOf(part) === language && isFile(part));
}
