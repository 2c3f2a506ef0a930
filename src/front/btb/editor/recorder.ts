import type { Span } from '../../../source/diagnostic.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import type { Name } from '../../shared/names.ts';
import { keywordsOf, type Meaning, type Observer, type Shortcut } from '../../shared/observer.ts';
import type { Checker } from '../check/checker.ts';
import { type Binding, Context } from '../check/context.ts';
import { enumType } from '../check/declarations/enums.ts';
import { FunctionDefinition, type FunctionInstance } from '../check/declarations/functions.ts';
import { findMethods, finishStructs, structType } from '../check/declarations/structs.ts';
import { variable } from '../check/operand.ts';
import type { Entity, Scope, StructEntity, TypeEntity, ValueEntity } from '../check/scopes.ts';
import { checkStatements } from '../check/statements/statements.ts';
import { findQualifier, resolveResults, resolveType } from '../check/types/type-expressions.ts';
import { isInvalid, type Type } from '../check/types/types.ts';
import { type Expression, type Member, type NamedArgument, type NameNode, Node } from '../syntax/ast.ts';
import { parseBody } from '../syntax/statements.ts';
import { Meanings } from './meanings.ts';

/** Syntax that has a name as its `data`. */
type Named = NameNode | Member;

/** Passes on to an editor what BTB's checker finds names to mean. */
export class Recorder {
  private readonly meanings: Meanings;
  /** The functions whose bodies have been checked, by where they are written. */
  private readonly checked = new Set<Span>();
  private readonly shortcuts: Shortcut[] = [];

  constructor(
    private readonly observer: Observer,
    private readonly checker: Checker,
  ) {
    this.meanings = new Meanings(checker);
    observer.shortcuts(() => this.shortcuts);
    observer.afterwards(null, () => {
      for (const { use, macro } of checker.reporter.expansions.all) {
        const meaning = this.meanings.ofMacro(macro);
        for (const span of [use, macro.span]) this.note(span, meaning);
      }
    });
  }

  declared(entities: readonly Entity[]): void {
    for (const entity of entities) {
      const { start } = this.written(entity.node);
      if (!this.observer.watches(start)) continue;
      this.shortcuts.push({ start, check: () => this.explore(entity) });
      this.observer.afterwards('warning', () => this.checkUnused(entity));
      this.observer.afterwards(null, () => this.explore(entity));
    }
  }

  body({ definition }: FunctionInstance): void {
    this.checked.add(definition.node);
  }

  declaredLocal(binding: Binding): void {
    const span = this.written(binding.span);
    if (this.observer.watches(span.start)) this.observer.resolved(span, this.meanings.ofLocal(binding));
  }

  local({ locals }: Context, node: NameNode): void {
    this.noteName(node, () =>
      this.meanings.ofLocal(locals.inSight.findLast(({ name }) => name === node.data) as Binding),
    );
  }

  value(node: NameNode, entity: ValueEntity): void {
    this.noteName(node, () => this.meanings.ofValue(node.data, entity));
  }

  type(node: NameNode, entity: TypeEntity): void {
    this.noteName(node, () => this.meanings.ofType(node.data, entity));
  }

  /** In a call this is only a candidate, so that the name has a meaning even if the arguments fit none. */
  function(node: Named, { node: declared, owner }: FunctionDefinition): void {
    this.noteName(node, () => this.meanings.ofFunction(declared, owner === null ? 'function' : 'method'));
  }

  /** `site` is a call, or whatever else needs the function, such as an operator. */
  call(site: Span | Expression, chosen: FunctionDefinition): void {
    if (!('kind' in site) || site.kind !== Node.Call) return;
    const { left: callee, right: args } = site;
    if ((callee.kind !== Node.Name && callee.kind !== Node.Member) || callee.data !== chosen.node.name) return;
    this.function(callee, chosen);
    for (const argument of args) {
      const parameter = chosen.node.parameters.find(({ name }) => name === argument.data);
      if (argument.kind === Node.NamedArgument && parameter) this.note(argument, this.meanings.ofParameter(parameter));
    }
  }

  /** `node` is about to be looked for among the members of `owner`. */
  member(owner: Type, node: Named): void {
    const wanted = this.observer.isPlaceholder(node.data.text) ? null : node.data;
    if (!isInvalid(owner)) this.noteAmong(nameSpan(node), node.data, () => this.meanings.ofMembers(owner, wanted));
  }

  designator(owner: Type, node: NamedArgument): void {
    const fields = () => this.meanings.ofMembers(owner, node.data).filter(({ kind }) => kind === 'field');
    this.noteAmong({ start: node.start, end: node.start + node.data.text.length }, node.data, fields);
  }

  variant(owner: Type, name: Name, span: Span): void {
    this.noteAmong(lastWord(span, name), name, () => this.meanings.ofVariants(owner));
  }

  unknownName(cx: Context, { data: name, left: qualifier }: NameNode): void {
    if (!this.observer.isPlaceholder(name.text)) return;
    if (qualifier === null) this.observer.offer(this.inSight(cx));
    const outer = findQualifier(cx, qualifier);
    if (outer?.is === 'enum') this.observer.offer(this.meanings.ofVariants(enumType(this.checker, outer)));
    if (outer?.is === 'type') this.observer.offer(this.meanings.ofVariants(outer.type));
    if (outer?.is === 'namespace') this.observer.offer(this.declaredIn(outer.scope));
  }

