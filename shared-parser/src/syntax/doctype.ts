import type { Problem } from '../diagnostics/problem';
import { attributeValue } from '../scanner/references';
import { TokenKind } from '../scanner/token';
import { nextBlock } from './rope';
import type { Token } from './token';
import type { SyntaxTree } from './tree';

export interface DoctypeOptions {
  /** The address of the document, against which system identifiers are resolved. */
  readonly uri?: string;
}

export interface AttributeDefault {
  readonly name: string;
  readonly value: string;
}

/** The first DOCTYPE of a document, wherever it stands. */
export function doctypeToken(tree: SyntaxTree): Token | undefined {
  let token = tree.tokenAt(nextBlock(tree.rope, 0, ({ hasDoctype }) => hasDoctype)?.start ?? -1);
  while (token && token.kind !== TokenKind.Doctype) token = token.next();
  return token;
}

/** What the tree needs to know of a document's DTD. */
export class Doctype {
  private constructor(private readonly text: string) {}

  /** Reads the DOCTYPE of `tree`, or gives `earlier` again if nothing that it rests on has changed. */
  static of(tree: SyntaxTree, earlier: Doctype | undefined): Doctype {
    const text = doctypeToken(tree)?.text ?? '';
    return earlier?.text === text ? earlier : new Doctype(text);
  }

  /** Offsets count from the start of the DOCTYPE. */
  readonly problems: readonly Problem[] = [];

  /** Whether an attribute default could break a namespace rule on an element whose tag shows nothing of it. */
  readonly hasRiskyDefaults: boolean = false;

  attributeValue(_elementName: string, _attributeName: string, raw: string): string {
    return attributeValue(raw);
  }

  attributeDefaults(_elementName: string): readonly AttributeDefault[] {
    return [];
  }
}
