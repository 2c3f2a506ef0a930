/** The request by which a program in an editor is checked. */
import { readFileSync } from 'node:fs';
import { targetProperties } from '../projects/c3/project.ts';
import { c3Request } from '../projects/c3/request.ts';
import { type BuildRequest, defaultRequest } from '../request.ts';
import { defaultTestSettings } from '../testing/settings.ts';
import { withoutComments } from './masking.ts';
import type { Subject } from './questions.ts';
import { silentHost } from './silent-host.ts';

/** The working directory must be the program's folder. */
export function requestFor(subject: Subject): BuildRequest {
  const { program, settings, unsaved } = subject;
  const request = program.target === undefined ? defaultRequest() : projectRequest(subject, program.target);
  request.language = program.language;
  request.files = [...program.files];
  request.lastStage = 'check';
  request.checksBounds = true;
  request.includePaths.push(...settings.includePaths);
  request.bl.dialect = settings.blVersion;
  request.bl.moduleDirectory = program.moduleDirectory ?? null;
  request.bl.constants = new Map(Object.entries(program.constants ?? {}));

  const [root] = program.files;
  const text = withoutComments(program.rootText ?? unsaved[root] ?? readFileSync(root, 'latin1'), program.language);
  if (program.language === 'bl' && text.includes('#build_entry')) {
    request.scriptArguments = [];
    request.bl.implicitImports.push('build');
  }
  if (program.language === 'btb' && text.includes('@TEST_CASE')) request.tests = defaultTestSettings();
  return request;
}

function projectRequest({ settings }: Subject, target: string): BuildRequest {
  const host = silentHost(settings.libraryRoot);
  const properties = targetProperties(target, host);
  const type = properties.type === 'benchmark' || properties.type === 'prepare' ? 'executable' : properties.type;
  const unneeded = { sources: [], 'test-sources': [], 'c-sources': [], exec: [] };
  return c3Request({ ...properties, ...unneeded, type, 'build-dir': settings.scratchFolder }, host);
}
