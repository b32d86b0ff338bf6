import { root, validator } from './support';

const item = (name: string, attributes: string) =>
  `<element name="${name}" minOccurs="0" maxOccurs="unbounded"><complexType>${attributes}</complexType></element>`;

describe('XSD IDs', () => {
  const check = validator(
    root(
      `<sequence>${item('a', '<attribute name="id" type="xs:ID"/><attribute name="to" type="xs:IDREFS"/>')}</sequence>`,
    ),
  );

  it('resolves references in both directions', () => check('<r><a id="x" to="x y"/><a id="y"/></r>'));
  it('reports a second use', () => check('<r><a id="x"/><a id="«x»"/></r>', 'duplicate-id'));
  it('points at the reference that fails', () =>
    check('<r><a id="first" to="first «frist»"/></r>', /Did you mean "first"/));
  it('does not miss an ID that a missing element would hold', () => {
    const parts = validator(
      root('<sequence><element name="id" type="xs:ID"/><element name="to" type="xs:IDREF"/></sequence>'),
    );
    parts('<r><«to»>x</to></r>', 'missing-element');
  });
  it('does not miss an ID that an error has hidden', () =>
    check('<r><a «di»="x"/><a to="x"/></r>', 'unknown-attribute'));
});

describe('XSD identity constraints', () => {
  const parts = item(
    'part',
    '<attribute name="no" type="xs:decimal"/><attribute name="lot" type="xs:string" default="A"/>',
  );
  const uses = '<element name="use" type="xs:integer" minOccurs="0" maxOccurs="unbounded"/>';
  const key = '<key name="number"><selector xpath="part"/><field xpath="@no"/></key>';
  const keyref = '<keyref name="used" refer="number"><selector xpath=".//use"/><field xpath="."/></keyref>';
  const element = (name: string, content: string, constraints: string, more = '') =>
    `<element name="${name}" ${more}><complexType><sequence>${content}</sequence></complexType>${constraints}</element>`;
  const check = validator(element('r', parts + uses, key + keyref));

  it('compares values, not spellings', () => {
    check('<r><part no="1.0"/><use>01</use></r>');
    check('<r><part no="1"/><part no="«1.0»"/></r>', 'duplicate-key');
  });

  it('wants every field of a key', () => check('<r><«part»/></r>', 'missing-key'));
  it('reports a reference to nothing', () => check('<r><part no="1"/><use>«2»</use></r>', 'unresolved-reference'));

  it('adds nothing to an error in a key', () => {
    check('<r><part no="«x»"/><use>2</use></r>', 'invalid-value');
    check('<r><part «on»="2"/><use>2</use></r>', 'unknown-attribute');
  });

  it('takes several fields and defaults, and leaves incomplete rows out of a unique', () => {
    const unique = validator(
      element('r', parts, '<unique name="u"><selector xpath="*"/><field xpath="@no"/><field xpath="@lot"/></unique>'),
    );
    unique('<r><part no="1"/><part no="1" lot="B"/><part/><part/></r>');
    unique('<r><part no="1"/><part no="«1»" lot="A"/></r>', 'duplicate-key');
  });

  it('follows any number of constraints on one element', () => {
    const many = Array.from(
      { length: 300 },
      (_, i) => `<unique name="u${i}"><selector xpath="none"/><field xpath="."/></unique>`,
    );
    validator(element('r', parts, key + many.join('')))('<r><part no="1"/><part no="«1»"/></r>', 'duplicate-key');
  });

  it('hands keys up from descendants, unless two have the same', () => {
    const nested = validator(element('r', element('box', parts, key, 'maxOccurs="2"') + uses, keyref));
    nested('<r><box><part no="1"/></box><box><part no="2"/></box><use>1</use><use>2</use></r>');
    nested('<r><box><part no="1"/></box><box><part no="1"/></box><use>«1»</use></r>', 'unresolved-reference');
  });
});
