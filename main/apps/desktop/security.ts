// Deny by default: the window shows our own page, can go nowhere else, and has no network. See docs/security.md.
//
// This follows docs/tutorial/security.md in Electron's repository. No remote content is loaded, `shell.openExternal` is
// not used, and `webSecurity`, mixed content and Blink's features keep their safe defaults. The rest of that checklist
// is met elsewhere: ipc.ts answers only the top frame, preload.ts exposes one function that passes strings, and
// electron-builder.yml sets the fuses.
import { app, dialog, protocol, type Session, type WebContents, type WebPreferences } from 'electron';
import { PRELOAD_SCRIPT } from '../../platform/paths';
import { pageFile } from '../page-files';

const SCHEME = 'schedlab';

/** A scheme of our own, because a page from `file:` could read any file. */
export const PAGE_URL = `${SCHEME}://app/`;

export const WEB_PREFERENCES: WebPreferences = {
  preload: PRELOAD_SCRIPT,
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
  // The page's own confirm() would look like one of the main process's questions.
  disableDialogs: true,
};

/** The page's files, and the blobs that it makes for exports. */
function isOwn(url: string): boolean {
  return url.startsWith(PAGE_URL) || url.startsWith(`blob:${PAGE_URL}`);
}

function notFound(): Response {
  return new Response('', { status: 404 });
}

/** Some connections pass no request filter: Chromium's own, preconnects and WebRTC's. Hosts are reached by ssh alone. */
function unplugChromium(): void {
  // The rule holds for numeric addresses too. A current Chromium would look up the old word as a host's name.
  const nowhere = process.versions.electron.startsWith('25.') ? '~NOTFOUND' : '^NOTFOUND';
  app.commandLine.appendSwitch('host-resolver-rules', `MAP * ${nowhere}`);
  for (const name of ['no-proxy-server', 'disable-background-networking', 'disable-component-update'])
    app.commandLine.appendSwitch(name);
  // Left to itself, it probes whether the system's name server also answers over HTTPS.
  app.once('ready', () => app.configureHostResolver({ enableBuiltInResolver: false, secureDnsMode: 'off' }));
}

function confineSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isOwn(url) }));
  // The filter above does not see requests for `file:`, so they are refused here.
  session.protocol.handle('file', notFound);
  // The page may copy a table to the clipboard, and nothing else.
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_page, permission, allow) => allow(isAllowed(permission)));
  session.setPermissionCheckHandler((_page, permission) => isAllowed(permission));
  // Even with `spellcheck: false`, a session downloads the dictionary of each language in this list.
  session.setSpellCheckerLanguages([]);
}

function confinePage(page: WebContents): void {
  page.on('will-frame-navigate', (event) => event.preventDefault());
  // Chromium asks no one before it goes to a blank page, so that step can only be undone.
  page.on('did-start-navigation', ({ url, isMainFrame, initiator }) => {
    if (isMainFrame && initiator && url.startsWith('about:'))
      page.once('did-finish-load', () => void page.loadURL(PAGE_URL));
  });
  page.on('will-redirect', (event) => event.preventDefault());
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  // There is no proxy, so this leaves WebRTC no UDP at all.
  page.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

async function ownFile({ url }: Request): Promise<Response> {
  const file = url.startsWith(PAGE_URL) ? await pageFile(new URL(url).pathname) : undefined;
  return file ? new Response(file.body, { headers: file.headers }) : notFound();
}

/** Call before the app is ready. */
export function lockDown(): void {
  unplugChromium();
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('session-created', confineSession);
  app.on('web-contents-created', (_event, page) => confinePage(page));
  app.once('ready', () => protocol.handle(SCHEME, ownFile));
}

/**
 * An AppImage's start script adds --no-sandbox, unasked, where it cannot make a user namespace. So a packaged app opens
 * no page without the sandbox until the user has agreed. Root is not asked: it can never have the sandbox.
 */
export function mayOpenWindow(): boolean {
  if (!app.isPackaged || !app.commandLine.hasSwitch('no-sandbox') || process.getuid?.() === 0) return true;
  const choice = dialog.showMessageBoxSync({
    type: 'warning',
    title: 'SchedLab has no sandbox',
    message: 'Open SchedLab without Chromium’s sandbox?',
    detail:
      'It was started with --no-sandbox. An AppImage adds that by itself where the system forbids unprivileged user namespaces, as Ubuntu does from 24.04.\n\nThe sandbox limits the harm that a malicious file could do. To keep it, install SchedLab’s deb instead.',
    buttons: ['Quit', 'Open without the sandbox'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}
