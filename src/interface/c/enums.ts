import { Attributes, parseAttributes } from './attributes.ts';
import type { Cursor } from './cursor.ts';
import { startsType } from './declarators.ts';
import { parseInteger } from './expressions.ts';
import type { Scope } from './scope.ts';
import { parseSpecifiers } from './specifiers.ts';
import { isIdentifier } from './tokens.ts';
import { actual, type EnumType, INT, integer, isInteger, type ScalarType, UNKNOWN } from './types.ts';
import { convert, fits } from './values.ts';

// "enum" ATTRIBUTE* TAG? (":" TYPE)? ("{" enumerator,* "}" ATTRIBUTE*)?
export function parseEnum(cursor: Cursor): EnumType {
  const { tags } = cursor.scope;
  cursor.next();
  const attributes = parseAttributes(cursor, new Attributes());
  const { place } = cursor;
  const name = isIdentifier(cursor.token) ? cursor.next() : '';
  const hasBase = cursor.token === ':' && startsType(cursor, cursor.peek(1));
  const base = hasBase && cursor.accept(':') ? actual(parseSpecifiers(cursor).type) : null;

  const earlier = tags.get(name);
  const isKnown = earlier?.kind === 'enum' && !(cursor.token === '{' && earlier.members.length > 0);
  const type: EnumType = isKnown
    ? earlier
    : { kind: 'enum', size: UNKNOWN, align: 1, depth: 0, name, hasTag: name !== '', place, signed: false, members: [] };
  if (name !== '') tags.set(name, type);

  let chosen = base !== null && isInteger(base) ? base : null;
  if (cursor.accept('{')) {
    parseEnumerators(cursor, type);
    parseAttributes(cursor, attributes);
    chosen ??= smallestHolding(type, attributes.isPacked ? [1, 2, 4] : [4]);
    const sized = actual(attributes.applyTo(chosen));
    if (isInteger(sized)) chosen = sized;
  }
  if (chosen === null) return type;
  Object.assign(type, { size: chosen.size, align: chosen.align, signed: chosen.signed });
  widenMembers(cursor.scope, type);
  return type;
}

/** Once the enum is complete, a member that is too large for an `int` has the enum's own size and sign. */
function widenMembers({ names }: Scope, owner: EnumType): void {
  for (const { name, value } of owner.members) {
    const member = names.get(name);
    if (member?.kind !== 'constant' || fits(value, INT)) continue;
    names.set(name, { ...member, value: convert(member.value, integer(owner.size, owner.signed)) });
  }
}

// enumerator = NAME ATTRIBUTE* ("=" VALUE)?
function parseEnumerators(cursor: Cursor, owner: EnumType): void {
  let value = 0n;
  while (isIdentifier(cursor.token)) {
    const { place } = cursor;
    const name = cursor.next();
    parseAttributes(cursor, new Attributes());
    if (cursor.accept('=')) value = parseInteger(cursor);
    const type = [INT, integer(4, false), integer(8, true)].find((each) => fits(value, each)) ?? integer(8, false);
    if (!fits(value, type)) throw cursor.unexpected();
    cursor.scope.names.set(name, { kind: 'constant', place, value: { type, constant: value }, owner });
    owner.members.push({ name, place, value: value++ });
    if (!cursor.accept(',')) break;
  }
  cursor.expect('}');
}

function smallestHolding({ members }: EnumType, sizes: readonly number[]): ScalarType {
  const signed = members.some(({ value }) => value < 0);
  const size = sizes.find((each) => members.every(({ value }) => fits(value, integer(each, signed))));
  return integer(size ?? 8, signed);
}
