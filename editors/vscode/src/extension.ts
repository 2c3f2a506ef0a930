import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

const LANGUAGES = ['bl', 'btb', 'c3'];

let client: LanguageClient | null = null;

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('braid.restart', restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('braid') && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = null;
  if (stopping?.needsStop()) await stopping.dispose();
}

/** The server reads its settings only when it starts. */
async function restart(): Promise<void> {
  await deactivate();
  const settings = workspace.getConfiguration('braid');
  const command = settings.get('path', 'braid');
  // On Windows, npm installs a command as a batch file.
  const server = { command, args: ['lsp', '--stdio'], options: { shell: process.platform === 'win32' } };
  client = new LanguageClient('braid', 'Braid', server, {
    documentSelector: LANGUAGES.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
    initializationOptions: {
      includePaths: settings.get('includePaths'),
      blVersion: settings.get('blVersion'),
      compileTimeLimit: settings.get('compileTimeLimit'),
      compileTimeMemory: settings.get('compileTimeMemory'),
    },
  });
  try {
    await client.start();
  } catch {
    window.showErrorMessage(`Cannot start '${command} lsp'. Install Braid, or set 'braid.path'.`);
  }
}
