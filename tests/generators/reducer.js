import { InvalidProgram } from './arithmetic.js';
import { isScalar, literal } from './model.js';

/** What is described rather than made of code. */
const DESCRIPTIONS = ['type', 'types', 'variable', 'parameters', 'result', 'counter', 'values', 'indexes'];
/** The lists from which any item may be dropped. */
const SEQUENCES = ['globals', 'functions', 'body', 'otherwise', 'cases'];

/** Shrinks a failing program in place, for as long as it fails in the same way. */
export function reduce(trial, { testCase: program, way, symptom }) {
  const gist = (text) => text.replace(/'.*'|\d+/g, '');
  const stillFails = () => {
    try {
      if (program.functions.length === 0 || hasLooseEnds(program)) return false;
      return trial.failuresOf([program], way).some((failure) => gist(failure.symptom) === gist(symptom));
    } catch (error) {
      if (error instanceof InvalidProgram) return false;
      throw error;
    }
  };
  const attempt = (owner, key, replacement) => {
    const original = owner[key];
    owner[key] = replacement;
    if (stillFails()) return true;
    owner[key] = original;
    return false;
  };
  for (let size = Number.POSITIVE_INFINITY; nodesOf(program).length < size; ) {
    size = nodesOf(program).length;
    shrink(program, attempt);
  }
}

function shrink(node, attempt) {
  for (const key of keysOfChildren(node)) {
    if (SEQUENCES.includes(key)) {
      // From the end, so that uses go before their declarations. A function keeps its last `return`.
      const keepsLast = key === 'functions' || (key === 'body' && node.result);
      for (let index = node[key].length - (keepsLast ? 2 : 1); index >= 0; index--) {
        const { kind, body, otherwise } = node[key][index];
        const inner = ['if', 'block', 'loop', 'switch'].includes(kind) ? [body, otherwise].filter(Boolean) : [];
        [[], ...inner].some((items) => attempt(node, key, node[key].toSpliced(index, 1, ...items)));
      }
    } else if (key !== 'target' && key !== 'place') {
      while (simplerThan(node[key]).some((simpler) => attempt(node, key, simpler)));
    }
    shrink(node[key], attempt);
  }
}

function simplerThan(expression) {
  const { kind, type } = expression;
  if (!type || !isScalar(type) || kind === 'literal') return [];
  const operands = kind === 'unwrap' ? [] : keysOfChildren(expression).map((key) => expression[key]);
  const one = literal(type, { integer: 1n, float: 1, bool: true }[type.kind]);
  return [one, ...operands.filter((operand) => operand.type === type && !operand.isImplicit)];
}

function keysOfChildren(node) {
  return Object.keys(node).filter((key) => node[key] instanceof Object && !DESCRIPTIONS.includes(key));
}

function nodesOf(node) {
  return [node, ...keysOfChildren(node).flatMap((key) => nodesOf(node[key]))];
}

/** Whether something that is used has lost its declaration, which is cheaper to see here than by building. */
function hasLooseEnds(program) {
  const nodes = nodesOf(program);
  const declarations = nodes.flatMap((node) => [node.variable, node.counter, node.parameters ?? []].flat());
  const declared = new Set([...declarations, ...program.functions].map((each) => each?.name));
  const used = nodes.map((node) => (node.kind === 'variable' || node.kind === 'call' ? node.name : node.counterName));
  return used.some((name) => name !== undefined && !declared.has(name));
}
