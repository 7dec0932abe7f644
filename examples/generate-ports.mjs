// Generates one core for each port of a board. Usage: node generate-ports.mjs [DIR]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generate } from 'pcsgen';

const directory = process.argv[2] ?? 'build';
const board = { device: 'xc5vlx50t', physical_interface: 'RocketIO' };
const ports = { uplink: '1000BASEX', copper: 'SGMII' };

for (const [name, standard] of Object.entries(ports)) {
  const files = generate({ ...board, component_name: name, standard });
  for (const [path, text] of files) {
    const target = join(directory, path);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text, { mode: path.endsWith('.sh') ? 0o777 : 0o666 });
  }
  console.log(`${name}: ${files.size} files`);
}
