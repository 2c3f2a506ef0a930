import type { Outline, SectionOutline } from './outline.ts';

/** The page that `blc -doc` makes of one BL file. */
export function writeMarkdown({ documentation, declarations }: SectionOutline, fileName: string): string {
  const sections = declarations.filter(({ isPublic }) => isPublic).flatMap((outline) => describe(outline, fileName));
  return `${[documentation, ...sections].filter((paragraph) => paragraph !== '').join('\n\n')}\n`;
}

function describe(declaration: Outline, fileName: string): string[] {
  const parts = (declaration.members ?? []).filter((part) => part.category !== 'function' && part.documentation !== '');
  const items = parts.map(({ name, documentation }) => `* \`${name}\` - ${documentation.replaceAll('\n', '\n  ')}`);
  return [
    `## ${declaration.name}`,
    `\`\`\`bl\n${declaration.signature}\n\`\`\``,
    declaration.documentation,
    parts.length === 0 ? '' : [parts[0].category === 'variant' ? '### Variants' : '### Members', ...items].join('\n'),
    `*File: ${fileName}*`,
  ];
}
