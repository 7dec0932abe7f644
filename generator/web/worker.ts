import { answer, type Job } from './jobs.js';
import type { Session } from './session.js';

addEventListener('message', ({ data: [job, session] }: MessageEvent<[Job, Session]>) => {
  postMessage(answer(job, session));
});
