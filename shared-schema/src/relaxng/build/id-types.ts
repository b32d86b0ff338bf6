// Section 4 of DTD Compatibility: the names of an attribute and its element alone must tell whether it is an ID.
import { excerpt } from '@xylem/parser/diagnostics';
import type { Budget } from '../limits';
import { contains, type KeyedName, type NameClass } from '../patterns/name-class';
import { attributesWith, type Pattern } from '../patterns/pattern';
import type { Findings } from '../problems';
import { idTypeOf, type Restrictions } from './restrictions';

const isSingle = ({ names, wildcards }: NameClass): boolean => names.length === 1 && wildcards.length === 0;

interface Typed {
  readonly name: KeyedName;
  readonly attributes: Map<string, Pattern>;
}

/** Whether IDs can be checked. If not, there is one warning, and the grammar serves for all else. */
export function checkIdTypes(
  { elements, strayIds, idBits }: Restrictions,
  findings: Findings,
  budget: Budget,
): boolean {
  const refuse = ({ node }: Pattern, cause: string, other?: Pattern): false => {
    const related = { node: other?.node, message: 'It is declared as an ID or a reference here.' };
    if (node)
      findings.report(node, 'invalid-schema', `${cause} IDs and references to them are therefore not checked.`, {
        severity: 'warning',
        related,
      });
    return false;
  };
  if (strayIds.length > 0)
    return refuse(strayIds[0], `${idTypeOf(strayIds[0])} is not the whole value of an attribute here.`);
  const attributes = elements.map(({ content }) => attributesWith(content, idBits, budget));
  const typed = new Map<string, Typed>();
  for (let i = 0; i < elements.length; i++) {
    const { nameClass } = elements[i];
    for (const attribute of attributes[i]) {
      if (idTypeOf(attribute.content) === undefined) continue;
      if (!isSingle(attribute.nameClass) || nameClass.wildcards.length > 0)
        return refuse(
          attribute,
          `This ${idTypeOf(attribute.content)} is on an attribute or element without a single name.`,
        );
      for (const name of nameClass.names) {
        const entry = typed.get(name.key) ?? { name, attributes: new Map<string, Pattern>() };
        typed.set(name.key, entry);
        entry.attributes.set(attribute.nameClass.names[0].key, attribute);
      }
    }
  }
  for (let i = 0; i < elements.length; i++) {
    const { nameClass } = elements[i];
    const isOpen = nameClass.wildcards.length > 0;
    if (isOpen) budget.spend(typed.size);
    const rivals = isOpen
      ? [...typed.values()].filter(({ name }) => contains(nameClass, name))
      : nameClass.names.flatMap(({ key }) => typed.get(key) ?? []);
    for (const rival of rivals) {
      budget.spend(rival.attributes.size * attributes[i].length);
      for (const declared of rival.attributes.values()) {
        const [name] = declared.nameClass.names;
        const other = attributes[i].find(
          (each) => contains(each.nameClass, name) && idTypeOf(each.content) !== idTypeOf(declared.content),
        );
        if (other)
          return refuse(
            other,
            `The attribute ${excerpt(name.localName)} of <${excerpt(rival.name.localName)}> is an ${idTypeOf(declared.content)} elsewhere, but not here.`,
            declared,
          );
      }
    }
  }
  return true;
}
