// A DTD comes as text, so the parser is asked whether it and the references to its entities are well-formed.
import { check } from '../../check/check';
import { isError, span } from '../../diagnostics/problem';
import { TokenKind } from '../../scanner/token';
import { parse, type SyntaxTree } from '../../syntax/tree';

/** The DOCTYPE that has been written, with the declaration before it. */
export class Prolog {
  /** Why the DOCTYPE cannot be written, if it cannot. */
  readonly error: string | undefined;
  private readonly tree: SyntaxTree;

  constructor(declaration: string, doctype: string) {
    // Prefixes in an entity are bound where it is used, which this small document cannot show.
    this.tree = parse(`${declaration}${doctype}<a/>`, { namespaces: false });
    const token = this.tree.tokenAt(declaration.length);
    const isOneDoctype = token?.kind === TokenKind.Doctype && token.text === doctype;
    this.error = isOneDoctype ? check(this.tree).find(isError)?.message : 'Give one whole <!DOCTYPE …>.';
  }

  /** Why content cannot refer to this entity, if it cannot. */
  referenceError(name: string): string | undefined {
    const { entities } = this.tree.doctype;
    const objection = entities.objection(entities.inText(name), span(0, 0));
    return objection && isError(objection) ? objection.message : undefined;
  }
}
