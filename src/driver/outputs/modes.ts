/** What a request's mode asks of the C back end and the linker. */
import type { COptions } from '../../back/c/emit.ts';
import type { Optimization } from '../../link/tuning.ts';
import type { BuildRequest } from '../request.ts';

export function cOptions(request: BuildRequest): COptions {
  return { lineDirectives: hasDebugInfo(request), favoursSpeed: optimization(request) === 'speed' };
}

export function hasDebugInfo({ mode }: BuildRequest): boolean {
  return mode === 'debug' || mode === 'release-with-debug-info';
}

export function optimization({ mode }: BuildRequest): Optimization {
  return mode === 'debug' ? 'none' : mode === 'release-small' ? 'size' : 'speed';
}
