/** From a name to a declaration: modules, imports, visibility and `@if`. */

import type { Span } from '../../../source/diagnostic.ts';
import { didYouMean, habits } from '../../shared/wording.ts';
import { fail } from '../failure.ts';
import { covers, type Declaration, type Section } from '../modules/declaration.ts';
import { hasAttribute } from '../modules/library-index.ts';
import type { Name } from '../syntax/ast.ts';
import type { Checker } from './checker.ts';
import type { Context } from './context.ts';
import { attributesOf, checkAttributes } from './declarations/attributes.ts';
import { resolve } from './declarations/declarations.ts';
import { checkGenericContracts, instantiate } from './declarations/generics.ts';
import type { Value } from './value.ts';

/** `args` are the generic arguments, if any were written. Without them a generic declaration comes back open. */
export function lookUp(cx: Context, name: Name, args: readonly Value[] | null): Declaration {
  const found = find(cx, name, args) ?? explainAbsence(cx, name);
  cx.checker.recorder?.declaration(name, found);
  return found;
}

export function find(cx: Context, name: Name, args: readonly Value[] | null): Declaration | null {
  const { checker, section } = cx;
  const key = name.path === null ? name.name : `${name.path}::${name.name}`;
  const known = section.found.get(key);
  if (known !== undefined) return known;

  const namesakes = checker.loader.named(name.name);
  const [only] = namesakes;
  if (
    namesakes.length === 1 &&
    name.path === null &&
    only.section === section &&
    only.openParameters === null &&
    isActive(checker, only)
  )
    return only;

  const path = modulePathOf(section, name.path);
  const needsNoPath = name.sort === '<Type>' || name.sort === '<@Type>';
  const isReachable = (module: string, isBuiltin: boolean) =>
    path === null
      ? module === section.module || ((needsNoPath || isBuiltin) && section.sees(module))
      : endsWithPath(module, path) && section.sees(module);
  const search = (isWanted: (candidate: Declaration) => boolean) =>
    checker.loader.named(name.name).filter((candidate) => isWanted(candidate) && isAccessible(section, candidate));

  let candidates = path === null ? search((candidate) => candidate.section.module === section.module) : [];
  let matches = ready(cx, candidates, name, args);
  if (matches.length === 0) {
    checker.loader.loadLibrary(name.name, (entry) => isReachable(entry.module, entry.isBuiltin));
    checker.foreign?.declare(name.name, (module) => isReachable(module, false));
    candidates = search((each) => isReachable(each.section.module, hasAttribute(each.item.attributes, '@builtin')));
    matches = ready(cx, candidates, name, args);
  }
  if (matches.length === 0) return null;
  const found = matches.length === 1 ? matches[0] : choose(cx, matches, name, path);
  if (found.instance !== null && args !== null) checkGenericContracts(cx, found, name);
  if (candidates.every((candidate) => candidate.openParameters === null)) section.found.set(key, found);
  return found;
}

/** Something that the compiler itself relies on. */
export function libraryDeclaration(checker: Checker, module: string, name: string, user: Span): Declaration {
  const { loader } = checker;
  loader.loadLibrary(name, (entry) => entry.module === module);
  const found = loader.named(name).find((each) => each.section.module === module && isActive(checker, each));
  return found ?? fail(user, `this needs '${module}::${name}' of the standard library`);
}

/** What the path before a name stands for, which differs if it is a module's alias. */
export function modulePathOf(section: Section, path: string | null): string | null {
  return section.imports.find((each) => each.alias !== null && each.alias === path)?.module ?? path;
}

export function endsWithPath(module: string, path: string): boolean {
  return module.endsWith(path) && (module.length === path.length || module[module.length - path.length - 1] === ':');
}

export function isAccessible(from: Section, declaration: Declaration): boolean {
  if (declaration.section === from) return true;
  const { visibility } = declaration;
  return visibility === 'public' || (visibility === 'private' && from.seesPrivate(declaration.section.module));
}

/** Gives generic candidates their arguments, and drops those whose `@if` does not hold. */
function ready(cx: Context, candidates: Declaration[], name: Name, args: readonly Value[] | null): Declaration[] {
  const applied = candidates.map((candidate) => {
    const parameters = candidate.openParameters;
    if (parameters === null) return candidate;
    if (args !== null) return args.length === parameters.length ? instantiate(cx, candidate, args, name) : candidate;
    const { instance } = cx;
    const isSibling = instance?.module === candidate.section.module && `${instance.parameters}` === `${parameters}`;
    return isSibling ? instance.of(candidate) : candidate;
  });
  const active = applied.filter((each) => each.openParameters !== null || isActive(cx.checker, each));
  if (active.length < 2) return active;
  const fitting = active.filter((each) => each.openParameters === null && (args === null || each.instance !== null));
  return fitting.length > 0 ? fitting : active.slice(0, 1);
}

