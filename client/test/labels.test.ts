import assert from 'node:assert/strict';
import { asPlainText, fileName } from '../src/labels';

describe('labels', () => {
  it('keeps links and icons from a document as text', () => {
    const label = asPlainText('[a](command:b) $(alert) [c](https://example.org)');
    assert.doesNotMatch(label, /[\]$]\(/);
    assert.equal(label.replaceAll('\u200b', ''), '[a](command:b) $(alert) [c](https://example.org)');
  });

  it('names a schema by the last segment of its address', () => {
    assert.equal(fileName('file:///a/gr%C3%B6%C3%9Fe%201.xsd'), 'größe 1.xsd');
    assert.equal(fileName('https://example.org/order/?v=a/b#c'), 'order');
    assert.equal(fileName('https://example.org/100%.xsd'), '100%.xsd');
    assert.equal(fileName('urn:example:order'), 'urn:example:order');
  });
});
