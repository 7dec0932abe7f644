/** Runs a job in a worker of its own, so that neither typing nor a quicker job waits for it. */
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Problem } from '../options/draft.js';
import type { Answer, Job, Results } from './jobs.js';
import type { Session } from './session.js';

export interface JobState<Result> {
  /** The last one that succeeded, which may be of an earlier session. */
  readonly result?: Result | undefined;
  /** The file that `result` came from. */
  readonly file?: Session['file'];
  readonly problem?: Problem | undefined;
  /** The session that was last answered. */
  readonly session?: Session;
}

// A page that is opened from disk may start a worker only from a blob.
const SCRIPT = URL.createObjectURL(
  new Blob([document.getElementById('worker')?.textContent ?? ''], { type: 'text/javascript' }),
);

/** Of the sessions that come while the worker is busy, only the last is answered. */
function startWorker<Result>(
  job: Job,
  onAnswer: (session: Session, answer: Answer<Result>) => void,
): (session: Session) => void {
  const worker = new Worker(SCRIPT);
  let running: Session | undefined;
  let latest: Session | undefined;
  const finish = (answer: Answer<Result>): void => {
    const answered = running;
    running = latest === answered ? undefined : latest;
    if (running !== undefined) worker.postMessage([job, running]);
    if (answered !== undefined) onAnswer(answered, answer);
  };
  worker.addEventListener('message', ({ data }: MessageEvent<Answer<Result>>) => {
    finish(data);
  });
  worker.addEventListener('error', () => {
    const cause = 'the generator did not start';
    finish({ problem: { location: 'pcsgen', cause, fix: 'open the page in a current browser' } });
  });
  return (session) => {
    latest = session;
    if (running !== undefined) return;
    running = session;
    worker.postMessage([job, session]);
  };
}

/** With an undefined `session`, nothing new is asked. */
export function useJob<Name extends Job>(
  job: Name,
  session: Session | undefined,
): JobState<Results[Name]> {
  const [state, setState] = useState<JobState<Results[Name]>>({});
  const ask = useMemo(
    () =>
      startWorker<Results[Name]>(job, (answered, answer) => {
        setState(({ result, file }) =>
          'result' in answer
            ? { ...answer, file: answered.file, session: answered }
            : { ...answer, result, file, session: answered },
        );
      }),
    [job],
  );
  useEffect(() => {
    if (session !== undefined) ask(session);
  }, [ask, session]);
  return state;
}
