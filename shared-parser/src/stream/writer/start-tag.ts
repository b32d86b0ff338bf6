// A start tag is written only when it is complete, so that a prefix may be declared before or after its use.
import { span } from '../../diagnostics/problem';
import { excerpt } from '../../diagnostics/wording';
import { localNameOf, prefixOf, XMLNS_NAMESPACE } from '../../namespaces/names';
import { checkBinding } from '../../namespaces/rules';
import type { Bindings } from './bindings';
import type { Spelling } from './spelling';
import type { Status } from './status';

export interface Name {
  /** Undefined when the caller has spelt the name out. Otherwise a prefix in `name` is only a wish. */
  readonly uri: string | undefined;
  readonly name: string;
}

export interface PendingAttribute extends Name {
  readonly value: string;
}

export interface PendingTag extends Name {
  /** Namespace declarations among them. */
  readonly attributes: PendingAttribute[];
  readonly isEmpty: boolean;
}

const NOWHERE = span(0, 0);

export const declarationName = (prefix: string): string => (prefix === '' ? 'xmlns' : `xmlns:${prefix}`);

const declaredPrefix = ({ uri, name }: Name): string | undefined =>
  !uri && (name === 'xmlns' || name.startsWith('xmlns:')) ? name.slice('xmlns:'.length) : undefined;

/** Chooses prefixes, adds the declarations that they need, and applies the rules that span a tag. */
export class TagSpeller {
  /** The qualified name of the last tag. */
  name = '';
  private text = '';
  private readonly seen = new Set<string>();

  constructor(
    /** Undefined when names are not subject to Namespaces in XML. */
    private readonly bindings: Bindings | undefined,
    private readonly spelling: Spelling,
    private readonly status: Status,
  ) {}

  /** The tag without its closing bracket. Its bindings stay in force until the caller leaves them. */
  spell(tag: PendingTag): string {
    const { bindings } = this;
    this.text = '';
    if (this.seen.size > 0) this.seen.clear();
    if (bindings === undefined) {
      this.name = tag.name;
      for (const { name, value } of tag.attributes) if (this.isFirst(name, name)) this.add(name, value);
    } else {
      bindings.enter();
      const attributes = tag.attributes.filter((attribute) => this.declare(attribute, bindings));
      this.name = this.elementName(tag, bindings);
      for (const attribute of attributes) this.addQualified(attribute, bindings);
    }
    return `<${this.name}${this.text}`;
  }

  /** Spells a tag without lasting effect on prefixes. */
  preview(tag: PendingTag): string {
    const generated = this.bindings?.generated ?? 0;
    const text = this.spell(tag);
    this.bindings?.leave();
    if (this.bindings) this.bindings.generated = generated;
    return text;
  }

  /** Binds what a declaration declares. False for one that is refused or says the same as an earlier one. */
  private declare(attribute: PendingAttribute, bindings: Bindings): boolean {
    const prefix = declaredPrefix(attribute);
    if (prefix === undefined) return true;
    const broken = checkBinding(NOWHERE, prefix, attribute.value, this.spelling.version);
    if (broken !== undefined) return this.status.fail('NotWellFormed', broken.message);
    if (bindings.isBoundHere(prefix)) {
      if (bindings.uriOf(prefix) === attribute.value) return false;
      return this.status.fail('NotWellFormed', `${excerpt(attribute.name)} is declared twice on one element.`);
    }
    bindings.bind(prefix, attribute.value);
    return true;
  }

  private elementName({ uri, name }: Name, bindings: Bindings): string {
    const wish = prefixOf(name);
    if (uri === undefined || (uri === '' && wish !== '')) {
      this.checkBound(wish, name, bindings);
      return name;
    }
    if (uri !== '') return this.prefixed(uri, name, bindings, true);
    if (bindings.uriOf('') === '') return name;
    if (!bindings.isBoundHere('')) this.addDeclaration('', '', bindings);
    else
      this.status.fail('NotWellFormed', `<${excerpt(name)}> is in no namespace, so it cannot declare a default one.`);
    return name;
  }

  private addQualified(attribute: PendingAttribute, bindings: Bindings): void {
    const { uri, value } = attribute;
    if (declaredPrefix(attribute) !== undefined) return this.add(attribute.name, value);
    const name = uri ? this.prefixed(uri, attribute.name, bindings, false) : attribute.name;
    const prefix = prefixOf(name);
    if (!this.checkBound(prefix, name, bindings)) return;
    const expandedName = prefix === '' ? name : `${localNameOf(name)} ${bindings.uriOf(prefix)}`;
    if (this.isFirst(expandedName, name)) this.add(name, value);
  }

  /** A name in a namespace: with the prefix wished for, else with one that is bound, else with a new one. */
  private prefixed(uri: string, name: string, bindings: Bindings, isElement: boolean): string {
    const [wish, localName] = [prefixOf(name), localNameOf(name)];
    if (wish !== '' && bindings.uriOf(wish) === uri) return name;
    // An attribute must not rebind a prefix, which another name in the tag may be using.
    const isFree = !bindings.isBoundHere(wish) && (isElement || bindings.uriOf(wish) === '');
    const isGranted = wish !== '' && isFree && !checkBinding(NOWHERE, wish, uri, '1.0');
    const known = isGranted ? undefined : bindings.prefixOf(uri, isElement);
    const prefix = known ?? (isGranted ? wish : bindings.newPrefix());
    if (known === undefined) this.addDeclaration(prefix, uri, bindings);
    return prefix === '' ? localName : `${prefix}:${localName}`;
  }

  private checkBound(prefix: string, name: string, bindings: Bindings): boolean {
    if (prefix === '' || bindings.uriOf(prefix) !== '') return true;
    const message = `The prefix of ${excerpt(name)} is not declared. Call writeNamespace, or give the namespace URI.`;
    return this.status.fail('NotWellFormed', message);
  }

  private isFirst(key: string, name: string): boolean {
    if (this.seen.has(key)) return this.status.fail('NotWellFormed', `The attribute ${excerpt(name)} is given twice.`);
    this.seen.add(key);
    return true;
  }

  private addDeclaration(prefix: string, uri: string, bindings: Bindings): void {
    const broken = checkBinding(NOWHERE, prefix, uri, '1.0');
    if (broken !== undefined) this.status.fail('NotWellFormed', broken.message);
    bindings.bind(prefix, uri);
    this.add(declarationName(prefix), uri);
  }

  private add(name: string, value: string): void {
    this.text += ` ${name}="${this.spelling.escaped(value, 'value')}"`;
  }
}

/** An attribute as the tag wants it: one in the namespace of `xmlns` is a declaration like any other. */
export function pendingAttribute(uri: string | undefined, name: string, value: string): PendingAttribute {
  if (uri !== XMLNS_NAMESPACE) return { uri, name, value };
  return { uri: undefined, name: name === 'xmlns' ? name : declarationName(localNameOf(name)), value };
}
