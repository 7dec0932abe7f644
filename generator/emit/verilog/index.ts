/** IR to Verilog-2001. */
import type { Module } from '../../hdl/ir.js';
import { commentLines, paragraphs } from '../layout.js';
import { blackBoxLines, moduleLines } from './module.js';

function file(banner: string, modules: readonly string[][]): string {
  // The directive outlives the file, so it is restored for whatever is compiled next.
  const blocks = [
    commentLines('//', banner, 0),
    ['`timescale 1ps / 1ps', '`default_nettype none'],
    ...modules,
    ['`default_nettype wire'],
  ];
  return `${paragraphs(blocks).join('\n')}\n`;
}

/** One source file that holds `modules` in order, under a comment `banner`. */
export function emitVerilog(modules: readonly Module[], banner = ''): string {
  return file(banner, modules.map(moduleLines));
}

/** A module's ports without its body, to stand for a netlist in synthesis. */
export function emitVerilogBlackBox(module: Module, banner = ''): string {
  return file(banner, [blackBoxLines(module)]);
}
