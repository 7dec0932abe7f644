/** The behavioural models of the vendor's primitives, and the modules that they share. */
import { listAssets, readAsset } from '#assets';
import { MMCM_MODELS } from '../phy/io/mmcm-model.js';
import { TRANSCEIVER_MODELS } from '../phy/models.js';
import { transceiverModelText } from './model-shell.js';

const FROM_TABLES = [...TRANSCEIVER_MODELS, ...MMCM_MODELS];

export const modelNames = (): string[] => [
  ...listAssets('sim/models').map((file) => file.replace(/\.v$/, '')),
  ...FROM_TABLES.map(({ name }) => name),
];

/** The clock and I/O primitives that users' own top levels hold. Every Vivado top comes with their models. */
export const COMMON_PRIMITIVES: readonly string[] = [
  ...`BUFG BUFGCE BUFGCE_DIV BUFGCTRL BUFGMUX BUFG_GT BUFH BUFIO BUFR IBUF IBUFDS IBUFDS_DIFF_OUT IBUFDS_GTE2
    IBUFDS_GTE3 IBUFDS_GTE4 IBUFG IBUFGDS IOBUF OBUF OBUFDS OBUFT OBUFTDS ODDR ODDRE1`.split(/\s+/),
  ...MMCM_MODELS.map(({ name }) => name),
];

/** What Verilator objects to in behavioural code, and by default takes for an error. */
const WAIVERS = [
  'BLKANDNBLK',
  'LATCH',
  'MULTIDRIVEN',
  'PINMISSING',
  'REALCVT',
  'SYMRSVDWORD',
  'UNOPTFLAT',
  'WAITCONST',
  'WIDTH',
  'ZERODLY',
];

const OPEN_WAIVERS = ['lint_save', ...WAIVERS.map((name) => `lint_off ${name}`)]
  .map((directive) => `// verilator ${directive}\n`)
  .join('');

/** A delay, and not the `#` that starts an instance's or a module's parameters. */
const DELAY = /^(?!\s*(?:module |(?:pcsgen_|[A-Z])\w+ #\())[^/\n]*#/m;

/**
 * Makes a model fit for a user's own bench in Verilator. Version 5.006 gives the delays of an inlined
 * module the time unit of the one around it, and each module that is not inlined lengthens the build.
 */
function withDirectives(text: string): string {
  if (!/#|\b(?:parameter|localparam)\b/.test(text)) return text;
  const keepsTimeUnit = DELAY.test(text) ? '  // verilator no_inline_module\n' : '';
  return text
    .replace(/^`timescale.*\n/m, (line) => line + OPEN_WAIVERS)
    .replace(/^endmodule\n/m, (line) => `${keepsTimeUnit}${line}// verilator lint_restore\n`);
}

/** Given the model folders of two cores, slang may read both copies of a model. */
const SLANG_WAIVER = '// slang lint_off duplicate-definition\n';

/** Behavioural Verilog, with what Verilator and slang need to take it into a user's bench. */
export const forOwnBench = (text: string): string => SLANG_WAIVER + withDirectives(text);

/** The complete Verilog of one of `modelNames()`. */
export function modelText(name: string): string {
  const described = FROM_TABLES.find((model) => model.name === name);
  const text =
    described === undefined ? readAsset(`sim/models/${name}.v`) : transceiverModelText(described);
  return forOwnBench(text);
}
