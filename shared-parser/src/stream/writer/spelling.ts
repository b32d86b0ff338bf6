import { describeCharacter, excerpt } from '../../diagnostics/wording';
import type { Encoder } from '../../encoding/codec';
import { Ch, isChar, isName, isNCName, isQName, type XmlVersion } from '../../scanner/characters';
import {
  characterReference,
  type Context,
  entityFor,
  illegalCharacter,
  needsReference,
  replaceUnusual,
} from './escape';
import type { Status } from './status';

/** Spells characters as the XML version and the encoding allow, and reports those that cannot be written. */
export class Spelling {
  version: XmlVersion = '1.0';

  constructor(
    private readonly encoder: Encoder,
    private readonly namespaces: boolean,
    private readonly status: Status,
  ) {}

  /** Text or an attribute value. */
  escaped(text: string, context: Context): string {
    return replaceUnusual(text, context, (character) => entityFor(character) ?? this.spell(character));
  }

  /** One CDATA section, or several with what none can hold between them. */
  cdata(text: string): string {
    // What is illegal goes first, since leaving it out can bring `]]` and `>` together.
    const legal = replaceUnusual(text, 'literal', (character) => (this.spell(character) === '' ? '' : character));
    const content = replaceUnusual(legal.replaceAll(']]>', ']]]]><![CDATA[>'), 'literal', (character) => {
      const spelt = this.spell(character);
      return spelt === character ? character : `]]>${spelt}<![CDATA[`;
    });
    return `<![CDATA[${content}]]>`;
  }

  /** Checks text in which a reference would mean nothing. `place` names it in a message. */
  isLiteral(text: string, place: string): boolean {
    let isValid = true;
    replaceUnusual(text, 'literal', (character) => {
      isValid &&= this.isLiteralCharacter(character.codePointAt(0) ?? 0, place);
      return character;
    });
    return isValid;
  }

  /** Checks the name of an element or attribute. */
  isQualifiedName(name: string): boolean {
    return this.checkName(name, this.namespaces ? isQName(name) : isName(name));
  }

  /** Checks the name of an entity or the target of an instruction. */
  isPlainName(name: string): boolean {
    return this.checkName(name, this.namespaces ? isNCName(name) : isName(name));
  }

  private checkName(name: string, isValid: boolean): boolean {
    if (!isValid) return this.status.fail('InvalidCharacter', `"${excerpt(name)}" is not a valid XML name.`);
    return this.encoder.isUnicode || this.isLiteral(name, 'a name');
  }

  private isLiteralCharacter(codePoint: number, place: string): boolean {
    const isLineEnd = codePoint === Ch.CarriageReturn || codePoint === 0x85 || codePoint === 0x2028;
    if (!isChar(codePoint, this.version) || (needsReference(codePoint, this.version) && !isLineEnd)) {
      return this.status.fail('InvalidCharacter', `XML does not allow ${describeCharacter(codePoint)} in ${place}.`);
    }
    if (this.encoder.canEncode(codePoint)) return true;
    const lack = `${this.encoder.name} lacks ${describeCharacter(codePoint)}`;
    return this.status.fail('Encoding', `${lack}, and ${place} cannot hold a reference. Write the document in UTF-8.`);
  }

  /** The character, a reference to it, or nothing when it is illegal. */
  private spell(character: string): string {
    const codePoint = character.codePointAt(0) ?? 0;
    if (!isChar(codePoint, this.version)) {
      this.status.fail('InvalidCharacter', illegalCharacter(codePoint, this.version));
      return '';
    }
    const isPlain = !needsReference(codePoint, this.version) && this.encoder.canEncode(codePoint);
    return isPlain ? character : characterReference(codePoint);
  }
}
