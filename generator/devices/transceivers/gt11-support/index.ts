/** The fabric logic that each Virtex-4 GT11 needs beside it. */
export { gt11Calibration } from './calibration.js';
export { gt11RxInit, gt11TxInit } from './reset-sequencer.js';
