/** What became of a case, from how its process ended and the report that `lib/runtime/testing.bl` wrote. */
import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { CheckedValue } from '../../front/shared/front-end.ts';
import { countOf } from '../../front/shared/wording.ts';
import type { Job, JobEnd } from '../host.ts';

export interface CaseIdentity {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly compileTimeChecks: number;
  /** Of a case that does not compile: the errors of its program, as text. */
  readonly compileErrors: string;
}

export interface Outcome extends CaseIdentity {
  /** Why it failed, apart from its checks. */
  readonly fault: string | null;
  readonly checkCount: number;
  readonly failedCheckCount: number;
  /** The first few. */
  readonly failedChecks: readonly { readonly file: string; readonly line: number; readonly message: string }[];
  /** Standard output and standard error together. */
  readonly output: string;
  readonly milliseconds: number;
}

const MOST_OUTPUT_SHOWN = 1 << 20;
/** As in lib/runtime/memory/session.bl. */
const MEMORY_ERROR_STATUS = 23;

export function hasPassed({ fault, failedCheckCount }: Outcome): boolean {
  return fault === null && failedCheckCount === 0;
}

export function countFailures(outcomes: readonly Outcome[]): number {
  return outcomes.filter((outcome) => !hasPassed(outcome)).length;
}

export function notCompiled(identity: CaseIdentity): Outcome {
  const nothing = { checkCount: 0, failedCheckCount: 0, failedChecks: [], output: '', milliseconds: 0 };
  return { ...identity, ...nothing, fault: 'does not compile' };
}

/** What one case left behind. */
export interface Trace {
  readonly report: string;
  readonly output: string;
  readonly fault: string | null;
  readonly milliseconds: number;
}

/** One for each case that the process began. All but the last returned, so how the process ended is the last one's. */
export function readTraces(job: Job, end: JobEnd, checksMemory: boolean): Trace[] {
  const reportPath = job.environment.BRAID_TEST_REPORT;
  const parts = (existsSync(reportPath) ? readFileSync(reportPath, 'utf8') : '').split(/^next (\d+) (-?\d+)$/m);
  const traces: Trace[] = [];
  let outputStart = 0;
  let millisecondsLeft = end.milliseconds;
  for (let at = 0; at + 1 < parts.length; at += 3) {
    const [outputEnd, milliseconds] = [Number(parts[at + 1]), Number(parts[at + 2]) / 1000];
    traces.push({
      report: parts[at],
      output: readOutput(job.outputPath, outputStart, outputEnd),
      fault: null,
      milliseconds,
    });
    outputStart = outputEnd;
    millisecondsLeft -= milliseconds;
  }
  const output = readOutput(job.outputPath, outputStart, statSync(job.outputPath).size);
  const fault = checksMemory && end.status === MEMORY_ERROR_STATUS ? 'misused memory' : describeFault(job, end);
  return [...traces, { report: parts[parts.length - 1], output, fault, milliseconds: millisecondsLeft }];
}

export function outcomeOf(identity: CaseIdentity, { report, output, fault, milliseconds }: Trace): Outcome {
  const [, checks = 0, failures = 0] = [...report.matchAll(/^checks (\d+) (\d+)$/gm)].at(-1) ?? [];
  const failedChecks = Array.from(
    report.matchAll(/^unequal (\d+) (-?\d+) (-?\d+) (\d+) (.*)$/gm),
    ([, form, left, right, line, file]) => ({
      file,
      line: Number(line),
      message: `${showValue(BigInt(left), Number(form))} is not ${showValue(BigInt(right), Number(form))}`,
    }),
  );
  return {
    ...identity,
    fault,
    checkCount: identity.compileTimeChecks + Number(checks),
    failedCheckCount: Number(failures),
    failedChecks,
    output,
    milliseconds,
  };
}

function describeFault({ timeLimitSeconds }: Job, { exceeded, signal, status }: JobEnd): string | null {
  if (exceeded === 'time') return `was stopped after ${countOf(timeLimitSeconds, 'second')}`;
  if (exceeded === 'output') return 'was stopped for printing without end';
  if (signal !== null) return signal === 'SIGABRT' ? 'aborted' : `crashed with ${signal}`;
  return status === 0 ? null : `exited with status ${status}`;
}

function showValue(bits: bigint, form: CheckedValue): string {
  const unsigned = BigInt.asUintN(64, bits);
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(unsigned);
  switch (form) {
    case CheckedValue.Unsigned:
      return String(unsigned);
    case CheckedValue.Bool:
      return bits === 0n || bits === 1n ? String(bits === 1n) : String(bits);
    case CheckedValue.Character:
      return bits >= 32n && bits < 127n ? `'${String.fromCharCode(Number(bits))}'` : String(bits);
    case CheckedValue.Pointer:
      return bits === 0n ? 'null' : `0x${unsigned.toString(16)}`;
    case CheckedValue.Float32:
      return showFloat(bytes.readFloatLE(), Math.fround);
    case CheckedValue.Float64:
      return showFloat(bytes.readDoubleLE(), Number);
    default:
      return String(bits);
  }
}

/** With the fewest digits that tell it from its neighbours. */
function showFloat(value: number, round: (value: number) => number): string {
  if (Object.is(value, -0)) return '-0';
  const shortened = Array.from({ length: 17 }, (_, index) => Number(value.toPrecision(index + 1)));
  return String(shortened.find((candidate) => round(candidate) === value) ?? value);
}

/** Of a flood, the start and the end, where any failure is. */
function readOutput(path: string, start: number, end: number): string {
  const descriptor = openSync(path, 'r');
  try {
    const size = Math.max(end - start, 0);
    const part = Buffer.alloc(size <= MOST_OUTPUT_SHOWN ? size : MOST_OUTPUT_SHOWN / 64);
    const textAt = (offset: number) => part.toString('utf8', 0, readSync(descriptor, part, 0, part.length, offset));
    if (part.length === size) return textAt(start);
    return `${textAt(start)}\n... ${size - 2 * part.length} bytes left out ...\n${textAt(end - part.length)}`;
  } finally {
    closeSync(descriptor);
  }
}
