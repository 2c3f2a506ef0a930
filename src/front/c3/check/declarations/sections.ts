/** Checks all of the user's code, whether the program reaches it or not. */
import { nearest } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import { type Declaration, isWithin, type Section } from '../../modules/declaration.ts';

import type { Method } from '../../modules/loader.ts';
import type { Checker } from '../checker.ts';
import { checkStaticAssert } from '../compile-time/static-statements.ts';
import { isActive, isSectionActive } from '../lookup.ts';
import type { Type } from '../types/types.ts';
import { checkDeclaration, resolve } from './declarations.ts';
import { bodyOf } from './functions.ts';
import { ownerOf } from './methods.ts';
import { signatureOf } from './signatures.ts';

export function checkProgram(checker: Checker): void {
  for (const section of checker.loader.sections) if (section.isOwn) checkSection(checker, section);
  for (let work = checker.owed.pop(); work !== undefined; work = checker.owed.pop()) checker.attempt(work);
}

function checkSection(checker: Checker, section: Section): void {
  const isOn = isSectionActive(checker, section);
  if (isOn) checkImports(checker, section);
  for (const declaration of section.declarations) {
    const { item } = declaration;
    const isMethod = 'receiver' in item && item.receiver !== null;
    if (isOn && isMethod) checker.attempt(() => ownerOf(checker, declaration as Method));
    const isReady = isOn && declaration.openParameters === null && (!isMethod || declaration.owner !== null);
    if (isReady && isActive(checker, declaration)) {
      if (!isMethod) checker.attempt(() => requireUnique(checker, declaration));
      checkDeclaration(checker, declaration);
    } else if ('body' in item && item.body !== null) {
      checker.attempt(() => bodyOf(checker, declaration as Method));
    }
  }
  if (!isOn || section.syntax.generics !== null) return;
  for (const assertion of section.syntax.assertions)
    checker.attempt(() => checkStaticAssert(checker.contextOf(section), assertion));
}

function checkImports(checker: Checker, { imports, module, file }: Section): void {
  imports.forEach((each, index) => {
    checker.attempt(() => {
      if (!checker.loader.hasModule(each.module) && !checker.foreign?.modules.has(each.module)) {
        fail(each, `there is no module '${each.module}'`, helpForModule(each.module, checker.loader.allModules));
      }
      if (each.alias !== null || file.isLibrary) return;
      if (each.module === module && !each.seesPrivate) fail(each, 'a module need not import itself');
      const isRepeat = imports.slice(0, index).some((other) => other.alias === null && other.module === each.module);
      if (isRepeat) fail(each, `'${each.module}' is imported twice`);
    });
  });
}

function helpForModule(written: string, modules: readonly string[]): string {
  const whole = modules.find((module) => module.endsWith(`::${written}`));
  if (whole !== undefined) return `did you mean '${whole}'?`;
  // Only the last part is compared, or `std::net` would be near to many.
  const parent = written.slice(0, written.lastIndexOf(':') + 1);
  const siblings = modules.filter((module) => module.startsWith(parent)).map((module) => module.slice(parent.length));
  const near = nearest(written.slice(parent.length), siblings);
  if (near !== null) return `did you mean '${parent}${near}'?`;
  if (isWithin(written, 'std')) return "Braid's standard library does not have it";
  return 'a C3 program is built from all its files: name the one that declares it too, or build the project';
}

function requireUnique(checker: Checker, declaration: Declaration): void {
  const { item, section } = declaration;
  const namesakes = checker.loader.named(item.name);
  if (namesakes.length === 1 || declaration.isWeak) return;
  for (const other of namesakes) {
    const isRival =
      other !== declaration &&
      other.section.module === section.module &&
      other.section.file.isLibrary === section.file.isLibrary &&
      (other.section === section || (other.visibility !== 'local' && declaration.visibility !== 'local')) &&
      other.openParameters === null &&
      isActive(checker, other);
    if (!isRival) continue;
    if (!other.isWeak) {
      if (other.item.start < item.start) fail(item, `'${item.name}' is declared already in '${section.module}'`);
    } else if (typeOfDeclaration(checker, other) !== typeOfDeclaration(checker, declaration)) {
      fail(item, `this '${item.name}' does not have the type of the weak one that it replaces`);
    }
  }
}

function typeOfDeclaration(checker: Checker, declaration: Declaration): Type | string {
  const { item } = declaration;
  if (item.is === 'function') return checker.types.functionOf(signatureOf(checker, declaration as Method)).canonical;
  const isTyped = (item.is === 'variable' || item.is === 'constant') && item.type !== null;
  return isTyped ? resolve(checker, declaration, item).type : item.is;
}
