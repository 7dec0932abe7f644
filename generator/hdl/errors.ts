const FRAME_LOCATION = /(?:\(|at )((?:file:|\/|[A-Za-z]:\\).*):(\d+):\d+\)?$/;

/** A file's URL or path, as a path with forward slashes. */
function pathOf(file: string): string {
  if (!file.startsWith('file:')) return file.replaceAll('\\', '/');
  return decodeURIComponent(new URL(file).pathname).replace(/^\/(?=[A-Za-z]:)/, '');
}

/** Where the designer's code called the DSL. V8 formats the trace only if an error asks for it. */
export class Origin {
  /** Absent in a build that does not record it. */
  declare private readonly stack?: string;

  constructor() {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 10;
    Error.captureStackTrace(this, Origin);
    Error.stackTraceLimit = limit;
  }

  /** `file:line` of the innermost frame outside the DSL itself. */
  get location(): string {
    for (const frame of this.stack?.split('\n').slice(1) ?? []) {
      const [, file, line] = FRAME_LOCATION.exec(frame) ?? [];
      if (file === undefined || line === undefined) continue;
      const path = pathOf(file);
      if (!path.startsWith(pathOf(new URL('.', import.meta.url).href))) return `${path}:${line}`;
    }
    return 'unknown location';
  }
}

export type Rule =
  | 'name'
  | 'width'
  | 'connection'
  | 'driver'
  | 'latch'
  | 'loop'
  | 'crossing'
  | 'reset'
  | 'match'
  | 'constraint';

export interface Problem {
  readonly rule: Rule;
  readonly cause: string;
  readonly fix: string;
  readonly path?: string;
  readonly origin?: Origin;
}

const paths: string[] = [];

/** Runs `build` so that its errors name `path`. */
export function withinPath<Result>(path: string, build: () => Result): Result {
  paths.push(path);
  try {
    return build();
  } finally {
    paths.pop();
  }
}

/** A fault in a design written in the DSL. */
export class DesignError extends Error {
  override readonly name = 'DesignError';
  readonly rule: Rule;
  readonly path: string;
  readonly location: string;
  readonly fix: string;

  constructor({
    rule,
    cause,
    fix,
    path = paths.at(-1) ?? '(no module)',
    origin = new Origin(),
  }: Problem) {
    super(`${path}: ${cause}\n  at ${origin.location}\n  fix: ${fix}`);
    this.rule = rule;
    this.path = path;
    this.location = origin.location;
    this.fix = fix;
  }
}
