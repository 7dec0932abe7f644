/** The block level of UG155, in its example design. */
import { blockPort } from '../../vendor/ise/port-order.js';
import { GMII_RX } from '../../interfaces/gmii.js';
import type { Bench, LineBench } from './bench.js';
import { ADAPTER_INSTANCE, blockLevel } from '../../tops/block/block.js';
import { boardBench } from './board-bench.js';
import { physicalInterfaceOf } from '../../tops/physical/index.js';
import type { TopKind } from '../../tops/top.js';
import {
  BLOCK_INSTANCE,
  calibrationOf,
  exampleDesign,
  type Example,
} from '../example/example-design.js';
import { externalGmiiOf } from '../example/external-gmii.js';
import { BOARD_PARAMETER, exampleOnBoard } from '../board/board-design.js';

function benchOf(example: Example, rateAdapted: boolean): Bench {
  const { layer, gmii } = example;
  const calibration = calibrationOf(example);
  return {
    ...layer.bench,
    lanes: layer.lanes,
    rateAdapted,
    clocks: [
      ...layer.bench.clocks,
      ...gmii.clocks,
      ...(calibration === undefined ? [] : [calibration.reference]),
    ],
    ties: {
      ...layer.bench.ties,
      ...(layer.resetPort !== undefined && { [layer.resetPort]: 'reset' }),
      // The MACs of a pair of cores share their clocks.
      ...Object.fromEntries(
        layer.lanes.flatMap((lane) => gmii.clocks.map(({ name }) => [name + lane, name])),
      ),
    },
    portOf: blockPort,
    gmiiOf(lane) {
      const { transmitClock, receiveClock, floatsWithData } = gmii.timingOf(lane);
      const ports = [...Object.keys(GMII_RX).map((name) => name + lane), ...floatsWithData];
      return {
        transmitClock,
        receiveClock,
        isolated: `gmii_rx_dv${lane} === 1'bz`,
        floating: { ports, driven: `gmii_rx_dv${lane} !== 1'bz` },
      };
    },
  };
}

/** What the bench does to shorten the design's waits. */
function shortcuts(parameters: readonly string[], wire: string | undefined): Partial<LineBench> {
  const verilog = parameters.map((name) => `  defparam dut.${name} = 1;`).join('\n');
  return {
    ...(verilog !== '' && { standIn: { verilog } }),
    ...(wire !== undefined && { forces: { [`${BLOCK_INSTANCE}.${wire}`]: "1'b1" } }),
  };
}

export const blockWithExample: TopKind = (configuration, target) => {
  const {
    family: { io },
    onBoard,
  } = target;
  const layer = physicalInterfaceOf(configuration).layerOn(configuration, target);
  if (io === undefined || layer === undefined) return undefined;
  const gmii = externalGmiiOf(configuration);
  const example = { target, io, layer, gmii, block: blockLevel(configuration, layer) };
  const definition =
    onBoard === undefined
      ? exampleDesign(example)
      : exampleOnBoard(example, onBoard, configuration);
  const parameters =
    onBoard === undefined ? Object.keys(layer.parameters ?? {}) : [BOARD_PARAMETER];
  return {
    definition: definition.prefixedBy(configuration.componentName),
    hasExampleDesign: true,
    folders: { ...layer.folders, [ADAPTER_INSTANCE]: 'sgmii_adapt' },
    bench: {
      ...benchOf(example, configuration.standard !== '1000BASEX'),
      ...(onBoard !== undefined &&
        boardBench(layer.bench, onBoard, configuration, layer.lanes[0] ?? '')),
      ...shortcuts(parameters, layer.simulatingWire),
    },
  };
};
