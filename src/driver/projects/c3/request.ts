/** From the properties of a C3 target to a build request. */
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { OutputKind, Target } from '../../../link/target.ts';
import { BuildError } from '../../../source/diagnostic.ts';
import { isFolder } from '../../../system/file-status.ts';
import type { Host } from '../../host.ts';
import { type BuildRequest, defaultRequest } from '../../request.ts';
import { HOST_TRIPLE, requireSupportedTarget } from '../../targets.ts';
import type { Properties } from './properties.ts';
import { C3_EXTENSIONS, cSourcesOf, expandSources } from './sources.ts';

const KINDS: Readonly<Record<NonNullable<Properties['type']>, OutputKind | null>> = {
  executable: 'executable',
  test: 'executable',
  'static-lib': 'static-library',
  'dynamic-lib': 'shared-library',
  'object-files': 'object',
  benchmark: null,
  prepare: null,
};

/** Unlike the platforms' own habit, no name begins with `lib`. */
const EXTENSIONS = {
  linux: { executable: '', 'shared-library': '.so', 'static-library': '.a', object: '.o' },
  windows: { executable: '.exe', 'shared-library': '.dll', 'static-library': '.lib', object: '.obj' },
};

export const PROJECT_FILES = ['project.json', 'project.json5'];
export const DEFAULT_BUILD_FOLDER = 'build';

/** Without a `name`, the output is called after the program's main module. */
export function c3Request(properties: Properties, host: Host): BuildRequest {
  const { type = 'executable', name, target: triple = HOST_TRIPLE, output: folder = '.' } = properties;
  const kind = KINDS[type];
  if (kind === null) throw new BuildError(`Braid does not build targets of the type '${type}'`);
  const target = requireSupportedTarget(triple);
  const extension = properties.extension ?? EXTENSIONS[target.system][kind];
  const stem = extension !== '' && name?.endsWith(extension) ? name.slice(0, -extension.length) : (name ?? 'main');
  const isLibrary = kind === 'shared-library' || kind === 'static-library';
  const output = isAbsolute(stem) ? stem : join(folder, stem);
  const testSources = type === 'test' ? (properties['test-sources'] ?? []) : [];
  for (const pattern of [...(properties.sources ?? []), ...testSources, ...(properties['c-sources'] ?? [])]) {
    host.inputs?.add(pattern.replace(/\*+$/, ''));
  }
  const request: BuildRequest = {
    ...defaultRequest(),
    language: 'c3',
    files: [
      ...new Set(expandSources([...(properties.sources ?? []), ...testSources.filter(hasFolder)], C3_EXTENSIONS)),
    ],
    settingsFiles: [...PROJECT_FILES],
    kind,
    triple,
    output: kind === 'object' && name === undefined ? join(folder, 'obj', target.name, stem) : output,
    outputExtension: extension,
    isNamedByProgram: name === undefined,
    declarations: isLibrary ? [{ form: 'c', folder: headerFolder(folder, stem, target), suffix: '.h' }] : [],
    mode: buildMode(properties),
    checksBounds: true,
  };
  request.c3.features = properties.features ?? [];
  request.c3.isSafe = properties.safe ?? ['O0', 'O1'].includes(properties.opt ?? 'O0');
  // Os and Oz count as O2.
  request.c3.optimizationLevel = Number((properties.opt ?? 'O0')[1].replace(/[sz]/, '2'));
  request.c3.usesStandardLibrary = properties['use-stdlib'] ?? true;
  request.c3.constants = projectConstants(properties);
  addNativeParts(request, properties, '.', 'the target');
  if (properties.dependencies?.length) addLibraries(request, properties, target, host);
  return request;
}

function headerFolder(outputFolder: string, stem: string, target: Target): string {
  return join(outputFolder, 'headers', target.name, isAbsolute(stem) ? '.' : dirname(stem));
}

/** A project need not have its folder of tests, which git drops when it is empty. */
function hasFolder(pattern: string): boolean {
  return !pattern.endsWith('*') || isFolder(dirname(pattern));
}

function buildMode({ opt = 'O0', optlevel, optsize, 'debug-info': debugInfo }: Properties): BuildRequest['mode'] {
  const isSmall = optsize === undefined ? opt === 'Os' || opt === 'Oz' : optsize !== 'none';
  if (isSmall) return 'release-small';
  if (optlevel === undefined ? opt === 'O0' : optlevel === 'none') return 'debug';
  return debugInfo === 'none' ? 'release-fast' : 'release-with-debug-info';
}

function projectConstants({ version, authors = [] }: Properties): BuildRequest['c3']['constants'] {
  const people = authors.map((author) => /^(.*?)\s*(?:<(.*)>)?\s*$/s.exec(author) ?? []);
  const names = { AUTHORS: people.map(([, name]) => name), AUTHOR_EMAILS: people.map(([, , email]) => email ?? '') };
  return { ...(version !== undefined && { PROJECT_VERSION: version }), ...(authors.length > 0 && names) };
}

function addLibraries(request: BuildRequest, properties: Properties, target: Target, host: Host): void {
  const { resolveLibraries } = require('./libraries.ts') as typeof import('./libraries.ts');
  const buildFolder = properties['build-dir'] ?? DEFAULT_BUILD_FOLDER;
  for (const { name, folder, origin, properties: own } of resolveLibraries(
    properties,
    target.name,
    buildFolder,
    host,
  )) {
    request.settingsFiles.push(origin);
    const forTarget = isFolder(join(folder, target.name)) ? [`${target.name}/*`] : [];
    const sources = expandSources(own.sources ?? ['*', ...forTarget], C3_EXTENSIONS, folder);
    request.c3.dependencyFiles.push(...sources.map((path) => resolve(path)));
    request.libraryPaths.push(...[join(folder, own['linklib-dir'] ?? '', target.name)].filter(isFolder));
    addNativeParts(request, { cc: properties.cc, ...own }, folder, `the library '${name}'`);
  }
}

function addNativeParts(request: BuildRequest, properties: Properties, base: string, owner: string): void {
  if (properties.exec?.length) {
    throw new BuildError(
      `${owner} has 'exec' scripts, which Braid does not run`,
      'run them yourself, and remove the property',
    );
  }
  request.libraries.push(...(properties['linked-libraries'] ?? []));
  request.libraryPaths.push(...(properties['linker-search-paths'] ?? []));
  request.linkerOptions.push(...(properties['link-args'] ?? []));
  request.cSources.push(...cSourcesOf(properties, base));
}
