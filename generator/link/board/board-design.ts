/** The example design on a board: the block's line on the board's, and its GMII in a loop. */
import type { OnBoard } from '../../devices/boards.js';
import { module, type ModuleDefinition } from '../../hdl/index.js';
import type { Configuration } from '../../options/configuration.js';
import { BoardPins } from './pins.js';
import { reflectFrames } from './reflector.js';
import { ExportedPorts } from '../../tops/exported-ports.js';
import { BLOCK_INSTANCE, type Example } from '../example/example-design.js';

export const BOARD_PARAMETER = 'EXAMPLE_SIMULATION';

export function exampleOnBoard(
  { layer, block: definition }: Example,
  on: OnBoard,
  configuration: Configuration,
): ModuleDefinition {
  const {
    boardClocks,
    vendorBlock,
    lanes: [lane = ''],
  } = layer;
  if (boardClocks === undefined || vendorBlock === undefined)
    throw new RangeError(`the ${on.board.name}'s transceiver has no v11 block level`);
  const doc = `The block on the ${on.board.name}'s ${on.link.to}, ready to be implemented. It sends back each frame that it receives. In your design a MAC takes the place of that loop.`;
  return module('example_design', doc, (m) => {
    const parameter = m.parameter(BOARD_PARAMETER, 'Not 0 shortens the waits, for simulation only');
    const forward = Object.fromEntries(
      Object.keys(layer.parameters ?? {}).map((name) => [name, parameter]),
    );
    const pins = new BoardPins(m, on);
    const block = m.instance(BLOCK_INSTANCE, definition, {}, { forward });
    const { clock } = layer.connectPins(m, new ExportedPorts(m), block, pins.reset);
    block.connect({
      [vendorBlock.reset + lane]: pins.reset,
      [`reset${lane}`]: pins.reset,
      [`signal_detect${lane}`]: pins.signalDetect(),
    });
    const simulating = m.isSet('simulating', parameter);
    pins.drive(reflectFrames(m, { block, lane, configuration, clock, simulating }));
    pins.place({ ...boardClocks, lane });
  });
}
