/** Which front end takes a request. Each is loaded only by a build that needs it. */
import { delimiter, resolve } from 'node:path';
import type { BlProgram } from '../front/bl/program.ts';
import type { FrontEnd, FrontEndOptions } from '../front/shared/front-end.ts';
import type { Host } from './host.ts';
import type { BuildRequest } from './request.ts';

export type Language = keyof typeof LANGUAGES;

type Loader = (options: FrontEndOptions, request: BuildRequest, host: Host) => FrontEnd;

export const LANGUAGES = {
  bl: { name: 'BL' as const, extensions: ['.bl'], load: loadBl },
  btb: { name: 'BTB' as const, extensions: ['.btb'], load: loadBtb },
  c3: { name: 'C3' as const, extensions: ['.c3', '.c3i'], load: loadC3 },
} satisfies Record<string, { name: string; extensions: string[]; load: Loader }>;

export function languageOf(path: string): Language | undefined {
  const languages = Object.keys(LANGUAGES) as Language[];
  return languages.find((language) => LANGUAGES[language].extensions.some((extension) => path.endsWith(extension)));
}

export function loadBl(options: FrontEndOptions, request: BuildRequest, { preferences }: Host): BlProgram {
  const { BlProgram } = require('../front/bl/program.ts') as typeof import('../front/bl/program.ts');
  return new BlProgram({
    ...options,
    ...request.bl,
    moduleDirectory: request.bl.moduleDirectory && resolve(request.bl.moduleDirectory),
    searchPath: [process.cwd(), ...(process.env.PATH?.split(delimiter) ?? [])],
    isScript: request.scriptArguments !== null,
    checksUsage: !preferences.noUsageCheck,
  });
}

function loadBtb(options: FrontEndOptions, request: BuildRequest): FrontEnd {
  const { BtbProgram } = require('../front/btb/program.ts') as typeof import('../front/btb/program.ts');
  return new BtbProgram({ ...options, ...request.btb });
}

function loadC3(options: FrontEndOptions, request: BuildRequest, host: Host): FrontEnd {
  const { C3Program } = require('../front/c3/program.ts') as typeof import('../front/c3/program.ts');
  return new C3Program({ ...options, ...request.c3, echo: (text) => host.print(text) });
}
