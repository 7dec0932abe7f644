import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { ipScript, KINTEX, migrate, SHARED, xci } from './support.js';

/** Runs a script in Tcl from another folder, and returns the commands of Vivado's that it calls. */
async function commandsOf(files: Record<string, string>, script: string) {
  const folder = workspace({
    ...files,
    'out/pcs/add.tcl': 'puts add.tcl',
    'work/run.tcl': `proc unknown {args} { puts $args }\nsource ../${script}`,
  });
  const { stdout, stderr } = await execute('tclsh', ['run.tcl'], { cwd: join(folder, 'work') });
  expect(stderr).toBe('');
  return stdout.replaceAll(folder, '').trim().split('\n');
}

describe('a script', () => {
  it('sources add.tcl in place of create_ip and the commands on the IP', async () => {
    const script = `${ipScript('pcs')}generate_target all [get_files pcs.xci]
catch { config_ip_cache -export [get_ips -all pcs] }
launch_runs pcs_synth_1
launch_runs synth_1\n`;
    const { patched, places } = migrate({ 'ip/pcs.tcl': script });
    expect(places).toEqual([]);
    expect(await commandsOf(patched, 'ip/pcs.tcl')).toEqual([
      `set_part ${KINTEX}`,
      'add.tcl',
      'launch_runs synth_1',
    ]);
    expect(migrate(patched).findings).toEqual([]);
  });

  it('is changed within a procedure that another file calls', async () => {
    const { patched, places } = migrate({
      'ip/make.tcl': `proc make {name} {
  create_ip -name gig_ethernet_pcs_pma -module_name $name
  set_property CONFIG.Standard SGMII [get_ips $name]
  synth_ip [get_ips $name]
}\n`,
      'build.tcl': `set_part ${KINTEX}\nsource [file dirname [info script]]/ip/make.tcl\nmake pcs\n`,
    });
    expect(places).toEqual([]);
    expect(await commandsOf(patched, 'build.tcl')).toEqual([`set_part ${KINTEX}`, 'add.tcl']);
  });

  it('is left whole if its commands serve several cores', () => {
    const script = `set_part ${KINTEX}\nforeach n {a b} {\n  create_ip -name gig_ethernet_pcs_pma -module_name $n\n}\n`;
    const { cores, patch, places } = migrate({ 'ip.tcl': script });
    expect([cores.map(({ name }) => name), patch.length, places]).toEqual([
      ['a', 'b'],
      0,
      ['ip.tcl:3', 'ip.tcl:3'],
    ]);
  });

  it.each(['read_ip $dir/pcs.xci', 'read_checkpoint ip/pcs.dcp'])(
    'reads the sources in place of %s',
    async (line) => {
      const { patched, places } = migrate({
        'ip/pcs.xci': xci('pcs'),
        'build.tcl': `${line}\nread_ip my_pcs.xci\n`,
      });
      expect(places).toEqual([]);
      const commands = await commandsOf(patched, 'build.tcl');
      expect(commands.slice(0, 2)).toEqual([
        'read_verilog /out/pcs.v',
        'read_xdc -ref pcs /out/pcs/pcs.xdc',
      ]);
      expect(commands.at(-1)).toBe('read_ip my_pcs.xci');
      expect(migrate(patched).findings).toEqual([]);
    },
  );

  it('gets instructions where it names other files too, as do build files', () => {
    const { patch, actions, places } = migrate({
      'ip/pcs.xci': xci('pcs'),
      'build.tcl': 'add_files [list fifo.xci \\\n  ip/pcs.xci]\nread_ip $others ip/pcs.xci\n',
      Makefile: '# pcs.xci\nXCI = ip/pcs.xci\n',
    });
    expect([patch.length, places]).toEqual([0, ['Makefile:2', 'build.tcl:2', 'build.tcl:3']]);
    expect(actions[0].message).toContain('source out/pcs/add.tcl');
  });

  it("gives a block design's cell the packaged IP, and keeps its connections", async () => {
    const { patched, places } = migrate({
      'bd.tcl': `create_project p -part ${KINTEX}
if {1} {
  set list_check_ips "xilinx.com:ip:gig_ethernet_pcs_pma:16.2"
  check $list_check_ips
}
set pcs [ create_bd_cell -type ip -vlnv xilinx.com:ip:gig_ethernet_pcs_pma:16.2 pcs ]
set_property -dict [list CONFIG.SupportLevel ${SHARED.SupportLevel}] $pcs
connect_bd_net pcs/reset reset\n`,
    });
    expect(places).toEqual([]);
    expect(
      (await commandsOf(patched, 'bd.tcl')).filter(
        (line) => !/^(?:current|get|create)_pro/.test(line),
      ),
    ).toEqual([
      'set_property ip_repo_paths /out/pcs/ip {}',
      'update_ip_catalog',
      'check pcsgen:ip:pcs_ip:1.0',
      'create_bd_cell -type ip -vlnv pcsgen:ip:pcs_ip:1.0 pcs',
      'connect_bd_net pcs/reset reset',
    ]);
    expect(migrate(patched).findings).toEqual([]);
  });
});

describe('the cores of a project', () => {
  const partsOf = ({ cores }: ReturnType<typeof migrate>) =>
    cores.map(({ built }) => built && `${built.folder} ${built.target.part.device}`);

  it('take the part of the nearest build file, or of --device, and share no folder', () => {
    const files = {
      'a/ip/pcs.tcl': ipScript('pcs', SHARED, ''),
      'a/Makefile': `PART = ${KINTEX}\n`,
      'b/pcs.xci': xci('pcs', 'xc7a200t'),
      'b/fifo.xci': xci('fifo', 'xc7a200t', 'fifo_generator'),
    };
    expect(partsOf(migrate(files))).toEqual(['b xc7a200t', 'a/ip xc7k325t']);
    expect(partsOf(migrate(files, 'xc7k160t'))).toEqual(['b xc7a200t', 'a/ip xc7k160t']);
    const unsure = migrate({ ...files, 'a/other.mk': 'PART = xc7k70tfbg676-1\n' });
    expect(partsOf(unsure)).toEqual(['b xc7a200t', undefined]);
    expect(unsure.actions[0].message).toMatch(/not generated.*--device/);
  });

  it('include one that is there only as a netlist', () => {
    const files = {
      'a.edf': '(cell gig_ethernet_pcs_pma_v16_1_5',
      'b.edf': '(cell ten_gig_eth_pcs_pma_v6_0',
    };
    expect(migrate(files).places).toEqual(['a.edf:1']);
  });

  it("tell HDL which file has a module of the vendor's", () => {
    const files = {
      'ip.tcl': ipScript('pcs', { Standard: 'SGMII' }),
      'own.v': 'module pcs_clocking;\nendmodule\n',
      'top.v':
        'module top;\n// pcs_resets r ();\npcs_support s ();\npcs_sync_block_ex b ();\npcs_fifo f ();\nendmodule\n',
    };
    const { actions, places } = migrate(files);
    expect(places).toEqual(['top.v:3', 'top.v:4']);
    expect(actions[0].message.match(/out\/\S+/g)?.sort()).toEqual(
      ['gt_common', 'resets', 'support'].map(
        (name) => `out/pcs/example_design/support/pcs_${name}.v`,
      ),
    );
    expect(actions[1].message).toContain('pcsgen has no such module');
    const listed = migrate({
      ...files,
      Makefile: 'SOURCES = out/pcs/example_design/support/*.v\n',
    });
    expect(listed.places).toEqual(['top.v:4']);
  });
});
