/** BTB's entities, members and macros as an editor shows them. */
import { Op } from '../../../ir/expressions.ts';
import { NO_SPAN, type Span } from '../../../source/diagnostic.ts';
import { foreignFields, foreignMethods } from '../../shared/editor/foreign-members.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import type { Name } from '../../shared/names.ts';
import type { Meaning, MeaningKind } from '../../shared/observer.ts';
import type { Checker } from '../check/checker.ts';
import { type Binding, Context } from '../check/context.ts';
import { enumType } from '../check/declarations/enums.ts';
import { findMethods } from '../check/declarations/structs.ts';
import type { Scope, TypeEntity, ValueEntity } from '../check/scopes.ts';
import { isInvalid, Kind, type Type } from '../check/types/types.ts';
import { type Field, type FunctionNode, Node, type TypeNode } from '../syntax/ast.ts';
import { type Macro, VARIADIC } from '../syntax/macros.ts';

export class Meanings {
  constructor(private readonly checker: Checker) {}

  ofLocal({ name, operand, span }: Binding): Meaning {
    return this.create(name, 'variable', span, () => typed(name, operand.type));
  }

  ofParameter(node: Field): Meaning {
    return this.create(node.name, 'variable', node, () => `${node.name.text}: ${spell(node.type)}`);
  }

  ofValue(name: Name, entity: ValueEntity): Meaning {
    const { checker } = this;
    if (entity.is === 'enum') {
      const member = entity.node.members.find((each) => each.name === name);
      return this.create(name, 'variant', member ?? NO_SPAN, () => describeVariant(name, enumType(checker, entity)));
    }
    const span = entity.is === 'foreign' ? entity.declaration : entity.node;
    return this.create(name, 'variable', span, () => {
      const asker = new Context(checker, checker.preload, null);
      asker.isUnevaluated = true;
      const { type, expr, isVariable } = entity.use(asker, span) ?? checker.invalid;
      const isNumber = expr.op === Op.Float || (expr.op === Op.Int && !isInvalid(type));
      return `${isVariable ? 'global ' : ''}${typed(name, type)}${isNumber ? ` = ${expr.data}` : ''}`;
    });
  }

  ofType(name: Name, entity: TypeEntity): Meaning {
    if (entity.is === 'namespace')
      return this.create(name, 'module', entity.declaration ?? NO_SPAN, () => `namespace ${name.text}`);
    if (entity.is !== 'type') return this.create(name, entity.is, entity.node, () => `${entity.is} ${name.text}`);
    const { type } = entity;
    const isAlias = type.name !== name.text && !isInvalid(type);
    return this.create(name, 'type', entity.declaration ?? NO_SPAN, () =>
      isAlias ? `${name.text} = ${type.name}` : name.text,
    );
  }

  ofFunction(node: FunctionNode, kind: 'function' | 'method'): Meaning {
    return this.create(node.name, kind, node, () => {
      const typeParameters = bracketed(node.typeParameters.map(({ text }) => text));
      const parameters = node.parameters.map(({ name, type }) => `${name.text}: ${spell(type)}`);
      if (node.isVariadic) parameters.push('...');
      return `fn ${node.name.text}${typeParameters}(${parameters.join(', ')})${spellResults(node.results)}`;
    });
  }

  ofMacro(macro: Macro): Meaning {
    const { name, source, body } = macro;
    return this.create(name, 'macro', macro.span, () => {
      const parameters = macro.parameters.map((id) => (id === VARIADIC ? '...' : this.checker.names.all[id].text));
      const head = `#macro ${name.text}${macro.hasParentheses ? `(${parameters.join(', ')})` : ''}`;
      if (body.length === 0) return head;
      const [start, end] = [source.starts[body[0]], source.ends[body[body.length - 1]]];
      const text = this.checker.options.sources.fileOf(start)?.text(start, end) ?? '';
      return text.includes('\n') ? head : `${head} ${text}`;
    });
  }

  /** What follows a dot after a value of the type. Of another language's methods, those called `wanted`. */
  ofMembers(written: Type, wanted: Name | null): Meaning[] {
    const { checker } = this;
    const field = (name: Name, type: Type, span = NO_SPAN) => this.create(name, 'field', span, () => typed(name, type));
    if (written.kind === Kind.Array) {
      const pointer = checker.types.pointerTo(written.element);
      return [field(checker.name('len'), checker.types.i32), field(checker.name('ptr'), pointer)];
    }
    const owner = written.kind === Kind.Pointer ? written.element : written;
    const { struct } = owner;
    if (struct === null) return [];
    const imported = checker.foreign?.types;
    const origin = struct.layOutForeign === null ? null : (imported?.originOf(owner) ?? null);
    if (imported !== undefined && origin !== null) {
      const names = new Set(foreignMethods(origin, wanted?.text ?? null, 'BTB').map(({ name }) => checker.name(name)));
      const methods = [...names].flatMap((name) => findMethods(checker, owner, name));
      return [
        ...foreignFields(origin).map((each) => field(checker.name(each.name), imported.type(each.type), spanOf(each))),
        ...methods.map(({ node }) => this.ofFunction(node, 'method')),
      ];
    }
    return [
      ...struct.members.map(({ name, type }, index) => field(name, type, struct.node.fields[index])),
      ...struct.node.methods.map((method) => this.ofFunction(method, 'method')),
    ];
  }

  ofVariants(type: Type): Meaning[] {
    return (type.enumeration?.node.members ?? []).map((member) =>
      this.create(member.name, 'variant', member, () => describeVariant(member.name, type)),
    );
  }

  /** All that the scope itself declares. */
  *ofScope({ values, functions, types }: Scope, wants: (name: string) => boolean): Generator<Meaning> {
    for (const name of new Set([...values.keys(), ...functions.keys(), ...types.keys()])) {
      if (!wants(name.text)) continue;
      const [value, type] = [values.get(name), types.get(name)];
      for (const { node } of functions.get(name) ?? []) yield this.ofFunction(node, 'function');
      if (value !== undefined) yield this.ofValue(name, value);
      if (type !== undefined) yield this.ofType(name, type);
    }
  }

  private create(name: Name, kind: MeaningKind, span: Span, describe: () => string): Meaning {
    return { name: name.text, kind, declaration: this.checker.reporter.expansions.written(span), describe };
  }
}

function typed({ text }: Name, type: Type): string {
  if (isInvalid(type)) return text;
  return `${text}: ${type.isSlice ? `${type.element.name}[]` : type.name}`;
}

function describeVariant(name: Name, type: Type): string {
  return `${type.name}.${name.text} = ${type.enumeration?.values.get(name) ?? '?'}`;
}

function spell(node: TypeNode): string {
  switch (node.kind) {
    case Node.Name:
      return `${node.left === null ? '' : `${spell(node.left)}::`}${node.data.text.trim()}${bracketed(node.right?.map(spell))}`;
    case Node.PointerType:
      return `${spell(node.left)}*`;
    case Node.SliceType:
    case Node.ArrayType:
      return `${spell(node.left)}[]`;
    case Node.FunctionType:
      return `fn(${node.left.map(spell).join(', ')})${spellResults(node.right)}`;
  }
}

function spellResults(results: readonly TypeNode[]): string {
  return results.length === 0 ? '' : ` -> ${results.map(spell).join(', ')}`;
}

function bracketed(items: readonly string[] = []): string {
  return items.length === 0 ? '' : `<${items.join(', ')}>`;
}
