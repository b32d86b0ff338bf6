// The text of a document as it arrives. Only the part from the current token on is kept.
import { bytesOf } from '../../encoding/codec';
import { XmlDecoder } from '../../encoding/decode';
import { LineCounter } from '../../encoding/position';
import type { XmlData } from './types';

/** A token up to this long is simply scanned again whenever more text comes. */
const SHORT_TOKEN = 64;
/** How many times its own length may be spent on scanning a token in vain. It keeps any chunking linear. */
const RESCAN_FACTOR = 16;
const RESCAN_ALLOWANCE = 1 << 16;

/** What must turn up before the unfinished token at `at` can be over. */
function closerOf(text: string, at: number): RegExp {
  if (text.startsWith('<!--', at)) return /-->/;
  if (text.startsWith('<![', at)) return /\]\]>/;
  if (text.startsWith('<?', at)) return /\?>/;
  if (text.startsWith('<!', at) && text.includes('[', at)) return /\]\s*>|^\s+>/;
  return text.startsWith('<', at) ? />/ : /[<>]/;
}

export class Source {
  text = '';
  /** How many characters came before `text`. */
  base = 0;
  /** Whether the caller has said that nothing more will come. */
  hasEnded = false;
  private readonly lines = new LineCounter();
  private decoder: XmlDecoder | undefined;
  private waiting: string[] = [];
  private waitingLength = 0;
  /** Set while a long token is unfinished and nothing that could finish it has come. */
  private closer: RegExp | undefined;
  /** The last characters, since a closer may be split between chunks. */
  private tail = '';
  private scannedInVain = 0;

  add(data: XmlData): void {
    if (this.hasEnded) throw new Error('The document has ended. To read in chunks, make the reader without data.');
    this.push(typeof data === 'string' ? data : (this.decoder ??= new XmlDecoder()).write(bytesOf(data)));
  }

  addWhole(data: XmlData): void {
    this.push(typeof data === 'string' ? data : (this.decoder = new XmlDecoder()).write(bytesOf(data), true));
    this.hasEnded = true;
  }

  end(): void {
    if (!this.hasEnded) this.push(this.decoder?.write(new Uint8Array(0), true) ?? '');
    this.hasEnded = true;
  }

  /** Why the bytes after the text could not be decoded. */
  get failure(): string | undefined {
    return this.waiting.length === 0 ? this.decoder?.failure?.message : undefined;
  }

  /** Whether `text` reaches the end of the document. */
  get isComplete(): boolean {
    return this.hasEnded && this.waiting.length === 0 && this.failure === undefined;
  }

  /** Notes that the token at `at` needs more text than there is. */
  stall(at: number): void {
    const length = this.text.length - at;
    this.scannedInVain = (at === 0 ? this.scannedInVain : 0) + length;
    if (length <= SHORT_TOKEN || this.waiting.length > 0) return;
    this.closer = closerOf(this.text, at);
    this.tail = this.text.slice(-2);
  }

  /** Drops the text before `at` and takes on what has come since, unless scanning it would be in vain. */
  refill(at: number): boolean {
    if (this.waiting.length === 0) return false;
    const length = this.text.length - at + this.waitingLength;
    const isLast = this.hasEnded || this.decoder?.failure !== undefined;
    const mayBeOver = this.closer === undefined && this.scannedInVain <= RESCAN_FACTOR * length + RESCAN_ALLOWANCE;
    // A token with a mistake may never get its closer, so each is also scanned whenever it has doubled.
    if (!isLast && !mayBeOver && 2 * this.waitingLength < length) return false;
    this.lines.advance(this.text, at).rebase();
    this.base += at;
    if (at > 0 && at === this.text.length) this.scannedInVain = 0;
    if (at < this.text.length) this.waiting.unshift(this.text.slice(at));
    // Joining gives a flat string, which scans faster than a concatenation and keeps no earlier chunk alive.
    this.text = this.waiting.length === 1 ? this.waiting[0] : this.waiting.join('');
    this.waiting = [];
    this.waitingLength = 0;
    this.closer = undefined;
    return true;
  }

  /** Offsets must be asked for in ascending order. */
  positionAt(offset: number): { readonly line: number; readonly column: number } {
    return this.lines.advance(this.text, offset);
  }

  private push(text: string): void {
    if (text === '') return;
    this.waiting.push(text);
    this.waitingLength += text.length;
    if (this.closer === undefined) return;
    const seen = this.tail + text;
    if (this.closer.test(seen)) this.closer = undefined;
    this.tail = seen.slice(-2);
  }
}
