/** Colours signatures and examples, and links the types that they name. */
import { type Content, html } from './html.ts';
import type { SiteLanguage } from './model.ts';

const words = (text: string) => new Set(text.split(/\s+/));

const COMMON = 'fn struct union enum if else switch return defer break continue true false null';
const KEYWORDS = {
  bl: words(`${COMMON} loop then cast auto using default catch`),
  btb: words(`${COMMON} global namespace operator for while case cast sizeof`),
  c3: words(`${COMMON} macro alias typedef bitstruct constdef interface faultdef attrdef const extern tlocal inline
    module import for foreach foreach_r while do case default try catch var static assert`),
};
const BUILT_IN_TYPES = {
  bl: words('s8 s16 s32 s64 u8 u16 u32 u64 usize f32 f64 bool string string_view type'),
  btb: words('i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 bool char void'),
  c3: words(`void bool char ichar short ushort int uint long ulong int128 uint128 iptr uptr isz usz float double
    float16 bfloat float128 any typeid fault`),
};
const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[\s\S]*?\*\/)/,
    /(?<literal>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\d\w*(?:\.\d\w*)?)/,
    /(?<word>[#@$?]*[A-Za-z_]\w*(?:::@?[A-Za-z_]\w*|\.[A-Z]\w*[a-z]\w*)*)/,
    /[\s\S]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

export interface CodeContext {
  readonly language: SiteLanguage;
  /** The name that the code declares, which stands out. */
  readonly declares?: string;
  readonly linkTo?: (name: string) => string | undefined;
}

export function highlight(code: string, { language, declares, linkTo }: CodeContext): Content {
  let ownName = declares;
  return [...code.matchAll(TOKEN)].map(({ 0: text, index, groups }): Content => {
    if (groups?.comment) return html`<i>${text}</i>`;
    if (groups?.literal) return html`<span class="l">${text}</span>`;
    if (!groups?.word) return text;
    const next = code.slice(index + text.length, index + text.length + 3);
    // In C3 a method's name may also be that of its result, as in `fn bool Atomic.bool()`.
    if (text === ownName && (language !== 'c3' || !/^ \w/.test(next) || !BUILT_IN_TYPES.c3.has(text))) {
      ownName = undefined;
      return html`<b>${text}</b>`;
    }
    if (KEYWORDS[language].has(text) || text === '#macro') return html`<span class="k">${text}</span>`;
    // A parameter or field.
    if (language !== 'c3' && /^ ?:/.test(next)) return text;
    if (BUILT_IN_TYPES[language].has(text)) return html`<span class="t">${text}</span>`;
    const target = linkTo?.(text);
    if (target !== undefined) return html`<a href="${target}">${text}</a>`;
    const isMarker = text[0] === '@' || (text[0] === '#' && language !== 'c3');
    return isMarker ? html`<span class="m">${text}</span>` : text;
  });
}
