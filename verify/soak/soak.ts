/** Builds a pair of cores with the soak harness in Verilator, and runs it. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { fabricRxBuffer } from '../../generator/blocks/elastic-buffers/fabric-rx-buffer.js';
import { sgmiiAdapt } from '../../generator/blocks/sgmii-adapt/index.js';
import { elaborate, type ModuleDefinition } from '../../generator/hdl/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { inTemporaryFolder } from '../../generator/tools/cleanup.js';
import { run, type RunResult } from '../../generator/tools/process.js';
import { buildInVerilator } from '../../generator/tools/verilator.js';
import { transceiverPins } from '../../sim/regression/bench/transceiver.js';
import { ALL_SYMBOLS, decode, encode, type Disparity } from '../../sim/regression/line-code.js';

export interface SoakLink {
  readonly standard: '1000BASEX' | 'SGMII';
  /** The width of the fabric buffer before a RocketIO core. Without one, the core is TBI. */
  readonly bufferOctets?: 1 | 2;
  /** Puts the SGMII rate adapters in. Without it, the link runs at 1000 Mb/s. */
  readonly megabits?: 10 | 100;
}

export const LINKS = {
  'tbi-basex': { standard: '1000BASEX' },
  'tbi-sgmii': { standard: 'SGMII' },
  'tbi-sgmii-100': { standard: 'SGMII', megabits: 100 },
  'tbi-sgmii-10': { standard: 'SGMII', megabits: 10 },
  'rocketio-basex-8bit': { standard: '1000BASEX', bufferOctets: 1 },
  'rocketio-sgmii-16bit': { standard: 'SGMII', bufferOctets: 2 },
  'rocketio-sgmii-16bit-100': { standard: 'SGMII', bufferOctets: 2, megabits: 100 },
  'rocketio-sgmii-16bit-10': { standard: 'SGMII', bufferOctets: 2, megabits: 10 },
} as const satisfies Record<string, SoakLink>;

export interface SoakOptions {
  /** On the clean line at 1000 Mb/s, both directions together. The parts with errors scale with it. */
  readonly frames: number;
  readonly seed: number;
  readonly ppm: number;
  readonly onOutput?: (text: string) => void;
}

const LINK_TIMER_VALUES = { '1000BASEX': 317, SGMII: 50 };
/** A slow link takes longer for each frame, so it gets one of so many frames and disturbances. */
const ONE_IN = {
  1000: { frame: 1, disturbance: 200 },
  100: { frame: 5, disturbance: 200 },
  10: { frame: 25, disturbance: 1000 },
};
const DISPARITIES: readonly Disparity[] = ['negative', 'positive'];

const harnessFile = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const verilogOf = (top: ModuleDefinition): string => emitVerilog(elaborate(top).modules);

/** A table for `$readmemh`, indexed by running disparity and then by `index`. */
function table(size: number, entry: (index: number, before: Disparity) => number): string {
  const column = (before: Disparity): string[] =>
    Array.from({ length: size }, (_, index) => entry(index, before).toString(16));
  return DISPARITIES.flatMap(column).join('\n');
}

function encoderEntry(symbol: number, before: Disparity): number {
  if (!ALL_SYMBOLS.includes(symbol)) return 0;
  const { codeGroup, disparity } = encode(symbol, before);
  return (DISPARITIES.indexOf(disparity) << 10) | codeGroup;
}

function decoderEntry(codeGroup: number, before: Disparity): number {
  const decoded = decode(codeGroup, before);
  const pins = transceiverPins(codeGroup, decoded);
  const fields = ['rxrundisp', 'rxnotintable', 'rxdisperr', 'rxchariscomma', 'rxcharisk'] as const;
  const flags = fields.reduce(
    (high, field) => (high << 1) | pins[field],
    DISPARITIES.indexOf(decoded.disparity),
  );
  return (flags << 8) | pins.rxdata;
}

function sources({ standard, bufferOctets, megabits }: SoakLink): Record<string, string> {
  const options = resolveConfiguration({
    component_name: 'pcs',
    standard,
    physical_interface: bufferOctets === undefined ? 'TBI' : 'RocketIO',
  });
  const adapter =
    megabits === undefined ? '' : `\`define COPIES ${1000 / megabits}\n${verilogOf(sgmiiAdapt)}`;
  const core = adapter + verilogOf(pcsCore(options));
  if (bufferOctets === undefined) return { 'design.v': core };
  const buffer = verilogOf(fabricRxBuffer({ octetsPerClock: bufferOctets, writeReset: 'reset' }));
  return {
    'design.v': `\`define BUFFER_OCTETS ${bufferOctets}\n${core}${buffer}`,
    'encoder.hex': table(512, encoderEntry),
    'decoder.hex': table(1024, decoderEntry),
  };
}

export function soak(link: SoakLink, options: SoakOptions): Promise<RunResult> {
  return inTemporaryFolder('pcsgen-soak-', async (cwd) => {
    for (const [name, text] of Object.entries(sources(link)))
      await writeFile(join(cwd, name), text);
    const [program] = await buildInVerilator({
      cwd,
      sources: ['design.v', harnessFile('station.sv')],
      top: 'station',
      harness: harnessFile('soak.cpp'),
      flags: ['-O3', '-CFLAGS', '-std=c++20', '-MAKEFLAGS', 'OPT_FAST=-O2'],
    });

    const { frames, seed, ppm, onOutput } = options;
    const { standard, megabits = 1000 } = link;
    const { frame, disturbance } = ONE_IN[megabits];
    const counts = [frames / frame, frames / disturbance].map(Math.floor);
    const args = [...counts, seed, ppm, 1000 / megabits, LINK_TIMER_VALUES[standard]];
    return run(program, args.map(String), { cwd, onOutput });
  });
}
