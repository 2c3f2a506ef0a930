/** A file of another language, or a C header, as its importer sees it. */
import type {
  Declaration,
  FunctionDeclaration,
  InterfaceType,
  UnavailableDeclaration,
} from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';
import type { Diagnostics, Span } from '../../../source/diagnostic.ts';
import { NO_POSITION, type Position } from '../../../source/source-file.ts';
import { isOpaque } from './likeness.ts';

export type ForeignDeclaration = Declaration;
export type LanguageName = 'BL' | 'BTB' | 'C3';

export interface ForeignModule {
  readonly language: LanguageName | 'C';
  names(): Iterable<string>;
  /** What a name stands for, worked out now: overloads, or a type and a value. A type comes as an alias of it. */
  find(name: string): readonly ForeignDeclaration[];
}

interface Named {
  readonly name: string;
  readonly position?: Position;
}

export function unavailable({ name, position }: Named, reason: string): UnavailableDeclaration {
  return { kind: 'unavailable', name, position, reason };
}

/** For a declaration whose own errors have been reported. Using it adds none. */
export function broken(named: Named): UnavailableDeclaration {
  return unavailable(named, '');
}

export function spanOf({ name, position = NO_POSITION }: Named): Span {
  return { start: position, end: position === NO_POSITION ? position : position + name.length };
}

export function reportUnavailable(
  diagnostics: Diagnostics,
  declaration: UnavailableDeclaration,
  language: LanguageName,
  use: Span,
): void {
  if (declaration.reason === '') {
    diagnostics.errorCount++;
    return;
  }
  const { notes } = diagnostics.error(use, unavailableMessage(declaration, language));
  if (declaration.position) notes.push({ message: 'it is declared here', span: spanOf(declaration) });
}

function unavailableMessage({ name, reason }: UnavailableDeclaration, language: LanguageName): string {
  return `'${name}' cannot be used from ${language} because ${reason}`;
}

/** Those of a name's meanings that `language` can use; or else one, which says why it cannot. */
export function usableIn(language: LanguageName, found: readonly ForeignDeclaration[]): readonly ForeignDeclaration[] {
  const judged = found.map((declaration) => {
    const obstacle = obstacleTo(language, declaration);
    return obstacle === null ? declaration : unavailable(declaration, obstacle);
  });
  const usable = judged.filter(({ kind }) => kind !== 'unavailable');
  return usable.length > 0 ? usable : judged.slice(0, 1);
}

export function functionsAmong(found: readonly ForeignDeclaration[]): FunctionDeclaration[] {
  return found.filter((declaration) => declaration.kind === 'function');
}

function obstacleTo(language: LanguageName, declaration: ForeignDeclaration): string | null {
  if (declaration.kind !== 'function') {
    return 'type' in declaration ? missingScalar(language, unaliased(declaration.type)) : null;
  }
  const { parameters, results } = declaration.signature;
  for (const type of [...parameters.map((parameter) => parameter.type), ...results].map(unaliased)) {
    if (type.kind === 'array' && language === 'BTB') return 'it passes an array by value, which BTB cannot';
    if (isOpaque(type)) return `it passes '${type.name}' by value, whose members are not declared`;
    const missing = missingScalar(language, type);
    if (missing !== null) return missing;
  }
  return null;
}

export function missingScalar(language: LanguageName, type: InterfaceType): string | null {
  if (type.kind === 'int' && type.size > 8 && language !== 'C3') return `${language} has no 128-bit integers`;
  const isOddFloat = type.kind === 'float' && type.size !== 4 && type.size !== 8;
  return isOddFloat ? `it needs a float of ${type.size * 8} bits` : null;
}
