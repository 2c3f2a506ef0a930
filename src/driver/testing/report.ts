import { countOf } from '../../front/shared/wording.ts';
import { colorsFor } from '../../source/colors.ts';
import { shortPath } from '../../system/short-path.ts';
import type { Host } from '../host.ts';
import { type CaseIdentity, countFailures, hasPassed, type Outcome } from './outcome.ts';
import type { TestSettings } from './settings.ts';

/** The text of a run. It is given the outcomes in the order of the cases, whichever ended first. */
export interface Report {
  readonly opening: string;
  describe(outcome: Outcome): string;
  summarize(outcomes: readonly Outcome[]): string;
}

export function createReport(settings: TestSettings, host: Host): Report {
  const { green, red } = colorsFor(host.showsColor);
  const style: Style = { settings, pass: green('PASS'), fail: red('FAIL') };
  return settings.report === 'plain' || settings.report === 'quiet' ? plainReport(style) : blcReport(style);
}

/** The line at the foot of a terminal while the runner waits for `next`. */
export function progressOf(outcomes: readonly Outcome[], total: number, next: CaseIdentity): string {
  const failed = countFailures(outcomes);
  return `[${outcomes.length + 1}/${total}${failed > 0 ? `, ${failed} failed` : ''}] running ${next.name}`;
}

interface Style {
  readonly settings: TestSettings;
  readonly pass: string;
  readonly fail: string;
}

function plainReport({ settings, pass, fail }: Style): Report {
  return {
    opening: '',
    describe(outcome) {
      const output = shownOutput(outcome, settings).replace(/^(?=.)/gm, '    ');
      if (!hasPassed(outcome)) return `${fail} ${outcome.name}\n${output}${causes(outcome)}`;
      return settings.report === 'quiet' ? output : `${pass} ${outcome.name}\n${output}`;
    },
    summarize(outcomes) {
      const failed = outcomes.filter((outcome) => !hasPassed(outcome));
      const total = (key: 'checkCount' | 'failedCheckCount') => outcomes.reduce((sum, each) => sum + each[key], 0);
      const [checks, failedChecks] = [total('checkCount'), total('failedCheckCount')];
      const counts = `${countOf(outcomes.length, 'case')}, ${countOf(checks, 'check')}`;
      const lines = [
        failed.length > 0 && `Failed: ${failed.map(({ name }) => name).join(', ')}`,
        checks > 0 && (failedChecks > 0 ? `${counts} (${failedChecks} failed)` : counts),
        `${outcomes.length - failed.length} passed, ${failed.length} failed`,
      ];
      return `\n${lines.filter(Boolean).join('\n')}\n`;
    },
  };
}

function blcReport({ settings, pass, fail }: Style): Report {
  const hasSummary = settings.report === 'blc';
  const rule = `${'-'.repeat(80)}\n`;
  const verdict = (outcome: Outcome) => {
    const columns = hasPassed(outcome) ? `${pass} |     ` : `     | ${fail}`;
    return `[ ${columns} ] ${outcome.name} (${outcome.milliseconds.toFixed(3)} ms)\n`;
  };
  return {
    opening: hasSummary ? `\nTesting started\n${rule}` : '',
    describe: (outcome) => `${shownOutput(outcome, settings)}${verdict(outcome)}${causes(outcome)}`,
    summarize(outcomes) {
      if (!hasSummary) return '';
      const failed = outcomes.filter((outcome) => !hasPassed(outcome));
      const percent = failed.length === 0 ? 100 : Math.floor(100 - (failed.length * 100) / outcomes.length);
      const list = failed.length === 0 ? '' : `${failed.map(verdict).join('')}${rule}`;
      return `\nResults:\n${rule}${list}Executed: ${outcomes.length}, passed ${percent}%.\n${rule}`;
    },
  };
}

function shownOutput(outcome: Outcome, { showsAllOutput }: TestSettings): string {
  const { output } = outcome;
  if (output === '' || (hasPassed(outcome) && !showsAllOutput)) return '';
  return output.endsWith('\n') ? output : `${output}\n`;
}

function causes(outcome: Outcome): string {
  return causesOf(outcome)
    .map((text) => `  ${text}\n`)
    .join('');
}

export function causesOf({ failedChecks, failedCheckCount, fault, file, line }: Outcome): string[] {
  const lines = failedChecks.map((check) => `${place(check.file, check.line)}: check failed: ${check.message}`);
  const unlisted = failedCheckCount - failedChecks.length;
  if (unlisted > 0) lines.push(`and ${countOf(unlisted, 'more failed check')}`);
  if (fault !== null) lines.push(`${place(file, line)}: ${fault}`);
  return lines;
}

function place(file: string, line: number): string {
  return `${shortPath(file)}${line > 0 ? `:${line}` : ''}`;
}
