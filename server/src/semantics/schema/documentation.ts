// What a schema says of an element, an attribute or a value, for hover and completion.
import { excerpt } from '@xylem/parser/diagnostics';
import { type AttributeInfo, type ElementInfo, fileNameOf, type ValueInfo } from '@xylem/schema/core';
import type { Documented } from '@xylem/xpath/datatypes';
import type { Inline, Paragraph } from '../paragraphs';
import { documentationParagraphs } from '../prose/from-notes';

export { documentationParagraphs };
export { shortened } from '../prose/writer';

const LONGEST_TYPE = 300;
const MOST_VALUES = 12;

const code = (text: string): Inline => ({ code: excerpt(text, LONGEST_TYPE) });

function valueFacts(value: ValueInfo | undefined): Paragraph[] {
  if (value === undefined) return [];
  if (value.fixed !== undefined) return [['Always ', code(value.fixed)]];
  const { choices } = value;
  const listed = choices
    .slice(0, MOST_VALUES)
    .flatMap((choice, i) => [i === 0 ? (value.isOpen ? 'Values include ' : 'Values: ') : ', ', code(choice.value)]);
  const rest = choices.length > MOST_VALUES ? [` and ${choices.length - MOST_VALUES} others`] : [];
  return [
    ...(listed.length > 0 ? [[...listed, ...rest]] : []),
    ...(value.default === undefined ? [] : [['Default: ', code(value.default)]]),
  ];
}

/** For a completion, whose detail line has the type. */
export const describeBriefly = ({ documentation, value }: ElementInfo | AttributeInfo): Paragraph[] => [
  ...documentationParagraphs(documentation),
  ...valueFacts(value),
];

export function describeElement({ documentation, typeName, value }: ElementInfo, isDtd: boolean): Paragraph[] {
  const type = typeName ?? value?.typeName;
  // The name of a complex type does not say what its text is to be.
  const text =
    !isDtd && value?.typeName !== undefined && value.typeName !== type ? [', with text of ', code(value.typeName)] : [];
  const typeLine = type === undefined ? [] : [[isDtd ? 'Content: ' : 'Type: ', code(type), ...text]];
  return [...documentationParagraphs(documentation), ...typeLine, ...valueFacts(value)];
}

export function describeAttribute({ documentation, required, value }: AttributeInfo): Paragraph[] {
  const use = required ? 'Required' : 'Optional';
  const facts = value.typeName === undefined ? [use] : [`${use}, of type `, code(value.typeName)];
  return [...documentationParagraphs(documentation), facts, ...valueFacts(value)];
}

export function declaredIn({ place }: Documented): Paragraph[] {
  if (place === undefined) return [];
  return [
    ['Declared in ', { text: place.uri === undefined ? 'this document' : excerpt(fileNameOf(place.uri)), link: place }],
  ];
}
