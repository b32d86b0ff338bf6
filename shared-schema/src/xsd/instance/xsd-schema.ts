import { type ExpandedName, keyOf, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { builtInTypes, type Documented, type XsdVersion } from '@xylem/xpath/datatypes';
import type { ElementInfo, Schema, SchemaState, ValidationContext } from '../../schema';
import { ANY_TYPE, type AttributeDeclaration, type ElementDeclaration, type Type } from '../components';
import { XsdState } from './state';

/** Each kind of global component has names of its own. */
export type SymbolSpace = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup' | 'notation' | 'identity';

export interface GlobalComponent extends Documented {
  readonly name: ExpandedName;
}

export function builtInType({ namespace, localName }: ExpandedName, version: XsdVersion): Type | undefined {
  if (namespace !== XSD_NAMESPACE) return undefined;
  return localName === 'anyType' ? ANY_TYPE : builtInTypes(version).get(localName);
}

/** The maps go by the keys of names. */
export class XsdSchema implements Schema {
  readonly usesNamespaces = true;
  readonly targetNamespaces = new Set<string>();
  readonly elements = new Map<string, ElementDeclaration>();
  readonly attributes = new Map<string, AttributeDeclaration>();
  readonly types = new Map<string, Type>();
  readonly mixedElements = new Set<string>();
  readonly structureElements = new Set<string>();
  readonly declared = new Map<SymbolSpace, GlobalComponent[]>();
  hasAssertions = false;
  hasAssertionFacets = false;
  hasAlternatives = false;

  constructor(readonly version: XsdVersion = '1.0') {}

  start(context: ValidationContext): SchemaState {
    return new XsdState(this, context);
  }

  globalElement({ namespace, localName }: ExpandedName): ElementInfo | undefined {
    return this.elements.get(keyOf(namespace, localName))?.info;
  }

  /** True if some declaration of the name, global or local, is mixed; or else false if one takes only elements. */
  isMixed({ namespace, localName }: ExpandedName): boolean | undefined {
    const key = keyOf(namespace, localName);
    return this.mixedElements.has(key) || (this.structureElements.has(key) ? false : undefined);
  }

  type(name: ExpandedName): Type | undefined {
    return builtInType(name, this.version) ?? this.types.get(keyOf(name.namespace, name.localName));
  }

  /** What the schema documents declare globally, and where. */
  components(kind: SymbolSpace): readonly GlobalComponent[] {
    return this.declared.get(kind) ?? [];
  }
}
