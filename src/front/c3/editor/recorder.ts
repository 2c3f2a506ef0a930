import type { Span } from '../../../source/diagnostic.ts';
import type { Meaning, Observer } from '../../shared/observer.ts';
import type { Binding } from '../check/bindings.ts';
import type { Checker } from '../check/checker.ts';
import type { Context } from '../check/context.ts';
import { checkDeclaration } from '../check/declarations/declarations.ts';
import { functionOf, isMarked } from '../check/declarations/functions.ts';
import { isActive } from '../check/lookup.ts';
import type { Type } from '../check/types/types.ts';
import type { Value } from '../check/value.ts';
import type { Declaration } from '../modules/declaration.ts';
import type { Method } from '../modules/loader.ts';
import type { Call, Name, Statement } from '../syntax/ast.ts';
import { fieldsOf, membersOf, namesInSight, typesBehind } from './candidates.ts';
import {
  meaningOfBinding,
  meaningOfDeclaration,
  meaningOfModule,
  meaningOfParameter,
  meaningOfProperty,
  meaningsOfEnumerators,
} from './meanings.ts';
import { salvage, salvageFunction } from './salvage.ts';

/** Passes on to an editor what C3's checker finds names to mean. */
export class Recorder {
  /** The functions and macros whose bodies have been checked, by where they are written. */
  private readonly checked = new Set<Span>();
  private readonly salvaged = new Set<Statement>();

  constructor(
    private readonly observer: Observer,
    private readonly checker: Checker,
  ) {
    observer.shortcuts(() =>
      this.watchedDeclarations()
        .filter(({ openParameters }) => openParameters === null)
        .map((declaration) => ({ start: declaration.item.start, check: () => checkDeclaration(checker, declaration) })),
    );
    observer.afterwards('error', () => {
      for (const declaration of this.watchedDeclarations()) this.checkIfTest(declaration);
    });
    observer.afterwards(null, () => {
      for (const declaration of this.watchedDeclarations()) observer.afterwards(null, () => this.explore(declaration));
    });
  }

  body({ item }: Method): void {
    this.checked.add(item);
  }

  /** `node` is about to be looked up. */
  name(cx: Context, node: Name, expected: Type | null): void {
    const { observer } = this;
    if (observer.isPlaceholder(node.name))
      observer.offer(namesInSight(cx, node.path, expected, (name) => observer.wants(name)));
  }

  binding(span: Span, binding: Binding): void {
    if (this.observer.watches(span.start)) this.observer.resolved(span, meaningOfBinding(binding));
  }

  declaration({ start, end, name, path }: Name, declaration: Declaration): void {
    const { observer } = this;
    if (!observer.watches(end)) return;
    observer.resolved({ start: end - name.length, end }, meaningOfDeclaration(this.checker, declaration));
    if (path !== null) observer.resolved({ start, end: end - name.length }, meaningOfModule(declaration.section));
  }

  /** An argument's name stands between the one before and its own value. */
  call({ callee, args }: Call, { item }: Method): void {
    for (const [index, { name, value }] of args.entries()) {
      const parameter = name === null ? undefined : item.signature.parameters.find((each) => each.name === name);
      if (parameter === undefined) continue;
      const start = (args[index - 1]?.value ?? callee).end;
      this.observer.resolved({ start, end: value.start }, meaningOfParameter(this.checker, parameter));
    }
  }

  /** `found` is what `parent.name` gave. */
  member(cx: Context, span: Span, parent: Value, name: string, found: Value | null): void {
    const { observer } = this;
    if (!observer.watches(span.start)) return;
    if (observer.isPlaceholder(name)) observer.offer(membersOf(cx, parent, span));
    if (found === null || parent.namedType?.enumerators?.has(name)) return;
    const { meta } = found;
    const meaning =
      meta?.is === 'function'
        ? meaningOfDeclaration(this.checker, meta.declaration, meta.receiver !== null)
        : named(typesBehind(parent.namedType ?? parent.type).flatMap(fieldsOf), name);
    observer.resolved(span, meaning ?? meaningOfProperty(name, found));
  }

  /** For `.name` in an initializer. */
  designator(span: Span, type: Type, name: string): void {
    const { observer } = this;
    if (!observer.watches(span.start)) return;
    const fields = typesBehind(type).flatMap(fieldsOf);
    if (observer.isPlaceholder(name)) observer.offer(fields);
    const field = named(fields, name);
    if (field !== undefined) observer.resolved(span, field);
  }

  enumerator(span: Span, type: Type, name: string): void {
    const meaning = this.observer.watches(span.start)
      ? named(meaningsOfEnumerators(this.checker, type), name)
      : undefined;
    if (meaning !== undefined) this.observer.resolved(span, meaning);
  }

  /** `cx` is as it was before the statement. */
  abandoned(cx: Context, statement: Statement): void {
    if (!this.observer.watches(statement.start) || this.salvaged.has(statement)) return;
    this.salvaged.add(statement);
    const place = cx.fork();
    this.observer.afterwards(null, () => salvage(place, statement));
  }

  private watchedDeclarations(): Declaration[] {
    const all = this.checker.loader.sections.flatMap((section) => section.declarations);
    return all.filter(({ item }) => this.observer.watches(item.start));
  }

  /** A build leaves tests out, but their errors will stop `braid test`. */
  private checkIfTest(declaration: Declaration): void {
    const { checker } = this;
    const { item, section } = declaration;
    const isPlain = item.is === 'function' && declaration.openParameters === null && section.isOwn;
    if (isPlain && isMarked(declaration as Method, '@test') && isActive(checker, declaration)) {
      checker.attempt(() => functionOf(checker, declaration as Method).body());
    }
  }

  private explore(declaration: Declaration): void {
    const { observer, checker } = this;
    const { item } = declaration;
    observer.resolved(item, meaningOfDeclaration(checker, declaration));
    if ('signature' in item && !this.checked.has(item)) salvageFunction(checker, declaration as Method);
    const type = declaration.value?.namedType;
    if (type?.declaration !== declaration) return;
    const methods = type.prototypes.map((method) => meaningOfDeclaration(checker, method));
    for (const part of [...fieldsOf(type), ...meaningsOfEnumerators(this.checker, type), ...methods]) {
      observer.resolved(part.declaration, part);
    }
  }
}

function named(meanings: readonly Meaning[], name: string): Meaning | undefined {
  return meanings.find((meaning) => meaning.name === name);
}
