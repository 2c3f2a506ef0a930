import type { FunctionBody } from '../../../../ir/program.ts';
import { verifyFunction } from '../../../../ir/verifier/verifier.ts';
import { zero } from '../../../shared/fold.ts';
import { type Block, findAnnotation } from '../../syntax/ast.ts';
import { expandInsert } from '../../syntax/expander.ts';
import { parseBody, parseFile } from '../../syntax/statements.ts';
import { emitCompilerFunction } from '../calls/intrinsics.ts';
import { Context } from '../context.ts';
import { value, variable } from '../operand.ts';
import { checkStatements } from '../statements/statements.ts';
import { Kind } from '../types/types.ts';
import type { FunctionInstance } from './functions.ts';

/** Null if it has errors, or is being checked at this very moment. */
export function defineBody(instance: FunctionInstance): FunctionBody | null {
  if (instance.state === 'checking' || instance.state === 'failed') return null;
  const { checker } = instance.definition;
  const { diagnostics } = checker;
  const errorCount = diagnostics.errorCount;
  const cx = new Context(checker, instance.scope, instance);
  instance.state = 'checking';
  const isComplete = instance.hasValidSignature && checkBody(cx, instance);
  instance.uses = cx.uses;
  instance.state = isComplete && diagnostics.errorCount === errorCount ? 'checked' : 'failed';
  if (instance.state === 'failed') return null;
  const body = cx.builder.finish();
  if (checker.options.verifiesIr && errorCount === 0) verifyFunction(instance.ir, body);
  return body;
}

/** False if there is nothing to check. */
function checkBody(cx: Context, instance: FunctionInstance): boolean {
  const { checker, builder } = cx;
  const { node, owner, isPolymorphic } = instance.definition;
  const { parameters, results, result } = instance.signature;
  cx.at(node);
  cx.results = results;
  checker.recorder?.body(instance);
  if (owner !== null) {
    cx.self = value(parameters[0], builder.parameter('this', parameters[0].ir, builder.position).place);
    cx.declare(checker.name('this'), cx.self, node);
  }
  let index = owner === null ? 0 : 1;
  for (const parameter of node.parameters) {
    const { name } = parameter;
    const type = parameters[index++];
    cx.declare(name, variable(type, builder.parameter(name.text, type.ir, builder.position).place), parameter);
  }
  if (node.body === null) {
    if (findAnnotation(node, 'compiler') !== undefined) return emitCompilerFunction(cx, instance);
    // An unknown intrinsic has had its error.
    if (findAnnotation(node, 'intrinsic') !== undefined || findAnnotation(node, 'native') !== undefined) return false;
    cx.error(node, `'${instance.name}' has no body`, "a function of a library is marked '@import(Library)'");
    return false;
  }

  const isReused = isPolymorphic || (owner?.struct?.typeArguments.length ?? 0) > 0;
  const block = parseBody(checker.loader.store, node, node.body, isReused);
  if (block === null) return false;
  for (const insert of insertsFor(cx, instance)) checkStatements(cx, insert);
  checkStatements(cx, block);
  cx.at({ start: block.end, end: block.end });
  cx.flow.closeBlock(0);
  if (!cx.flow.isReachable) builder.trap();
  else if (result.kind === Kind.Void) builder.return(null);
  else if (node.name.text === 'main' && result.isScalar) builder.return(zero(result.ir));
  else cx.error(node, `'${instance.name}' can reach its end without a 'return'`);
  return true;
}

/** The `#function_insert`s that match, highest priority first. The library's functions and top-level code get none. */
function insertsFor({ checker, builder, scope }: Context, { definition }: FunctionInstance): Block[] {
  const { loader } = checker;
  const { module } = scope;
  if (loader.inserts.length === 0 || module.isLibrary || definition.node.body?.block === module.root) return [];
  return loader.inserts
    .filter((insert) => insert.matches(definition.node.name.text, module.unit.file))
    .sort((left, right) => right.priority - left.priority)
    .map(({ unit, body }) => parseFile(loader.store, expandInsert(loader, unit, body, builder.position)));
}
