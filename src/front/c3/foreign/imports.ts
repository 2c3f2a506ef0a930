/** Declares what another language's module offers, one name at a time, as C3 looks for it. */
import { isError } from '../../../interface/error-type.ts';
import type { ConstantDeclaration, FunctionDeclaration } from '../../../interface/model.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import {
  type ForeignDeclaration,
  type ForeignModule,
  functionsAmong,
  reportUnavailable,
  spanOf,
  usableIn,
} from '../../shared/foreign/module.ts';
import { importedPlace, scalarValue } from '../../shared/foreign/values.ts';
import type { Checker } from '../check/checker.ts';
import { stringValue, typeValue } from '../check/constants.ts';
import { methodValue } from '../check/expressions/members.ts';
import { Kind } from '../check/types/types.ts';
import { Trait, Value } from '../check/value.ts';
import { ALREADY_REPORTED } from '../failure.ts';
import { Declaration, Section } from '../modules/declaration.ts';
import { append, type Method } from '../modules/loader.ts';
import { NONE, type Node, Syntax } from '../syntax/ast.ts';
import { newSection } from '../syntax/file.ts';
import { classify, type Token } from '../syntax/tokens.ts';
import type { Overload } from './calls.ts';
import type { Failures } from './failures.ts';
import type { ImportedTypes } from './imported-types.ts';
import { respell } from './spelling.ts';

/** What a C3 name of each sort can stand for. A value keeps its own case, where C3 allows that. */
const KINDS: Partial<Record<Token, readonly ForeignDeclaration['kind'][]>> = {
  '<Type>': ['alias', 'unavailable'],
  '<CONST>': ['constant', 'global', 'unavailable'],
  '<name>': ['function', 'global', 'constant', 'unavailable'],
};

export function emptySection(module: string, file: SourceFile): Section {
  return new Section(module, newSection({ start: file.base, end: file.base }, module, null, NONE, null), file, false);
}

export class ImportedModule {
  private readonly asked = new Set<string>();
  /** By sort, then by C3's spelling. */
  private readonly originals = new Map<Token, Map<string, string[]>>();

  constructor(
    private readonly declarer: Declarer,
    readonly module: ForeignModule,
    readonly section: Section,
  ) {}

  /** Null if it has no such name, or has been asked before. */
  declare(name: string): Declaration | null {
    if (this.asked.has(name)) return null;
    this.asked.add(name);
    const sort = classify(name);
    const candidates = (this.spellings(sort).get(name) ?? []).toSorted(
      (left, right) => +(right === name) - +(left === name),
    );
    for (const original of candidates) {
      const found = usableIn('C3', this.module.find(original));
      if (!KINDS[sort]?.includes(found[0]?.kind)) continue;
      const declaration = this.declarer.declare(name, found, this.section);
      // `File` is the library's, even beside C's `FILE`.
      const isIncidental = original !== name || found[0].kind === 'unavailable';
      declaration.origin = this.module.language !== 'C' ? 'language' : isIncidental ? 'header, in passing' : 'header';
      return declaration;
    }
    return null;
  }

  spellings(sort: Token): Map<string, string[]> {
    let bySpelling = this.originals.get(sort);
    if (bySpelling === undefined) {
      bySpelling = new Map();
      if (sort in KINDS) for (const name of this.module.names()) append(bySpelling, respell(name, sort), name);
      this.originals.set(sort, bySpelling);
    }
    return bySpelling;
  }
}

/** Makes declarations that have a meaning, and no syntax to speak of. */
export class Declarer {
  readonly overloads = new Map<Declaration, readonly Overload[]>();

  constructor(
    private readonly checker: Checker,
    private readonly types: ImportedTypes,
    private readonly failures: Failures,
  ) {}

  declare(name: string, found: readonly ForeignDeclaration[], section: Section): Declaration {
    const [first] = found;
    if (first.kind === 'function') {
      const overloads = functionsAmong(found).map((each) => this.function(name, each, section));
      this.overloads.set(overloads[0].declaration, overloads);
      return overloads[0].declaration;
    }
    const span = spanOf(first);
    const declaration = new Declaration(
      { is: 'alias', ...itemNamed(name, span), target: nameNode(name, span) },
      section,
    );
    declaration.resolveForeign = (use) => this.meaningOf(first, section, use);
    return declaration;
  }

  private meaningOf(declaration: Exclude<ForeignDeclaration, FunctionDeclaration>, section: Section, use: Span): Value {
    const { checker, types } = this;
    if (declaration.kind === 'unavailable') {
      reportUnavailable(checker.diagnostics, declaration, 'C3', use);
      throw ALREADY_REPORTED;
    }
    if (declaration.kind === 'constant') return this.constant(declaration);
    if (declaration.kind !== 'global') return typeValue(checker.contextOf(section), types.type(declaration));
    const type = types.type(declaration.type);
    const { place, isMutable } = importedPlace(declaration, type.ir);
    return new Value(type, place, isMutable ? Trait.Variable : Trait.Addressable);
  }

  private constant(declaration: ConstantDeclaration): Value {
    if (typeof declaration.value === 'string') return stringValue(this.checker, declaration.value);
    const type = this.types.type(declaration.type);
    return new Value(type, scalarValue(declaration, type.ir), type.kind === Kind.Int ? Trait.BitPattern : Trait.None);
  }

  private function(name: string, imported: FunctionDeclaration, section: Section): Overload {
    const { checker, types } = this;
    const span = spanOf(imported);
    const foreign = types.signatureOf(imported);
    const defaults = foreign.parameters.map(({ defaultFunction }, index): Node | null => {
      const callee = nameNode(`default${index}`, span);
      return defaultFunction
        ? { kind: Syntax.Call, ...span, callee, args: [], attributes: NONE, trailing: null }
        : null;
    });
    const signature = types.signature(foreign, span, defaults);
    for (const [index, { defaultFunction }] of foreign.parameters.entries()) {
      const source = defaultFunction && this.function(defaultFunction.name, defaultFunction, section).declaration;
      if (source) signature.home.bind(`default${index}`, methodValue(signature.home, source, null));
    }
    const item = { ...itemNamed(name, span), isExtern: true, receiver: null, signature: signature.node, body: null };
    const declaration: Method = new Declaration({ is: 'function', ...item }, section);
    const lowered = checker.types.lower(signature);
    const mayFail = isError(foreign.results.at(-1)) && imported.define !== undefined;
    declaration.signature = signature;
    declaration.function = mayFail
      ? this.failures.returningFault(imported.define(), lowered, foreign.results.length)
      : types.function(imported, lowered);
    return { declaration, signature, foreign };
  }
}

function itemNamed(name: string, span: Span) {
  return { ...span, name, attributes: NONE, doc: null, generics: null };
}

function nameNode(name: string, span: Span): Node {
  return { kind: Syntax.Name, ...span, path: null, name, sort: classify(name) };
}
