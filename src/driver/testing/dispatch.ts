import type { FrontEndOptions } from '../../front/shared/front-end.ts';
import { FunctionBuilder } from '../../ir/builder.ts';
import { functionAddress, int } from '../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../ir/program.ts';
import { functionType, S32 } from '../../ir/types.ts';
import { NO_POSITION } from '../../source/source-file.ts';

const NO_SUCH_CASE_STATUS = 2;

/** The `main` of a test executable: it runs the one case whose index the runner gives it. */
export function dispatcher(
  cases: readonly IrFunction[],
  runtimeFunction: FrontEndOptions['runtimeFunction'],
): IrFunction {
  const builder = new FunctionBuilder();
  const [finished, unknown] = [builder.label('finished'), builder.label('unknown')];
  const targets = cases.map((_, value) => ({ value, label: builder.label('case') }));
  const index = builder.call(functionAddress(runtimeFunction('test_begin')), []);
  if (index !== null) builder.switch(index, targets, unknown);
  for (const { value, label } of targets) {
    builder.place(label);
    builder.position = cases[value].position;
    builder.call(functionAddress(cases[value]), []);
    builder.jump(finished);
  }
  builder.place(unknown);
  builder.return(int(S32, NO_SUCH_CASE_STATUS));
  builder.place(finished);
  builder.call(functionAddress(runtimeFunction('test_end')), []);
  builder.return(int(S32, 0));
  const body = builder.finish();
  return new IrFunction('run_test_case', functionType(S32, []), Linkage.Internal, NO_POSITION, () => body);
}
