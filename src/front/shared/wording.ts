/** "did you mean …?" for the candidate nearest to a misspelt name, if any is near enough. */
export function didYouMean(misspelt: string, candidates: Iterable<string>): string | null {
  const best = nearest(misspelt, candidates);
  return best === null ? null : `did you mean '${best}'?`;
}

export function nearest(misspelt: string, candidates: Iterable<string>): string | null {
  let best: string | null = null;
  let bestDistance = Math.floor(misspelt.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === misspelt || Math.abs(candidate.length - misspelt.length) >= bestDistance) continue;
    const distance = editDistance(misspelt.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours each cost 1. */
function editDistance(from: string, to: string): number {
  let beforePrevious: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replace = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = isSwap ? beforePrevious[column - 2] + 1 : replace;
      current.push(Math.min(previous[column] + 1, current[column - 1] + 1, replace, swap));
    }
    beforePrevious = previous;
    previous = current;
  }
  return previous[to.length];
}

export const habits = () => require('./habits.ts') as typeof import('./habits.ts');

/** "1 value", "2 values". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
