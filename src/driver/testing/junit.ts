/** The XML report that CI services read: a suite for each file. */

import { shortPath } from '../../system/short-path.ts';
import { countFailures, hasPassed, type Outcome } from './outcome.ts';
import { causesOf } from './report.ts';

/** XML cannot hold these, even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function junitReport(outcomes: readonly Outcome[]): string {
  const suites = [...new Set(outcomes.map(({ file }) => file))].flatMap((file) => {
    const own = outcomes.filter((outcome) => outcome.file === file);
    return element('testsuite', { name: shortPath(file), ...totals(own) }, own.flatMap(testCase));
  });
  const lines = element('testsuites', { name: 'braid', ...totals(outcomes) }, suites);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join('\n')}\n`;
}

function totals(outcomes: readonly Outcome[]) {
  const time = seconds(outcomes.reduce((sum, { milliseconds }) => sum + milliseconds, 0));
  return { tests: outcomes.length, failures: countFailures(outcomes), errors: 0, time };
}

function testCase(outcome: Outcome): string[] {
  const { name, line, output, compileErrors, milliseconds } = outcome;
  const file = shortPath(outcome.file);
  const children: string[] = [];
  if (!hasPassed(outcome)) {
    const causes = causesOf(outcome);
    const details = `${compileErrors}${causes.join('\n')}`;
    children.push(`<failure message="${escapeAttribute(causes[0])}">${escapeText(details)}</failure>`);
    if (output !== '') children.push(`<system-out>${escapeText(output)}</system-out>`);
  }
  return element('testcase', { name, classname: file, file, line, time: seconds(milliseconds) }, children);
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

function element(tag: string, attributes: Record<string, string | number>, children: readonly string[]): string[] {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeAttribute(String(value))}"`);
  const opening = `<${tag}${pairs.join('')}`;
  return children.length === 0
    ? [`${opening}/>`]
    : [`${opening}>`, ...children.map((line) => `  ${line}`), `</${tag}>`];
}

function escapeText(text: string): string {
  const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' };
  const spelled = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(FORBIDDEN, spelled).replace(/[&<>"\r]/g, (character) => named[character]);
}

function escapeAttribute(text: string): string {
  return escapeText(text).replace(/[\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}
