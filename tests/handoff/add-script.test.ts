import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateFiles } from '../../generator/project/generate.js';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure, SHARED } from '../vivado/support.js';

const STAND_IN = readFileSync(new URL('project-stand-in.tcl', import.meta.url), 'utf8');
const FOLDER = 'my [exit 7] $ip {a';
const OLD_IP = `dict set ips pcs {SCOPE {} IP_FILE {/old ip/pcs.xci}}
  dict set files {/old ip/pcs.xci} FILESET sources_1
  dict set files /other/my_pcs.xci FILESET sources_1`;
const SOURCE = 'source $env(FOLDER)/pcs/add.tcl';
const kintex = generateFiles(configure('GTXE2', BARE));

async function inProject(commands, files = kintex) {
  const cwd = workspace({
    ...Object.fromEntries([...files].map(([path, text]) => [`${FOLDER}/${path}`, text])),
    'run.tcl': `${STAND_IN}\nif {[catch {${commands}} message]} { puts "error $message" }\nshow`,
  });
  const { stdout, stderr } = await execute('tclsh', ['run.tcl'], { cwd, env: { FOLDER } });
  expect(stderr).toBe('');
  return { stdout, project: stdout.match(/(?<=^file ).*/gm) ?? [] };
}

test('it swaps the IP for the top, from any folder, and twice without harm', async () => {
  const { stdout, project } = await inProject(`${OLD_IP}
    set before [list [pwd] [lsort [info procs]] [llength [info globals]]]
    ${SOURCE}
    ${SOURCE}
    if {$before ne [list [pwd] [lsort [info procs]] [expr {[llength [info globals]] - 1}]]} { error leak }`);
  expect(stdout).not.toMatch(/error|WARNING/);
  expect(project).toEqual([
    'pcs.xci FILESET sources_1 IS_ENABLED false',
    'my_pcs.xci FILESET sources_1',
    'pcs.v FILESET sources_1 IS_ENABLED true',
    'pcs.xdc FILESET constrs_1 IS_ENABLED true SCOPED_TO_REF pcs PROCESSING_ORDER EARLY',
  ]);
});

test('it disables the other language, and warns of another part', async () => {
  const { stdout, project } = await inProject(
    `dict set files [file normalize $env(FOLDER)/pcs.v] FILESET sources_1\n${SOURCE}`,
    generateFiles(configure('GTHE4', BARE, { designentry: 'VHDL' })),
  );
  expect(stdout).toMatch(/WARNING: pcs was generated for xczu9eg, but .* xc7k325t/);
  expect(project).toEqual([
    'pcs.v FILESET sources_1 IS_ENABLED false',
    'pcs.vhd FILESET sources_1 IS_ENABLED true',
    'pcs.xdc FILESET constrs_1 IS_ENABLED true SCOPED_TO_REF pcs PROCESSING_ORDER LATE',
  ]);
});

test('the reference clock of LVDS comes before the user’s constraints, and leaves with its file', async () => {
  const lvds = { Physical_Interface: 'LVDS', Standard: 'SGMII', ...SHARED };
  const files = generateFiles(configure('GTHE3', BARE, lvds));
  expect((await inProject(`${SOURCE}\n${SOURCE}`, files)).project).toEqual([
    'pcs.v FILESET sources_1 IS_ENABLED true',
    'pcs_board.xdc FILESET constrs_1 IS_ENABLED true SCOPED_TO_REF pcs PROCESSING_ORDER EARLY',
    'pcs.xdc FILESET constrs_1 IS_ENABLED true SCOPED_TO_REF pcs PROCESSING_ORDER LATE',
  ]);
  expect(files.get('pcs.core')).toContain('pcs/pcs_board.xdc: { file_type: user }');
  const earlier =
    'dict set files [file normalize $env(FOLDER)/pcs/pcs_board.xdc] FILESET constrs_1';
  expect((await inProject(`${earlier}\n${SOURCE}`)).project).toContain(
    'pcs_board.xdc FILESET constrs_1 IS_ENABLED false',
  );
});

test.for([
  ['set projects {}', /no project is open/],
  ['file delete $env(FOLDER)/pcs/pcs.xdc', /pcs.xdc is missing/],
  ['dict set ips pcs SCOPE system.bd', /belongs to a block design/],
])('after "%s" it says why, and changes nothing', async ([fault, message]) => {
  const { stdout, project } = await inProject(`${OLD_IP}\n${fault}\n${SOURCE}`);
  expect(stdout).toMatch(message);
  expect(project).toEqual(['pcs.xci FILESET sources_1', 'my_pcs.xci FILESET sources_1']);
});
