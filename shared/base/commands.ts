// The window's commands. The native menus and the keyboard shortcuts are both made from this table.

export interface Command {
  readonly label: string;
  readonly menu: 'File' | 'Edit' | 'View' | 'Help';
  /** In Electron's notation. */
  readonly shortcut?: string;
  /** A line goes above it in its menu. */
  readonly startsGroup?: boolean;
}

export const COMMANDS = {
  'session:new': { label: 'New Session', menu: 'File', shortcut: 'CmdOrCtrl+N' },
  'session:open': { label: 'Open…', menu: 'File', shortcut: 'CmdOrCtrl+O' },
  'experiment:gallery': { label: 'Examples…', menu: 'File', shortcut: 'CmdOrCtrl+G' },
  'session:save': { label: 'Save', menu: 'File', shortcut: 'CmdOrCtrl+S', startsGroup: true },
  'session:save-as': { label: 'Save As…', menu: 'File', shortcut: 'CmdOrCtrl+Shift+S' },
  'import:file': { label: 'Import…', menu: 'File', shortcut: 'CmdOrCtrl+I', startsGroup: true },
  'export:session': { label: 'Export…', menu: 'File', shortcut: 'CmdOrCtrl+E' },
  'edit:undo': { label: 'Undo', menu: 'Edit', shortcut: 'CmdOrCtrl+Z' },
  'edit:redo': { label: 'Redo', menu: 'Edit', shortcut: 'CmdOrCtrl+Shift+Z' },
  'result:pin': { label: 'Pin Result', menu: 'Edit', shortcut: 'CmdOrCtrl+P', startsGroup: true },
  'view:compare': { label: 'Compare', menu: 'View', shortcut: 'CmdOrCtrl+1' },
  'view:timeline': { label: 'Timeline', menu: 'View', shortcut: 'CmdOrCtrl+2' },
  'view:sweep': { label: 'Sweep', menu: 'View', shortcut: 'CmdOrCtrl+3' },
  'view:advisor': { label: 'Advisor', menu: 'View', shortcut: 'CmdOrCtrl+4' },
  'view:paper': { label: 'Paper', menu: 'View', shortcut: 'CmdOrCtrl+5' },
  'view:testbed': { label: 'Testbed', menu: 'View', shortcut: 'CmdOrCtrl+6' },
  'view:sessions': { label: 'Sessions', menu: 'View', shortcut: 'CmdOrCtrl+7' },
  'setup:toggle': { label: 'Show or Hide Setup', menu: 'View', shortcut: 'CmdOrCtrl+B', startsGroup: true },
  'setup:text': { label: 'Setup as Form or Text', menu: 'View', shortcut: 'CmdOrCtrl+U' },
  'theme:toggle': { label: 'Light or Dark', menu: 'View', shortcut: 'CmdOrCtrl+Shift+L' },
  'focus:switch': { label: 'Go to Results or Setup', menu: 'View', shortcut: 'F6', startsGroup: true },
  'focus:next': { label: 'Next Section or Chart', menu: 'View', shortcut: 'F8' },
  'focus:previous': { label: 'Previous Section or Chart', menu: 'View', shortcut: 'Shift+F8' },
  'help:show': { label: 'Terms and Shortcuts', menu: 'Help', shortcut: 'F1' },
} as const satisfies Record<string, Command>;

export type CommandId = keyof typeof COMMANDS;
