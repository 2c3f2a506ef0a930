/** BL's dealings with other languages. The checker has none of this until a file imports, or is imported by, one. */
import type { ConstantDeclaration } from '../../../interface/model.ts';
import { Op } from '../../../ir/expressions.ts';
import type * as ir from '../../../ir/types.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { load } from '../../shared/constant-data.ts';
import { adapt } from '../../shared/foreign/adapters.ts';
import { pathToInnerField, UNKNOWN_FUNCTION } from '../../shared/foreign/importer.ts';
import { LazyMap } from '../../shared/foreign/lazy-map.ts';
import {
  type ForeignDeclaration,
  type ForeignModule,
  functionsAmong,
  reportUnavailable,
  spanOf,
  usableIn,
} from '../../shared/foreign/module.ts';
import { importedPlace, scalarValue } from '../../shared/foreign/values.ts';
import type { Name } from '../../shared/names.ts';
import type { Argument } from '../check/calls/arguments.ts';
import type { Checker } from '../check/checker.ts';
import type { Context } from '../check/context.ts';
import { completeSignature } from '../check/declarations/functions.ts';
import { complete } from '../check/declarations/structs.ts';
import { memberOf } from '../check/expressions/access.ts';
import { exposedAddress, homeOf } from '../check/expressions/aggregates.ts';
import { stringLiteral } from '../check/library-data.ts';
import { literal, Operand, type Referent, stored, value, valueless } from '../check/operand.ts';
import { Entity, Namespace } from '../check/scopes.ts';
import { convert } from '../check/types/conversions.ts';
import { typeName } from '../check/types/type-names.ts';
import { type FunctionType, isStorable, Kind, type StructType, type Type } from '../check/types/types.ts';
import type { Call } from '../syntax/ast.ts';
import { callForeign, ForeignFunction } from './calls.ts';
import { Describer } from './describer.ts';
import { ExportedModule } from './exports.ts';
import { ImportedTypes } from './imported-types.ts';

export class Foreign {
  readonly describer: Describer;
  readonly types: ImportedTypes;
  private readonly namespaces = new Map<ForeignModule, Namespace>();
  /** C has one set of names, whichever headers declare them. */
  private readonly entitiesOfC = new Map<Name, Entity>();

  constructor(readonly checker: Checker) {
    this.describer = new Describer(checker);
    this.types = new ImportedTypes(checker, this.describer);
  }

  export(namespace: Namespace): ForeignModule {
    return new ExportedModule(this, namespace);
  }

  import(module: ForeignModule, written: string): Namespace {
    let namespace = this.namespaces.get(module);
    if (namespace === undefined) {
      const allNames = () => [...module.names()].map((text) => this.checker.names.intern(text));
      namespace = new Namespace(written, false, new LazyMap((name) => this.entity(module, name), allNames));
      this.namespaces.set(module, namespace);
    }
    return namespace;
  }

  owns(namespace: Namespace): boolean {
    return namespace.entities instanceof LazyMap;
  }

  /** What an expression gives where it is used: a foreign slice becomes BL's, and what cannot cross is an error. */
  use(cx: Context, operand: Operand, span: Span): Operand {
    if (operand.referent?.is === 'unavailable') {
      reportUnavailable(cx.checker.diagnostics, operand.referent.declaration, 'BL', span);
      return cx.checker.invalid;
    }
    const slice = this.types.mirrors.get(operand.type)?.slice;
    if (slice === undefined || !complete(cx.checker, operand.type)) return operand;
    const expr = adapt(cx.builder, operand.expr, slice.ir);
    return new Operand(slice, expr, null, false, null, false, { is: 'mirror', stored: operand });
  }

  /** The conversions that only foreign types have. Null if none applies. */
  convert(cx: Context, operand: Operand, target: Type, span: Span): Operand | null {
    const mirror = this.types.mirrors.get(target);
    if (mirror?.isWritable && complete(cx.checker, target)) {
      const slice = convert(cx, operand, mirror.slice, span);
      return slice.type.kind === Kind.Invalid ? slice : value(target, adapt(cx.builder, slice.expr, target.ir));
    }
    const { types } = this;
    if (isStorable(operand.type) && (types.isText(target) || types.isText(operand.type))) {
      const text = types.convertText(cx.builder, operand.expr, operand.type, target);
      return text && value(target, text);
    }
    if (target.element?.kind !== Kind.Function || operand.type.element?.kind !== Kind.Function) return null;
    const lowered = (): ir.FunctionType => {
      for (const { element } of [target, operand.type]) completeSignature(cx, element as FunctionType);
      return (target.element as FunctionType).ir;
    };
    const converted = this.types.convertFunction(operand.expr, operand.type, target, lowered);
    if (converted === 'unknown') return cx.error(span, UNKNOWN_FUNCTION.message, UNKNOWN_FUNCTION.help);
    return converted && value(target, converted);
  }

