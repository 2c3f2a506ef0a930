/** Comments are Markdown without HTML: nothing in one can run, load anything, or vanish as an unknown tag. */
import MarkdownIt from 'markdown-it';
import { type CodeContext, highlight } from './code.ts';
import { Html, html } from './html.ts';

/** An address of one of these schemes, or one with none. */
const HARMLESS_ADDRESS = /^(https?:|mailto:|[^:]*([/?#]|$))/i;
/** The page's own headings take the levels above. */
const HIGHEST_HEADING = 4;
const LONGEST_SUMMARY = 160;

// Entities and link definitions would change or swallow text such as `&amp;` and `[in]: buffer`.
const markdown = new MarkdownIt({ html: false }).disable(['entity', 'reference']);
markdown.validateLink = (address) => HARMLESS_ADDRESS.test(address);
// An image becomes a link to it.
markdown.renderer.rules.image = (tokens, index) => {
  const address = String(tokens[index].attrGet('src'));
  return html`<a href="${address}">${tokens[index].content || address}</a>`.text;
};

// In `w*h*4`, `T*, U*` and `__name__` the marks are code, not emphasis.
markdown.inline.ruler.before('emphasis', 'code-like', (state, isSilent) => {
  const { src, pos } = state;
  if (src[pos] !== '*' && src[pos] !== '_') return false;
  const isProduct = /\w/.test(src[pos - 1] ?? '') && /^\*+\w/.test(src.slice(pos));
  const [text] = (isProduct ? /^\*+/ : /^__\w+/).exec(src.slice(pos)) ?? [];
  if (text === undefined) return false;
  if (!isSilent) state.pending += text;
  state.pos += text.length;
  return true;
});

export function renderComment(text: string, context: CodeContext): Html {
  return render(markdown.parse(text, {}), context);
}

export function renderLine(text: string, context: CodeContext): Html {
  return render(markdown.parseInline(text, {}), context);
}

/** The first sentence, still in Markdown. */
export function summaryOf(text: string): string {
  const tokens = markdown.parse(text, {});
  const paragraph = tokens[tokens.findIndex(({ type }) => type === 'paragraph_open') + 1]?.content ?? '';
  const line = paragraph.replace(/\s+/g, ' ');
  return /^(?:`[^`]*`|[^`])*?(?<!\be\.g|\bi\.e|^[A-Z])[.!?](?= [^a-z])/.exec(line)?.[0] ?? line;
}

/** The first sentence as a reader sees it, for the search. */
export function plainSummaryOf(text: string): string {
  const tokens = markdown.parseInline(summaryOf(text), {})[0]?.children ?? [];
  const characters = [...tokens.map(({ content }) => content).join('')];
  return characters.slice(0, LONGEST_SUMMARY).join('') + (characters.length > LONGEST_SUMMARY ? '…' : '');
}

function render(tokens: ReturnType<typeof markdown.parse>, context: CodeContext): Html {
  const { rules } = markdown.renderer;
  let linkDepth = 0;
  rules.link_open = rules.link_close = (list, index, options, _, renderer) => {
    linkDepth += list[index].nesting;
    return renderer.renderToken(list, index, options);
  };
  rules.code_inline = (list, index) => {
    const { content } = list[index];
    const target = linkDepth > 0 ? undefined : context.linkTo?.(content.replace(/\(\)$/, ''));
    const code = html`<code>${content}</code>`;
    return (target === undefined ? code : html`<a href="${target}">${code}</a>`).text;
  };
  rules.fence = rules.code_block = (list, index) => {
    const { info, content } = list[index];
    const isOwnLanguage = ['', context.language].includes(info.trim());
    const code = isOwnLanguage ? highlight(content.trimEnd(), { language: context.language }) : content.trimEnd();
    return html`<pre><code>${code}</code></pre>\n`.text;
  };
  for (const token of tokens) {
    if (token.type.startsWith('heading_')) token.tag = `h${Math.min(Number(token.tag[1]) + HIGHEST_HEADING - 1, 6)}`;
  }
  return new Html(markdown.renderer.render(tokens, markdown.options, {}));
}
