/** A first-in, first-out queue that stays fast with a million words in it. */
export class Queue {
  private words: number[] = [];
  private head = 0;

  get length(): number {
    return this.words.length - this.head;
  }

  push(word: number, times = 1): void {
    for (let count = 0; count < times; count++) this.words.push(word);
  }

  shift(): number | undefined {
    if (this.length > 0) return this.words[this.head++];
    this.words = [];
    this.head = 0;
    return undefined;
  }
}