  call(cx: Context, node: Call, { variants, receiver }: Referent & { is: 'foreign' }, args: readonly Argument[]) {
    const self = receiver && { node: node.callee, operand: receiver, mark: cx.builder.mark() };
    return callForeign(cx, node, variants, self === null ? args : [self, ...args]);
  }

  /** Null if the pointer's type is not an imported one. */
  callPointer(cx: Context, node: Call, pointer: Operand, args: readonly Argument[]): Operand | null {
    const signature = this.types.callbacks.get(pointer.type);
    if (signature === undefined) return null;
    const declaration = { kind: 'function', name: typeName(pointer.type), symbol: '', signature } as const;
    return new ForeignFunction(this.types, declaration, pointer).call(cx, node, args);
  }

  /** A member of an anonymous member, or a method. Null if the object has neither. */
  member(cx: Context, object: Operand, { text }: Name): Operand | null {
    const origin = this.types.originOf(object.type);
    const path = origin?.kind === 'struct' ? pathToInnerField(origin, text) : null;
    if (path !== null) return path.reduce((outer, at) => memberOf(cx, outer, outer.type as StructType, at), object);
    const method = this.memberOfType(object.type, text);
    if (method?.referent?.is !== 'foreign') return method?.referent ? method : null;
    const { variants } = method.referent;
    const { type } = variants[0].type.details.parameters[0];
    const receiver = type.kind === Kind.Pointer ? value(type, exposedAddress(cx, homeOf(cx, object), type)) : object;
    return valueless(method.type, { is: 'foreign', variants, receiver });
  }

  /** A method as a plain function, or a member of an enum of C's. */
  memberOfType(type: Type, name: string): Operand | null {
    const origin = this.types.originOf(type);
    const member = origin?.kind === 'enum' ? origin.members.find((each) => each.name === name) : undefined;
    if (origin !== null && member !== undefined) return this.constant({ kind: 'constant', ...member, type: origin });
    const methods = usableIn('BL', origin?.methods?.(name) ?? []);
    return methods.length === 0 ? null : this.operand(methods);
  }

  private entity(module: ForeignModule, name: Name): Entity | undefined {
    const isFromC = module.language === 'C';
    const { universe, libraryScopes } = this.checker;
    const found = universe.entities.has(name) ? [] : usableIn('BL', module.find(name.text));
    if (found.length === 0) return undefined;
    // A macro that is of no use here does not hide the library's `assert`.
    if (isFromC && found[0].kind === 'unavailable' && libraryScopes.moduleDeclaring(name) !== null) return undefined;
    let entity = isFromC ? this.entitiesOfC.get(name) : undefined;
    if (entity === undefined) {
      entity = new Entity(name, spanOf(found[0]), false);
      entity.operand = this.operand(found);
      if (isFromC) this.entitiesOfC.set(name, entity);
    }
    return entity;
  }

  private operand(found: readonly ForeignDeclaration[]): Operand {
    const { checker } = this;
    const { types } = checker;
    const [first] = found;
    switch (first.kind) {
      case 'unavailable':
        return valueless(types.generic, { is: 'unavailable', declaration: first });
      case 'function': {
        const variants = functionsAmong(found).map((declaration) => new ForeignFunction(this.types, declaration));
        const type = variants.length === 1 ? variants[0].type : types.group(variants.map((each) => each.type));
        return valueless(type, { is: 'foreign', variants, receiver: null });
      }
      case 'constant':
        return this.constant(first);
      case 'global': {
        const type = this.types.type(first.type);
        complete(checker, type);
        const { place, isMutable } = importedPlace(first, type.ir);
        return stored(type, load(place), place, isMutable);
      }
      default:
        return checker.typeOperand(this.types.type(first));
    }
  }

  /** An integer is like a literal, and takes whichever integer type is wanted. */
  private constant(declaration: ConstantDeclaration): Operand {
    const { checker } = this;
    const text = declaration.value;
    if (typeof text === 'string') return value(checker.types.stringView, stringLiteral(checker, text));
    const type = this.types.type(declaration.type);
    const expr = scalarValue(declaration, type.ir);
    if (type.kind === Kind.Int && expr.op === Op.Int) return literal(type, expr.data);
    const isNull = type === checker.types.pointerTo(checker.types.u8) && expr.data === 0;
    return value(isNull ? checker.types.null : type, expr);
  }
}
