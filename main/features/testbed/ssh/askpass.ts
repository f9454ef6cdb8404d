// Brings ssh's prompts to SchedLab, through SSH_ASKPASS and a socket in a private folder. No answer is kept.
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Prompt } from '../../../../shared/features/testbed/reports';

/** Gives the answer, or undefined if the user declines. `signal` aborts when ssh no longer waits for it. */
export type Ask = (prompt: Prompt, signal: AbortSignal) => Promise<string | undefined>;

// The build copies these two beside the bundles. They run from there, because a temporary folder may be mounted noexec.
const CLIENT = join(__dirname, 'schedlab-askpass.cjs');
const LAUNCHER = join(__dirname.replace(/app\.asar(?=\/dist)/, 'app.asar.unpacked'), 'schedlab-askpass.sh');

/** What makes ssh send its prompts to the socket or pipe at `address`. No shell ever parses a prompt's text. */
export function askpassEnvironment(address: string, platform = process.platform): NodeJS.ProcessEnv {
  return {
    // OpenSSH for Windows takes a value that begins with a quote as the start of a command line, and hands it straight
    // to CreateProcess. A .cmd file in its place would let cmd parse what the server wrote.
    ...(platform === 'win32'
      ? { SSH_ASKPASS: `"${process.execPath}" "${CLIENT}"`, ELECTRON_RUN_AS_NODE: '1' }
      : { SSH_ASKPASS: LAUNCHER, SCHEDLAB_NODE: process.execPath, SCHEDLAB_ASKPASS_CLIENT: CLIENT }),
    SSH_ASKPASS_REQUIRE: 'force',
    // Before OpenSSH 8.4, ssh uses SSH_ASKPASS only if DISPLAY is set.
    DISPLAY: process.env.DISPLAY || 'schedlab:0',
    SCHEDLAB_ASKPASS: address,
  };
}

function kindOf(text: string, hint: string): Prompt['kind'] {
  if (hint === 'none') return 'notice';
  return hint === 'confirm' || /\(yes\/no[^)]*\)\?\s*$/.test(text) ? 'confirm' : 'secret';
}

async function serve(socket: Socket, host: string, ask: Ask): Promise<void> {
  const gone = new AbortController();
  socket.on('close', () => gone.abort()).on('error', () => undefined);
  const [line] = (await once(createInterface({ input: socket }), 'line')) as [string];
  const [text, hint] = JSON.parse(line) as [string, string];
  const answer = await ask({ host, kind: kindOf(text, hint), text: text.trim() }, gone.signal);
  socket.end(answer === undefined ? '' : `${answer}\n`);
}

/** `env` is what ssh needs in its environment. `folder` must be private, and is the caller's to remove. */
export async function listenForPrompts(
  folder: string,
  host: string,
  ask: Ask,
): Promise<{ env: NodeJS.ProcessEnv; close: () => void }> {
  const address = process.platform === 'win32' ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, 'socket');
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    serve(socket, host, ask).catch(() => socket.destroy());
  });
  await once(server.listen(address), 'listening');
  return {
    env: askpassEnvironment(address),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
