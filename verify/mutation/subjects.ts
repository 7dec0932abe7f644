/** What faults are put into, and for a block, the tests that must find them. */
import { lvdsLane, type LvdsLaneOptions } from '../../generator/blocks/clock-recovery/index.js';
import { rxGearbox, txGearbox } from '../../generator/blocks/gearboxes/octet-gearbox.js';
import { serializerGearbox } from '../../generator/blocks/gearboxes/serializer-gearbox.js';
import { sgmiiAdapt } from '../../generator/blocks/sgmii-adapt/index.js';
import { sequencer } from '../../generator/blocks/start-up/sequencer.js';
import { gtxe1StartUp } from '../../generator/phy/gtxe1/start-up.js';
import { series7StartUp } from '../../generator/phy/series7/start-up.js';
import { startUpOf } from '../../generator/phy/ultrascale/steps.js';
import type { ModuleDefinition } from '../../generator/hdl/index.js';
import { SERIES_7, ULTRASCALE } from '../lvds/harness.js';

export const PARTS = ['pcs', 'start-up', 'gearboxes', 'sgmii-adapt', 'clock-recovery'] as const;
export type Part = (typeof PARTS)[number];

/** Between them these have every line of the PCS. */
export const CORES = [
  'v9.1-basex-tbi-mdio-an',
  'v9.1-basex-rocketio-mdio-an-crc',
  'v11.2-both-tbi-mdio-an',
  'v11.2-both-rocketio-an-phy',
  'v16.1-basex-rocketio-mdio',
  'v16.1-basex-rocketio-an',
  'v9.1-basex-rocketio',
  'v16.1-both-rocketio-mdio-an-rxclk',
];

export interface Tests {
  readonly file: string;
  /** Picks tests by their full names. By default, all of the file. */
  readonly pattern?: string;
  /** The one module that they run, if it is not the whole block. */
  readonly module?: string | undefined;
}

/** The modules of the PCS that have tests of their own. */
export const MODULE_TESTS: readonly Tests[] = Object.entries({
  pcs_link_timer: 'link-timer',
  pcs_buffer_error_filter: 'buffer-error-filter',
  pcs_elastic_buffer: 'elastic-buffer',
  pcs_tx_disparity: 'tx-disparity',
  pcs_tbi_receiver: 'correction-marks',
}).map(([module, name]) => ({ module, file: `tests/core/modules/${name}.test.ts` }));

export interface Block {
  readonly name: string;
  /** The folder under `generator/blocks` whose logic gets the faults. */
  readonly part: Exclude<Part, 'pcs'>;
  readonly top: ModuleDefinition;
  /** The quickest first. */
  readonly tests: readonly Tests[];
}

const startUp = (name: string, top: ModuleDefinition): Block => ({
  name: `the start-up of ${name}`,
  part: 'start-up',
  top,
  tests: [{ file: 'tests/blocks/start-up-lists.test.ts', pattern: name }],
});

/** A linter's warning about a fault says nothing of what the tests see, so that test is left out. */
function laneTests({ width, delays }: LvdsLaneOptions): Tests[] {
  const pattern = `^(${width} bits|${delays})(?!.*no warning)`;
  const of = (name: string, module?: string): Tests => ({
    file: `tests/blocks/clock-recovery/${name}.test.ts`,
    pattern,
    module,
  });
  return [
    of('phase-detector', 'phase_detector'),
    of('sample-gearbox', 'sample_gearbox'),
    of('steering', 'delay_steering'),
    of('lane-ports'),
    of('lane'),
  ];
}

export const BLOCKS: readonly Block[] = [
  startUp('GTPE2', series7StartUp({ bracket: true, waitsForReference: true, controlled: true })),
  startUp('GTHE4', sequencer(startUpOf(true, 50))),
  startUp('GTXE1', gtxe1StartUp),
  ...[txGearbox, rxGearbox].map((top): Block => ({
    name: top.name,
    part: 'gearboxes',
    top,
    tests: [{ file: 'tests/blocks/octet-gearbox.test.ts' }],
  })),
  {
    name: sgmiiAdapt.name,
    part: 'sgmii-adapt',
    top: sgmiiAdapt,
    tests: [{ file: 'tests/blocks/sgmii-adapt.test.ts' }],
  },
  ...[ULTRASCALE, SERIES_7].flatMap((lane): Block[] => [
    {
      name: `the serialiser's gearbox of ${lane.width} bits`,
      part: 'gearboxes',
      top: serializerGearbox(lane.width),
      tests: [{ file: 'tests/blocks/serializer-gearbox.test.ts', pattern: `^${lane.width} bits` }],
    },
    {
      name: `the LVDS lane of ${lane.width} bits`,
      part: 'clock-recovery',
      top: lvdsLane(lane),
      tests: laneTests(lane),
    },
  ]),
];
