/** The files that `btb`'s patterns and test operands mean. */
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, normalize, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { decodeFile } from '../../source/decoding.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { isFolder } from '../../system/file-status.ts';

export interface TestFile {
  readonly path: string;
  /** The cases to run; all if empty. */
  readonly names: string[];
}

/** An operand is a file, `FILE:CASE`, a folder or a pattern. None means `tests`, or else the working directory. */
export function findTestFiles(operands: readonly string[]): TestFile[] {
  const given = operands.length > 0 ? operands : [isFolder('tests') ? 'tests' : '.'];
  const files = new Map<string, TestFile>();
  for (const file of given.flatMap((operand) => filesOf(operand, given.length > 1))) {
    const earlier = files.get(resolve(file.path));
    const runsAll = file.names.length === 0 || earlier?.names.length === 0;
    files.set(resolve(file.path), {
      path: file.path,
      names: runsAll ? [] : [...(earlier?.names ?? []), ...file.names],
    });
  }
  if (files.size === 0) throw new BuildError(`there are no test cases in '${given.join("', '")}'`);
  return [...files.values()];
}

function filesOf(operand: string, hasCompany: boolean): TestFile[] {
  const whole = (paths: string[]) => paths.filter(mayHaveCases).map((path) => ({ path, names: [] }));
  if (isFolder(operand)) return whole(sourcesUnder(operand));
  // A shell's wildcard also brings data files, and the files that tests import.
  if (existsSync(operand)) return hasCompany && !operand.endsWith('.btb') ? [] : whole([operand]);
  if (/[*|]/.test(operand)) return whole(matchPattern(operand));
  const [, path, name] = /^(.+):(\w+)$/.exec(operand) ?? [];
  if (path !== undefined && existsSync(path)) return [{ path, names: [name] }];
  throw new BuildError(`there is no file or folder '${path ?? operand}'`);
}

/** `|` separates rules, `*` matches any text, slashes too, and a rule that starts with `!` excludes. */
export function matchPattern(pattern: string): string[] {
  const rules = pattern.split('|').filter((rule) => rule !== '');
  const excluded = rules.filter((rule) => rule.startsWith('!')).map((rule) => matcher(rule.slice(1)));
  const included = rules.filter((rule) => !rule.startsWith('!'));
  const paths = (included.length > 0 ? included : ['*']).flatMap((rule) => {
    const fixedFolder = /^[^*]*\//.exec(rule)?.[0] ?? '.';
    return sourcesUnder(fixedFolder).filter(matcher(rule));
  });
  const kept = [...new Set(paths)].filter((path) => !excluded.some((matches) => matches(path)));
  if (kept.length === 0) throw new BuildError(`no BTB file matches '${pattern}'`);
  return kept;
}

function matcher(rule: string): (path: string) => boolean {
  const parts = normalize(rule).split('*');
  const expression = new RegExp(`^${parts.map((part) => part.replace(/[^\w]/g, '\\$&')).join('.*')}$`);
  // The second form lets a rule that starts with a star and a slash match at the top too.
  return (path) => (isAbsolute(rule) ? [resolve(path)] : [path, `./${path}`]).some((form) => expression.test(form));
}

function sourcesUnder(folder: string): string[] {
  const paths = globSync('**/*.btb', { cwd: folder, ignore: '**/node_modules', expandDirectories: false });
  return paths.sort().map((path) => join(folder, path));
}

function mayHaveCases(path: string): boolean {
  try {
    return decodeFile(readFileSync(path)).includes('@TEST_CASE');
  } catch {
    // Compiling it says what is wrong.
    return true;
  }
}
