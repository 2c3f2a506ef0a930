/** Constant expressions, evaluated as they are read. */
import type { Cursor } from './cursor.ts';
import { parseTypeName, startsType } from './declarators.ts';
import { characterLiteral, numberLiteral, stringLiteral } from './literals.ts';
import { isIdentifier } from './tokens.ts';
import { actual, alignOf, arrayOf, type CType, DOUBLE, FLOAT, pointerTo, SIZE_T, sizeOf, Unusable } from './types.ts';
import { binary, commonType, convert, NOT_CONSTANT, truthOf, unary, type Value } from './values.ts';

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);
const ALIGNOF = new Set(['_Alignof', 'alignof', '__alignof', '__alignof__']);
const FLOAT_BUILTIN = /^__builtin_(inf|huge_val|nan)(f?)$/;

export function parseInteger(cursor: Cursor): bigint {
  const { constant } = parseExpression(cursor);
  if (typeof constant !== 'bigint') throw new Unusable('it needs a number that is not an integer constant');
  return constant;
}

/** Neighbouring literals are joined. */
export function parseString(cursor: Cursor): string {
  if (!cursor.token.endsWith('"')) throw cursor.unexpected();
  let bytes = '';
  while (isString(cursor.token)) bytes += stringLiteral(cursor.next());
  return bytes;
}

function isString(token: string): boolean {
  return /^\w{0,2}"/.test(token);
}

// expression = binary ("?" expression ":" expression)?
export function parseExpression(cursor: Cursor): Value {
  const condition = parseBinary(cursor, 1);
  if (!cursor.accept('?')) return condition;
  const ifTrue = cursor.nested(parseExpression);
  cursor.expect(':');
  const ifFalse = cursor.nested(parseExpression);
  const truth = truthOf(condition);
  const chosen = truth ? ifTrue : ifFalse;
  const isAddress = ['pointer', 'array'].includes(actual(chosen.type).kind);
  const result = isAddress ? chosen : convert(chosen, commonType(ifTrue.type, ifFalse.type));
  return truth === null ? unknown(result.type) : result;
}

function parseBinary(cursor: Cursor, lowest: number): Value {
  let left = cursor.nested(parseUnary);
  for (;;) {
    const level = PRECEDENCE.get(cursor.token) ?? 0;
    if (level < lowest) return left;
    const operator = cursor.next();
    const right = cursor.nested(() => parseBinary(cursor, level + 1));
    left = binary(operator, left, right);
  }
}

// unary = OPERATOR unary | "(" TYPE ")" unary | ("sizeof" | "_Alignof") ("(" TYPE ")" | unary) | postfix
function parseUnary(cursor: Cursor): Value {
  while (cursor.accept('__extension__'));
  const { token } = cursor;
  if (token === '-' || token === '+' || token === '~' || token === '!') {
    return unary(cursor.next(), cursor.nested(parseUnary));
  }
  if (cursor.accept('*')) return unknown(elementOf(cursor.nested(parseUnary).type));
  if (cursor.accept('&')) return unknown(pointerTo(cursor.nested(parseUnary).type));
  if (token === 'sizeof' || ALIGNOF.has(token)) {
    cursor.next();
    const type = parseParenthesizedType(cursor) ?? cursor.nested(parseUnary).type;
    const size = sizeOf(type);
    return { type: SIZE_T, constant: BigInt(token === 'sizeof' ? size : alignOf(type)) };
  }
  const type = parseParenthesizedType(cursor);
  return type === null ? parsePostfix(cursor) : convert(cursor.nested(parseUnary), type);
}

function parseParenthesizedType(cursor: Cursor): CType | null {
  const first = cursor.peek(1);
  if (cursor.token !== '(' || first === '__extension__' || !startsType(cursor, first)) return null;
  cursor.next();
  const type = parseTypeName(cursor);
  cursor.expect(')');
  return type;
}

/** None of these operators gives a constant, but `sizeof` may ask for its type. */
function parsePostfix(cursor: Cursor): Value {
  let value = parsePrimary(cursor);
  for (;;) {
    if (cursor.accept('.')) value = unknown(fieldOf(value.type, cursor.next()).type);
    else if (cursor.accept('->')) value = unknown(fieldOf(elementOf(value.type), cursor.next()).type);
    else if (cursor.token === '[') value = unknown(parseSubscript(cursor, value.type).type);
    else if (cursor.token === '(') throw NOT_CONSTANT;
    else return value;
  }
}

function parsePrimary(cursor: Cursor): Value {
  const { token, scope } = cursor;
  if (/^\.?\d/.test(token)) return numberLiteral(cursor.next(), scope.model);
  if (cursor.accept('(')) {
    const value = parseExpression(cursor);
    cursor.expect(')');
    return value;
  }
  if (isIdentifier(token)) return parseName(cursor);
  if (/^\w{0,2}'/.test(token)) return characterLiteral(cursor.next(), scope.model);
  const constant = parseString(cursor);
  return { type: arrayOf(scope.model.char, constant.length + 1), constant };
}

function parseName(cursor: Cursor): Value {
  const name = cursor.next();
  const entity = cursor.scope.names.get(name);
  if (entity?.kind === 'constant') return entity.value;
  if (entity?.kind === 'linked') return unknown(entity.type);
  if (name === '__builtin_offsetof') return parseOffsetof(cursor);
  const builtin = FLOAT_BUILTIN.exec(name);
  if (builtin === null) throw new Unusable(`it needs '${name}', which is not a constant`);
  cursor.skip();
  return { type: builtin[2] ? FLOAT : DOUBLE, constant: builtin[1] === 'nan' ? Number.NaN : Number.POSITIVE_INFINITY };
}

// "(" TYPE "," NAME ("." NAME | "[" INDEX "]")* ")"
function parseOffsetof(cursor: Cursor): Value {
  cursor.expect('(');
  let type = parseTypeName(cursor);
  let offset = 0;
  if (cursor.token !== ',') throw cursor.unexpected();
  while (!cursor.accept(')')) {
    const isField = cursor.accept(',') || cursor.accept('.');
    const part: Part = isField ? fieldOf(type, cursor.next()) : parseSubscript(cursor, type);
    type = part.type;
    offset += part.offset;
  }
  return convert({ type: DOUBLE, constant: offset }, SIZE_T);
}

interface Part {
  readonly type: CType;
  readonly offset: number;
}

function parseSubscript(cursor: Cursor, sequence: CType): Part {
  cursor.expect('[');
  const index = Number(parseInteger(cursor));
  cursor.expect(']');
  const type = elementOf(sequence);
  return { type, offset: index * sizeOf(type) };
}

function fieldOf(owner: CType, name: string): Part {
  const field = findField(owner, name, new Set());
  if (field === null) throw new Unusable(`it needs a field '${name}' that is not there`);
  return field;
}

function findField(owner: CType, name: string, searched: Set<CType>): Part | null {
  const record = actual(owner);
  if (record.kind !== 'record' || searched.has(record)) return null;
  searched.add(record);
  for (const field of record.fields) {
    if (field.name === name) return field;
    const inner = field.name === '' ? findField(field.type, name, searched) : null;
    if (inner !== null) return { type: inner.type, offset: field.offset + inner.offset };
  }
  return null;
}

function elementOf(written: CType): CType {
  const type = actual(written);
  if (type.kind !== 'pointer' && type.kind !== 'array') throw NOT_CONSTANT;
  return type.element;
}

function unknown(type: CType): Value {
  return { type, constant: null };
}
