/** The serial line, through a transceiver of the device. */
import { pinsOf, type ClockPin } from '../devices/clock-pin.js';
import { asPair, freeRunningClock } from './io/buffers.js';
import type { Lane, Transceiver, Wrapper } from './phy.js';
import { SERIAL } from './lane/pins.js';
import type { InstanceBuilder } from '../hdl/index.js';
import { LANE, RX_CHARACTER, TX_CHARACTER } from '../interfaces/lane.js';
import { featuresOf } from '../options/versions.js';
import { listOf, type LineBench } from '../link/bench/bench.js';
import { Channel, CORE_INSTANCE } from '../tops/block/channel.js';
import { declareParameters } from '../tops/block/parameters.js';
import { checkNothingLeft, inOrderOf, namesOf, portOf } from '../tops/exported-ports.js';
import type { PhysicalDescription, PhysicalLayer } from '../tops/physical/description.js';

const LANES_OF_TILE = { A: ['0'], B: ['1'], Both: ['0', '1'] } as const;

const BENCH = {
  serial: true,
  traced: ['txp', 'rxp', 'txdata', 'txcharisk', 'rxdata', 'rxcharisk'],
} satisfies Partial<LineBench>;

/** The ports of demo_transceiver. */
const STAND_IN_PORTS = [
  ...['userclk2', 'powerdown', 'mgt_tx_reset', 'mgt_rx_reset', 'enablealign'],
  ...[...namesOf(TX_CHARACTER), 'txbuferr'],
  ...[...namesOf(RX_CHARACTER), 'rxclkcorcnt', 'rxbufstatus'],
  ...namesOf(SERIAL),
];

function connectCore(channel: Channel, wrapper: InstanceBuilder): void {
  const { core, lane } = channel;
  const signal_detect = channel.corePort('signal_detect');
  const reset = channel.corePort('reset');
  const ready = `rx_ready${lane}`;
  core.connect({
    dcm_locked: wrapper.out(
      wrapper.has('clocks_stable') ? 'clocks_stable' : `clocks_stable${lane}`,
    ),
    reset,
    signal_detect: wrapper.has(ready) ? signal_detect.and(wrapper.out(ready)) : signal_detect,
    gtx_clk: core.has('gtx_clk') ? 0 : undefined,
  });
  for (const port of [reset, signal_detect])
    if (wrapper.has(port.name)) wrapper.connect({ [port.name]: port });
  if (wrapper.has(`sync_status${lane}`)) {
    const status_vector = channel.corePort('status_vector');
    core.connect({ status_vector });
    wrapper.connect({ [`sync_status${lane}`]: status_vector.bit(1) });
  }
  const bundle = inOrderOf(core, LANE);
  core.end(bundle).join(wrapper.end(bundle, (name) => name + lane));
}

function layerOf(
  transceiver: Transceiver,
  wrapper: Wrapper,
  lanes: readonly Lane[],
  isOnBoard: boolean,
): PhysicalLayer {
  const { reference, otherClocks = [], vendorBlock, freeClock: freePin } = transceiver;
  const onItsPins = (pin: ClockPin): ClockPin => (isOnBoard ? asPair(pin) : pin);
  const freeClock = freePin === undefined ? undefined : onItsPins(freePin);
  const wrapperName = vendorBlock === undefined ? 'rocketio' : 'transceiver_inst';
  const sites: readonly Lane[] = transceiver.paired ? LANES_OF_TILE.Both : [''];
  const serialPins = sites.flatMap((site) => namesOf(SERIAL).map((name) => name + site));
  const idle = sites.filter((site) => !lanes.includes(site));
  return {
    title: 'its transceiver',
    lanes,
    folders: { [wrapperName]: 'transceiver' },
    build(m, ports, definition) {
      const forward = declareParameters(m, wrapper.parameters);
      const instance = m.instance(wrapperName, wrapper.definition, {}, { forward });
      const exported = namesOf(wrapper.exported);
      const userclk2 = ports.like(portOf(instance, 'userclk2'));
      const userclk = exported.includes('userclk')
        ? ports.like(portOf(instance, 'userclk'))
        : userclk2;
      const channels = lanes.map((lane) => {
        const name = lane === '' ? CORE_INSTANCE : `${CORE_INSTANCE}_${lane}`;
        const core = m.instance(name, definition, { userclk, userclk2 });
        const channel = new Channel(ports, core, lane, userclk2);
        connectCore(channel, instance);
        return channel;
      });
      ports.passThrough(instance, [...exported, ...serialPins]);
      checkNothingLeft(instance);
      return channels;
    },
    resetPort: transceiver.resetPort,
    vendorBlock,
    parameters: wrapper.parameters,
    simulatingWire:
      wrapper.simulatingWire === undefined ? undefined : `${wrapperName}.${wrapper.simulatingWire}`,
    boardClocks: { reference, freeClock },
    connectPins(m, ports, block, reset) {
      const free =
        freePin === undefined
          ? undefined
          : freeRunningClock(m, onItsPins(freePin), `${freePin.name}_bufg`);
      const clock = transceiver.clocking(m, block, reset, free);
      ports.passThrough(block, serialPins);
      return clock;
    },
    samplesInputs: false,
    dedicatedPins: serialPins,
    referencePins: pinsOf(reference),
    bench: {
      ...BENCH,
      clocks: [reference, ...otherClocks, ...(freeClock === undefined ? [] : [freeClock])],
      startTime: transceiver.startTime,
      recoveryTime: transceiver.recoveryTime,
      // The transceiver of a pair that has no core hears a quiet line.
      ties: Object.fromEntries(
        idle.flatMap((site) => [
          [`rxp${site}`, "1'b0"],
          [`rxn${site}`, "1'b1"],
        ]),
      ),
      unwatched: serialPins,
    },
  };
}

export const transceiver: PhysicalDescription = {
  layerOn(configuration, target) {
    const { standard, sgmiiMode, rocketioTile, mgtCrcEnabled } = configuration;
    if (target.transceiver === undefined) return undefined;
    const lanes = target.transceiver.paired ? LANES_OF_TILE[rocketioTile] : ([''] as const);
    const wrapper = target.transceiver.wrapper({
      lanes,
      fabricBuffer: standard !== '1000BASEX' && sgmiiMode === '10_100_1000',
      crc: mgtCrcEnabled,
      placement: target.placement,
      features: featuresOf(configuration),
    });
    return layerOf(target.transceiver, wrapper, lanes, target.onBoard !== undefined);
  },
  coreBench: {
    ...BENCH,
    clocks: [{ name: 'userclk2', megahertz: 125 }],
    ties: { userclk: 'userclk2', dcm_locked: "1'b1" },
    nets: Object.fromEntries(namesOf(SERIAL).map((name) => [name, 1])),
    standIn: {
      verilog: `  demo_transceiver transceiver (\n${listOf(STAND_IN_PORTS.map((name) => [name, name]))}\n  );`,
    },
  },
  dataSheet: {
    layer: 'transceiver',
    transmitPorts: '`txdata`',
    receivePorts: '`rxdata`',
    latencyNote: 'The transceiver and its receive buffer add their own.',
  },
};
