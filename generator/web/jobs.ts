/** What the page asks of the generator. Each job runs in a worker. */
import { problemOf, type Problem } from '../options/draft.js';
import { InputError } from '../options/errors.js';
import { formOf, layerOfEntries, type Form } from '../options/form.js';
import { resolveInputs, type Inputs } from '../options/inputs.js';
import { blockDiagramOf, type BlockDiagram } from '../project/block-diagram.js';
import { filesOfCores } from '../project/cores.js';
import { elaborateProject } from '../project/design.js';
import { symbolOf, type PinGroup } from '../project/symbol.js';
import type { Session } from './session.js';

export interface Results {
  readonly form: Form;
  readonly drawings: {
    readonly name: string;
    readonly symbol: readonly PinGroup[];
    readonly diagram: BlockDiagram;
  };
  readonly files: ReadonlyMap<string, string>;
}

export type Job = keyof Results;

export type Answer<Result> = { readonly result: Result } | { readonly problem: Problem };

const inputsOf = ({ file, project, entries }: Session): Inputs => ({
  file,
  project,
  overrides: layerOfEntries(entries),
});

const JOBS: { readonly [Name in Job]: (session: Session) => Results[Name] } = {
  form: (session) => formOf(inputsOf(session), session.core),
  drawings(session) {
    const cores = resolveInputs(inputsOf(session));
    const core = cores[session.core] ?? cores[0];
    if (core === undefined) throw new RangeError('There is no core');
    const project = elaborateProject(core.configuration);
    return { name: project.core.name, symbol: symbolOf(project), diagram: blockDiagramOf(project) };
  },
  files: (session) => filesOfCores(resolveInputs(inputsOf(session)), session.file?.name ?? 'file'),
};

export function answer(job: Job, session: Session): Answer<Results[Job]> {
  try {
    return { result: JOBS[job](session) };
  } catch (error) {
    if (error instanceof InputError) return { problem: problemOf(error) };
    const fix = "this is a fault of pcsgen's: report it, with the address of this page";
    return { problem: { location: 'pcsgen', cause: String(error), fix } };
  }
}
