// docs/command-line.md against `braid --help`.
import { expect, test } from 'vitest';
import { braid } from '../support.js';
import { readPage } from './pages.js';

const { text } = readPage('docs/command-line.md');
const firstGroups = (source, pattern) => [...source.matchAll(pattern)].map(([, group]) => group);
const flagsIn = (source) => firstGroups(source, /(?<![\w-])(--?[a-z][\w-]*)/gi);
const COMMANDS = firstGroups(text, /^\| `braid (\w+)/gm);

/** Those in the first column of the tables under the headings that name the command. */
function documentedFlags(command) {
  const sections = text.split(/^#+ /m).filter((section) => new RegExp(`^Flags of .*\`${command}\``).test(section));
  return firstGroups(sections.join(''), /^\| (`-.*?) \| /gm).flatMap(flagsIn);
}

test('the page has the commands that braid has', () => {
  const listed = firstGroups(braid(['--help']).stdout, /^ {2}([a-z]+) /gm);
  expect(COMMANDS.toSorted()).toEqual(listed.sort());
});

test.each(COMMANDS.filter((command) => command !== 'help'))('the page has the flags that braid %s has', (command) => {
  const listed = firstGroups(braid([command, '--help']).stdout, /^ {2}(-\S+(?: -\S+)?)/gm).flatMap(flagsIn);
  expect([...documentedFlags(command), '-h', '--help'].sort()).toEqual(listed.sort());
});
