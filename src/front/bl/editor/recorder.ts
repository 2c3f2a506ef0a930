import type { Span } from '../../../source/diagnostic.ts';
import { NO_POSITION, type Position } from '../../../source/source-file.ts';
import { keywordsOf, type Meaning, type Observer } from '../../shared/observer.ts';
import type { Checker } from '../check/checker.ts';
import { Context } from '../check/context.ts';
import { type FunctionDefinition, FunctionInstance } from '../check/declarations/functions.ts';
import { resolveEntity } from '../check/declarations/globals.ts';
import { resolveParameter } from '../check/declarations/signatures.ts';
import { complete } from '../check/declarations/structs.ts';
import { declareLocal, namesInSight, namesInside, type Visible } from '../check/lookup.ts';
import { stored } from '../check/operand.ts';
import type { Entity, Namespace } from '../check/scopes.ts';
import { checkStatements } from '../check/statements/statements.ts';
import { resolveType } from '../check/types/type-expressions.ts';
import { Kind, type Type } from '../check/types/types.ts';
import type { Identifier } from '../syntax/ast.ts';
import { meaningOfEntity, membersOf } from './meanings.ts';

/** Passes on to an editor what BL's checker finds names to mean. */
export class Recorder {
  constructor(
    private readonly observer: Observer,
    private readonly checker: Checker,
  ) {
    observer.shortcuts(() =>
      checker.loader.userDeclarations.map(({ node: { start }, entities }) => {
        const check = () => {
          const { referent } = resolveEntity(checker, entities[0]);
          if (referent?.is === 'function') referent.definition.instance?.ir.body();
        };
        return { start, check };
      }),
    );
    observer.afterwards(null, () => {
      const { userDeclarations, libraryDeclarations } = checker.loader;
      for (const { entities } of [...userDeclarations, ...libraryDeclarations]) {
        if (!observer.watches(entities[0].span.start)) continue;
        resolveEntity(checker, entities[0]);
        for (const entity of entities) this.declared(entity);
      }
    });
  }

  declared(entity: Entity): void {
    this.name(entity.span, entity);
  }

  name(span: Span, entity: Entity): void {
    if (this.observer.watches(span.start)) this.observer.resolved(span, meaningOfEntity(this.checker, entity));
  }

  unknownName(cx: Context, { name }: Identifier): void {
    if (!this.observer.isPlaceholder(name.text)) return;
    if (this.checker.choice.seesWholeLibrary) this.checker.libraryScopes.loadAll();
    this.observer.offer([...this.meaningsOf(namesInSight(cx)), ...keywordsOf(this.checker.names)]);
  }

  unknownInside(namespace: Namespace, { name }: Identifier): void {
    if (!this.observer.isPlaceholder(name.text)) return;
    if (namespace.extendsLibraryScope) this.checker.libraryScopes.loadAll();
    this.observer.offer(this.meaningsOf(namesInside(this.checker, namespace)));
  }

  /** `node` is about to be looked for among the members of `owner`. */
  member(owner: Type, node: Identifier): void {
    const { observer } = this;
    if (!observer.watches(node.start) || owner.kind === Kind.Invalid) return;
    const { text } = node.name;
    if (observer.isPlaceholder(text)) observer.offer(membersOf(this.checker, owner, null));
    const member = membersOf(this.checker, owner, text).find(({ name }) => name === text);
    if (member !== undefined) observer.resolved(node, member);
  }

  struct(type: Type, start: Position): void {
    const { observer } = this;
    if (!observer.watches(start)) return;
    observer.afterwards(null, () => {
      for (const member of membersOf(this.checker, type, null)) observer.resolved(member.declaration, member);
    });
  }

  function(definition: FunctionDefinition): void {
    if (!this.observer.watches(definition.node.start)) return;
    this.observer.afterwards(null, () => {
      const instances = [definition.instance, ...(definition.instances?.values() ?? [])];
      if (instances.every((instance) => instance === null)) this.checkWithoutInstance(definition);
      // The library's are checked only when they are reached.
      else if (definition.instance?.state === 'unchecked') definition.instance.ir.body();
    });
  }

  /** For a polymorphic function that is never called, or a broken signature. What is not known has the invalid type. */
  private checkWithoutInstance(definition: FunctionDefinition): void {
    const { checker } = this;
    const { signature, body } = definition.node;
    const home = new Context(checker, definition.scope.child(), null, null);
    for (const { name } of signature.typeVariables) declareLocal(home, name, checker.invalid);
    if (signature.result !== null) resolveType(home, signature.result);
    const type = checker.types.functionOf([], checker.types.invalid, false);
    const cx = new Context(checker, home.scope, null, new FunctionInstance(home, definition, type, home.scope, null));
    for (const parameter of signature.parameters) {
      const { type } = resolveParameter(cx, parameter);
      if (parameter.name === null) continue;
      complete(checker, type);
      const { place } = cx.builder.parameter('', type.ir, NO_POSITION);
      declareLocal(
        cx,
        parameter.name,
        type.kind === Kind.Invalid ? checker.invalid : stored(type, place, place, false),
      );
    }
    checkStatements(cx, body?.()?.statements ?? []);
    checker.checkEverything();
  }

  private meaningsOf(names: readonly Visible[]): Meaning[] {
    const entities = names.flatMap(({ name, find }) => (this.observer.wants(name.text) && find()) || []);
    return entities
      .filter(({ operand }) => operand?.referent?.is !== 'unavailable')
      .map((entity) => meaningOfEntity(this.checker, entity));
  }
}
