/** From the paths given to `braid test` to the programs that hold their tests. */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { BuildError } from '../../../source/diagnostic.ts';
import { isFolder } from '../../../system/file-status.ts';
import type { Host } from '../../host.ts';
import { type Language, languageOf } from '../../languages.ts';
import { projectFolderAbove } from '../../projects/c3/project.ts';
import { filesIn, walkFolder } from '../../projects/source-folders.ts';
import type { BuildRequest } from '../../request.ts';
import { findBlRoots } from './bl-roots.ts';
import { Texts } from './texts.ts';

/** Makes requests with the caller's own options. All paths are absolute. */
export interface RequestMaker {
  forFiles(files: string[]): BuildRequest;
  /** For the tests of the C3 project there. */
  forProject(folder: string): BuildRequest;
}

export interface TestProgram {
  readonly request: BuildRequest;
  /** If there are any, the cases in its other files were not asked for. */
  readonly testedFiles: string[];
  /** Where its cases run, if not in the working directory. */
  readonly folder: string | null;
}

/** Each of `paths` is a file or a folder. */
export function findTestPrograms(paths: readonly string[], maker: RequestMaker, host: Host): TestProgram[] {
  for (const path of paths) host.inputs?.add(path);
  const files = [...new Set(paths.flatMap((path) => sourcesAt(path, paths.length > 1)))];
  const texts = new Texts(host.inputs);
  const inLanguage = (language: Language) => files.filter((file) => languageOf(file) === language);
  const btbFiles = inLanguage('btb').filter((file) => texts.mayHaveTests(file));
  const rootLists = [...findBlRoots(inLanguage('bl'), texts), ...btbFiles.map((file) => [file])];
  const programs = [
    ...rootLists.map((roots) => ({ request: maker.forFiles(roots), testedFiles: [], folder: null })),
    ...findC3Programs(inLanguage('c3'), texts, maker),
  ];
  const firstFile = ({ request, testedFiles }: TestProgram) => testedFiles[0] ?? request.files[0];
  return programs.sort((left, right) => (firstFile(left) < firstFile(right) ? -1 : 1));
}

function sourcesAt(path: string, hasCompany: boolean): string[] {
  if (!existsSync(path)) throw new BuildError(`there is no file or folder '${path}'`);
  if (isFolder(path)) return walkFolder(realPath(path), isSource).files.map(realPath);
  if (isSource(path)) return [realPath(path)];
  // A shell's wildcard also brings data files.
  if (hasCompany) return [];
  throw new BuildError(`'${path}' is not a source file`);
}

function isSource(path: string): boolean {
  return languageOf(path) !== undefined;
}

function realPath(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : resolve(path);
}

function findC3Programs(files: readonly string[], texts: Texts, maker: RequestMaker): TestProgram[] {
  const loose = new Set(files.filter((file) => texts.mayHaveTests(file)));
  const programs: TestProgram[] = [];
  for (const folder of new Set([...loose].flatMap((file) => projectFolderAbove(dirname(file)) ?? []))) {
    const request = maker.forProject(folder);
    const testedFiles = request.files.map(realPath).filter((file) => loose.delete(file));
    if (testedFiles.length > 0) programs.push({ request, testedFiles, folder });
  }
  if (loose.size === 0) return programs;

  const { groupC3Files } = require('./c3-groups.ts') as typeof import('./c3-groups.ts');
  const helpers = [...files.filter((file) => !texts.mayHaveTests(file)), ...nearbyC3Files([...loose], texts)];
  for (const group of groupC3Files([...loose], helpers, texts)) {
    programs.push({
      request: maker.forFiles(group),
      testedFiles: group.filter((file) => loose.has(file)),
      folder: null,
    });
  }
  return programs;
}

/** What tests may need from outside the given paths: their neighbours, and the code that they test. */
function nearbyC3Files(withTests: readonly string[], texts: Texts): string[] {
  const isC3 = (name: string) => languageOf(name) === 'c3';
  const ownFolders = new Set(withTests.map(dirname));
  const tops = new Set([process.cwd(), ...[...ownFolders].map(dirname)]);
  const tested = [...tops].flatMap((top) => walkFolder(join(top, 'src'), isC3).files);
  const neighbours = [...ownFolders].flatMap((folder) => filesIn(folder, isC3));
  if (!ownFolders.has(process.cwd())) tested.push(...filesIn(process.cwd(), isC3));
  // A neighbour with tests of its own was left out on purpose.
  return [...neighbours.filter((file) => !texts.mayHaveTests(file)), ...tested].map(realPath);
}
