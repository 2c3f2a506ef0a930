/** From a subcommand's operands and options to the driver's request. */
import { parse } from 'node:path';
import { LANGUAGES, type Language, languageOf } from '../../driver/languages.ts';
import { type BuildRequest, defaultRequest } from '../../driver/request.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Terminal } from '../terminal.ts';
import { isCInput, withCInputs } from './c-inputs.ts';
import { USUAL_DECLARATIONS } from './declarations.ts';
import type { BuildOptions } from './options.ts';

export function requestFor(operands: string[], options: BuildOptions, terminal: Terminal): BuildRequest {
  const own = operands.filter((operand) => !isCInput(operand));
  if (namesProjectTarget(own)) return withCInputs(requestForProject(own[0], options, terminal), operands, options);
  if (own.length === 0) throw new BuildError('no source file was given', "'braid --help' shows the usage");
  return requestForFiles(operands, options);
}

export function namesProjectTarget(operands: readonly string[]): boolean {
  if (operands.length > 1 || operands.some((operand) => languageOf(operand) !== undefined)) return false;
  const { projectFileIn } = require('../../driver/c3/project.ts') as typeof import('../../driver/c3/project.ts');
  return projectFileIn('.') !== undefined;
}

function requestForProject(target: string | undefined, options: BuildOptions, terminal: Terminal): BuildRequest {
  const { targetProperties } = require('../../driver/c3/project.ts') as typeof import('../../driver/c3/project.ts');
  const { c3Request } = require('../../driver/c3/request.ts') as typeof import('../../driver/c3/request.ts');
  const properties = targetProperties(target, terminal);
  properties.target = options.target ?? properties.target;
  if (options.release && (properties.opt ?? 'O0') === 'O0') properties.opt = 'O3';
  if (options.shared || options.static) properties.type = options.shared ? 'dynamic-lib' : 'static-lib';
  if (options.output !== undefined) Object.assign(properties, { name: options.output, output: '.' });
  const request = c3Request(properties, terminal);
  request.libraries.push(...(options.library ?? []));
  request.libraryPaths.push(...(options.libraryPath ?? []));
  return { ...request, toolchain: options.linker ?? null, emits: new Set(options.emit) };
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
    checksBounds: true,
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
    const extensions = Object.values(LANGUAGES).flatMap((language) => language.extensions);
    const help = `those end in ${extensions.join(', ')}; a program's arguments go after '--'`;
    throw new BuildError(`'${foreign}' is not a source file`, help);
  }
  const [language = 'bl', other] = new Set(files.map(languageOf));
  if (other !== undefined) throw new BuildError('the files of one program must all be in one language');
  return language;
}
