/** IR to VHDL-93. */
import { DesignError } from '../../hdl/errors.js';
import type { Module, Net } from '../../hdl/ir.js';
import { portsOf } from '../../hdl/queries.js';
import { commentLines, fileText } from '../layout.js';
import { designUnitOf } from './entity.js';
import { functionPackageOf, packageLines } from './function-package.js';
import { mapLines, terminated } from './instance.js';
import { componentLines } from './interface.js';
import { signalsOf } from './signals.js';

function checkEntityName({ name, path, origin }: Module): void {
  if (!/__|_$/.test(name)) return;
  throw new DesignError({
    rule: 'name',
    path,
    origin,
    cause: `'${name}' is not a VHDL identifier`,
    fix: 'use single underscores, and none at the end',
  });
}

/** One source file that holds `modules` in order, under a comment `banner`. */
export function emitVhdl(modules: readonly Module[], banner = ''): string {
  const earlier = new Set<Module>();
  const units = modules.map((module) => {
    checkEntityName(module);
    const unit = designUnitOf(module, earlier);
    earlier.add(module);
    return unit;
  });
  const shared = functionPackageOf(
    modules,
    units.map(({ calls }) => calls),
  );
  return fileText([
    commentLines('--', banner, 0),
    packageLines(shared),
    ...units.map((unit) => unit.lines(shared)),
  ]);
}

/** The .vho file: a component and an instance to paste, between the tags that ISE looks for. */
export function emitVhdlTemplate(module: Module, banner = ''): string {
  const ports = portsOf(module).map(({ name }) => [name, name] as const);
  return fileText([
    commentLines('--', banner, 0),
    ["-- Copy the component into your architecture, before 'begin'."],
    ['-- COMP_TAG', ...componentLines({ target: module, parameters: {} }, 0), '-- COMP_TAG_END'],
    ["-- Copy the instance after 'begin', then rename it and the signals on the right."],
    [
      '-- INST_TAG',
      ...terminated([`your_instance_name : ${module.name}`, ...mapLines('port', ports, 2)]),
      '-- INST_TAG_END',
    ],
  ]);
}

/** The signal that the driver of `net` assigns, after which synthesis names a register. */
export function vhdlSignalName(module: Module, net: Net): string {
  return signalsOf(module).declaredNameOf(net);
}
