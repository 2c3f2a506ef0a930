/** When a value of one type will do for another, although no language would say that they are the same. */
import type { InterfaceType, Signature, StructDeclaration } from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';

export function isOpaque(type: InterfaceType): type is StructDeclaration {
  return type.kind === 'struct' && type.language === undefined && type.fields.length === 0;
}

/** The languages disagree on whether text is made of characters or of bytes. */
export function isByte(written: InterfaceType): boolean {
  const type = unaliased(written);
  return type.kind === 'char' || (type.kind === 'int' && type.size === 1);
}

/** The size of an integer, or of an enum of C's, which is one in all but name; otherwise 0. */
function integerSize(type: InterfaceType): number {
  if (type.kind === 'char') return 1;
  return type.kind === 'int' || (type.kind === 'enum' && type.language === undefined) ? type.size : 0;
}

/** Whether memory that holds one may be read as the other. */
export function haveSameBits(one: InterfaceType, other: InterfaceType): boolean {
  const [left, right] = [unaliased(one), unaliased(other)];
  if (left === right) return true;
  if (integerSize(left) > 0) return integerSize(left) === integerSize(right);
  switch (left.kind) {
    case 'pointer':
      return right.kind === 'pointer' && [left, right].some(isVoidPointer) ? true : haveSameElements(left, right);
    case 'slice':
      return right.kind === 'slice' && !left.isLengthFirst === !right.isLengthFirst && haveSameElements(left, right);
    case 'array':
      return right.kind === 'array' && left.length === right.length && haveSameElements(left, right);
    case 'function-pointer':
      return right.kind === 'function-pointer' && haveSameSignature(left.signature, right.signature);
    case 'float':
      return right.kind === 'float' && left.size === right.size;
    default:
      return (left.kind === 'void' || left.kind === 'bool') && left.kind === right.kind;
  }
}

function isVoidPointer(type: InterfaceType): boolean {
  return type.kind === 'pointer' && unaliased(type.element).kind === 'void';
}

function haveSameElements(left: InterfaceType, right: InterfaceType): boolean {
  if (left.kind !== right.kind || !('element' in left && 'element' in right)) return false;
  return haveSameBits(left.element, right.element);
}

export function haveSameSignature(left: Signature, right: Signature): boolean {
  const typesOf = ({ parameters, results }: Signature) => [...parameters.map(({ type }) => type), ...results];
  const others = typesOf(right);
  return (
    left.isVariadic === right.isVariadic &&
    left.parameters.length === right.parameters.length &&
    left.results.length === right.results.length &&
    typesOf(left).every((type, index) => haveSameBits(type, others[index]))
  );
}

/** What a foreign function takes beyond the caller's own conversions: see "Arguments" in docs/mixing.md. */
export function passesAs(argument: InterfaceType, parameter: InterfaceType): boolean {
  const [from, to] = [unaliased(argument), unaliased(parameter)];
  if (integerSize(from) > 0) return integerSize(from) <= integerSize(to);
  if (from.kind === 'function-pointer') return isVoidPointer(to);
  return (from.kind === 'pointer' || from.kind === 'slice') && haveSameBits(from, to);
}

/**
 * Whether an array stands for its address, as in C. The argument may be a copy by then, so the callee must only read
 * it, unless it is one of unknown length, which is never copied. `parameter` is null among the arguments of C's `...`.
 */
export function decays(argument: InterfaceType, parameter: InterfaceType | null): boolean {
  const [from, to] = [unaliased(argument), parameter && unaliased(parameter)];
  if (from.kind !== 'array') return false;
  if (to === null) return true;
  const mayPass = to.kind === 'pointer' && (to.isConst === true || from.length === 0);
  return mayPass && haveSameBits({ kind: 'pointer', element: from.element }, to);
}

/**
 * The signature as a language with that order of slices sees it. The call converts the slices that are passed and
 * returned, and lends converted copies of those that a parameter points to, unless the result could point into them.
 */
export function withSliceOrder(signature: Signature, isLengthFirst: boolean): Signature {
  const reordered = (written: InterfaceType): InterfaceType => {
    const type = unaliased(written);
    const element = type.kind === 'slice' ? type.element : type.kind === 'struct' ? type.viewOf : undefined;
    return element === undefined ? written : { kind: 'slice', element, isLengthFirst };
  };
  const lent = (written: InterfaceType): InterfaceType => {
    const type = unaliased(reordered(written));
    return leadsToSlices(type) && 'element' in type ? { ...type, element: reordered(type.element) } : type;
  };
  const mayLend = !signature.results.some(leadsToSlices);
  return {
    ...signature,
    parameters: signature.parameters.map((each) => ({ ...each, type: (mayLend ? lent : reordered)(each.type) })),
    results: signature.results.map(reordered),
  };
}

function leadsToSlices(written: InterfaceType): boolean {
  const type = unaliased(written);
  return (type.kind === 'slice' || type.kind === 'pointer') && unaliased(type.element).kind === 'slice';
}
