// The declarations that get a count of their references. The count is made when a lens comes into view.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { isSchemaDocument } from '@xylem/schema/core';
import { moduleOf } from '../semantics/code/module';
import { globalsOf, spanOf } from '../semantics/code/program';
import type { XmlDocument } from '../semantics/document';
import { type ComponentKind, declarationsOf, schemaFile } from '../semantics/schema/components';

const COMPONENTS: readonly ComponentKind[] = ['type', 'element', 'attribute', 'group', 'attributeGroup'];

/** Their names, in document order, up to `limits.maxSymbols`. */
export function* countedDeclarations(document: XmlDocument): Task<Span[]> {
  const names = isSchemaDocument(document.tree)
    ? COMPONENTS.flatMap((kind) => declarationsOf(schemaFile(document), kind)).map(({ start, end }) => span(start, end))
    : // Every template of a mode would show the same count.
      [...globalsOf([yield* moduleOf(document)])].filter(({ mention }) => mention.kind !== 'mode').map(spanOf);
  return names.sort((a, b) => a.start - b.start).slice(0, document.settings.limits.maxSymbols);
}
