import { describe, expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { targetOf } from '../../generator/devices/target.js';
import { elaborate, input, module } from '../../generator/hdl/index.js';
import { configure, TRANSCEIVERS } from './targets.js';

const configuration = configure(TRANSCEIVERS.GTP);
const target = targetOf(configuration);

const extended = (definition, addPorts) =>
  module(definition.name, definition.doc, (m) => {
    definition.describe(m);
    addPorts(m);
  });

function elaborateWith(change) {
  const wrapper = (options) => change(target.transceiver.wrapper(options));
  const transceiver = { ...target.transceiver, wrapper };
  return elaborate(topOf(configuration, { ...target, transceiver }).definition);
}

describe('the block level', () => {
  test.for([
    ['rx_redy0', (m) => m.assign(m.output('rx_redy0'), 1)],
    ['spare', (m) => m.unused('spare', 'Unused.', m.input('spare'))],
  ])("refuses the wrapper's port %s, which is not stated", ([name, addPorts]) => {
    expect(() =>
      elaborateWith(({ definition, exported }) => ({
        definition: extended(definition, addPorts),
        exported,
      })),
    ).toThrow(`'rocketio' has ports that are neither connected nor exported: ${name}`);
  });

  test('refuses a stated port that the wrapper lacks', () => {
    expect(() =>
      elaborateWith((wrapper) => ({
        ...wrapper,
        exported: { ...wrapper.exported, dclk: input() },
      })),
    ).toThrow("there is no port 'dclk'");
  });

  test('exports a stated port', () => {
    const { modules } = elaborateWith(({ definition, exported }) => ({
      definition: extended(definition, (m) => m.unused('spare', 'Unused.', m.input('spare'))),
      exported: { ...exported, spare: input() },
    }));
    const block = modules.find(({ name }) => name === 'pcs_block');
    expect(block.nets.find(({ name }) => name === 'spare').role).toBe('input');
  });

  test('refuses a port of the core that is not stated', () => {
    const layer = physicalInterfaceOf(configuration).layerOn(configuration, target);
    const core = extended(pcsCore(configuration), (m) => {
      m.assign(m.output('novel'), 0);
    });
    const build = (m, ports) => layer.build(m, ports, core.named('pcs'));
    expect(() => elaborate(blockLevel(configuration, { ...layer, build }))).toThrow(
      'neither connected nor exported: novel',
    );
  });
});

test('a family with a wrapper and no TBI pads has an example design only with its transceiver', () => {
  const wrapperOnly = { ...target, family: { ...target.family, hasTbiPads: false } };
  expect(topOf(configuration, wrapperOnly).hasExampleDesign).toBe(true);
  const tbi = configure(TRANSCEIVERS.GTP, { physical_interface: 'TBI' });
  expect(topOf(tbi, target).hasExampleDesign).toBe(true);
  expect(topOf(tbi, wrapperOnly).hasExampleDesign).toBe(false);
});
