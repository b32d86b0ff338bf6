// A DTD comes as text, so the parser is asked whether it and the references to its entities are well-formed.
import { check } from '../../check/check';
import { TokenKind } from '../../scanner/token';
import { parse, type SyntaxTree } from '../../syntax/tree';

const ROOT_START = '<a>';
const ROOT_END = '</a>';

const firstError = (tree: SyntaxTree): string | undefined =>
  check(tree).find(({ severity = 'error' }) => severity === 'error')?.message;

/** The DOCTYPE that has been written, with the declaration before it. */
export class Prolog {
  /** Why the DOCTYPE cannot be written, if it cannot. */
  readonly error: string | undefined;
  private readonly tree: SyntaxTree;
  private readonly verdicts = new Map<string, string | undefined>();

  constructor(declaration: string, doctype: string) {
    // Prefixes in an entity are bound where it is used, which this small document cannot show.
    this.tree = parse(declaration + doctype + ROOT_START + ROOT_END, { namespaces: false });
    const token = this.tree.tokenAt(declaration.length);
    const isOneDoctype = token?.kind === TokenKind.Doctype && token.text === doctype;
    this.error = isOneDoctype ? firstError(this.tree) : 'Give one whole <!DOCTYPE …>.';
  }

  /** Why content cannot refer to this entity, if it cannot. */
  referenceError(name: string): string | undefined {
    if (!this.verdicts.has(name)) {
      const at = this.tree.length - ROOT_END.length;
      this.verdicts.set(name, firstError(this.tree.edit(at, at, `&${name};`)));
    }
    return this.verdicts.get(name);
  }
}
