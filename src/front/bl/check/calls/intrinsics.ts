import { Address, type Constant } from '../../../../ir/constants.ts';
import { globalPlace, int, traceTable } from '../../../../ir/expressions.ts';
import { anonymousData } from '../../../shared/constant-data.ts';
import { findDirective, Node } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import { directiveText, type FunctionInstance } from '../declarations/functions.ts';
import { resolveEntity } from '../declarations/globals.ts';
import { libraryStruct, placeFields, sliceConstant, textConstant } from '../library-data.ts';
import type { Operand } from '../operand.ts';
import type { Scope } from '../scopes.ts';
import { typeNumber } from '../types/type-info.ts';
import type { Type } from '../types/types.ts';

/** The bodies that the compiler supplies for the library. */
export function emitIntrinsic(cx: Context, { definition, type, scope }: FunctionInstance): void {
  const name = directiveText(definition.directive('intrinsic'));
  const result = type.element.ir;
  if (!cx.scope.file.isLibrary) cx.error(definition.span, "'#intrinsic' is reserved for the library");
  else if (name === 'trace_table') cx.builder.return(traceTable(result));
  else if (name === 'type_id') cx.builder.return(int(result, typeNumber(cx.checker, typeArgument(cx, scope))));
  else if (name === 'test_cases') cx.builder.return(globalPlace(anonymousData(result, () => testCases(cx.checker))));
  else cx.error(definition.span, `there is no intrinsic called '${name}'`);
}

function typeArgument({ checker }: Context, parameters: Scope): Type {
  return checker.denotedType(parameters.entities[0].operand as Operand);
}

/** The user's top-level functions that carry a directive, in the order they were loaded. */
export function functionsMarked(checker: Checker, directive: string): FunctionInstance[] {
  return checker.loader.userDeclarations.flatMap(({ node, entities }) => {
    if (node.value?.kind !== Node.FunctionLiteral || findDirective(node.value.directives, directive) === null)
      return [];
    const { referent } = resolveEntity(checker, entities[0]);
    return (referent?.is === 'function' && referent.definition.instance) || [];
  });
}

function testCases(checker: Checker): Constant {
  const testCase = checker.libraryType('TestCase');
  // Tests may be nested in any function.
  checker.checkEverything();
  const inOrder = checker.tests.toSorted((left, right) => left.ir.position - right.ir.position);
  const cases = inOrder.map(({ definition, ir }) =>
    libraryStruct(checker, testCase, {
      func: new Address(ir, 0),
      name: textConstant(checker, definition.name),
      ...placeFields(checker, definition.node.start),
    }),
  );
  return sliceConstant(checker, testCase, cases);
}
