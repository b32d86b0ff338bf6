import type { TokenType } from './types';

/** What a reader tells from the type of its token alone. */
export abstract class TokenTests {
  protected type: TokenType = 'NoToken';

  get tokenType(): TokenType {
    return this.type;
  }

  /** True at the end of the document, after an error, and while more data is needed. */
  get atEnd(): boolean {
    return this.type === 'EndDocument' || this.type === 'Invalid';
  }

  get hasError(): boolean {
    return this.type === 'Invalid';
  }

  get isStartDocument(): boolean {
    return this.type === 'StartDocument';
  }

  get isEndDocument(): boolean {
    return this.type === 'EndDocument';
  }

  get isStartElement(): boolean {
    return this.type === 'StartElement';
  }

  get isEndElement(): boolean {
    return this.type === 'EndElement';
  }

  get isCharacters(): boolean {
    return this.type === 'Characters';
  }

  get isComment(): boolean {
    return this.type === 'Comment';
  }

  get isDTD(): boolean {
    return this.type === 'DTD';
  }

  get isEntityReference(): boolean {
    return this.type === 'EntityReference';
  }

  get isProcessingInstruction(): boolean {
    return this.type === 'ProcessingInstruction';
  }
}
