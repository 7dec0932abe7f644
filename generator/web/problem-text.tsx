import type { VNode } from 'preact';
import type { Problem } from '../options/draft.js';

/** Beside a field, a location that is only the field's `title` is left out. */
export function ProblemText({ problem, title }: { problem: Problem; title?: string }): VNode {
  const { location, cause, fix } = problem;
  return (
    <div class="problem">
      <p>
        {location !== title && <b>{location}: </b>}
        {cause}
      </p>
      <p>
        <b>Fix:</b> {fix}
      </p>
    </div>
  );
}
