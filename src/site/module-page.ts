import { type ContractNote, isType } from '../interface/outline.ts';
import { type CodeContext, highlight } from './code.ts';
import { renderComment, renderLine } from './comments.ts';
import { framed } from './frame.ts';
import { type Content, html, separated } from './html.ts';
import { moduleList } from './index-page.ts';
import { href, type Links, type Target } from './links.ts';
import type { Declaration } from './model.ts';
import { type Entry, fragment, isDescribed, isPart, LANGUAGE_NAMES, type Page, type Section } from './pages.ts';

const NOTE_TITLES: readonly (readonly [ContractNote['kind'], string])[] = [
  ['generics', 'Generic in'],
  ['parameter', 'Parameters'],
  ['return', 'Returns'],
  ['faults', 'Faults'],
  ['require', 'Requires'],
  ['ensure', 'Ensures'],
  ['pure', 'Pure'],
  ['condition', 'Only if'],
];
/** A table's values are no part of its interface. */
const MOST_LINES_OF_A_VALUE = 6;

export class ModulePage {
  constructor(
    private readonly page: Page,
    private readonly all: readonly Page[],
    private readonly links: Links,
  ) {}

  render(siteTitle: string): string {
    const { module, sections } = this.page;
    const children = this.all.filter(
      ({ module: { language, name } }) => language === module.language && name.startsWith(`${module.name}::`),
    );
    const language = LANGUAGE_NAMES[module.language];
    const generics = module.generics.length > 0 && html` <small>&lt;${module.generics.join(', ')}&gt;</small>`;
    const main = [
      html`<p class="trail"><a href="../index.html#${module.language}">${language} modules</a></p>\n`,
      html`<h1>${module.name}${generics}</h1>\n`,
      this.description(module),
      children.length > 0 && html`<h2 id="all-modules">Modules</h2>\n${moduleList(children, '../')}`,
      sections.map(
        ({ title, anchor, entries }) =>
          html`<h2 id="${anchor}">${title}</h2>\n${entries.map((each) => this.entry(each))}`,
      ),
    ];
    const title = `${module.name} (${language}) · ${siteTitle}`;
    return framed({ siteTitle, title, root: '../', contents: sections.map(contentsOf), main });
  }

  private entry(entry: Entry): Content {
    const { anchor, declarations, members } = entry;
    const [first] = declarations;
    const parts = members.filter(isPart);
    const hasHeading = first === undefined || isType(first) || first.category === 'namespace';
    const extensions = this.links
      .extensionsOf(entry)
      .map((target) => html`<a href="${href(target, this.page)}">${target.page.module.name}</a>`);
    const inner = members.filter((member) => !isPart(member)).map((member) => this.entry(member));
    return html`<section id="${anchor}" class="${hasHeading ? 'type' : 'item'}">${[
      hasHeading && this.heading(entry),
      declarations.map((declaration) => this.declaration(declaration, anchor)),
      this.parts(parts),
      extensions.length > 0 && html`<p class="text">More methods are in ${separated(extensions, ', ')}.</p>\n`,
      inner.length > 0 && html`<div class="members">\n${inner}</div>`,
    ]}</section>\n`;
  }

  private heading({ name, anchor, declarations }: Entry): Content {
    const type = declarations.length === 0 ? this.links.type(name, this.page) : undefined;
    const origin = type && html` <small>from <a href="${href(type, this.page)}">${type.page.module.name}</a></small>`;
    return html`<h3><a href="${fragment(anchor)}">${name}</a>${origin}</h3>\n`;
  }

