import { type Attributes, parseAttribute, parseAttributes } from './attributes.ts';
import { type Cursor, Unexpected } from './cursor.ts';
import { parseInteger } from './expressions.ts';
import { isTypeKeyword, parseSpecifiers, QUALIFIERS, type Specifiers } from './specifiers.ts';
import { isIdentifier, type Place } from './tokens.ts';
import {
  actual,
  arrayOf,
  type CType,
  checkedSize,
  functionOf,
  type Parameter,
  pointerTo,
  UNKNOWN,
  VOID,
} from './types.ts';

interface QualifiedType {
  readonly type: CType;
  /** An array is if its elements are. */
  readonly isConst: boolean;
}

export interface Declarator extends QualifiedType {
  /** Empty if it is abstract. */
  readonly name: string;
  readonly place: Place;
  /** With those of the specifiers. */
  readonly attributes: Attributes;
}

/** Makes a pointer, array or function of a type. */
type Derivation = (base: QualifiedType) => QualifiedType;

/** Filled in while it is read, so that the name is known if the rest cannot be read. */
export class PartialDeclarator {
  name = '';
  readonly attributes: Attributes;

  constructor(
    readonly specifiers: Specifiers,
    public place: Place,
  ) {
    this.attributes = specifiers.attributes.copy();
  }
}

export function startsType({ scope }: Cursor, token: string): boolean {
  const entity = scope.names.get(token);
  return entity === undefined ? isTypeKeyword(token) : entity.kind === 'typedef';
}

export function parseTypeName(cursor: Cursor): CType {
  const { name, type } = parseDeclarator(cursor, parseSpecifiers(cursor));
  if (name !== '') throw new Unexpected(`Braid cannot read its declaration at '${name}'`);
  return type;
}

export function parseDeclarator(cursor: Cursor, specifiers: Specifiers): Declarator {
  return completeDeclarator(cursor, new PartialDeclarator(specifiers, cursor.place));
}

export function completeDeclarator(cursor: Cursor, partial: PartialDeclarator): Declarator {
  const derivations = parseDerivations(cursor, partial);
  const { name, place, attributes, specifiers } = partial;
  const base = {
    type: attributes.applyTo(specifiers.type),
    isConst: specifiers.words.includes('const') || (specifiers.type.kind === 'typedef' && specifiers.type.isConst),
  };
  const { type, isConst } = derivations.reduce((derived, derive) => derive(derived), base);
  return { name, place, type, isConst, attributes };
}

// declarator = ("*" QUALIFIER*)* (NAME | "(" declarator ")")? ("[" LENGTH? "]" | "(" parameters ")")*
/** In the order in which they apply to the base type. */
function parseDerivations(cursor: Cursor, partial: PartialDeclarator): Derivation[] {
  const pointers: Derivation[] = [];
  for (;;) {
    if (cursor.accept('*')) pointers.push(({ type, isConst }) => ({ type: pointerTo(type, isConst), isConst: false }));
    else if (QUALIFIERS.has(cursor.token)) pointers.push(qualify(cursor.next()));
    else if (!parseAttribute(cursor, partial.attributes)) break;
  }

  let inner: Derivation[] = [];
  if (isIdentifier(cursor.token)) {
    partial.place = cursor.place;
    partial.name = cursor.next();
  } else if (cursor.token === '(' && !opensParameters(cursor)) {
    cursor.next();
    inner = cursor.nested(() => parseDerivations(cursor, partial));
    cursor.expect(')');
  }

  const suffixes: Derivation[] = [];
  for (;;) {
    parseAttributes(cursor, partial.attributes);
    if (cursor.token === '[') suffixes.push(parseArraySuffix(cursor));
    else if (cursor.accept('(')) suffixes.push(cursor.nested(parseParameters));
    else return suffixes.length + inner.length === 0 ? pointers : pointers.concat(suffixes.reverse(), inner);
  }
}

function qualify(qualifier: string): Derivation {
  return ({ type, isConst }) => ({ type, isConst: isConst || QUALIFIERS.get(qualifier) === 'const' });
}

function opensParameters(cursor: Cursor): boolean {
  const start = cursor.index;
  cursor.next();
  // A calling convention may come first in either case.
  while (cursor.accept('__attribute__')) cursor.skip();
  const { token } = cursor;
  cursor.index = start;
  return token === ')' || token === '...' || startsType(cursor, token);
}

function parseArraySuffix(cursor: Cursor): Derivation {
  let length = 0;
  const problem = cursor.tryGroup(() => {
    if (cursor.token !== ']') length = checkedSize(Number(parseInteger(cursor)));
    if (cursor.token !== ']') throw cursor.unexpected();
  });
  // The length of a parameter need not be constant, since it is passed as a pointer.
  return ({ type, isConst }) => ({ type: arrayOf(type, problem === null ? length : UNKNOWN), isConst });
}

// parameters = "void" | (specifiers declarator),* ("," "...")?
function parseParameters(cursor: Cursor): Derivation {
  const parameters: Parameter[] = [];
  let isVariadic = false;
  if (cursor.token !== ')') {
    do {
      isVariadic = cursor.accept('...');
      if (isVariadic) break;
      const declarator = parseDeclarator(cursor, parseSpecifiers(cursor));
      parameters.push({ name: declarator.name, type: adjustParameter(declarator, cursor) });
    } while (cursor.accept(','));
  }
  cursor.expect(')');
  const isVoid = parameters.length === 1 && actual(parameters[0].type) === VOID;
  return ({ type }) => ({ type: functionOf(type, isVoid ? [] : parameters, isVariadic), isConst: false });
}

function adjustParameter({ type: written, isConst }: QualifiedType, { scope }: Cursor): CType {
  const type = actual(written);
  if (type.kind === 'array') return pointerTo(type.element, isConst);
  if (type.kind === 'function') return pointerTo(written);
  if (type.kind === 'record' && type.isTransparent && type.fields.length > 0) return type.fields[0].type;
  // Each target passes it as one pointer, so a callback can hand its list on to `vprintf`.
  return type === scope.model.vaList ? pointerTo(VOID) : written;
}
