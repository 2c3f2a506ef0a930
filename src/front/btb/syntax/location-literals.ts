import { basename } from 'node:path';
import type { Position } from '../../../source/source-file.ts';
import type { SourceMap } from '../../../source/source-map.ts';
import { shortPath } from '../../../system/short-path.ts';

/** The value of `#line` or one of its kin at `site`; null for any other directive. */
export function locationLiteral(word: string, site: Position, sources: SourceMap): number | string | null {
  const file = sources.fileOf(site);
  if (file === null) return null;
  switch (word) {
    case 'line':
      return file.lineOf(site);
    case 'column':
      return site - file.lineStart(file.lineOf(site)) + 1;
    case 'file':
      return shortPath(file.path);
    case 'fileabs':
      return file.path;
    case 'filename':
      return basename(file.path);
    case 'date': {
      const now = new Date();
      return [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((n) => String(n).padStart(2, '0')).join('.');
    }
    default:
      return null;
  }
}
