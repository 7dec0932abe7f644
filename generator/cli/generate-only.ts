/** The entry point of the bundle that launcher.ts runs from its code cache. */
import { generateCommand } from './commands/generate.js';
import { runProgram } from './program.js';

void runProgram({ generate: generateCommand });
