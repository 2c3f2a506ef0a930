/** Declarations at file scope. One that cannot be read is skipped, and its name says why. */
import type { Cursor } from './cursor.ts';
import { completeDeclarator, type Declarator, PartialDeclarator } from './declarators.ts';
import { aliasOf } from './definitions.ts';
import { parseExpression } from './expressions.ts';
import { skipStaticAssertion } from './records.ts';
import type { Entity, Scope } from './scope.ts';
import { parseSpecifiers, type Specifiers } from './specifiers.ts';
import { actual, type CType, typedefOf, Unusable } from './types.ts';
import { convert, type Value } from './values.ts';

export function parseDeclarations(cursor: Cursor): void {
  while (!cursor.isAtEnd) {
    const start = cursor.index;
    const declarators: PartialDeclarator[] = [];
    try {
      parseDeclaration(cursor, declarators);
    } catch (problem) {
      if (!(problem instanceof Unusable)) throw problem;
      const last = declarators.at(-1);
      if (last?.name) cursor.scope.names.set(last.name, { kind: 'unusable', place: last.place, problem });
      skipDeclaration(cursor, start);
    }
  }
}

// declaration = specifiers (declarator ("=" INITIALIZER)?),* ";" | specifiers declarator BODY
function parseDeclaration(cursor: Cursor, declarators: PartialDeclarator[]): void {
  if (cursor.accept(';') || skipStaticAssertion(cursor)) return;
  const specifiers = parseSpecifiers(cursor);
  if (cursor.accept(';')) return;
  do {
    const partial = new PartialDeclarator(specifiers, cursor.place);
    declarators.push(partial);
    const declarator = completeDeclarator(cursor, partial);
    if (declarator.name === '') throw cursor.unexpected();
    const hasBody = cursor.token === '{';
    const initializer = cursor.accept('=') ? parseInitializer(cursor, declarator.type) : null;
    const entity = specifiers.words.includes('typedef')
      ? declareTypedef(declarator)
      : declareLinked(cursor.scope, specifiers, declarator, hasBody, initializer);
    cursor.scope.names.set(declarator.name, entity);
    if (hasBody) {
      cursor.skip();
      return;
    }
  } while (cursor.accept(','));
  cursor.expect(';');
}

function parseInitializer(cursor: Cursor, type: CType): Value {
  const start = cursor.index;
  let value: Value = { type, constant: null };
  try {
    const read = parseExpression(cursor);
    const isText = typeof read.constant === 'string' && actual(type).kind === 'array';
    if (cursor.token === ',' || cursor.token === ';') value = isText ? read : convert(read, type);
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
  }
  const reached = cursor.index;
  cursor.index = start;
  while (!cursor.isAtEnd && (cursor.index < reached || (cursor.token !== ',' && cursor.token !== ';'))) cursor.skip();
  return value;
}

function declareTypedef({ name, place, type, isConst, attributes }: Declarator): Entity {
  if ((type.kind === 'record' || type.kind === 'enum') && type.name === '') Object.assign(type, { name, place });
  if (type.kind === 'record' && attributes.isTransparent) type.isTransparent = true;
  return typedefOf(name, place, type, attributes.align, isConst);
}

function declareLinked(
  scope: Scope,
  { words }: Specifiers,
  { name, place, type, isConst, attributes }: Declarator,
  hasBody: boolean,
  initializer: Value | null,
): Entity {
  if (words.includes('_Thread_local') || words.includes('__thread')) throw new Unusable('it is thread-local');
  if (attributes.unsupported !== null) throw new Unusable(`it uses the attribute '${attributes.unsupported}'`);
  if (initializer !== null && initializer.constant !== null && isConst) {
    return { kind: 'constant', place, value: initializer, owner: null };
  }
  const known = scope.names.get(name);
  const earlier = known?.kind === 'linked' ? known : null;
  // Some library has the function of an inline definition that is not static.
  const isDefinition = initializer !== null || (hasBody && !words.includes('inline'));
  const definition = isDefinition || words.includes('static') ? aliasOf(name) : (earlier?.definition ?? null);
  return { kind: 'linked', name, place, type, symbol: attributes.label ?? earlier?.symbol ?? name, definition };
}

/** It ends at a semicolon or with a function's body, and not before the place where reading stopped. */
function skipDeclaration(cursor: Cursor, start: number): void {
  const reached = cursor.index;
  cursor.index = start;
  for (let previous = ''; !cursor.isAtEnd; ) {
    const { token } = cursor;
    cursor.skip();
    if (cursor.index >= reached && (token === ';' || (token === '{' && previous === '('))) return;
    previous = token;
  }
}
