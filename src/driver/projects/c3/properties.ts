/** The settings of a C3 build, under the names of project.json. A manifest and the command line use them too. */

export const OPTIMIZATIONS = ['O0', 'O1', 'O2', 'O3', 'O4', 'O5', 'Os', 'Oz'] as const;

/** A property is a list of strings, a string, a boolean, or one of some strings. */
export const PROPERTY_FORMS = {
  type: ['executable', 'static-lib', 'dynamic-lib', 'object-files', 'test', 'benchmark', 'prepare'],
  name: 'text',
  extension: 'text',
  output: 'text',
  'build-dir': 'text',
  'run-dir': 'text',
  target: 'text',
  version: 'text',
  authors: 'list',
  sources: 'list',
  'test-sources': 'list',
  features: 'list',
  dependencies: 'list',
  'dependency-search-paths': 'list',
  'linked-libraries': 'list',
  'linker-search-paths': 'list',
  'link-args': 'list',
  'c-sources': 'list',
  'c-include-dirs': 'list',
  cc: 'text',
  cflags: 'text',
  exec: 'list',
  opt: OPTIMIZATIONS,
  optlevel: ['none', 'less', 'more', 'max'],
  optsize: ['none', 'small', 'tiny'],
  'debug-info': ['none', 'line-tables', 'full'],
  safe: 'boolean',
  'use-stdlib': 'boolean',
  provides: 'text',
  'linklib-dir': 'text',
} as const;

type ValueOf<Form> = Form extends 'list'
  ? string[]
  : Form extends 'boolean'
    ? boolean
    : Form extends readonly (infer Choice)[]
      ? Choice
      : string;

export type Properties = { -readonly [Key in keyof typeof PROPERTY_FORMS]?: ValueOf<(typeof PROPERTY_FORMS)[Key]> };

/** These tune c3c's code generator or concern other platforms. A program means the same without them. */
export const TUNING_PROPERTIES: ReadonlySet<string> = new Set(
  `$schema android-api android-ndk benchfn cpu cpu-flags fp-math langrev linker linux-crt linux-crtbegin loop-vectorize
  macos-min-version macos-sdk macos-sdk-version memory-env merge-functions panic-msg quiet reloc riscv-abi riscv-cpu
  script-dir show-backtrace single-module slp-vectorize strip-unused symtab unroll-loops vendor warnings wincrt win-sdk
  x86-stack-struct-return x86cpu x86vec`.split(/\s+/),
);

const LIBC_ONLY = "programs always use the system's C library";

/** Braid always behaves as with the `usual` values, and warns of any other. */
export const FIXED_PROPERTIES: Readonly<Record<string, { usual: readonly unknown[]; reason: string }>> = {
  'link-libc': { usual: [true], reason: LIBC_ONLY },
  'custom-libc': { usual: [false], reason: LIBC_ONLY },
  'linux-libc': { usual: ['host', 'gnu'], reason: LIBC_ONLY },
  'no-entry': { usual: [false], reason: "an executable always starts at 'main'" },
  'soft-float': { usual: [false], reason: 'every target has floating-point hardware' },
  'trap-on-wrap': { usual: [false], reason: 'integer arithmetic always wraps' },
  sanitize: { usual: ['none'], reason: "for AddressSanitizer use 'braid build --sanitize'" },
  panicfn: { usual: [], reason: 'assign a function to builtin::panic instead' },
  testfn: { usual: [], reason: "tests always run in Braid's own runner" },
  windef: { usual: [], reason: 'a DLL exports what is marked @export' },
};

/** Lists and C flags add up, unless they are among the `overridden`; for the rest, the more specific wins. */
export function combine(general: Properties, specific: Properties, overridden: readonly string[] = []): Properties {
  const combined: Record<string, unknown> = { ...general };
  for (const [key, value] of Object.entries(specific)) {
    const earlier = overridden.includes(key) ? undefined : combined[key];
    if (Array.isArray(earlier) && Array.isArray(value)) combined[key] = [...earlier, ...value];
    else combined[key] = key === 'cflags' && earlier !== undefined ? `${earlier} ${value}` : value;
  }
  return combined;
}
