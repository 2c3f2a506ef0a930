// Programs in no particular language. Two types are the same if their names are.
//
//   program    { name, types, globals, functions }; the last function is the entry and takes nothing
//   function   { name, parameters, result, body, isMacro, canFail }; `result` may be null
//   variable   { kind: 'variable', type, name, isMutable }, which is also the expression that reads it
//
// Expressions are made by the functions below. Statements are plain objects, which `printer.js` shows in full.

const integer = (isSigned, bits) => ({ kind: 'integer', name: `${isSigned ? 's' : 'u'}${bits}`, isSigned, bits });

export const INTEGERS = [8, 16, 32, 64].flatMap((bits) => [integer(true, bits), integer(false, bits)]);
export const [, , , , S32, U32, S64, U64] = INTEGERS;
export const WIDE_INTEGERS = [integer(true, 128), integer(false, 128)];
export const FLOATS = [32, 64].map((bits) => ({ kind: 'float', name: `f${bits}`, bits }));
export const [, F64] = FLOATS;
export const BOOL = { kind: 'bool', name: 'bool' };

export const arrayOf = (element, length) => ({ kind: 'array', name: `${element.name}_x${length}`, element, length });
export const pointerTo = (target) => ({ kind: 'pointer', name: `${target.name}_pointer`, target });
/** An array on which operators work element by element. */
export const vectorOf = (element, length) => ({
  ...arrayOf(element, length),
  name: `${element.name}_v${length}`,
  isVector: true,
});
/** A pointer to an array, which is only ever followed to an element. */
export const sliceOf = (array) => ({ ...pointerTo(array), name: `${array.name}_slice`, isSlice: true });
/** `kind` is 'struct' or 'union'. The members are called m0, m1 and so on. */
export const recordOf = (kind, name, members, isPacked = false) => ({ kind, name, members, isPacked });

export const isScalar = ({ kind }) => kind === 'integer' || kind === 'float' || kind === 'bool';
export const isComparison = (operator) => ['==', '!=', '<', '<=', '>', '>='].includes(operator);
export const isShift = (operator) => operator === '<<' || operator === '>>';

/** The types of an aggregate's members or elements. */
export function partsOf(type) {
  return type.kind === 'array' ? Array(type.length).fill(type.element) : (type.members ?? []);
}

export function contains(type, wanted) {
  return type.name === wanted.name || partsOf(type).some((part) => contains(part, wanted));
}

export const variable = (name, type, isMutable = true) => ({ kind: 'variable', type, name, isMutable });
/** Its value is a bigint, a number or a boolean. */
export const literal = (type, value) => ({ kind: 'literal', type, value });
export const member = (record, index) => ({ kind: 'member', type: record.type.members[index], record, index });
export const element = (array, index) => ({ kind: 'element', type: array.type.element, array, index });
export const dereference = (pointer) => ({ kind: 'dereference', type: pointer.type.target, pointer });
export const address = (type, place) => ({ kind: 'address', type, place });
export const unary = (operator, operand) => ({ kind: 'unary', type: operand.type, operator, operand });
/** With `indexes` the parts are those members, by name, and the others are zero. */
export const compound = (type, parts, indexes = null) => ({ kind: 'compound', type, parts, indexes });
export const conditional = (condition, yes, no) => ({ kind: 'conditional', type: yes.type, condition, yes, no });
export const increment = (place, operator, isPrefix) => ({
  kind: 'increment',
  type: place.type,
  place,
  operator,
  isPrefix,
});

/** Of a value that may be a fault. With a null `fallback`, the function fails too. */
export const unwrap = (operand, fallback) => ({ kind: 'unwrap', type: operand.type, operand, fallback });

export function assignment(target, value, operator = '') {
  return { kind: 'assignment', type: target.type, target, value, operator };
}

/** Both operands have one type. */
export function binary(operator, left, right) {
  return { kind: 'binary', type: isComparison(operator) ? BOOL : left.type, operator, left, right };
}

export function convert(type, operand) {
  return type === operand.type ? operand : { kind: 'convert', type, operand };
}

/** A literal or a conversion that is written without its type, which the language must find from its place. */
export const implicit = (expression) => ({ ...expression, isImplicit: true });

/** An indirect call goes through a global that points to the function. */
export function call({ name, result }, args, isIndirect = false) {
  return { kind: 'call', type: result, name, args, isIndirect };
}

export function part(aggregate, index) {
  if (aggregate.type.kind !== 'array') return member(aggregate, index);
  return element(aggregate, implicit(literal(S32, BigInt(index))));
}

/** A null `value` means zeros. */
export const declare = (declared, value) => ({ kind: 'declare', variable: declared, value });
export const evaluate = (value) => ({ kind: 'evaluate', value });
export const assign = (target, value, operator) => evaluate(assignment(target, value, operator));
export const returns = (value) => ({ kind: 'return', value });
