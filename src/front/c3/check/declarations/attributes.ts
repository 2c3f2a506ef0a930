import { didYouMean } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import type { Declaration } from '../../modules/declaration.ts';
import { type Attribute, type Name, Syntax } from '../../syntax/ast.ts';
import type { AttributeItem } from '../../syntax/items.ts';
import type { Checker } from '../checker.ts';
import { constantBool, constantInteger, constantText, constantValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { lookUp } from '../lookup.ts';
import { checkType } from '../types/type-expressions.ts';
import type { Value } from '../value.ts';

const CALLABLE = 'function macro lambda';
const RECORD = 'struct union bitstruct';
const TYPE = `${RECORD} enum constdef typedef interface`;
const GLOBAL = 'variable constant';
const DECLARED = `${CALLABLE} ${TYPE} ${GLOBAL} alias fault attribute`;
const LINKED = `function ${GLOBAL} ${TYPE} alias fault module`;

/** What each attribute applies to, and the most arguments it takes. */
const RULES: Record<string, [string, number]> = {
  '@align': [`function ${RECORD} typedef ${GLOBAL} local member`, 1],
  '@allow_deprecated': [CALLABLE, 0],
  '@benchmark': ['function module', 0],
  '@bigendian': ['bitstruct member', 0],
  '@builtin': [DECLARED, 0],
  '@callconv': ['function lambda alias method', 1],
  '@cname': [LINKED, 1],
  '@compact': ['struct union', 0],
  '@const': ['macro', 0],
  '@constinit': ['typedef constdef', 0],
  '@deprecated': [`${DECLARED} member enumerator method module`, 1],
  '@dynamic': ['function', 0],
  '@export': [LINKED, 1],
  '@extern': [LINKED, 1],
  '@finalizer': ['function', 1],
  '@format': [`${CALLABLE} alias method`, 1],
  '@if': [`${DECLARED} member local enumerator method module inclusion`, 1],
  '@init': ['function', 1],
  '@inline': [`${CALLABLE} call`, 0],
  '@link': [`${CALLABLE} ${GLOBAL} module`, Number.POSITIVE_INFINITY],
  '@littleendian': ['bitstruct member', 0],
  '@local': [`${DECLARED} module`, 0],
  '@maydiscard': [`${CALLABLE} alias method`, 0],
  '@naked': ['function lambda', 0],
  '@noalias': ['parameter', 0],
  '@nodiscard': [`${CALLABLE} alias method`, 0],
  '@noinit': ['variable local', 0],
  '@noinline': [`${CALLABLE} call`, 0],
  '@nopadding': ['struct union member', 0],
  '@noreturn': [`${CALLABLE} alias method`, 0],
  '@nosanitize': [CALLABLE, 1],
  '@nostrip': [LINKED, 0],
  '@obfuscate': ['enum constdef fault', 0],
  '@operator': ['function macro', 0],
  '@operator_r': ['function macro', 0],
  '@operator_s': ['function macro', 0],
  '@optional': ['method', 0],
  '@overlap': ['bitstruct', 0],
  '@packed': ['struct union', 0],
  '@private': [`${DECLARED} module`, 0],
  '@public': [`${DECLARED} module`, 0],
  '@pure': ['call', 0],
  '@reflect': [DECLARED, 0],
  '@safeinfer': ['local variable', 0],
  '@safemacro': ['macro', 0],
  '@section': [`function ${GLOBAL}`, 1],
  '@simd': ['typedef alias', 0],
  '@structlike': ['typedef constdef', 0],
  '@tag': [`${DECLARED} member local enumerator method parameter`, 2],
  '@test': ['function module', 0],
  '@unused': [`${DECLARED} member local parameter enumerator`, 0],
  '@used': [`${DECLARED} member local parameter enumerator`, 0],
  '@wasm': ['function', 2],
  '@weak': [DECLARED, 0],
  '@weaklink': [`function ${GLOBAL}`, 0],
  '@winmain': ['function', 0],
};
const NEEDS_ALL_ARGUMENTS = new Set(['@callconv', '@cname', '@extern', '@format', '@if', '@section', '@tag']);
const TAKES_TEXT = new Set(['@callconv', '@cname', '@deprecated', '@export', '@extern', '@nosanitize', '@section']);
const OPPOSITES = [
  ['@inline', '@noinline'],
  ['@used', '@unused'],
  ['@bigendian', '@littleendian'],
  ['@nodiscard', '@maydiscard'],
];
const DEEPEST_DEFINITION = 32;

export interface Applied {
  readonly node: Attribute;
  /** Where its arguments are evaluated. */
  readonly cx: Context;
}

/** The built-in attributes of one thing, after those from `attrdef` have been expanded. */
export class Attributes {
  static readonly NONE = new Attributes([]);

  constructor(readonly list: readonly Applied[]) {}

  with(more: readonly Applied[]): Attributes {
    return new Attributes([...this.list, ...more]);
  }

  find(name: string): Applied | undefined {
    return this.list.length === 0 ? undefined : this.list.find(({ node }) => node.name === name);
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** The first argument, if the attribute is there and has one. */
  text(name: string): string | null {
    const found = this.find(name);
    return found?.node.args.length ? constantText(found.cx, found.node.args[0]) : null;
  }

  integer(name: string): number | null {
    const found = this.find(name);
    return found?.node.args.length ? Number(constantInteger(found.cx, found.node.args[0])) : null;
  }

  /** Zero if there is no `@align`. */
  get alignment(): number {
    const found = this.find('@align');
    if (found === undefined) return 0;
    const alignment = this.integer('@align') ?? 16;
    if (alignment < 1 || !Number.isInteger(Math.log2(alignment))) fail(found.node, 'an alignment is a power of two');
    return alignment;
  }

  /** Whether every `@if` holds. */
  get isActive(): boolean {
    return this.list.every(({ node, cx }) => node.name !== '@if' || constantBool(cx, node.args[0]));
  }

  tag(name: string): Value | null {
    const found = this.list.findLast(({ node, cx }) => node.name === '@tag' && constantText(cx, node.args[0]) === name);
    return found === undefined ? null : constantValue(found.cx, found.node.args[1], null);
  }

  /** Evaluates the arguments that nothing else may ever ask for. */
  checkArguments(): void {
    for (const { node, cx } of this.list) {
      const [first, second] = node.args;
      if (first !== undefined && (TAKES_TEXT.has(node.name) || node.name === '@tag')) constantText(cx, first);
      if (node.name === '@tag') constantValue(cx, second, null);
      if (node.name === '@section')
        cx.checker.diagnostics.warning(node, "'@section' is not supported, and has no effect");
      if (node.name === '@callconv' && !['cdecl', 'stdcall'].includes(constantText(cx, first))) {
        fail(first, "only C's calling convention is supported");
      }
    }
  }
}

/** `subject` is one of the words in `RULES`. */
export function checkAttributes(cx: Context, nodes: readonly Attribute[], subject: string | null): Attributes {
  if (nodes.length === 0) return Attributes.NONE;
  const list: Applied[] = [];
  expand(cx, nodes, list, 0);
  for (const { node } of list) {
    const { name, args } = node;
    const [subjects, most] =
      RULES[name] ?? fail(node, `unknown attribute '${name}'`, didYouMean(name, Object.keys(RULES)));
    if (subject !== null && !` ${subjects} `.includes(` ${subject} `))
      fail(node, `'${name}' does not apply to this ${subject}`);
    if (args.length > most) fail(node, `too many arguments for '${name}'`);
    if (args.length < most && NEEDS_ALL_ARGUMENTS.has(name)) fail(node, `too few arguments for '${name}'`);
  }
  const attributes = new Attributes(list);
  for (const [one, other] of list.length > 1 ? OPPOSITES : []) {
    const found = attributes.find(other);
    if (found !== undefined && attributes.has(one)) fail(found.node, `'${one}' and '${other}' exclude each other`);
  }
  return attributes;
}

function expand(cx: Context, nodes: readonly Attribute[], list: Applied[], depth: number): void {
  for (const node of nodes) {
    if (node.name === node.name.toLowerCase()) {
      list.push({ node, cx });
      continue;
    }
    if (depth > DEEPEST_DEFINITION) fail(node, `'${node.name}' is defined in terms of itself`);
    const name: Name = {
      kind: Syntax.Name,
      start: node.start,
      end: node.end,
      path: node.path,
      name: node.name,
      sort: '<@Type>',
    };
    const definition = lookUp(cx, name, null) as Declaration<AttributeItem>;
    const { parameters, expansion } = definition.item;
    if (parameters.length !== node.args.length) fail(node, `'${node.name}' takes ${parameters.length} arguments`);
    const home = cx.checker.homeOf(definition);
    parameters.forEach((parameter, index) => {
      const binding = home.bind(parameter.name ?? '', null);
      binding.closure = { node: node.args[index], cx };
      binding.declaredType = parameter.type && checkType(home, parameter.type);
    });
    expand(home, expansion, list, depth + 1);
  }
}

export function attributesOf(checker: Checker, declaration: Declaration): Attributes {
  const { item } = declaration;
  if (item.attributes.length === 0) return Attributes.NONE;
  const subject = declaration.owner !== null && item.is === 'function' && item.receiver === null ? 'method' : item.is;
  declaration.attributes ??= checkAttributes(checker.homeOf(declaration), item.attributes, subject);
  return declaration.attributes;
}
