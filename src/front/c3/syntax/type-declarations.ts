import { fail } from '../failure.ts';
import { type Name, NONE, type Node, type Parameter, Syntax } from './ast.ts';
import { declared, parseDecoration, parseDocComment, parseFunction } from './declarations.ts';
import { Level, parseAbove, parseExpression, parseList } from './expressions.ts';
import type { DocComment, EnumeratorItem, FieldItem, FunctionItem, Item, StructItem } from './items.ts';
import type { Parser } from './parser.ts';
import { parseAttributes, parseParameter } from './signatures.ts';
import { parsePlainType, parseType } from './types.ts';

const TYPE_NAME = "a type's name, which is capitalized and not all upper case";

function parseInterfaces(p: Parser): readonly Node[] {
  return p.accept('(') ? p.list(')', parseType) : NONE;
}

// ('struct' | 'union') Name interfaces decoration fields | 'bitstruct' Name interfaces ':' type decoration fields
export function parseStruct(p: Parser, doc: DocComment | null): StructItem {
  const is = p.token as StructItem['is'];
  p.advance();
  const name = p.expectName('<Type>', TYPE_NAME);
  return parseStructBody(p, is, name, doc);
}

function parseStructBody(p: Parser, is: StructItem['is'], name: Name, doc: DocComment | null): StructItem {
  const early = parseDecoration(p);
  const interfaces = parseInterfaces(p);
  if (is === 'bitstruct') p.expect(':');
  const container = is === 'bitstruct' ? parsePlainType(p, false) : null;
  const late = parseDecoration(p);
  const decoration = {
    generics: early.generics ?? late.generics,
    attributes: [...early.attributes, ...late.attributes],
  };
  p.expect('{');
  const fields: FieldItem[] = [];
  while (!p.accept('}')) {
    parseDocComment(p);
    if (is === 'bitstruct') fields.push(parseBitField(p));
    else p.nested(() => parseFields(p, fields));
  }
  return { is, ...declared(name, doc, decoration), interfaces, container, fields };
}

function parseFields(p: Parser, fields: FieldItem[]): void {
  const isInline = p.accept('inline');
  const { token, span } = p;
  if (token === 'struct' || token === 'union' || token === 'bitstruct') {
    p.advance();
    if (p.at('<Type>')) fail(p.span, `an inner ${token} is a member, and has a lower-case name`);
    const anonymous: Name = { kind: Syntax.Name, ...span, path: null, name: '', sort: '<name>' };
    const type = parseStructBody(p, token, p.at('<name>') ? p.takeName() : anonymous, null);
    const { start, end, name, attributes } = type;
    fields.push({ start, end, name, type, isInline, attributes, bits: NONE });
    return;
  }
  const type = parseType(p);
  const names: Name[] = [];
  do {
    if (names.length > 0 && !p.at('<name>')) fail(names[names.length - 1], "a member ends with ';', not ','");
    names.push(p.expectName('<name>', "a member's name"));
  } while (p.accept(','));
  const attributes = parseAttributes(p);
  p.expect(';');
  for (const { start, end, name } of names) fields.push({ start, end, name, type, isInline, attributes, bits: NONE });
}

// type name (':' bit ('..' bit)?)? ';'
function parseBitField(p: Parser): FieldItem {
  const type = parseType(p);
  const { start, end, name } = p.expectName('<name>', "a member's name");
  const bits = p.accept(':') ? [parseAbove(p, Level.Ternary)] : [];
  if (bits.length > 0 && p.accept('..')) bits.push(parseAbove(p, Level.Ternary));
  const attributes = parseAttributes(p);
  p.expect(';');
  return { start, end, name, type, isInline: false, attributes, bits };
}

// ('enum' | 'constdef') Name interfaces (':' 'const'? 'inline'? type? ('(' parameter,* ')')?)? decoration '{' ... '}'
export function parseEnum(p: Parser, doc: DocComment | null): Item {
  let isConstdef = p.at('constdef');
  p.advance();
  const name = p.expectName('<Type>', TYPE_NAME);
  const interfaces = parseInterfaces(p);
  let base: Node | null = null;
  let isInline = false;
  let inlineAssociated = -1;
  const associated: Parameter[] = [];
  if (p.accept(':')) {
    isConstdef = p.accept('const') || isConstdef;
    isInline = p.accept('inline');
    if (!p.at('(') && !p.at('{') && !p.at('<@name>')) base = parsePlainType(p, false);
    if (!isConstdef && p.accept('(')) {
      p.list(')', () => {
        if (p.accept('inline')) inlineAssociated = associated.length;
        const parameter = parseParameter(p);
        if (parameter.name === null || parameter.type === null) fail(parameter, 'expected a type and a name');
        associated.push(parameter);
      });
    }
  }
  const head = declared(name, doc, parseDecoration(p));
  p.expect('{');
  const enumerators = p.list('}', parseEnumerator);
  const is = isConstdef ? 'constdef' : 'enum';
  return { is, ...head, interfaces, base, isInline, associated, inlineAssociated, enumerators };
}

function parseEnumerator(p: Parser): EnumeratorItem {
  const doc = parseDocComment(p);
  const { start, end, name } = p.expectName('<CONST>', 'an upper-case name');
  const attributes = parseAttributes(p);
  const hasEquals = p.accept('=');
  const value = hasEquals ? parseExpression(p) : p.at('{') ? parseList(p) : null;
  if (p.at('<CONST>')) fail({ start, end }, "expected ',' after this");
  return { start, end, name, attributes, doc, value, hasEquals };
}

// 'typedef' Name interfaces decoration '=' 'inline'? type attributes ';'
export function parseTypedef(p: Parser, doc: DocComment | null): Item {
  p.advance();
  const name = p.expectName('<Type>', TYPE_NAME);
  const interfaces = parseInterfaces(p);
  const { generics, attributes } = parseDecoration(p);
  p.expect('=');
  const isInline = p.accept('inline');
  if (p.at('fn')) fail(p.span, 'a function type is named with an alias');
  const type = parseType(p);
  const layout = parseAttributes(p);
  const misplaced = layout.find((attribute) => attribute.name !== '@align' && attribute.name !== '@simd');
  if (misplaced !== undefined) fail(misplaced, `'${misplaced.name}' belongs before the '='`);
  p.expect(';');
  const head = declared(name, doc, { generics, attributes: [...attributes, ...layout] });
  return { is: 'typedef', ...head, interfaces, isInline, type };
}

// 'interface' Name (':' type,+)? decoration '{' function* '}'
export function parseInterface(p: Parser, doc: DocComment | null): Item {
  p.advance();
  const name = p.expectName('<Type>', TYPE_NAME);
  const early = parseDecoration(p);
  const interfaces: Node[] = [];
  if (p.accept(':')) {
    do interfaces.push(parsePlainType(p, p.peek(1) === '{' && !['fn', '}', '<contract>'].includes(p.peek(2))));
    while (p.accept(','));
  }
  const head = declared(name, doc, interfaces.length > 0 && !p.at('{') ? parseDecoration(p) : early);
  p.expect('{');
  const methods: FunctionItem[] = [];
  while (!p.accept('}')) {
    const methodDoc = parseDocComment(p);
    if (!p.at('fn')) p.failExpecting("a method, beginning with 'fn'");
    const method = parseFunction(p, methodDoc, false);
    if (method.body !== null) fail(method, "an interface's method has no body");
    if (method.receiver !== null) fail(method.receiver, "an interface's method names no type before its name");
    methods.push(method);
  }
  return { is: 'interface', ...head, interfaces, methods };
}
