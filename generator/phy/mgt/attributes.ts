/** The Virtex-II Pro transceiver at 1.25 Gb/s from a 62.5 MHz reference. */
import { binary } from '../../hdl/index.js';
import type { Attributes } from '../primitive-tables.js';

export const GT_ETHERNET_ATTRIBUTES: Attributes = {
  CLK_COR_INSERT_IDLE_FLAG: false,
  CLK_COR_KEEP_IDLE: false,
  CLK_COR_REPEAT_WAIT: 1,
  RX_CRC_USE: false,
  RX_LOSS_OF_SYNC_FSM: true,
  RX_LOS_INVALID_INCR: 1,
  RX_LOS_THRESHOLD: 4,
  TERMINATION_IMP: 50,
  SERDES_10B: false,
  TX_CRC_FORCE_VALUE: binary('11010110'),
  TX_CRC_USE: false,
  TX_DIFF_CTRL: 500,
  TX_PREEMPHASIS: 0,
  REF_CLK_V_SEL: 1,
};

/** Sets what GT_ETHERNET_1 fixes, except that the receiver gives 16 bits a clock and has no buffer. */
export const GT_CUSTOM_ATTRIBUTES: Attributes = {
  ...GT_ETHERNET_ATTRIBUTES,
  ALIGN_COMMA_MSB: true,
  CHAN_BOND_LIMIT: 1,
  CHAN_BOND_MODE: 'OFF',
  CHAN_BOND_OFFSET: 0,
  CHAN_BOND_ONE_SHOT: true,
  CHAN_BOND_SEQ_2_USE: false,
  CHAN_BOND_SEQ_LEN: 1,
  CHAN_BOND_WAIT: 7,
  CLK_CORRECT_USE: false,
  CLK_COR_SEQ_1_1: binary('00110111100'),
  CLK_COR_SEQ_1_2: binary('00001010000'),
  CLK_COR_SEQ_2_USE: false,
  CLK_COR_SEQ_LEN: 2,
  COMMA_10B_MASK: binary('1111111000'),
  CRC_END_OF_PKT: 'K29_7',
  CRC_FORMAT: 'ETHERNET',
  CRC_START_OF_PKT: 'K27_7',
  DEC_MCOMMA_DETECT: true,
  DEC_PCOMMA_DETECT: true,
  DEC_VALID_COMMA_ONLY: true,
  MCOMMA_10B_VALUE: binary('1100000000'),
  MCOMMA_DETECT: true,
  PCOMMA_10B_VALUE: binary('0011111000'),
  PCOMMA_DETECT: true,
  RX_BUFFER_USE: false,
  RX_DATA_WIDTH: 2,
  RX_DECODE_USE: true,
  TX_BUFFER_USE: true,
  TX_DATA_WIDTH: 1,
};
