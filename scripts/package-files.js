// What the package ships in dist/ besides the compiler: the API, and the licences of the code that is bundled.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Contents by path. `metafiles` are esbuild's, one for each bundle. */
export async function packageFiles(metafiles) {
  const options = { bundle: true, write: false, platform: 'node', target: 'node20', format: 'cjs' };
  const { outputFiles } = await build({ ...options, entryPoints: [inProject('src/api/client.ts')] });
  const types = readFileSync(inProject('src/api/public.d.ts'));
  const files = {
    'api.cjs': outputFiles[0].text,
    'api.d.cts': types,
    'api.js': "export { check, compile } from './api.cjs';\n",
    'api.d.ts': types,
    'THIRD-PARTY-LICENSES.md': licences(metafiles.flatMap(({ inputs }) => Object.keys(inputs))),
  };
  return Object.entries(files).map(([name, contents]) => [inProject(`dist/${name}`), contents]);
}

function licences(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const sections = [...folders].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').trim());
    if (texts.length === 0) throw new Error(`'${name}' is bundled, but has no licence file`);
    return `## ${name} ${version}\n\n\`\`\`\n${texts.join('\n\n')}\n\`\`\`\n`;
  });
  return ['# Licences of the packages that are bundled in this folder\n', ...sections.sort()].join('\n');
}
