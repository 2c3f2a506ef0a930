/** What documentation comments promise: checked while compiling where that is possible, and otherwise at run time. */
import { type Expr, Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { constantOf } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import { ALREADY_REPORTED, asFailure, fail } from '../../failure.ts';
import type { Declaration } from '../../modules/declaration.ts';
import type { Method } from '../../modules/loader.ts';
import { parseContract } from '../../syntax/contracts.ts';
import type { Clause, Contract, DocComment, ParameterNote } from '../../syntax/items.ts';
import { Frame } from '../body.ts';
import { type Checker, decoded } from '../checker.ts';
import { asFormat, panicIf } from '../checks.ts';
import type { Context } from '../context.ts';
import { faultName, faultOf } from '../declarations/globals.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { checkOperand } from '../expressions/expressions.ts';
import { lookUp } from '../lookup.ts';
import { slicePointer } from '../memory.ts';
import { toBool } from '../types/truth.ts';
import { isAnyOrInterface, Kind, type Type } from '../types/types.ts';
import { Trait, type Value } from '../value.ts';

export function contractAt(checker: Checker, doc: DocComment | null): Contract | null {
  if (doc === null) return null;
  if (!checker.contracts.has(doc)) {
    checker.contracts.set(doc, null);
    const file = checker.options.sources.fileOf(doc.start);
    if (file !== null) {
      checker.attempt(() =>
        checker.contracts.set(doc, parseContract(doc, file, checker.loader.names, checker.diagnostics)),
      );
    }
  }
  return checker.contracts.get(doc) ?? null;
}

export function contractOf(checker: Checker, declaration: Declaration): Contract | null {
  if (declaration.contract === undefined) declaration.contract = contractAt(checker, declaration.item.doc);
  return declaration.contract;
}

/** The traits that `[in]` or `[out]` gives a parameter. They bind only the user's own code. */
export function modeOf(cx: Context, contract: Contract | null, parameter: string): Trait {
  const mode = cx.section.isOwn ? contract?.parameters.find(({ name }) => name === parameter)?.mode : null;
  return mode === 'in' ? Trait.PointsToInput : mode === 'out' ? Trait.PointsToOutput : Trait.None;
}

export function checkArgumentMode(contract: Contract, parameter: string | null, { traits }: Value, span: Span): void {
  const mode = contract.parameters.find(({ name }) => name === parameter)?.mode;
  if (traits & Trait.PointsToInput && (mode === 'out' || mode === 'inout')) {
    fail(span, `an '[in]' parameter cannot be passed as '[${mode}]'`);
  }
  if (traits & Trait.PointsToOutput && (mode === 'in' || mode === 'inout')) {
    fail(span, `an '[out]' parameter cannot be passed as '[${mode}]'`);
  }
}

/** The rules that tie a contract to its declaration. */
export function checkContractSyntax(checker: Checker, declaration: Declaration): void {
  const contract = contractOf(checker, declaration);
  const { item } = declaration;
  if (contract === null) return;
  if (item.is !== 'function' && item.is !== 'macro') {
    const [clause] = [...contract.requires, ...contract.ensures];
    const isAllowed = contract.isStarred || declaration.instance !== null || item.is === 'alias';
    if (clause !== undefined && !isAllowed) fail(clause.condition, `a ${item.is} cannot have conditions`);
    return;
  }
  for (const note of contract.parameters) checkParameterNote(checker, declaration as Method, contract, note);
  listedFaults(checker, declaration, new Set());
}

function checkParameterNote(checker: Checker, declaration: Method, contract: Contract, note: ParameterNote): void {
  const { parameters, node } = signatureOf(checker, declaration);
  if (contract.parameters.find(({ name }) => name === note.name) !== note && note.name === '...') {
    fail(note, `'${note.name}' is described twice`);
  }
  const parameter = parameters.find((each) => each.node.name === note.name);
  const isOther =
    note.name === '...' ? node.rawVariadicAt >= 0 : node.trailing?.parameters.some(({ name }) => name === note.name);
  if (parameter === undefined && !isOther) fail(note, `there is no parameter '${note.name}'`);
  const type = parameter?.type;
  if (note.mode === null || !type || parameter.node.isVariadic) return;
  if (!isPointerLike(type) && type.flat.kind !== Kind.Slice) fail(note, `'[${note.mode}]' is for pointers and slices`);
}

function isPointerLike(type: Type): boolean {
  return type.flat.kind === Kind.Pointer || type.flat.kind === Kind.Function || isAnyOrInterface(type);
}

/** Null if any fault may be returned. */
function listedFaults(checker: Checker, declaration: Declaration, seen: Set<Declaration>): Declaration[] | null {
  const contract = contractOf(checker, declaration);
  if (!contract?.faults) return null;
  seen.add(declaration);
  const home = checker.homeOf(declaration);
  const faults: Declaration[] = [];
  for (const { name, isFunction } of contract.faults) {
    if (contract.isStarred && !home.succeeds(() => lookUp(home, name, null))) {
      checker.diagnostics.warning(name, `the list of faults is ignored: '${name.name}' is unknown`);
      return null;
    }
    const found = lookUp(home, name, null);
    const more = !isFunction ? [found] : seen.has(found) ? [] : listedFaults(checker, found, seen);
    if (more === null || (!isFunction && found.item.is === 'alias')) return null;
    if (!isFunction && found.item.is !== 'fault') fail(name, `'${name.name}' is not a fault`);
    faults.push(...more);
  }
  return faults;
}

export function checkListedFault(cx: Context, { declaration }: Frame, fault: Expr, span: Span): void {
  const returned = cx.section.isOwn ? faultOf(cx.checker, constantOf(fault)) : null;
  const listed = returned && declaration && listedFaults(cx.checker, declaration, new Set());
  if (listed && !listed.includes(returned))
    fail(span, `'${faultName(returned)}' is not among the faults that the contract lists`);
}

/** Whether a clause holds; null if it is in a starred comment and makes no sense, which is only a warning. */
function evaluate(cx: Context, contract: Contract, { condition }: Clause, word: string): Expr | null {
  const home = cx.fork();
  home.barrier = 'a contract';
  const work = () => home.catching(null, () => toBool(home, checkOperand(home, condition, null), condition).expr);
  if (contract.isStarred) {
    try {
      home.speculate(work);
    } catch (thrown) {
      const failure = asFailure(thrown);
      if (failure === ALREADY_REPORTED) throw failure;
      cx.checker.diagnostics.warning(condition, `this '${word}' is ignored: ${failure.message}`);
      return null;
    }
  }
  return work();
}

interface Blame {
  readonly cx: Context;
  readonly span: Span;
}

function enforce(cx: Context, contract: Contract, clause: Clause, word: string, blame: Blame | null): void {
  const { builder, checker } = cx;
  const outer = builder.enter();
  const holds = evaluate(cx, contract, clause, word);
  if (holds === null || (holds.op === Op.Int && holds.data === 1)) {
    builder.leave(outer);
    return;
  }
  const text = checker.textOf(clause.condition).replace(/\s+/g, ' ');
  const message = `${word} "${text}" is violated${clause.message === null ? '' : `: ${clause.message}`}`;
  if (holds.op === Op.Int && (cx.body.isReachable || word === '@require'))
    fail(blame?.span ?? clause.condition, decoded(message));
  if (checker.isSafe) panicIf(blame?.cx ?? cx, fold.not(holds), blame?.span ?? clause.condition, asFormat(message));
  const block = builder.leave(outer);
  if (checker.isSafe && cx.body.mode === 'run') builder.nest(block);
}

/** `cx` has the parameters in scope. Without `blame`, the check is in the function itself. */
export function checkPreconditions(cx: Context, contract: Contract, blame: Blame | null): void {
  const { isSafe } = cx.checker;
  if (!isSafe && blame === null && !cx.section.isOwn) return;
  for (const note of contract.parameters) {
    const value = note.isNonNull ? cx.find(note.name)?.value : null;
    if (!value || value.meta !== null || !isPointerLike(value.type)) continue;
    const pointer = isAnyOrInterface(value.type) ? slicePointer(value) : value.expr;
    const isNull = fold.compare(Op.Equal, pointer, fold.zero(pointer.type));
    const message = `The reference parameter '${note.name}' is null`;
    if (isNull === fold.TRUE && blame !== null) fail(blame.span, `'${note.name}' cannot be null`);
    if (isSafe && cx.body.mode === 'run') panicIf(blame?.cx ?? cx, isNull, blame?.span ?? note, message);
  }
  for (const clause of contract.requires) enforce(cx, contract, clause, '@require', blame);
}

export function checkPostconditions(cx: Context, frame: Frame, result: Value, span: Span): void {
  const { contract } = frame;
  if (contract === null || (!cx.checker.isSafe && !cx.section.isOwn)) return;
  const home = cx.fork();
  home.scope = frame.parameters;
  home.bind('return', result);
  for (const clause of contract.ensures) enforce(home, contract, clause, '@ensure', { cx, span });
}

/** Those of a generic module or type, which are about its parameters. */
export function checkStaticRequirements(home: Context, contract: Contract, site: Span): void {
  home.frame = new Frame(null, null, null);
  for (const clause of contract.requires) enforce(home, contract, clause, '@require', { cx: home, span: site });
}