  private *inSight({ locals, self, scope: innermost }: Context): Generator<Meaning> {
    const { meanings, checker } = this;
    const { module } = innermost;
    for (const binding of locals.inSight.toReversed()) yield meanings.ofLocal(binding);
    if (self !== null) yield* meanings.ofMembers(self.type, null);
    for (let scope = innermost; scope.parent !== null; scope = scope.parent) yield* this.declaredIn(scope);
    for (const scope of module.visibleScopes) yield* this.declaredIn(scope);
    for (const [name, entity] of [...module.namedImports, ...checker.primitives]) yield meanings.ofType(name, entity);
    for (const table of [...module.unit.withImports(true).map(({ macros }) => macros), checker.loader.globalMacros]) {
      for (const macro of [...table.definitions.values()].flat()) yield meanings.ofMacro(macro);
    }
    yield* keywordsOf(checker.names);
  }

  private declaredIn(scope: Scope): Iterable<Meaning> {
    return this.meanings.ofScope(scope, (name) => this.observer.wants(name));
  }

  /** As in btb, a build only parses a function that nothing calls. So its errors do not make the program wrong. */
  private checkUnused(entity: Entity): void {
    const { checker } = this;
    const owner = entity.is === 'struct' ? entity.instances.get('') : undefined;
    const methods = owner?.struct?.node.methods.flatMap(({ name }) => findMethods(checker, owner, name)) ?? [];
    for (const definition of entity.is === 'function' ? [entity] : methods) {
      const isUnused = definition.node.body !== null && !this.checked.has(definition.node);
      if (isUnused && !definition.isPolymorphic) definition.plainInstance().ir.body();
    }
  }

  private explore(entity: Entity): void {
    const { meanings, checker } = this;
    const { node } = entity;
    if (entity.is === 'function') {
      this.note(node, meanings.ofFunction(entity.node, 'function'));
      this.checkWithoutInstance(entity);
    } else if (entity.is === 'global') {
      this.note(node, meanings.ofValue(node.name, entity));
    } else {
      this.note(node, meanings.ofType(node.name, entity));
      const parts = entity.is === 'enum' ? meanings.ofVariants(enumType(checker, entity)) : this.exploreStruct(entity);
      for (const part of parts) this.note(part.declaration, part);
    }
  }

  /** Gives its members. A polymorphic struct without an instance gets one, whose arguments are the invalid type. */
  private exploreStruct(entity: StructEntity): Meaning[] {
    const { checker } = this;
    const unknown = entity.node.typeParameters.map(() => checker.types.invalid);
    const [type = structType(checker, entity, unknown)] = entity.instances.values();
    finishStructs(checker);
    for (const method of entity.node.methods) {
      this.checkWithoutInstance(new FunctionDefinition(checker, method, type.struct?.scope as Scope, type));
    }
    return this.meanings.ofMembers(type, null);
  }

  /** For a polymorphic function that is never called, or a broken signature. What is not known has the invalid type. */
  private checkWithoutInstance({ node, scope, owner }: FunctionDefinition): void {
    if (node.body === null || this.checked.has(node)) return;
    const { checker } = this;
    const unknown = node.typeParameters.map(() => checker.types.invalid);
    const cx = new Context(checker, scope.binding(node.typeParameters, unknown), null);
    const declare = (name: Name, type: Type, span: Span) => {
      const { place } = cx.builder.parameter(name.text, type.ir, NO_POSITION);
      const operand = isInvalid(type) ? checker.invalid : variable(type, place);
      cx.declare(name, operand, span);
      return operand;
    };
    if (owner !== null) cx.self = declare(checker.name('this'), checker.types.pointerTo(owner), node);
    for (const parameter of node.parameters) declare(parameter.name, resolveType(cx, parameter.type), parameter);
    cx.results = resolveResults(cx, node.results);
    const block = parseBody(checker.loader.store, node, node.body, true);
    if (block !== null) checkStatements(cx, block);
  }

  private noteAmong(span: Span, name: Name, list: () => Meaning[]): void {
    if (!this.observer.watches(this.written(span).start)) return;
    if (this.observer.isPlaceholder(name.text)) this.observer.offer(list());
    const meaning = list().find((each) => each.name === name.text);
    if (meaning !== undefined) this.note(span, meaning);
  }

  private noteName(node: Named, meaning: () => Meaning): void {
    const span = this.written(nameSpan(node));
    if (this.observer.watches(span.start)) this.observer.resolved(span, meaning());
  }

  private note(span: Span, meaning: Meaning): void {
    this.observer.resolved(this.written(span), meaning);
  }

  private written(span: Span): Span {
    return this.checker.reporter.expansions.written(span);
  }
}

/** A node ends with its name, unless it has type arguments. */
function nameSpan(node: Named): Span {
  return node.right === null ? lastWord(node, node.data) : { start: node.left?.end ?? node.start, end: node.end };
}

/** A macro's token has one negative position, and a node that the compiler made up is empty. */
function lastWord({ start, end }: Span, { text }: Name): Span {
  return { start: end < 0 || start === end ? end : Math.max(end - text.length, 1), end };
}
