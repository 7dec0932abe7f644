/** Input delay lines, set to a fixed number of taps that the UCF can change. */
import { adjustable, constrain } from '../../hdl/constraints.js';
import {
  cell,
  input,
  output,
  type InstanceBuilder,
  type InstanceOptions,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { bufferCell } from './buffers.js';

interface Delay extends Pick<InstanceOptions, 'loop'> {
  readonly pad: Signal;
  /** The output of the pad's buffer. */
  readonly source: Signal;
  readonly taps: number;
  readonly pattern: 'CLOCK' | 'DATA';
}

export type DelayElement = (m: ModuleBuilder, name: string, delay: Delay) => Signal;

const TAP_CONTROL = { C: input(), CE: input(), INC: input(), RST: input() };
const FIXED = { C: 0, CE: 0, INC: 0, RST: 0 };

function tunable(m: ModuleBuilder, pad: Signal, element: InstanceBuilder, taps: string): void {
  constrain(m, `Delay of ${pad.name}: tune it for your pin-out.`, adjustable(element, taps));
}

const IDELAY = bufferCell('IDELAY', TAP_CONTROL);

export const idelay: DelayElement = (m, name, { pad, source, taps, loop }) => {
  const parameters = { IOBDELAY_TYPE: 'FIXED', IOBDELAY_VALUE: taps };
  const element = m.instance(name, IDELAY, { I: source, ...FIXED }, { parameters, loop });
  tunable(m, pad, element.untyped, 'IOBDELAY_VALUE');
  return element.out('O', `${pad.name}_delay`);
};

const IODELAY = cell(
  'IODELAY',
  {
    IDATAIN: input(),
    DATAIN: input(),
    ODATAIN: input(),
    T: input(),
    ...TAP_CONTROL,
    DATAOUT: output(),
  },
  { through: { DATAOUT: ['IDATAIN'] }, clockSource: { DATAOUT: 'IDATAIN' } },
);

export const iodelay: DelayElement = (m, name, { pad, source, taps, pattern, loop }) => {
  const parameters = {
    DELAY_SRC: 'I',
    IDELAY_TYPE: 'FIXED',
    IDELAY_VALUE: taps,
    SIGNAL_PATTERN: pattern,
  };
  const pins = { IDATAIN: source, DATAIN: 0, ODATAIN: 0, T: 1, ...FIXED };
  const element = m.instance(name, IODELAY, pins, { parameters, loop });
  tunable(m, pad, element.untyped, 'IDELAY_VALUE');
  return element.out('DATAOUT', `${pad.name}_delay`);
};
