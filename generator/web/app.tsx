/** The whole page: joins the session, the generator's answers and the views. */
import { strToU8 } from 'fflate';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { fragmentOf } from './address.js';
import { DownloadButton } from './download-button.js';
import { OptionsForm } from './options-form.js';
import { Output } from './output.js';
import { Overview } from './overview.js';
import { EMPTY, withEntry } from './session.js';
import { StartBar } from './start-bar.js';
import { useJob } from './use-job.js';
import { showInAddress, useSession } from './use-session.js';

const LICENCES = document.querySelector<HTMLTemplateElement>('#licences')?.content.textContent;

export function App(): VNode {
  const control = useSession();
  const { session, edit } = control;
  const formJob = useJob('form', session);
  const drawings = useJob('drawings', session);
  // The files take longest, so they do not compete with the drawings for a processor.
  const files = useJob('files', drawings.session === session ? session : undefined);

  const form = formJob.result;
  const isBusy = [formJob, drawings, files].some((job) => job.session !== session);
  const late = formJob.problem ?? (isBusy ? undefined : (files.problem ?? drawings.problem));
  const known = form?.problems ?? [];
  const problems = [control.problem ?? [], known.length > 0 ? known : (late ?? [])].flat();
  const isRefused = known.length > 0 || late !== undefined;
  const current = isBusy || isRefused ? undefined : files.result;
  const names = form?.cores.map(({ name }) => name) ?? [];
  const name = names[form?.chosen ?? 0] ?? '';

  // In place of a file that is too large for it, the address takes the core's stored XCO file.
  const isTooLarge = fragmentOf(session) === undefined;
  const stored = isTooLarge && names.length === 1 ? current?.get(`${name}.xco`) : undefined;
  useEffect(() => {
    if (stored !== undefined)
      showInAddress({ ...EMPTY, file: { name: `${name}.xco`, content: strToU8(stored) } });
  }, [stored, name, session]);
  useEffect(() => {
    document.title = name === '' ? 'pcsgen' : `${name} – pcsgen`;
  }, [name]);

  const archive = names.length > 1 ? (session.file?.name.replace(/\.\w+$/, '') ?? name) : name;
  return (
    <div class="app" aria-busy={isBusy}>
      <StartBar control={control} form={form}>
        <DownloadButton name={`${archive}.zip`} files={current} isRefused={isRefused} />
      </StartBar>
      <main>
        {form !== undefined && (
          <OptionsForm
            groups={form.groups}
            entries={session.entries}
            problems={problems}
            onEnter={(key, value) => {
              edit((earlier) => withEntry(earlier, key, value));
            }}
          />
        )}
        <section class="result" aria-label="Result">
          <Overview
            form={form}
            problems={problems}
            isRefused={isRefused}
            isUnsaved={isTooLarge && names.length > 1}
            core={session.core in names ? session.core : 0}
            onCore={(core) => {
              edit((earlier) => ({ ...earlier, core }));
            }}
          />
          <Output
            drawings={drawings.file === session.file ? drawings.result : undefined}
            files={files.file === session.file ? files.result : undefined}
            isOutdated={isRefused}
          />
          <footer>
            <details>
              <summary>This page sends nothing anywhere. Licences of its libraries</summary>
              <pre>{LICENCES}</pre>
            </details>
          </footer>
        </section>
      </main>
    </div>
  );
}
