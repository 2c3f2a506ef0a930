/** From a subcommand's operands and options to the driver's request. */
import { existsSync, statSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { LANGUAGES, type Language, languageOf } from '../../driver/languages.ts';
import { BUILD_SCRIPT } from '../../driver/projects/bl/build-script.ts';
import { type BuildRequest, defaultRequest } from '../../driver/request.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Terminal } from '../terminal.ts';
import { isCInput, withCInputs } from './c-inputs.ts';
import { USUAL_DECLARATIONS } from './declarations.ts';
import type { BuildOptions } from './options.ts';

export function requestFor(operands: string[], options: BuildOptions, terminal: Terminal): BuildRequest {
  const own = operands.filter((operand) => !isCInput(operand));
  for (const operand of operands.filter(isCInput)) terminal.inputs?.add(operand);
  if (namesProjectTarget(own)) {
    return withCInputs(requestForProject({ target: own[0] }, options, terminal), operands, options);
  }
  return own.length === 0 ? requestForMainFile(operands, options, terminal) : requestForFiles(operands, options);
}

/** Whether there is a build script for a subcommand without operands to run. */
export function hasBuildScript({ inputs }: Terminal): boolean {
  inputs?.add(BUILD_SCRIPT);
  return existsSync(BUILD_SCRIPT);
}

export function namesProjectTarget(operands: readonly string[]): boolean {
  if (operands.length > 1 || operands.some((operand) => languageOf(operand) !== undefined)) return false;
  const { projectFileIn } =
    require('../../driver/projects/c3/project.ts') as typeof import('../../driver/projects/c3/project.ts');
  return projectFileIn('.') !== undefined;
}

function requestForMainFile(cInputs: string[], options: BuildOptions, terminal: Terminal): BuildRequest {
  const { findMainFile, OUTPUT_FOLDER } =
    require('../../driver/projects/main-file.ts') as typeof import('../../driver/projects/main-file.ts');
  const { PROJECT_FILES } =
    require('../../driver/projects/c3/request.ts') as typeof import('../../driver/projects/c3/request.ts');
  for (const path of PROJECT_FILES) terminal.inputs?.add(path);
  const main = findMainFile(terminal);
  if (main === undefined) {
    const help = `there is no ${BUILD_SCRIPT}, project.json or main file here either; 'braid init' starts a project`;
    throw new BuildError('no source file was given', help);
  }
  const output = options.output ?? join(OUTPUT_FOLDER, basename(process.cwd()) || 'main');
  return requestForFiles([main, ...cInputs], { ...options, output });
}

/** By default the first target of the project in the working directory. */
interface ProjectChoice {
  readonly folder?: string;
  readonly target?: string;
  readonly type?: 'test';
}

export function requestForProject(
  { folder, target, type }: ProjectChoice,
  options: BuildOptions,
  terminal: Terminal,
): BuildRequest {
  const { targetProperties } =
    require('../../driver/projects/c3/project.ts') as typeof import('../../driver/projects/c3/project.ts');
  const { c3Request } =
    require('../../driver/projects/c3/request.ts') as typeof import('../../driver/projects/c3/request.ts');
  const properties = targetProperties(target, terminal, folder);
  properties.type = type ?? properties.type;
  properties.target = options.target ?? properties.target;
  if (options.release && (properties.opt ?? 'O0') === 'O0') properties.opt = 'O3';
  if (options.shared || options.static) properties.type = options.shared ? 'dynamic-lib' : 'static-lib';
  if (options.output !== undefined) Object.assign(properties, { name: options.output, output: '.' });
  const request = c3Request(properties, terminal);
  request.checksMemory = options.checkMemory ?? false;
  request.libraries.push(...(options.library ?? []));
  request.libraryPaths.push(...(options.libraryPath ?? []));
  return {
    ...request,
    isNative: options.native ?? false,
    sanitizesAddresses: options.sanitize ?? false,
    toolchain: options.linker ?? null,
    emits: new Set(options.emit),
  };
}

export function requestForFiles(operands: string[], options: BuildOptions): BuildRequest {
  const files = operands.filter((operand) => !isCInput(operand));
  const defaults = defaultRequest();
  const language = commonLanguage(files);
  const request: BuildRequest = {
    ...defaults,
    language,
    declarations: options.shared || options.static ? [...USUAL_DECLARATIONS[language]] : [],
    files,
    kind: options.shared ? 'shared-library' : options.static ? 'static-library' : 'executable',
    triple: options.target ?? defaults.triple,
    toolchain: options.linker ?? null,
    output: options.output ?? parse(files[0] ?? defaults.output).name,
    mode: options.release ? 'release-fast' : 'debug',
    isNative: options.native ?? false,
    checksBounds: true,
    checksMemory: options.checkMemory ?? false,
    sanitizesAddresses: options.sanitize ?? false,
    bl: { ...defaults.bl, dialect: options.blVersion ?? null },
    libraries: options.library ?? [],
    libraryPaths: options.libraryPath ?? [],
    emits: new Set(options.emit),
  };
  return withCInputs(request, operands, options);
}

function commonLanguage(files: readonly string[]): Language {
  const foreign = files.find((file) => languageOf(file) === undefined);
  if (foreign !== undefined) {
    if (statSync(foreign, { throwIfNoEntry: false })?.isDirectory()) {
      throw new BuildError(`'${foreign}' is a folder`, 'name its files, or run the command without files in a project');
    }
    const extensions = Object.values(LANGUAGES).flatMap((language) => language.extensions);
    const help = `those end in ${extensions.join(', ')}; a program's arguments go after '--'`;
    throw new BuildError(`'${foreign}' is not a source file`, help);
  }
  const [language = 'bl', other] = new Set(files.map(languageOf));
  if (other !== undefined) {
    const help = 'name only the file that has main, and import the files of the other languages there';
    throw new BuildError('the files on the command line must all be in one language', help);
  }
  return language;
}
