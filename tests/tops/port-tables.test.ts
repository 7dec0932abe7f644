import { describe, expect, test } from 'vitest';
import { targetOf } from '../../generator/devices/target.js';
import { elaborate, input, module, output } from '../../generator/hdl/index.js';
import { linkModule } from '../../generator/link/link.js';
import { carrying, PortTable } from '../../generator/link/port-table.js';
import { serialPhy } from '../../generator/phy/serial-phy.js';
import { exampleOf } from '../../generator/vendor/index.js';
import { iseExample } from '../../generator/vendor/ise/index.js';
import { configure, TRANSCEIVERS } from './targets.js';

const configuration = configure(TRANSCEIVERS.GTP);
const target = targetOf(configuration);
const { link } = exampleOf(configuration, target);

describe('a PHY', () => {
  /** The block level around a GTP tile whose module gets `addPorts`, and whose description lists `listed`. */
  function elaborateWith(addPorts, listed = {}) {
    const tile = link.phy.definition;
    const definition = module(tile.name, tile.doc, (m) => {
      tile.describe(m);
      addPorts(m);
    });
    const ports = { ...link.phy.ports, ...listed };
    const phy = serialPhy({ ...link.phy, pinLanes: ['0', '1'], definition, ports });
    return elaborate(linkModule(iseExample(configuration, target, phy).link));
  }
  const addInput = (m) => m.unused('spare', 'Unused.', m.input('spare'));

  test('may not have an output that it does not list', () => {
    expect(() => elaborateWith((m) => m.assign(m.output('rx_redy0'), 1))).toThrow(
      "'rocketio' has outputs that face neither a PCS nor the user: rx_redy0",
    );
  });

  test('may not have an input that it does not list', () => {
    expect(() => elaborateWith(addInput)).toThrow(/rocketio.*spare|spare.*rocketio/);
  });

  test('may not list a port that it lacks', () => {
    expect(() => elaborateWith(() => {}, { dclk: input() })).toThrow("there is no port 'dclk'");
  });

  test('gives the block level a port that it lists', () => {
    const { top } = elaborateWith(addInput, { spare: input() });
    expect([top.name, top.nets.find(({ name }) => name === 'spare').role]).toEqual([
      'pcs_block',
      'input',
    ]);
  });
});

describe("a vendor's table", () => {
  const elaborateWith = (rows) => elaborate(linkModule({ ...link, ports: new PortTable(rows) }));
  const { rows } = link.ports;

  test.for(['an_interrupt', 'mdc', 'status_vector'])("may not leave out the PCS's %s", (signal) => {
    expect(() => elaborateWith(rows.filter((row) => row.signal !== `${signal}0`))).toThrow(
      `no port carries '${signal}0'`,
    );
  });

  test('may not give a signal two ports', () => {
    expect(() => elaborateWith([...rows, ...carrying({ clkin: input() }, () => 'other')])).toThrow(
      "ports 'clkin' and 'other' both carry 'clkin'",
    );
  });

  test.for([input(), output()])('may not have an $direction that nothing uses', (novel) => {
    expect(() => elaborateWith([...rows, ...carrying({ novel })])).toThrow(
      'nothing in the link takes or gives novel',
    );
  });
});

test('a family with a wrapper and no TBI pads has an example design only with its transceiver', () => {
  const wrapperOnly = { ...target, family: { ...target.family, hasTbiPads: false } };
  expect(exampleOf(configuration, wrapperOnly)).toBeDefined();
  const tbi = configure(TRANSCEIVERS.GTP, { physical_interface: 'TBI' });
  expect(exampleOf(tbi, target)).toBeDefined();
  expect(exampleOf(tbi, wrapperOnly)).toBeUndefined();
});
