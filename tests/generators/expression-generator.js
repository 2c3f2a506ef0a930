import * as model from './model.js';
import { BOOL, binary, contains, convert, FLOATS, implicit, isScalar, isShift, literal, partsOf } from './model.js';

const INTEGER_OPERATORS = ['+', '+', '-', '-', '*', '*', '/', '%', '&', '|', '^', '<<', '>>'];
const FLOAT_OPERATORS = ['+', '-', '*', '/'];

/** Makes well-typed expressions of the variables and functions that it is given. None can fault. */
export class ExpressionGenerator {
  variables = [];
  functions = [];
  /** Whether the current function may be left with a fault. */
  mayFail = false;

  /** Most values have one of the `favourites`, so that variables of the right type are easy to find. */
  constructor(random, rules, favourites) {
    this.random = random;
    this.rules = rules;
    this.favourites = favourites;
  }

  scalarType() {
    const { random } = this;
    return random.pick(random.oneIn(6) ? [...this.rules.integers, ...FLOATS, BOOL] : this.favourites);
  }

  typeOfKind(...kinds) {
    const type = this.scalarType();
    return kinds.includes(type.kind) ? type : this.typeOfKind(...kinds);
  }

  /** Made of literals alone, so that the compiler folds it. */
  constant(type, depth) {
    return new ExpressionGenerator(this.random, this.rules, this.favourites).assigned(type, depth);
  }

  /** For where a value of `type` is expected: an initializer, an argument, a result. */
  assigned(type, depth) {
    const value = (this.random.oneIn(8) && this.widened(type)) || this.any(type, depth);
    return value.kind === 'literal' ? implicit(value) : value;
  }

  any(type, depth) {
    if (type.kind === 'pointer') return this.pointer(type, depth);
    if (!isScalar(type)) return this.aggregate(type, depth);
    const { random, rules } = this;
    if (depth <= 0) return this.leaf(type);
    const inner = () => this.any(type, depth - 1);
    return random.choose(
      [3, () => this.place(type, depth - 1)],
      [20, () => (type === BOOL ? this.condition(depth) : this.arithmetic(type, depth))],
      [6, () => type !== BOOL && this.conversion(type, depth)],
      [2, () => model.unary(this.unaryOperator(type), inner())],
      [2, () => this.variables.length > 0 && { ...this.constant(type, depth), isImplicit: false }],
      [4, () => this.partOfCall(type, depth)],
      [1, () => rules.hasConditionals && model.conditional(this.any(BOOL, depth - 1), inner(), inner())],
      [1, () => rules.hasAssignmentValues && this.increment(type, depth)],
      [1, () => rules.hasAssignmentValues && this.assignment(type, depth - 1)],
    );
  }

  leaf(type) {
    const place = this.random.oneIn(6) ? null : this.place(type, 0);
    if (place !== null) return place;
    const other = type === BOOL || this.random.oneIn(2) ? null : this.place(this.typeOfKind('integer', 'float'), 0);
    return other === null ? literal(type, this.random.value(type)) : convert(type, other);
  }

  conversion(type, depth) {
    const source = type.kind === 'float' ? this.typeOfKind('integer', 'float') : this.scalarType();
    return convert(type, this.any(source, depth - 1));
  }

  /** A variable of a smaller type, all of whose values fit, so that it converts without a cast. */
  widened(type) {
    if (type.kind !== 'integer') return null;
    const keepsSign = (source) => source.isSigned === type.isSigned || (type.isSigned && this.rules.widensToSigned);
    const fits = (source) => source.bits < type.bits && keepsSign(source);
    const source = this.random.pick(this.rules.integers);
    const place = fits(source) ? this.place(source, 0) : null;
    return place && implicit(convert(type, place));
  }

  unaryOperator(type) {
    if (type.kind === 'integer') return type.isSigned && this.random.oneIn(2) ? '-' : '~';
    return type === BOOL ? '!' : '-';
  }

  operator(type) {
    if (type.isVector) return this.random.pick(type.element.kind === 'float' ? FLOAT_OPERATORS : [...'+-*&|^']);
    return this.random.pick(type.kind === 'float' ? FLOAT_OPERATORS : INTEGER_OPERATORS);
  }

  arithmetic(type, depth) {
    const operator = this.operator(type);
    const left = this.any(type, this.random.oneIn(3) ? 0 : depth - 1);
    return binary(operator, left, this.rightOperand(type, operator, this.random.oneIn(3) ? 0 : depth - 1));
  }

  /** A divisor is never zero, and a shift count is in range. */
  rightOperand(type, operator, depth) {
    const { random, rules } = this;
    if (type.isVector) return this.any(type, depth);
    const divides = type.kind === 'integer' && (operator === '/' || operator === '%');
    if (random.oneIn(3)) {
      const value = isShift(operator) ? BigInt(random.below(type.bits)) : random.value(type);
      const constant = literal(type, divides && value === 0n ? 7n : value);
      return rules.operandTakesLiteral(type) ? implicit(constant) : constant;
    }
    if (isShift(operator)) return binary('&', this.any(type, depth), literal(type, BigInt(type.bits - 1)));
    if (divides) return binary('|', this.any(type, depth), literal(type, 1n << BigInt(random.below(3))));
    return (random.oneIn(6) && this.widened(type)) || this.any(type, depth);
  }

