/** What could be written at a place in C3 code. */

import type { Span } from '../../../source/diagnostic.ts';
import { foreignMethods } from '../../shared/editor/foreign-members.ts';
import { usableIn } from '../../shared/foreign/module.ts';
import { builtIn, type Meaning } from '../../shared/observer.ts';
import type { Context } from '../check/context.ts';
import { prototypesOf } from '../check/declarations/interfaces.ts';
import { methodsOf } from '../check/declarations/methods.ts';
import { memberOf } from '../check/expressions/members.ts';
import { endsWithPath, isAccessible, isActive, modulePathOf } from '../check/lookup.ts';
import { isRecord, Kind, type Type } from '../check/types/types.ts';
import type { Value } from '../check/value.ts';
import type { ImportedModule } from '../foreign/imports.ts';
import { respell } from '../foreign/spelling.ts';
import { hasAttribute } from '../modules/library-index.ts';
import { classify, KEYWORDS, type Token } from '../syntax/tokens.ts';
import {
  meaningOfBinding,
  meaningOfDeclaration,
  meaningOfField,
  meaningOfProperty,
  meaningsOfEnumerators,
} from './meanings.ts';

/** The checker is asked which of these a type or a value has. */
// biome-ignore format: a table
const PROPERTIES = [
  'len', 'ptr', 'type', 'ordinal', 'nameof', 'qnameof', 'sizeof', 'alignof', 'typeid', 'kindof', 'inner', 'parentof',
  'min', 'max', 'nan', 'inf', 'names', 'values', 'membersof', 'methodsof', 'from_ordinal', 'x', 'y', 'z', 'w',
];

/** Only the first needs no path. */
const FOREIGN_SORTS = ['<Type>', '<name>', '<CONST>'] as const;

/** `path` is what stands before `::`. */
export function* namesInSight(
  cx: Context,
  path: string | null,
  expected: Type | null,
  wants: (name: string) => boolean,
): Generator<Meaning> {
  const { checker, section } = cx;
  const { loader } = checker;
  if (path === null) {
    if (expected !== null) yield* meaningsOfEnumerators(checker, expected);
    for (let binding = cx.scope; binding !== null; binding = binding.next) yield meaningOfBinding(binding);
  }
  const fullPath = modulePathOf(section, path);
  const isInSight = (module: string) => section.sees(module) && (fullPath === null || endsWithPath(module, fullPath));
  for (const file of loader.index.pathsOf(isInSight)) loader.load(file, 'library');

  for (const { module, declarations } of loader.sections.filter((each) => isInSight(each.module))) {
    for (const declaration of declarations) {
      const { item } = declaration;
      if (('receiver' in item && item.receiver !== null) || !isAccessible(section, declaration)) continue;
      const needsNoPath = classify(item.name) === '<Type>' || hasAttribute(item.attributes, '@builtin');
      if (path === null && module !== section.module && !needsNoPath) continue;
      if (declaration.openParameters !== null || isActive(checker, declaration)) {
        yield meaningOfDeclaration(checker, declaration);
      }
    }
  }
  for (const [module, imported] of checker.foreign?.modules ?? []) {
    for (const sort of isInSight(module) ? FOREIGN_SORTS.slice(0, path === null ? 1 : undefined) : []) {
      for (const name of [...imported.spellings(sort).keys()].filter(wants)) {
        checker.foreign?.declare(name, (each) => each === module);
        const declaration = loader.named(name).find((each) => each.section === imported.section);
        if (declaration !== undefined && !isRespelt(imported, name, sort))
          yield meaningOfDeclaration(checker, declaration);
      }
    }
  }
  yield* modulesInSight(cx, fullPath);
  if (path !== null) return;
  for (const name of cx.types.byName.keys()) yield builtIn(name, 'type');
  for (const word of KEYWORDS) yield builtIn(word, 'keyword');
}

/** A value can be written in either case, and is offered in its own. What cannot cross is not offered at all. */
function isRespelt(imported: ImportedModule, name: string, sort: Token): boolean {
  return (imported.spellings(sort).get(name) ?? []).every((original) => {
    const kind = usableIn('C3', imported.module.find(original))[0]?.kind;
    const isValue = kind === 'constant' || kind === 'global';
    return kind === 'unavailable' || (isValue && (classify(original) === '<name>') !== (sort === '<name>'));
  });
}

function* modulesInSight(
  { checker: { loader, foreign }, section }: Context,
  parent: string | null,
): Generator<Meaning> {
  for (const module of new Set([
    ...loader.sections.map((each) => each.module),
    ...(foreign?.modules.keys() ?? []),
    ...loader.index.modules,
  ])) {
    const steps = module.split('::');
    for (const [index, name] of steps.entries()) {
      const fits = parent === null ? section.sees(module) : endsWithPath(steps.slice(0, index).join('::'), parent);
      if (fits) yield builtIn(name, 'module', `module ${steps.slice(0, index + 1).join('::')}`);
    }
  }
}

/** What follows a dot after a value or a type. */
export function* membersOf(cx: Context, parent: Value, span: Span): Generator<Meaning> {
  const { checker } = cx;
  const isStatic = parent.namedType !== null;
  if (parent.namedType !== null) yield* meaningsOfEnumerators(checker, parent.namedType);
  for (const type of typesBehind(parent.namedType ?? parent.type)) {
    yield* fieldsOf(type);
    for (const method of [...methodsOf(checker, type, '*'), ...prototypesOf(checker, type.flat)]) {
      if (isAccessible(cx.section, method)) yield meaningOfDeclaration(checker, method, !isStatic);
    }
    const origin = checker.foreign?.types.originOf(type) ?? null;
    for (const { name } of origin === null ? [] : foreignMethods(origin, null, 'C3')) {
      const method = checker.foreign?.method(type, respell(name, '<name>'), span);
      if (method) yield meaningOfDeclaration(checker, method, !isStatic);
    }
  }
  for (const name of PROPERTIES) {
    let found = null as Value | null;
    cx.succeeds(() => {
      found = memberOf(cx, parent, name, span, false);
    });
    if (found !== null && found.meta?.is !== 'function') yield meaningOfProperty(name, found);
  }
}

/** The type, and those whose members show through it: behind one pointer, and any number of `inline`s. */
export function typesBehind(written: Type): Type[] {
  const types: Type[] = [];
  let mayFollowPointer = true;
  for (let type: Type | null = written; type !== null; ) {
    types.push(type);
    const follows: boolean = type.kind === Kind.Pointer && mayFollowPointer;
    if (follows) mayFollowPointer = false;
    type = follows ? type.element : type.parent;
  }
  return types;
}

/** An enum's are its associated values. */
export function fieldsOf({ flat }: Type): Meaning[] {
  if (!isRecord(flat) && flat.kind !== Kind.Enum) return [];
  return flat.fields.flatMap((field) => (field.name === '' ? fieldsOf(field.type) : meaningOfField(field)));
}
