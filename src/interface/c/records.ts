/** Struct and union specifiers. */
import { Attributes, parseAttributes } from './attributes.ts';
import type { Cursor } from './cursor.ts';
import { parseDeclarator } from './declarators.ts';
import { parseInteger } from './expressions.ts';
import { layOut, type Member } from './layout.ts';
import { parseSpecifiers, type Specifiers } from './specifiers.ts';
import { isIdentifier, type Place } from './tokens.ts';
import { actual, isInteger, type RecordType, sizeOf, UNKNOWN, Unusable } from './types.ts';

// ("struct" | "union") ATTRIBUTE* TAG? ("{" member* "}" ATTRIBUTE*)?
export function parseRecord(cursor: Cursor): RecordType {
  const { tags, model } = cursor.scope;
  const isUnion = cursor.next() === 'union';
  const attributes = parseAttributes(cursor, new Attributes());
  const { place } = cursor;
  const tag = isIdentifier(cursor.token) ? cursor.next() : '';
  const hasBody = cursor.token === '{';
  if (tag === '' && !hasBody) throw cursor.unexpected();

  const earlier = tags.get(tag);
  const isKnown = earlier?.kind === 'record' && earlier.isUnion === isUnion && !(hasBody && earlier.hasBody);
  const record = isKnown ? earlier : incompleteRecord(tag, place, isUnion);
  if (tag !== '') tags.set(tag, record);
  if (!hasBody) return record;

  record.place = place;
  record.hasBody = true;
  const members: Member[] = [];
  let packing = 0;
  record.problem = cursor.tryGroup(() => {
    while (cursor.token !== '}') parseMembers(cursor, members);
    packing = cursor.packing;
  });
  parseAttributes(cursor, attributes);
  record.isTransparent = attributes.isTransparent;
  if (attributes.unsupported !== null)
    record.problem = new Unusable(`it uses the attribute '${attributes.unsupported}'`);
  if (record.problem === null) layOut(record, members, attributes, packing, model);
  return record;
}

function incompleteRecord(name: string, place: Place, isUnion: boolean): RecordType {
  const body = { hasBody: false, fields: [], isPacked: false, isTransparent: false, alien: null, problem: null };
  return { kind: 'record', size: UNKNOWN, align: 1, depth: 0, name, hasTag: name !== '', place, isUnion, ...body };
}

// member = specifiers (declarator (":" WIDTH)?),* ";"
function parseMembers(cursor: Cursor, members: Member[]): void {
  if (cursor.accept(';') || skipStaticAssertion(cursor)) return;
  const specifiers = parseSpecifiers(cursor);
  if (cursor.token === ';') {
    const { type, attributes } = specifiers;
    // Elsewhere, a struct with a tag and no declarator only declares its tag.
    const isMember = cursor.scope.model.isMicrosoft || (type.kind === 'record' && type.name === '');
    if (actual(type).kind === 'record' && isMember) {
      members.push({ name: '', place: cursor.place, type, size: sizeOf(type), attributes, width: null });
    }
  } else {
    do members.push(parseMember(cursor, specifiers));
    while (cursor.accept(','));
  }
  if (cursor.token !== '}') cursor.expect(';');
}

function parseMember(cursor: Cursor, specifiers: Specifiers): Member {
  const { name, place, type, attributes } = parseDeclarator(cursor, specifiers);
  const size = sizeOf(type);
  if (!cursor.accept(':')) {
    if (name === '') throw cursor.unexpected();
    return { name, place, type, size, attributes, width: null };
  }
  const width = Number(parseInteger(cursor));
  if (!isInteger(actual(type)) || width < 0 || width > size * 8) throw new Unusable('it has an invalid bit field');
  return { name, place, type, size, attributes: parseAttributes(cursor, attributes), width };
}

export function skipStaticAssertion(cursor: Cursor): boolean {
  while (cursor.accept('__extension__'));
  if (!cursor.accept('_Static_assert') && !cursor.accept('static_assert')) return false;
  cursor.skip();
  return true;
}
