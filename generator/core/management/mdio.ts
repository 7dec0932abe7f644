import {
  allOf,
  anyOf,
  binary,
  bit,
  bits,
  cat,
  CLOCKED,
  comment,
  constant,
  flag,
  input,
  module,
  output,
  picked,
  plain,
  reshaped,
  synchronize,
  when,
  type Value,
} from '../../hdl/index.js';
import { MDIO } from '../../interfaces/mdio.js';
import { mdioProperties } from './properties.js';

const READ = constant('OP_READ', 3, binary('110'), 'The second bit of ST, then OP');
const WRITE = constant('OP_WRITE', 3, binary('101'));
const LAST_ADDRESS_BIT = constant('LAST_ADDRESS_BIT', 5, 13, 'Bit positions, counted from ST');
const FIRST_TURNAROUND_BIT = constant('FIRST_TURNAROUND_BIT', 5, 14);

const PORTS = {
  ...CLOCKED,
  ...picked(MDIO, 'mdc', 'mdio_in'),
  phyad: input(bits(5)),
  read_data: input(bits(16)),
  ...reshaped(picked(MDIO, 'mdio_out', 'mdio_tri'), (shape) => shape.resetTo(1)),
  shift: output(bits(16), 'The register address in 4:0, and later the data'),
  address_valid: output(),
  read: output(flag, 'Loads read_data into the shift register'),
  write: output(flag),
};

/** The bus between the MDIO slave and the registers. */
export const REGISTER_BUS = plain(
  picked(PORTS, 'shift', 'address_valid', 'read', 'write', 'read_data'),
);

export const mdio = module(
  'mdio',
  "MDIO slave, IEEE 802.3 clause 22. It samples MDC with the core's clock, so it needs no edge after the last bit.",
  PORTS,
  (m, io) => {
    const clk = m.clocked(io);
    const { mdc, mdio_in, mdio_out, mdio_tri, phyad } = io;
    const { shift, address_valid, read, write, read_data } = io;
    const r = m.regs({
      mdc_before: bit,
      mdio_before: bit.doc('Sampled while MDC was still low'),
      mdc_rose: bit,
      mdio_bit: bit,
      position: bits(5).resetTo(0).doc('Bits of the frame so far; 0 between frames'),
      addressed: bit.doc('At address_valid: the frame is for this core'),
      last_bit: bit.doc('Registered, since position holds for several clocks'),
      reading: flag,
      writing: flag,
    });

    const pins = synchronize(m, clk, 'pins', cat(mdc, mdio_in));
    clk.always(
      'Find the rising edges of MDC.',
      r.mdc_before.set(pins.bit(1)),
      r.mdio_before.set(pins.bit(0)),
      r.mdc_rose.set(allOf(pins.bit(1), r.mdc_before.not())),
      r.mdio_bit.set(r.mdio_before),
    );

    const at = (position: Value): Value => allOf(r.mdc_rose, r.position.eq(position));
    const frameEnds = m.wire('frame_ends', allOf(r.mdc_rose, r.last_bit));
    clk.always(
      'Count every frame to its end, even one for another PHY, so that its data is never mistaken for a start of frame.',
      when(
        allOf(r.mdc_rose, anyOf(r.position.ne(0), r.mdio_bit.not())),
        r.position.set(r.position.add(1)),
      ),
      r.last_bit.set(r.position.all()),
      address_valid.set(at(LAST_ADDRESS_BIT)),
      read.set(allOf(at(FIRST_TURNAROUND_BIT), r.reading)),
      write.set(allOf(frameEnds, r.writing)),
      comment('Every slave answers to address 0.'),
      when(r.mdc_rose, r.addressed.set(shift.slice(8, 4).oneOf(phyad, 0))),
      when(
        address_valid,
        r.reading.set(allOf(r.addressed, shift.slice(12, 10).eq(READ))),
        r.writing.set(allOf(r.addressed, shift.slice(12, 10).eq(WRITE))),
      ).elseWhen(frameEnds, r.reading.set(0), r.writing.set(0)),
      when(read, shift.set(read_data)).elseWhen(r.mdc_rose, shift.set(shift.shiftIn(r.mdio_bit))),
    );

    clk.always(
      'Drive the second turnaround bit low, then the data.',
      when(read, mdio_tri.set(0), mdio_out.set(0))
        .elseWhen(frameEnds, mdio_tri.set(1), mdio_out.set(1))
        .elseWhen(allOf(r.mdc_rose, mdio_tri.not()), mdio_out.set(shift.msb)),
    );

    m.formal(() => {
      mdioProperties(m, clk, { ...r, ...io });
    });
  },
);
