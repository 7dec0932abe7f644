import { cleanUpOnSignals, restoreTerminalOnSignals } from '../tools/cleanup.js';
import { runProgram, type Commands } from './program.js';

/** Loaded on demand, so that a command does not wait for the code of the others. */
const COMMANDS: Commands = {
  generate: async () => (await import('./commands/generate.js')).generateCommand(),
  migrate: async () => (await import('./commands/migrate.js')).migrateCommand(),
  simulate: async () => (await import('./commands/simulate.js')).simulateCommand(),
  netlist: async () => (await import('./commands/netlist.js')).netlistCommand(),
  regress: async () => (await import('./commands/regress.js')).regressCommand(),
  init: async () =>
    (await import('./commands/init.js')).initCommand().hook('preAction', restoreTerminalOnSignals),
  gui: async () => (await import('./commands/gui.js')).guiCommand(),
  devices: async () => (await import('./commands/devices.js')).devicesCommand(),
};

cleanUpOnSignals();
await runProgram(COMMANDS);
