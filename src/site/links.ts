import { isType } from '../interface/outline.ts';
import { type Entry, entriesOf, fragment, groupBy, type Page } from './pages.ts';

export interface Target {
  readonly page: Page;
  readonly entry: Entry;
}

/** What every module sees without importing it. */
const IMPLICIT_IMPORTS = { bl: ['builtin'], btb: ['preload'], c3: ['std::core'] };

/** Finds what names stand for. Nothing was checked, so where several declarations fit equally it gives none. */
export class Links {
  private readonly byName: Map<string, Target[]>;
  private readonly extensions = new Map<Entry, Target[]>();

  constructor(pages: readonly Page[]) {
    const targets = pages.flatMap((page) => entriesOf(page).map((entry) => ({ page, entry })));
    const declared = targets.filter(({ entry }) => entry.declarations.length > 0);
    this.byName = groupBy(declared, ({ entry }) => entry.name);
    for (const target of targets.filter(({ entry }) => entry.declarations.length === 0)) {
      const type = this.type(target.entry.name.replace(/\{.*/s, ''), target.page);
      if (type !== undefined) this.extensions.set(type.entry, [...this.extensionsOf(type.entry), target]);
    }
  }

  /** Where other modules add methods to a type. */
  extensionsOf(type: Entry): readonly Target[] {
    return this.extensions.get(type) ?? [];
  }

  /** `written` may have a module before it: `io::File` or `io.Stream`. */
  type(written: string, from: Page): Target | undefined {
    return this.find(written, from, namesType);
  }

  /** Anything, for a name in a comment or the original of an alias. A bare name must be of this module, or a type's. */
  declaration(written: string, from: Page): Target | undefined {
    const own = this.byName.get(written)?.find(({ page }) => page === from);
    return own ?? this.find(written, from, (entry) => /::|\./.test(written) || namesType(entry));
  }

  private find(written: string, from: Page, fits: (entry: Entry) => boolean): Target | undefined {
    const [, qualifier, bare] = /^(?:(.*)(?:::|\.))?(.*)$/s.exec(written) ?? [];
    const named = (name: string) => this.byName.get(name)?.filter(({ entry }) => fits(entry)) ?? [];
    const candidates = [
      ...named(written),
      ...(qualifier === undefined ? [] : named(bare).filter(({ page }) => endsWithPath(page.module.name, qualifier))),
    ];
    const { language, name, imports } = from.module;
    const alike = candidates.filter(({ page }) => page.module.language === language);
    const circles = [
      alike.filter(({ page }) => page === from),
      candidates.filter(({ page }) => imports.some((path) => isImportedBy(path, page, from))),
      alike.filter(({ page }) => IMPLICIT_IMPORTS[language].some((path) => isImportedBy(path, page, from))),
      // C3 sees its own family of modules; BL and BTB see what their imports import.
      alike.filter(({ page }) => language !== 'c3' || page.module.name.split('::')[0] === name.split('::')[0]),
    ];
    const nearest = circles.find((circle) => circle.length > 0);
    return nearest?.length === 1 ? nearest[0] : undefined;
  }
}

export function href({ page, entry }: Target, from: Page): string {
  return (page === from ? '' : `../${page.path}`) + fragment(entry.anchor);
}

function namesType({ declarations: [first] }: Entry): boolean {
  return isType(first);
}

function endsWithPath(name: string, path: string): boolean {
  return name === path || name.endsWith(`::${path}`) || name.endsWith(`/${path}`);
}

function isImportedBy(written: string, { module }: Page, from: Page): boolean {
  const [, path, extension] = /^(?:\.\.?\/)*(.*?)(?:\.(bl|btb|c3))?$/s.exec(written) ?? [];
  // Only C3 names a module of another language without its extension.
  const language = extension ?? (from.module.language === 'c3' ? module.language : from.module.language);
  return module.language === language && (endsWithPath(module.name, path) || module.name.startsWith(`${path}::`));
}
