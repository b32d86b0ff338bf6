import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { encodingMismatch } from '../../src/project/problems/encoding-mismatch';
import { documentOf, finds } from './editing-support';

const declaring = (name, content) => `<?xml version="1.0" encoding="${name}"?>\n<r>${content}</r>`;
const marks = (source) => finds(source, (document) => finish(encodingMismatch(document)));
const first = (text) => finish(encodingMismatch(documentOf(text, {}, 4096)))[0];

describe('an encoding that does not fit the text', () => {
  it('is a warning at the first U+FFFD, which names the declared encoding', () => {
    marks('<r>K«\ufffd»ln \ufffd</r>');
    marks(declaring('UTF-8', '«\ufffd»'));
    marks(declaring('unheard-of', 'é«\ufffd»'));
    const { severity, message } = first(declaring('ISO-8859-1', 'K\ufffdln'));
    assert.equal(severity, 'warning');
    assert.match(message, /Reopen the file as ISO-8859-1/);
  });

  it('is found at a character that the declared encoding lacks', () => {
    marks(declaring('ISO-8859-1', 'é «€»'));
    marks(declaring('windows-1252', '€ «😀»'));
    marks(declaring('US-ASCII', '«é»'));
  });

  it('reads a character whole wherever the text is cut', () => {
    const padding = 'x'.repeat((1 << 15) - declaring('latin1', '').length + 3);
    assert.match(first(declaring('latin1', `${padding}😀`)).message, /&#x1F600;/);
  });

  it('is not found in text that fits', () => {
    marks(declaring('ISO-8859-1', 'Köln &#xFFFD;'));
    marks('<r>€😀</r>');
  });
});
