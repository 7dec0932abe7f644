/** The package's `pcsgen/hdl` entry: the DSL and its two emitters. */
export { emitVerilog, emitVhdl } from './emit/index.js';
export * from './hdl/index.js';
