import {
  bit,
  bits,
  cat,
  constant,
  dualClockRam,
  flipped,
  grayCrossing,
  input,
  module,
  noneOf,
  resetBridge,
  reshaped,
  suffixed,
  timedBy,
  when,
} from '../../hdl/index.js';
import { GMII_TX } from '../../interfaces/gmii.js';

const ADDRESS_WIDTH = 5;

// Each side sees the other's pointer about three cycles late, so for the same contents the
// writer's level is five to seven above the reader's.
const EMPTY_MARK = constant(
  'EMPTY_MARK',
  ADDRESS_WIDTH,
  2,
  'Below this read level, nothing can be read.',
);
const LOW_MARK = constant('LOW_MARK', ADDRESS_WIDTH, 8, 'Below this read level, add idles.');
const HIGH_MARK = constant('HIGH_MARK', ADDRESS_WIDTH, 17, 'Above this write level, drop idles.');
const FULL_MARK = constant(
  'FULL_MARK',
  ADDRESS_WIDTH,
  28,
  'From this write level, only one more word fits.',
);
const SHORTEST_GAP = constant(
  'SHORTEST_GAP',
  4,
  8,
  'Room for /T/R/R/ and an idle, and the least that a receiving MAC must accept.',
);

const GMII_OUT = reshaped(flipped(GMII_TX), (shape) => shape.resetTo(0));
const PORTS = {
  reset: input(bit.asynchronous()),
  gmii_tx_clk_wr: input(),
  ...timedBy(suffixed(GMII_TX, '_wr'), 'gmii_tx_clk_wr'),
  gmii_tx_clk_rd: input(),
  ...timedBy(suffixed(GMII_OUT, '_rd'), 'gmii_tx_clk_rd'),
};

export const txElasticBuffer = module(
  'tx_elastic_buffer',
  "Carries GMII transmit data to the core's clock by dropping or adding idles between frames. If it runs full or empty, it ends the frame with tx_er and resumes with a later one.",
  PORTS,
  (m, io) => {
    const { reset, gmii_tx_clk_wr, gmii_txd_wr, gmii_tx_en_wr, gmii_tx_er_wr } = io;
    const { gmii_tx_clk_rd, gmii_txd_rd, gmii_tx_en_rd, gmii_tx_er_rd } = io;
    const writer = m.domain(gmii_tx_clk_wr, {
      reset: resetBridge(m, 'wr_reset', gmii_tx_clk_wr, reset),
    });
    const reader = m.domain(gmii_tx_clk_rd, {
      reset: resetBridge(m, 'rd_reset', gmii_tx_clk_rd, reset),
    });

    const words = dualClockRam(m, 'words', {
      width: 10,
      addressWidth: ADDRESS_WIDTH,
      doc: 'tx_en, tx_er and txd.',
    });
    const address = bits(ADDRESS_WIDTH);
    const { wr_addr, wr_level, wr_discard, gap, rd_addr, rd_level, rd_discard } = m.regs({
      wr_addr: address,
      wr_level: address.resetTo(0),
      wr_discard: bit.resetTo(1).doc('Treat the input as idle.'),
      gap: bits(4).resetTo(0).doc('Idles written since the last frame, up to SHORTEST_GAP.'),
      rd_addr: address,
      rd_level: address.resetTo(0),
      rd_discard: bit.resetTo(1).doc('Treat the words as idle.'),
    });
    const rd_addr_seen = m.wire('rd_addr_seen', grayCrossing(m, 'rd', rd_addr, reader, writer));
    const wr_addr_seen = m.wire('wr_addr_seen', grayCrossing(m, 'wr', wr_addr, writer, reader));

    const wr_carrier = m.wire(
      'wr_carrier',
      gmii_tx_en_wr.or(gmii_tx_er_wr),
      'Carrier extension counts as part of the frame.',
    );
    const wr_frame = m.wire('wr_frame', wr_carrier.and(wr_discard.not()));
    const full = m.wire('full', wr_level.ge(FULL_MARK));
    const gap_done = m.wire('gap_done', gap.eq(SHORTEST_GAP));
    const drop_idle = m.wire('drop_idle', full.or(gap_done.and(wr_level.gt(HIGH_MARK))));
    writer.always(
      'Write every octet, except the idles that are dropped to lower the level.',
      when(
        wr_frame.or(drop_idle.not()),
        words.write(
          wr_addr,
          cat(wr_frame.and(gmii_tx_en_wr), wr_frame.and(gmii_tx_er_wr.or(full)), gmii_txd_wr),
        ),
        wr_addr.set(wr_addr.add(1)),
      ),
    );
    writer.always(
      'Once full, discard until the buffer holds a whole gap and the input is between frames.',
      wr_level.set(wr_addr.sub(rd_addr_seen)),
      when(wr_frame, gap.set(0)).elseWhen(noneOf(gap_done, full), gap.set(gap.add(1))),
      when(full, wr_discard.set(1)).elseWhen(gap_done.and(wr_carrier.not()), wr_discard.set(0)),
    );

    const word = m.wire('word', words.read(rd_addr));
    const rd_frame = m.wire('rd_frame', gmii_tx_en_rd.or(gmii_tx_er_rd).and(rd_discard.not()));
    const advance = m.wire(
      'advance',
      rd_level.ge(LOW_MARK).or(rd_frame.and(rd_level.ge(EMPTY_MARK))),
      'Pausing the reader between frames inserts idles.',
    );
    reader.always(
      'Reset empties the buffer by catching up with the writer, whose clock may be absent.',
      when(reader.reset, rd_addr.set(wr_addr_seen)).elseWhen(advance, rd_addr.set(rd_addr.add(1))),
    );
    reader.always(
      'If the buffer runs empty in a frame, end the frame with an error and discard the rest.',
      rd_level.set(wr_addr_seen.sub(rd_addr)),
      when(
        rd_discard,
        gmii_tx_en_rd.set(0),
        gmii_tx_er_rd.set(0),
        when(advance.and(word.slice(9, 8).eq(0)), rd_discard.set(0)),
      )
        .elseWhen(
          advance,
          gmii_tx_en_rd.set(word.bit(9)),
          gmii_tx_er_rd.set(word.bit(8)),
          gmii_txd_rd.set(word.slice(7, 0)),
        )
        .elseWhen(rd_frame, gmii_tx_er_rd.set(1), rd_discard.set(1)),
    );
  },
);
