import type { Place } from '../../../ir/expressions.ts';
import type { IrFunction } from '../../../ir/program.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import type { Context } from '../check/context.ts';
import type { Attributes } from '../check/declarations/attributes.ts';
import type { Signature, Type } from '../check/types/types.ts';
import type { Value } from '../check/value.ts';
import type { Block } from '../syntax/ast.ts';
import type { Contract, Import, Item, SectionSyntax } from '../syntax/items.ts';
import { hasAttribute } from './library-index.ts';

export type Visibility = 'public' | 'private' | 'local';

/** A stretch of a file that belongs to one module, and has its own imports and defaults. */
export class Section {
  readonly declarations: Declaration[] = [];
  readonly imports: Import[];
  /** What names, with their paths, were found to mean here. */
  readonly found = new Map<string, Declaration>();
  home: Context | null = null;
  /** Whether it is here because another language imports it. Its `main` and tests are then not the program's. */
  isGuest = false;
  /** Whether its `@if` holds; undefined until that is known. */
  isActive: boolean | undefined = undefined;

  constructor(
    readonly module: string,
    readonly syntax: SectionSyntax,
    readonly file: SourceFile,
    /** The user's own code is checked in full; other code only where it is reached. */
    readonly isOwn: boolean,
  ) {
    this.imports = syntax.imports;
  }

  /** Whether the public names of `module` are visible here. */
  sees(module: string): boolean {
    if (isWithin(module, 'std::core') || topOf(module) === topOf(this.module)) return true;
    // An import also shows the modules above the one that it names.
    return this.imports.some((each) => covers(each, module) || isWithin(each.module, module));
  }

  seesPrivate(module: string): boolean {
    return module === this.module || this.imports.some((each) => each.seesPrivate && covers(each, module));
  }
}

export function isWithin(module: string, parent: string): boolean {
  return module.startsWith(parent) && (module.length === parent.length || module[parent.length] === ':');
}

export function covers({ module: imported, isRecursive }: Import, module: string): boolean {
  return isRecursive ? isWithin(module, imported) : module === imported;
}

function topOf(module: string): string {
  const end = module.indexOf(':');
  return end < 0 ? module : module.slice(0, end);
}

/** The generic declarations of one module that share their parameters, with one set of arguments. */
export class Instance {
  readonly declarations = new Map<Declaration, Declaration>();
  /** False once its arguments have failed a contract. */
  isValid = true;
  isBeingValidated = false;
  /** Whether the contracts of its module have been found to hold. */
  isValidated = false;

  constructor(
    readonly module: string,
    readonly parameters: readonly string[],
    readonly args: readonly Value[],
    /** Such as `{int, 4}`. */
    readonly suffix: string,
    /** The user's code that first asked for it. */
    readonly site: Span,
  ) {}

  of(template: Declaration): Declaration {
    let declaration = this.declarations.get(template);
    if (declaration === undefined) {
      declaration = new Declaration(template.item, template.section, template, this);
      this.declarations.set(template, declaration);
    }
    return declaration;
  }
}

/** A named thing in a module. What it means is filled in when it is first wanted. */
export class Declaration<Of extends Item = Item> {
  state: 'unresolved' | 'resolving' | 'resolved' | 'failed' = 'unresolved';
  isActive: boolean | undefined = undefined;
  attributes: Attributes | null = null;
  contract: Contract | null | undefined = undefined;
  /** What its name evaluates to. */
  value: Value | null = null;
  /** Of an optional variable. */
  fault: Place | null = null;
  /** The type that a method belongs to. */
  owner: Type | null = null;
  /** That type, or its declaration if it is generic; null if it could not be found. */
  ownerKey: Type | Declaration | null | undefined = undefined;
  signature: Signature | null = null;
  signatureState: 'unresolved' | 'resolving' | 'failed' = 'unresolved';
  /** A lambda's surroundings, whose compile-time values it sees. */
  enclosing: Context | null = null;
  function: IrFunction | null = null;
  isBodyChecked = false;
  parsedBody: Block | null = null;
  /** What an alias of a function, variable or constant stands for. */
  target: Declaration | null = null;
  /** Where it is from, if not from C3. A header's name that C3 respelt, or cannot use, is there only in passing. */
  origin: 'language' | 'header' | 'header, in passing' | null = null;
  resolveForeign: ((use: Span) => Value) | null = null;

  constructor(
    readonly item: Of,
    readonly section: Section,
    readonly template: Declaration | null = null,
    readonly instance: Instance | null = null,
  ) {}

  /** The generic parameters that it waits for; null if it is ready for use. */
  get openParameters(): readonly string[] | null {
    if (this.instance !== null || this.item.is === 'fault') return null;
    return this.item.generics ?? this.section.syntax.generics;
  }

  get visibility(): Visibility {
    return visibilityOf(this.item, this.section.syntax);
  }

  /** Whether another definition of its name replaces it. A function in an interface file only announces one. */
  get isWeak(): boolean {
    const { item } = this;
    return hasAttribute(item.attributes, '@weak') || (item.is === 'function' && item.body === null && !item.isExtern);
  }

  get qualifiedName(): string {
    return `${this.section.module}::${this.item.name}`;
  }
}

export function visibilityOf(item: Item, section: SectionSyntax): Visibility {
  for (const attributes of [item.attributes, section.attributes]) {
    if (hasAttribute(attributes, '@private')) return 'private';
    if (hasAttribute(attributes, '@local')) return 'local';
    if (hasAttribute(attributes, '@public')) break;
  }
  return 'public';
}
