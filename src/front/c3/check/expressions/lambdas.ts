import { fail } from '../../failure.ts';
import { Declaration } from '../../modules/declaration.ts';
import type { Method } from '../../modules/loader.ts';
import type { Lambda } from '../../syntax/ast.ts';
import type { FunctionItem } from '../../syntax/items.ts';
import { constantKey } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkAttributes } from '../declarations/attributes.ts';
import { checkBodyOnce, functionOf, functionPointer } from '../declarations/functions.ts';
import { checkSignature } from '../declarations/signatures.ts';
import { checkType } from '../types/type-expressions.ts';
import { Kind, type Signature, type Type } from '../types/types.ts';
import { Value } from '../value.ts';

/** The types that a lambda leaves out come from the function type that is expected of it. */
export function checkLambda(cx: Context, node: Lambda, expected: Type | null): Value {
  const { parameters, result, rawVariadicAt } = node.signature;
  const model = expected?.flat.kind === Kind.Function ? expected.flat.signature : null;
  if (rawVariadicAt >= 0) fail(node, "a lambda cannot take '...'");
  const isComplete = result !== null && parameters.every(({ type, isVariadic }) => type !== null || isVariadic);
  if (!isComplete && model === null) return Value.of(cx.types.callable, { is: 'untyped', node, cx: cx.freeze() });
  const signature =
    isComplete || model === null ? checkSignature(cx, node.signature, false, null) : infer(cx, node, model);

  const key = sharingKey(cx, signature);
  const made = cx.checker.lambdas.get(node) ?? new Map<string, Declaration>();
  cx.checker.lambdas.set(node, made);
  let declaration = key === null ? undefined : (made.get(key) as Method | undefined);
  if (declaration === undefined) {
    declaration = declare(cx, node, signature);
    if (key !== null && cx.body.speculation === 0) made.set(key, declaration);
  }
  cx.checker.lambdasByFunction.set(functionOf(cx.checker, declaration), declaration);
  return functionPointer(cx, declaration);
}

function infer(cx: Context, node: Lambda, model: Signature): Signature {
  const { parameters, result } = node.signature;
  if (parameters.length !== model.parameters.length) {
    fail(node, `a lambda with ${model.parameters.length} parameters is expected here`);
  }
  return {
    node: node.signature,
    result: result === null ? model.result : checkType(cx, result),
    parameters: parameters.map((parameter, index) => ({
      node: parameter,
      type: parameter.type === null ? model.parameters[index].type : checkType(cx, parameter.type),
    })),
    attributes: null,
    home: cx.freeze(),
  };
}

function declare(cx: Context, node: Lambda, signature: Signature): Method {
  const { checker } = cx;
  const item: FunctionItem = {
    is: 'function',
    start: node.start,
    end: node.start + 2,
    name: `${cx.body.name}.lambda`,
    doc: null,
    generics: null,
    attributes: node.attributes,
    isExtern: false,
    receiver: null,
    signature: node.signature,
    body: () => node.body,
  };
  const declaration = new Declaration(item, cx.section, null, cx.instance);
  declaration.signature = signature;
  declaration.enclosing = cx.freeze();
  declaration.attributes = checkAttributes(declaration.enclosing, node.attributes, 'lambda');
  if (cx.section.isOwn && cx.body.speculation === 0) checker.owed.push(() => checkBodyOnce(checker, declaration));
  return declaration;
}

/** Expansions of a macro with the same compile-time values share a lambda, and so its static variables. */
function sharingKey(cx: Context, signature: Signature): string | null {
  const { checker, instance } = cx;
  if (cx.frame?.expansion?.rest?.length) return null;
  let key = `${cx.types.functionOf(signature).canonical.id} ${instance === null ? '' : checker.identityOf(instance)}`;
  for (let binding = cx.scope; binding !== null; binding = binding.next) {
    const { value, closure, owner } = binding;
    if (closure !== null) return null;
    key += ` ${value === null ? '-' : owner === null && value.isConstant ? constantKey(checker, value) : ''}:${value?.type.id}`;
  }
  return key;
}