function choose({ checker, section }: Context, all: Declaration[], name: Name, path: string | null): Declaration {
  let matches = all;
  const preferences: ((each: Declaration) => boolean)[] = [
    (each) => each.section === section && each.visibility === 'local',
    (each) => each.section.module === path,
    (each) => each.section.module === section.module,
    (each) => !each.isWeak,
    (each) => each.origin !== 'header, in passing',
    (each) => !each.section.file.isLibrary,
    (each) => each.origin !== 'header',
    (each) => section.imports.some((imported) => covers(imported, each.section.module)),
  ];
  for (const isPreferred of preferences) if (matches.some(isPreferred)) matches = matches.filter(isPreferred);
  const [first] = matches;
  // C has one set of names, whichever headers declare them.
  if (first.origin?.startsWith('header')) return first;
  if (
    matches.every(({ item }) => item.is === 'alias' && hasAttribute(item.attributes, '@weak')) &&
    haveOneMeaning(checker, matches, name)
  )
    return first;
  const rival = matches.find((each) => each.section.module !== first.section.module);
  if (rival !== undefined) {
    fail(
      name,
      `'${name.name}' could be '${first.qualifiedName}' or '${rival.qualifiedName}'`,
      'write more of its path',
    );
  }
  if (matches.length > 1 && hasAttribute(first.item.attributes, '@weak')) {
    fail(matches[1].item, `'${name.name}' has several weak definitions and no other`);
  }
  return first;
}

function haveOneMeaning(checker: Checker, aliases: readonly Declaration[], use: Span): boolean {
  return new Set(aliases.map((alias) => resolve(checker, alias, use).namedType?.canonical ?? alias.target)).size === 1;
}

/** While its `@if` is being evaluated a declaration does not exist, so that `@if(!$defined(Itself))` works. */
export function isActive(checker: Checker, declaration: Declaration): boolean {
  if (declaration.isActive !== undefined) return declaration.isActive;
  const { section, instance } = declaration;
  declaration.isActive = false;
  checker.attempt(() => {
    const isSectionOn =
      instance !== null && section.syntax.generics !== null
        ? checkAttributes(checker.homeOf(declaration), section.syntax.attributes, 'module').isActive
        : isSectionActive(checker, section);
    declaration.isActive = isSectionOn && attributesOf(checker, declaration).isActive;
  }, instance);
  return declaration.isActive;
}

export function isSectionActive(checker: Checker, section: Section): boolean {
  if (section.isActive === undefined) {
    section.isActive = false;
    checker.attempt(() => {
      const attributes = checkAttributes(checker.contextOf(section), section.syntax.attributes, 'module');
      section.isActive = section.syntax.generics !== null || attributes.isActive;
      if (section.syntax.generics === null) attributes.checkArguments();
    });
  }
  return section.isActive;
}

function explainAbsence(cx: Context, name: Name): never {
  const { checker, section } = cx;
  const written = name.path === null ? name.name : `${name.path}::${name.name}`;
  if (cx.body.speculation > 0) fail(name, `unknown name '${written}'`);
  const hasPath = (module: string) => name.path === null || endsWithPath(module, name.path);
  checker.loader.loadLibrary(name.name, (entry) => hasPath(entry.module));
  checker.foreign?.declare(name.name, hasPath);
  const others = checker.loader
    .named(name.name)
    .filter((each) => hasPath(each.section.module) && (each.openParameters !== null || isActive(checker, each)));
  const other = others.find((each) => section.sees(each.section.module)) ?? others[0];
  if (other === undefined) {
    const locals: string[] = [];
    for (let binding = cx.scope; binding !== null; binding = binding.next) locals.push(binding.name);
    const known = [...locals, ...checker.loader.allNames, ...(checker.foreign?.namesOfSort(name.sort) ?? [])];
    if (name.path !== null) known.push(...checker.loader.index.namesIn(hasPath));
    return fail(name, `unknown name '${written}'`, habits().synonymIn('C3', name.name) ?? didYouMean(name.name, known));
  }
  const { module } = other.section;
  if (!section.sees(module)) {
    const lastPart = module.slice(module.lastIndexOf(':') + 1);
    const isHeader = checker.foreign?.modules.get(lastPart)?.module.language === 'C';
    const aside = isHeader ? `; 'import ${lastPart}' gives C's ${lastPart}.h` : '';
    fail(name, `unknown name '${written}'`, `there is one in ${module}, which is not imported${aside}`);
  }
  if (!isAccessible(section, other))
    fail(name, `'${other.qualifiedName}' is ${other.visibility}, and not visible here`);
  return fail(name, `'${written}' is in another module`, `write '${module.split('::').at(-1)}::${name.name}'`);
}
