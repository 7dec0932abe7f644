/** The session, kept in step with the page's address. */
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../options/draft.js';
import { fragmentOf, sessionOf } from './address.js';
import { EMPTY, withFiles, type Session } from './session.js';

interface State {
  readonly session: Session;
  /** Why the address or a file could not be opened. */
  readonly problem?: Problem;
}

export interface SessionControl extends State {
  readonly edit: (change: (session: Session) => Session) => void;
  /** Begins anew. The browser's Back button returns to what was there. */
  readonly start: (session: Session) => void;
  readonly open: (files: readonly File[]) => void;
}

function stateInAddress(): State {
  try {
    return { session: sessionOf(location.hash.slice(1)) };
  } catch {
    const cause = 'the file in it is damaged or cut short';
    const fix = 'copy the whole address again, or open the file itself';
    return { session: EMPTY, problem: { location: 'The address', cause, fix } };
  }
}

export function showInAddress(session: Session): void {
  const fragment = fragmentOf(session) ?? '';
  if (fragment !== location.hash.slice(1)) history.replaceState(null, '', `#${fragment}`);
}

export function useSession(): SessionControl {
  const [state, setState] = useState(stateInAddress);
  useEffect(() => {
    addEventListener('hashchange', () => {
      setState(stateInAddress());
    });
  }, []);
  const start = (session: Session): void => {
    history.pushState(null, '');
    showInAddress(session);
    setState({ session });
  };
  return {
    ...state,
    start,
    edit(change) {
      setState((earlier) => {
        const session = change(earlier.session);
        showInAddress(session);
        return { session };
      });
    },
    open(files) {
      if (files.length === 0) return;
      withFiles(state.session, files).then(start, (error: unknown) => {
        const location = files.map(({ name }) => name).join(', ');
        const fix = error instanceof RangeError ? error.message : 'choose a file, not a folder';
        setState(({ session }) => ({ session, problem: { location, cause: 'not opened', fix } }));
      });
    },
  };
}
