import type { FrontEndOptions } from '../../front/shared/front-end.ts';
import { FunctionBuilder } from '../../ir/builder.ts';
import { compare, type Expr, functionAddress, int, Op } from '../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../ir/program.ts';
import { functionType, S32 } from '../../ir/types.ts';
import { NO_POSITION } from '../../source/source-file.ts';

const NO_SUCH_CASE_STATUS = 2;

/** The `main` of a test executable: it runs the cases whose indexes the runtime gives it. */
export function dispatcher(
  cases: readonly IrFunction[],
  runtimeFunction: FrontEndOptions['runtimeFunction'],
): IrFunction {
  const builder = new FunctionBuilder();
  const [choose, finished, none] = ['choose', 'finished', 'none'].map((name) => builder.label(name));
  const targets = cases.map((_, value) => ({ value, label: builder.label('case') }));
  const index = builder.local('index', S32, NO_POSITION).place;
  const askRuntime = (name: string) => builder.call(functionAddress(runtimeFunction(name)), []) as Expr;
  builder.assign(index, askRuntime('test_begin'));
  builder.place(choose);
  builder.switch(index, targets, none);
  for (const { value, label } of targets) {
    builder.place(label);
    builder.position = cases[value].position;
    builder.call(functionAddress(cases[value]), []);
    builder.jump(finished);
  }
  builder.place(none);
  builder.return(int(S32, NO_SUCH_CASE_STATUS));
  builder.place(finished);
  builder.assign(index, askRuntime('test_end'));
  builder.when(compare(Op.GreaterOrEqual, index, int(S32, 0)), () => builder.jump(choose));
  builder.return(int(S32, 0));
  const body = builder.finish();
  return new IrFunction('run_test_case', functionType(S32, []), Linkage.Internal, NO_POSITION, () => body);
}
