import { dirname, resolve } from 'node:path';
import { app, BrowserWindow, dialog } from 'electron';
import * as z from 'zod';
import type { Desktop } from '../../platform/services';
import type { Settings } from '../../platform/settings';

function theWindow(): BrowserWindow {
  return BrowserWindow.getAllWindows()[0]!;
}

/** From version 43, Electron starts every file dialog in Downloads. Ours start where the last one ended. */
export function nativeDialogs(settings: Settings): Desktop {
  const lastFolder = (): string => settings.get('dialogFolder', z.string()) ?? app.getPath('documents');
  const remember = (path: string | undefined): void => {
    if (path) settings.set({ dialogFolder: dirname(path) });
  };
  return {
    async confirm({ question, detail, yes }, signal) {
      const { response } = await dialog.showMessageBox(theWindow(), {
        type: 'question',
        title: 'SchedLab',
        message: question,
        detail,
        buttons: ['Cancel', yes],
        // Cancel is the default, so that a keystroke that was meant for the page cannot say yes.
        defaultId: 0,
        cancelId: 0,
        noLink: true,
        signal,
      });
      return response === 1;
    },
    async chooseFileToOpen(filters, folder) {
      const options = { defaultPath: folder ?? lastFolder(), filters, properties: ['openFile' as const] };
      const [path] = (await dialog.showOpenDialog(theWindow(), options)).filePaths;
      // A dialog for a folder of its own, such as ~/.ssh, says nothing of where the user works.
      if (folder === undefined) remember(path);
      return path;
    },
    async chooseFileToSave(suggestion, filters) {
      const defaultPath = resolve(lastFolder(), suggestion);
      const options = { defaultPath, filters, properties: ['showOverwriteConfirmation' as const] };
      const { canceled, filePath } = await dialog.showSaveDialog(theWindow(), options);
      if (canceled) return undefined;
      remember(filePath);
      return filePath;
    },
    addRecentFile: (path) => app.addRecentDocument(path),
  };
}
