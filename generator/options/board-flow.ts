/** The pins that the vendor's IP takes from Vivado's board files, and which of them pcsgen knows. */
import { BOARD_FLOWS } from '../../constraints/boards/board-flow.js';
import type { BoardFlow, Pair, Pin } from '../../constraints/boards/types.js';
import { findBoard } from '../devices/boards.js';
import { lvdsReferencePins } from '../devices/clock-pin.js';
import type { Configuration } from './configuration.js';

export interface Place {
  readonly at: string;
  readonly standard?: string | undefined;
  readonly terminated?: true | undefined;
}

/** Ports of the top that an option ties to an interface of the board. */
export interface BoardInterface {
  /** Such as `ETHERNET_BOARD_INTERFACE=sfp`. */
  readonly setting: string;
  readonly ports: readonly string[];
  /** One for each port, if the board and its interface are known. */
  readonly places: readonly Place[] | undefined;
}

const placesOf = ({ p, n, standard, terminated }: Pair): Place[] =>
  [p, n].map((at) => ({ at, standard, terminated }));

/** The known board that has the core's part. Other boards may have that part too. */
const flowWithPart = ({ device, package: pack }: Configuration): BoardFlow | undefined =>
  BOARD_FLOWS.find(({ board }) => board.part.device === device && board.part.package === pack);

/** Only a board that is named counts, since the pins of another could do damage. */
function namedFlow(configuration: Configuration): BoardFlow | undefined {
  const { board, boardPart = '' } = configuration;
  const flow = flowWithPart(configuration);
  if (flow === undefined || findBoard(board) !== undefined) return flow;
  const name = /^(?:xilinx\.com:)?(\w+)(?::|$)/i.exec(boardPart)?.[1];
  return name?.toUpperCase() === flow.board.name ? flow : undefined;
}

function interfacesOn(configuration: Configuration, flow?: BoardFlow): BoardInterface[] {
  const { physicalInterface, nativeLvds, sharedLogic, externalMdio } = configuration;
  const { lineInterface, clockInterface, mdioInterface, usesBoardFlow } = configuration;
  if (usesBoardFlow === false) return [];
  const described = <Entry>(
    key: string,
    name: string | undefined,
    ports: readonly string[],
    known: Readonly<Record<string, Entry>> = {},
    places: (entry: Entry) => readonly (Place | Pin)[] | undefined,
  ): BoardInterface[] => {
    if (name === undefined || name.toLowerCase() === 'custom' || ports.length === 0) return [];
    const entry = Object.hasOwn(known, name) ? known[name] : undefined;
    const setting = `${key}_BOARD_INTERFACE=${name}`;
    return [{ setting, ports, places: entry === undefined ? undefined : places(entry) }];
  };
  const inLane = (...ports: string[]): string[] =>
    ports.map((port) => (nativeLvds ? `${port}_0` : port));
  const lvds = lvdsReferencePins(configuration.lvdsReferenceMhz);
  const reference =
    physicalInterface === 'LVDS' ? [lvds.name, lvds.complement] : ['gtrefclk_p', 'gtrefclk_n'];
  return [
    ...described(
      'ETHERNET',
      lineInterface,
      inLane('txp', 'txn', 'rxp', 'rxn'),
      flow?.lines,
      (link) =>
        link.through === physicalInterface ? [link.tx, link.rx].flatMap(placesOf) : undefined,
    ),
    ...described('DIFFCLK', clockInterface, sharedLogic ? reference : [], flow?.clocks, (link) =>
      link.through === physicalInterface ? placesOf(link.reference) : undefined,
    ),
    ...described(
      'MDIO',
      mdioInterface,
      externalMdio ? inLane('ext_mdc', 'ext_mdio_o') : [],
      flow?.mdio,
      ({ mdc, mdio }) => [mdc, mdio],
    ),
  ];
}

export const boardInterfacesOf = (configuration: Configuration): BoardInterface[] =>
  interfacesOn(configuration, namedFlow(configuration));

/** Says of each interface either that its pins are written, or which the user must place. */
export function boardFlowNotices(configuration: Configuration): string[] {
  const { componentName: name } = configuration;
  const likely = flowWithPart(configuration);
  const onLikely = interfacesOn(configuration, likely);
  return boardInterfacesOf(configuration).map(({ setting, ports, places }, index) => {
    const board = String(likely?.board.name);
    if (places !== undefined)
      return `${setting}: ${name}/${name}_board.xdc places ${ports.join(', ')} as on the ${board}.`;
    const hint =
      onLikely[index]?.places === undefined
        ? ''
        : ` If the board is the ${board}, --set BOARD_PART=${board} writes them.`;
    return `${setting}: the vendor's IP took these pins from Vivado's board files. Your constraints must now place ${ports.join(', ')}.${hint}`;
  });
}
