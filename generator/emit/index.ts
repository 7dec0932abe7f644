/** The HDL emitters, by language. */
import type { Module } from '../hdl/ir.js';
import { emitVerilog, emitVerilogTemplate } from './verilog/index.js';
import { emitVhdl, emitVhdlTemplate } from './vhdl/index.js';

export { emitVerilog, emitVerilogBlackBox } from './verilog/index.js';
export { emitVhdl, vhdlSignalName } from './vhdl/index.js';

const LANGUAGES = {
  verilog: { source: 'v', template: 'veo', emit: emitVerilog, emitTemplate: emitVerilogTemplate },
  vhdl: { source: 'vhd', template: 'vho', emit: emitVhdl, emitTemplate: emitVhdlTemplate },
};

type Language = keyof typeof LANGUAGES;

/** Without the dot. */
export const extensionOf = (language: Language): string => LANGUAGES[language].source;

export const templateExtensionOf = (language: Language): string => LANGUAGES[language].template;

/** One source file that holds `modules` in order, under a comment `banner`. */
export function emitHdl(language: Language, modules: readonly Module[], banner = ''): string {
  return LANGUAGES[language].emit(modules, banner);
}

/** The text that a user pastes into a design to instantiate `module`. */
export function emitInstantiationTemplate(language: Language, module: Module, banner = ''): string {
  return LANGUAGES[language].emitTemplate(module, banner);
}
