import type { Outline } from '../../interface/outline.ts';
import { Diagnostics } from '../../source/diagnostic.ts';
import { SourceMap } from '../../source/source-map.ts';
import { readOutline } from '../documentation/outlines.ts';
import { languageOf } from '../languages.ts';
import { withoutError } from './mending.ts';
import { offsetAt, rangeOf } from './places.ts';
import type { OutlineEntry } from './questions.ts';

/** What one file declares. It is only parsed, and once more without its first syntax error if it has any. */
export function outlineEntries(path: string, text: string, libraryRoot: string, mayMend = true): OutlineEntry[] {
  const file = new SourceMap().add(path, Buffer.from(text), false);
  const diagnostics = new Diagnostics();
  const sections = readOutline(file, diagnostics, libraryRoot);
  const error = diagnostics.list.find(({ severity, span }) => severity === 'error' && file.contains(span.start));
  const language = languageOf(path);
  if (mayMend && error !== undefined && language !== undefined) {
    const mended = withoutError(text, offsetAt(text, rangeOf(file, error.span).start), language);
    return outlineEntries(path, mended, libraryRoot, false);
  }

  const entry = (outline: Outline, parent: Outline | null): OutlineEntry => {
    const { name, category, receiver, signature, nameSpan, extent, members = [] } = outline;
    const isInType = parent !== null && parent.category !== 'namespace';
    const whole = { start: Math.min(extent.start, nameSpan.start), end: Math.max(extent.end, nameSpan.end) };
    return {
      name: receiver === undefined ? name : `${receiver}.${name}`,
      category: category === 'function' && (isInType || receiver !== undefined) ? 'method' : category,
      detail: members.length > 0 ? '' : signature.replace(/\s+/g, ' '),
      range: rangeOf(file, whole),
      nameRange: rangeOf(file, nameSpan),
      // A group's members are other declarations.
      members: category === 'function' ? [] : entries(members, outline),
    };
  };
  const entries = (outlines: readonly Outline[], parent: Outline | null) =>
    outlines.flatMap((outline): OutlineEntry[] =>
      outline.name === '' ? entries(outline.members ?? [], parent) : [entry(outline, parent)],
    );
  return sections.flatMap((section) => entries(section.declarations, null));
}
