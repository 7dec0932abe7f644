/** `npm run prove [-- PATTERN]`: checks the proofs whose names match. */
import { PROOFS } from './proofs.js';
import { prove } from './prove.js';

const pattern = new RegExp(process.argv[2] ?? '');
let [passed, failed] = [0, 0];
for (const proof of PROOFS.filter(({ name }) => pattern.test(name))) {
  await prove(proof, {
    onVerdict: ({ name, mode, ok, detail }) => {
      console.log(`${ok ? 'ok  ' : 'FAIL'}  ${proof.name}: ${mode} ${name}: ${detail}`);
      if (ok) passed++;
      else failed++;
    },
  });
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
