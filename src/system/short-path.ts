import { isAbsolute, relative, sep } from 'node:path';

/** Relative, if it is below the working directory. */
export function shortPath(path: string): string {
  const nearby = relative(process.cwd(), path);
  return nearby.startsWith(`..${sep}`) || isAbsolute(nearby) ? path : nearby;
}