  private declaration(declaration: Declaration, anchor: string): Content {
    const { category, name, source, generics = [], members = [] } = declaration;
    const isAlias = /^alias\b/.test(declaration.signature);
    const linkTo = (written: string) => {
      if (generics.includes(written) || (written === name && isType(declaration))) return undefined;
      return this.address(isAlias ? this.links.declaration(written, this.page) : this.links.type(written, this.page));
    };
    const code = highlight(signatureOf(declaration), { language: this.page.module.language, declares: name, linkTo });
    const [, file] = /([^/]*)$/.exec(source) ?? [];
    const place = html`<a class="source" href="${fragment(anchor)}" title="${source}">${file}</a>`;
    const overloads = category === 'function' ? members.map((member) => this.declaration(member, anchor)) : [];
    return [
      html`<div class="signature"><pre><code>${code}</code></pre>${place}</div>\n`,
      this.description(declaration),
      overloads.length > 0 && html`<div class="members">${overloads}</div>\n`,
    ];
  }

  private description({ documentation, notes = [] }: Pick<Declaration, 'documentation' | 'notes'>): Content {
    if (documentation === '' && notes.length === 0) return false;
    const context = this.commentContext();
    const ofKind = (kind: ContractNote['kind']) => notes.filter((note) => note.kind === kind);
    const warnings = ofKind('deprecated').map(
      ({ text }) => html`<p class="deprecated"><strong>Deprecated.</strong> ${renderLine(text, context)}</p>`,
    );
    const rows = NOTE_TITLES.filter(([kind]) => ofKind(kind).length > 0).map(
      ([kind, title]) => html`<dt>${title}</dt>${ofKind(kind).map((note) => html`<dd>${this.note(note)}</dd>`)}\n`,
    );
    const contract = rows.length > 0 && html`<dl class="contract">${rows}</dl>`;
    return html`<div class="text">${warnings}${renderComment(documentation, context)}${contract}</div>\n`;
  }

  private note({ kind, code, text }: ContractNote): Content {
    if (kind === 'pure') return 'It neither reads nor changes a global variable.';
    const context = this.commentContext();
    const subject = kind === 'faults' ? highlight(code, context) : highlight(code, { language: context.language });
    return [code !== '' && html`<code>${subject}</code> `, renderLine(text, context)];
  }

  /** Fields and variants are in their type's signature. Only those with something to add get a row. */
  private parts(parts: readonly Entry[]): Content {
    const rows = withInnerParts(parts).filter(isDescribed);
    const items = rows.map(({ anchor, declarations }) => {
      const descriptions = declarations.map((declaration) => this.description(declaration));
      return html`<dt id="${anchor}"><a href="${fragment(anchor)}">${declarations[0].name}</a></dt><dd>${descriptions}</dd>`;
    });
    return rows.length > 0 && html`<dl class="parts">${items}</dl>\n`;
  }

  private commentContext(): CodeContext {
    const { language } = this.page.module;
    return { language, linkTo: (name) => this.address(this.links.declaration(name, this.page)) };
  }

  private address(target: Target | undefined): string | undefined {
    return target && href(target, this.page);
  }
}

function withInnerParts(parts: readonly Entry[]): Entry[] {
  return parts.flatMap((part) => [part, ...withInnerParts(part.members)]);
}

function signatureOf({ category, signature }: Declaration): string {
  const lines = signature.replaceAll('\r', '').split('\n');
  const isLongValue = (category === 'constant' || category === 'variable') && lines.length > MOST_LINES_OF_A_VALUE;
  return (isLongValue ? [...lines.slice(0, 3), '    …', lines.at(-1)] : lines.filter((line) => line.trim())).join('\n');
}

function contentsOf({ title, anchor, entries }: Section): Content {
  const item = (entry: Entry, prefix = ''): Content => {
    const methods = entry.members.filter((member) => !isPart(member)).map((member) => item(member, entry.name));
    const label = entry.name.slice(prefix.length);
    return html`<li><a href="${fragment(entry.anchor)}">${label}</a>${methods.length > 0 && html`<ul>${methods}</ul>`}</li>`;
  };
  return html`<h2><a href="#${anchor}">${title}</a></h2><ul>${entries.map((entry) => item(entry))}</ul>\n`;
}
