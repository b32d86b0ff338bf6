/**
 * Text that auto-formatting may still take its line breaks out of. A break before `<b>` in `<p><b>` turns out to be
 * data when text follows `</b>`, and a writer cannot know that until then.
 */
export class Draft {
  private parts: string[] = [];
  /** The places of the breaks that are still in, ascending. A place counts parts since the start of the document. */
  private breaks: number[] = [];
  private released = 0;
  /** What comes before this place is released when the next `window` characters have been written. */
  private checkpoint = 0;
  private sinceCheckpoint = 0;

  /** A break can be taken back for at least `window` characters. */
  constructor(
    private readonly receive: (text: string) => void,
    private readonly window: number,
  ) {}

  get place(): number {
    return this.released + this.parts.length;
  }

  get text(): string {
    return this.parts.join('');
  }

  write(text: string): void {
    if (this.parts.length === 0) return this.receive(text);
    this.parts.push(text);
    this.sinceCheckpoint += text.length;
    if (this.sinceCheckpoint < this.window) return;
    this.release(this.checkpoint);
    this.checkpoint = this.place;
  }

  writeBreak(text: string): void {
    this.breaks.push(this.place);
    this.parts.push(text);
    this.sinceCheckpoint += text.length;
  }

  /** Takes out the breaks from `place` on, as far as they have not been released. */
  withdrawBreaks(place: number): void {
    const { breaks, parts, released } = this;
    for (; breaks.length > 0 && breaks[breaks.length - 1] >= place; breaks.pop()) {
      parts[breaks[breaks.length - 1] - released] = '';
    }
  }

  release(until = this.place): void {
    this.sinceCheckpoint = 0;
    if (until <= this.released) return;
    const text = this.parts.splice(0, until - this.released).join('');
    this.released = until;
    this.breaks = this.breaks.filter((place) => place >= until);
    this.receive(text);
  }
}
