import type { ModuleInterface, Outline } from './model.ts';

export function writeMarkdown(module: ModuleInterface): string {
  const outlines = module.declarations.filter((declaration) => declaration.kind === 'outline');
  const sections = outlines.flatMap((outline) => describe(outline, module));
  return `${[module.documentation, ...sections].filter((paragraph) => paragraph !== '').join('\n\n')}\n`;
}

function describe(declaration: Outline, { language, fileName }: ModuleInterface): string[] {
  const parts = declaration.parts.map(
    ({ name, documentation }) => `* \`${name}\` - ${documentation.replaceAll('\n', '\n  ')}`,
  );
  return [
    `## ${declaration.name}`,
    `\`\`\`${language}\n${declaration.signature}\n\`\`\``,
    declaration.documentation,
    parts.length === 0 ? '' : [`### ${declaration.partsAre}`, ...parts].join('\n'),
    `*File: ${fileName}*`,
  ];
}
