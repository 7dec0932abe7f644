/** Progress on standard error: one line that a terminal redraws, or a line for each case in a log. */
export class Progress {
  private done = 0;
  private failed = 0;
  private readonly redraws = process.stderr.isTTY && process.env['TERM'] !== 'dumb';

  constructor(private readonly total: number) {
    if (this.redraws) this.draw('compiling');
  }

  advance(title: string, ok: boolean, seconds: number): void {
    this.done++;
    if (!ok) this.failed++;
    if (!this.redraws || !ok) {
      this.end();
      process.stderr.write(
        `[${this.done}/${this.total}] ${ok ? 'ok  ' : 'FAIL'} ${title} (${seconds.toFixed(1)} s)\n`,
      );
    }
    if (this.redraws) this.draw(title);
  }

  end(): void {
    if (this.redraws) process.stderr.write('\r\x1b[K');
  }

  private draw(title: string): void {
    const width = process.stderr.columns > 0 ? process.stderr.columns : 80;
    const bar = '#'.repeat(Math.floor((20 * this.done) / Math.max(1, this.total))).padEnd(20, '-');
    const line = `[${bar}] ${this.done}/${this.total}, ${this.failed} failed  ${title}`;
    process.stderr.write(`\r${line.slice(0, width - 1)}\x1b[K`);
  }
}
