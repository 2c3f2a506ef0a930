/** `@format`, which has the compiler count the arguments of a constant format string. */
import { fail } from '../../failure.ts';
import { Syntax } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import type { Attributes } from '../declarations/attributes.ts';
import type { Signature } from '../types/types.ts';
import { variadicIndex } from './actuals.ts';
import type { Invocation } from './calls.ts';

const SPECIFIER = /%[-+ #0]*(\*|\d*)(?:\.(\*|\d*))?(.?)/gs;

export function checkFormatAttribute(attributes: Attributes, signature: Signature): void {
  const found = attributes.find('@format');
  if (found === undefined) return;
  const restAt = Math.max(variadicIndex(signature), signature.node.rawVariadicAt);
  const index = attributes.integer('@format') ?? 0;
  if (restAt < 0) fail(found.node, "'@format' is for something that takes any number of arguments");
  const holdsText = (at: number) => signature.parameters[at]?.type?.flat.element.size === 1;
  if (
    index === variadicIndex(signature) ||
    !(holdsText(index) || holdsText(index + 1) || signature.parameters[index]?.type === null)
  ) {
    fail(found.node, "'@format' takes the index of the format string's parameter");
  }
}

export function checkFormat(cx: Context, { attributes, slots, rest, signature, node, span }: Invocation): void {
  const index = attributes.list.length === 0 ? null : attributes.integer('@format');
  if (index === null || node === null || slots[variadicIndex(signature)]) return;
  const receiverCount =
    signature.parameters.length > 0 && signature.parameters[index]?.type !== cx.types.string ? 1 : 0;
  const format = slots[index + receiverCount]?.closure?.node;
  if (format?.kind !== Syntax.Text) return;
  let wanted = 0;
  for (const [whole, width, precision, letter] of format.value.matchAll(SPECIFIER)) {
    if (whole === '%%') continue;
    if (!/[a-zA-Z]/.test(letter)) fail(format, `'${whole}' is not a complete format specifier`);
    wanted += 1 + (width === '*' ? 1 : 0) + (precision === '*' ? 1 : 0);
  }
  if (wanted !== rest.length) fail(span, `the format string is for ${wanted} arguments, but there are ${rest.length}`);
}
