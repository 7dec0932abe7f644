import { applyPatch, parsePatch } from 'diff';
import { planMigration } from '../../generator/project/migrate/index.js';

export const KINTEX = 'xc7k325tffg900-2';
export const SHARED = { SupportLevel: 'Include_Shared_Logic_in_Core' };

/** A script that creates one core. */
export const ipScript = (name: string, options: Record<string, string> = SHARED, part = KINTEX) =>
  [
    ...(part === '' ? [] : [`set_part ${part}`]),
    `create_ip -name gig_ethernet_pcs_pma -vendor xilinx.com -version 16.2 -module_name ${name}`,
    'set_property -dict [list \\',
    ...Object.entries(options).map(([key, value]) => `  CONFIG.${key} {${value}} \\`),
    `] [get_ips ${name}]`,
    '',
  ].join('\n');

export const xci = (name: string, device = 'xc7k325t', core = 'gig_ethernet_pcs_pma') =>
  JSON.stringify({
    schema: 'xilinx.com:schema:json_instance:1.0',
    ip_inst: {
      xci_name: name,
      component_reference: `xilinx.com:ip:${core}:16.2`,
      parameters: {
        component_parameters: { SupportLevel: [{ value: SHARED.SupportLevel }] },
        project_parameters: { DEVICE: [{ value: device }] },
      },
    },
  });

/** Migrates a project in memory, and applies the patch. */
export function migrate(files: Record<string, string>, device?: string) {
  const tree = {
    paths: Object.keys(files).sort(),
    read: (path: string) => Buffer.from(files[path]),
  };
  const { cores, findings, patch } = planMigration(tree, {
    output: 'out',
    device: device === undefined ? [] : [{ key: 'device', value: device, location: '--device' }],
    progress: () => undefined,
  });
  const patched = { ...files };
  for (const each of patch.length === 0 ? [] : parsePatch(Buffer.from(patch).toString())) {
    const path = String(each.newFileName).slice(2);
    patched[path] = String(applyPatch(files[path], each));
  }
  const actions = findings.filter(({ kind }) => kind === 'action');
  const places = actions.map(({ file, line }) => `${file}:${line}`);
  return { cores, findings, patch, patched, actions, places };
}