  condition(depth) {
    const { random } = this;
    if (random.oneIn(3))
      return binary(
        random.pick(['&&', '&&', '||', '||', '==', '!=']),
        this.any(BOOL, depth - 1),
        this.any(BOOL, depth),
      );
    const type = this.typeOfKind('integer', 'float');
    const operator = random.pick(['==', '!=', '<', '<=', '>', '>=']);
    const [left, right] = [this.any(type, depth - 1), this.rightOperand(type, operator, depth - 1)];
    // C3 refuses to compare an unsigned value with a negative constant, which the left side may be.
    const needsCast = this.rules.checksSignsOfComparisons && right.kind === 'convert' && !right.operand.type.isSigned;
    return binary(operator, left, needsCast ? { ...right, isImplicit: false } : right);
  }

  increment(type, depth) {
    const { random } = this;
    const place = type.kind === 'integer' && this.place(type, depth - 1, true);
    return place && model.increment(place, random.pick(['+', '-']), random.oneIn(2));
  }

  assignment(type, depth) {
    const { random } = this;
    const target = this.place(type, random.below(Math.min(depth, 2) + 1), true);
    if (target === null) return null;
    const hasOperators = type.isVector || type.kind === 'integer' || type.kind === 'float';
    if (!hasOperators || random.oneIn(2)) return model.assignment(target, this.assigned(type, depth));
    const operator = this.operator(type);
    if (isShift(operator) && !this.rules.hasShiftAssignments) return null;
    return model.assignment(target, this.rightOperand(type, operator, depth), operator);
  }

  aggregate(type, depth) {
    const { random, rules } = this;
    if (type.kind === 'array' && !rules.hasArrayValues) return this.compound(type, depth);
    const inner = () => this.any(type, depth - 1);
    return random.choose(
      [6, () => this.place(type, depth - 1)],
      [3, () => this.compound(type, depth)],
      [4, () => depth > 0 && this.partOfCall(type, depth)],
      [8, () => depth > 0 && type.isVector && this.arithmetic(type, depth)],
      [1, () => depth > 0 && rules.hasConditionals && model.conditional(this.any(BOOL, depth - 1), inner(), inner())],
    );
  }

  compound(type, depth) {
    const { random } = this;
    const types = partsOf(type);
    const part = (index) => this.assigned(types[index], random.oneIn(3) ? depth - 1 : 0);
    if (type.kind === 'array' || !random.oneIn(3)) return model.compound(type, [...types.keys()].map(part));
    const indexes = [...new Set(random.several(1, types.length, () => random.below(types.length)))];
    return model.compound(type, indexes.map(part), indexes);
  }

  /** To one of `variables`, which must outlive the pointer. Some global has the type. */
  pointer(type, depth, variables = this.variables) {
    const known = variables.filter((each) => each.type.name === type.name);
    if (known.length > 0 && this.random.oneIn(3)) return this.random.pick(known);
    return model.address(type, this.place(type.target, depth - 1, true, variables));
  }

  partOfCall(type, depth) {
    const fits = ({ result }) =>
      result !== null && (this.rules.hasPartsOfResults ? contains(result, type) : result.name === type.name);
    const callee = this.random.pick(this.functions.filter(fits));
    if (callee !== undefined) return this.descend(this.call(callee, depth), type, depth - 1);
    const other = this.random.pick(this.functions.filter(({ result }) => result?.kind === 'integer'));
    return other && isScalar(type) && type !== BOOL && convert(type, this.call(other, depth));
  }

  call(callee, depth) {
    const { random } = this;
    const type = callee.result;
    const args = callee.parameters.map((each) => this.assigned(each.type, random.oneIn(3) ? depth - 1 : 0));
    const call = model.call(callee, args, !callee.isMacro && random.oneIn(5));
    if (!callee.canFail) return call;
    // A fault passes through operators, and what comes after it is not evaluated.
    const operator = (type.kind === 'integer' || type.kind === 'float') && random.oneIn(2) && this.operator(type);
    const optional = operator ? binary(operator, call, this.rightOperand(type, operator, depth - 1)) : call;
    return model.unwrap(optional, this.mayFail && random.oneIn(2) ? null : this.any(type, depth - 1));
  }

  /** Null if no variable holds or points to such a thing. */
  place(type, depth, mustBeMutable = false, variables = this.variables) {
    const roots = variables
      .filter((each) => each.isMutable || each.type.kind === 'pointer' || !mustBeMutable)
      .filter((each) => !each.type.isSlice || each.type.target.name !== type.name)
      .map((each) => (each.type.kind === 'pointer' ? model.dereference(each) : each))
      .filter((root) => contains(root.type, type));
    return roots.length === 0 ? null : this.descend(this.random.pick(roots), type, depth);
  }

  descend(whole, type, depth) {
    if (whole.type.name === type.name) return whole;
    const parts = partsOf(whole.type);
    const index = this.random.pick([...parts.keys()].filter((each) => contains(parts[each], type)));
    const isComputed = whole.type.kind === 'array' && (depth > 0 || this.random.oneIn(4)) && depth >= 0;
    const next = isComputed ? model.element(whole, this.index(parts.length, depth)) : model.part(whole, index);
    return this.descend(next, type, depth - 1);
  }

  index(length, depth) {
    const chosen = this.typeOfKind('integer');
    const type = chosen.bits > 64 ? model.U32 : chosen;
    const value = this.any(type, depth);
    if (!type.isSigned) return binary('%', value, literal(type, BigInt(length)));
    return binary('&', value, literal(type, BigInt(length - 1)));
  }
}
