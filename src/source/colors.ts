export type Colors = Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan', (text: string) => string>;

const PLAIN: Colors = { bold: String, dim: String, red: String, green: String, yellow: String, cyan: String };

/** Loading picocolors opens standard output, which is slow and can make a pipe non-blocking. */
export function colorsFor(showsColor: boolean): Colors {
  return showsColor ? (require('picocolors') as typeof import('picocolors')).createColors(true) : PLAIN;
}
