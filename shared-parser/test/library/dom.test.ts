import assert from 'node:assert/strict';
import { Document, DOMException, DOMImplementation, type Element, Node, parseDocument, type Text } from '../../src';

const rootOf = (text: string, options?) => parseDocument(text, options).documentElement!;
const raises = (code: number, action: () => unknown) =>
  assert.throws(action, (error) => error instanceof DOMException && error.code === code);

const WITH_DTD = `<!DOCTYPE a [<!ATTLIST b d CDATA "0" k ID #IMPLIED><!ENTITY e "x<b/>"><!NOTATION n SYSTEM "v">]>`;

describe('DOM', () => {
  it('has all twelve types of node', () => {
    const document = parseDocument(`${WITH_DTD}<a x="1">t<![CDATA[c]]>&e;<?p d?><!--m--></a>`, {
      keepEntityReferences: true,
    });
    const { doctype, documentElement: root } = document;
    const [text, cdata, reference, instruction, comment] = root!.childNodes;
    const nodes = [
      root!,
      root!.attributes[0],
      text,
      cdata,
      reference,
      doctype!.entities[0],
      instruction,
      comment,
      document,
      doctype!,
      document.createDocumentFragment(),
      doctype!.notations[0],
    ];
    assert.equal(
      nodes.map((node) => `${node.nodeType} ${node.nodeName} ${node.nodeValue}`).join(),
      '1 a null,2 x 1,3 #text t,4 #cdata-section c,5 e null,6 e null,7 p d,8 #comment m,9 #document null,10 a null,11 #document-fragment null,12 n null',
    );
    assert.deepEqual([reference.childNodes.length, doctype!.entities[0].toString()], [2, 'x<b d="0"/>']);
    assert.equal(text.nodeType, Node.TEXT_NODE);
  });

  it('throws a mistake with its place', () => {
    assert.throws(() => parseDocument('<a>\n</b>'), { name: 'XmlError', line: 2, column: 3 });
  });

  it('moves, replaces and removes children, with live lists', () => {
    const root = rootOf('<a><b/><c/><b/></a>');
    const [children, all] = [root.childNodes, root.getElementsByTagName('b')];
    assert.deepEqual([children.length, all.length, children[1].nodeName], [3, 2, 'c']);
    const fragment = root.ownerDocument!.createDocumentFragment();
    fragment.appendChild(children[0]);
    fragment.appendChild(root.ownerDocument!.createTextNode('t'));
    assert.deepEqual([children.length, all.length, children.item(2), children[2]], [2, 1, null, undefined]);
    assert.equal(root.replaceChild(fragment, children[0]).parentNode, null);
    root.insertBefore(all[1], root.firstChild).appendChild(children[2]);
    assert.deepEqual([root.toString(), all.length, fragment.hasChildNodes()], ['<a><b>t</b><b/></a>', 2, false]);
  });

  it('keeps the child rules', () => {
    const document = parseDocument(`${WITH_DTD}<a><b/></a>`);
    const root = document.documentElement!;
    raises(DOMException.HIERARCHY_REQUEST_ERR, () => document.appendChild(document.createElement('c')));
    raises(DOMException.HIERARCHY_REQUEST_ERR, () => document.appendChild(document.createTextNode('t')));
    raises(DOMException.HIERARCHY_REQUEST_ERR, () => document.appendChild(document.doctype!));
    raises(DOMException.HIERARCHY_REQUEST_ERR, () => root.firstChild!.appendChild(root));
    raises(DOMException.HIERARCHY_REQUEST_ERR, () => root.firstChild!.appendChild(root.firstChild!));
    raises(DOMException.HIERARCHY_REQUEST_ERR, () => root.appendChild(document.createAttribute('x')));
    raises(DOMException.WRONG_DOCUMENT_ERR, () => root.appendChild(new Document().createElement('c')));
    raises(DOMException.NOT_FOUND_ERR, () => root.removeChild(root));
    raises(DOMException.NOT_SUPPORTED_ERR, () => document.importNode(document));
    const reference = document.createEntityReference('e');
    raises(DOMException.NO_MODIFICATION_ALLOWED_ERR, () => (reference.firstChild!.nodeValue = ''));
    raises(DOMException.NO_MODIFICATION_ALLOWED_ERR, () => root.appendChild(reference.lastChild!));
    raises(DOMException.NO_MODIFICATION_ALLOWED_ERR, () => document.doctype!.entities.removeNamedItem('e'));
    document.replaceChild(document.createElement('c'), root);
    assert.equal(document.documentElement!.tagName, 'c');
  });

  it('checks names', () => {
    const document = new Document();
    raises(DOMException.INVALID_CHARACTER_ERR, () => document.createElement('1'));
    raises(DOMException.NAMESPACE_ERR, () => document.createElementNS(null, 'p:a'));
    raises(DOMException.NAMESPACE_ERR, () => document.createElementNS('u', 'p:a:b'));
    raises(DOMException.NAMESPACE_ERR, () => document.createAttributeNS('u', 'xmlns'));
    raises(DOMException.NAMESPACE_ERR, () => (document.createElementNS('u', 'a').prefix = 'xml'));
  });

  it('edits attributes by name and as nodes, and brings defaults back', () => {
    const b = rootOf(`${WITH_DTD}<b xmlns:p="u" p:x="1" d="5"/>`);
    const node = b.getAttributeNodeNS('u', 'x')!;
    b.setAttributeNS('u', 'q:x', '2');
    assert.deepEqual([node.name, node.value, node.ownerElement, b.attributes.length], ['q:x', '2', b, 3]);
    raises(DOMException.INUSE_ATTRIBUTE_ERR, () => b.cloneNode().setAttributeNode(node));
    assert.equal(b.attributes.removeNamedItem('q:x').ownerElement, null);
    raises(DOMException.NOT_FOUND_ERR, () => b.removeAttributeNode(node));
    b.removeAttribute('d');
    assert.deepEqual(
      [b.getAttribute('d'), b.getAttributeNode('d')!.specified, b.getAttribute('none')],
      ['0', false, ''],
    );
    assert.equal(b.ownerDocument!.createElement('b').getAttribute('d'), '0');
  });

  it('edits, splits and joins text', () => {
    const root = rootOf('<a>abcd</a>');
    const text = root.firstChild as Text;
    text.replaceData(1, 2, '--');
    assert.deepEqual([text.splitText(3).data, text.splitText(3).data, root.childNodes.length], ['d', '', 3]);
    raises(DOMException.INDEX_SIZE_ERR, () => text.splitText(4));
    root.normalize();
    assert.deepEqual([root.childNodes.length, text.data], [1, 'a--d']);
  });

  it('finds elements by id and by namespace', () => {
    const document = parseDocument(`${WITH_DTD}<a id="no"><b k=" one "/><c xmlns="u" xml:id="two"/></a>`);
    const names = (...ids: string[]) => ids.map((id) => document.getElementById(id)?.tagName);
    assert.deepEqual(names('one', 'two', 'no'), ['b', 'c', undefined]);
    document.getElementById('one')!.getAttributeNode('k')!.firstChild!.nodeValue = 'three';
    assert.deepEqual(names('one', 'three'), [undefined, 'b']);
    assert.deepEqual(
      [...document.getElementsByTagNameNS('u', '*')].map(({ tagName }) => tagName),
      ['c'],
    );
  });

  it('clones with defaults, and imports without them', () => {
    const root = rootOf(`${WITH_DTD}<a><b k="1"/></a>`);
    assert.deepEqual(
      [root.cloneNode().toString(), root.cloneNode(true).toString()],
      ['<a/>', '<a><b k="1" d="0"/></a>'],
    );
    const other = new Document();
    const imported = other.importNode(root, true);
    assert.deepEqual([imported.toString(), imported.firstChild!.ownerDocument], ['<a><b k="1"/></a>', other]);
  });

  it('declares namespaces as needed when it writes', () => {
    const implementation = new DOMImplementation();
    const document = implementation.createDocument('u', 'a', implementation.createDocumentType('a', 'p', 's'));
    const root = document.documentElement!;
    root.appendChild(document.createElementNS('u', 'b')).setAttributeNS('v', 'p:x', '"');
    root.appendChild(document.createElementNS(null, 'c'));
    assert.equal(
      document.toString(),
      '<!DOCTYPE a PUBLIC "p" "s"><a xmlns="u"><b xmlns:p="v" p:x="&quot;"/><c xmlns=""/></a>',
    );
    root.appendChild(document.createComment('--'));
    raises(DOMException.INVALID_CHARACTER_ERR, () => document.toString());
  });

  it('indents element content only, and writes bytes', () => {
    const document = parseDocument('<a> <b><c/></b><p><i><c/></i> é</p><s xml:space="preserve"> <c/></s></a>');
    assert.equal(
      document.toString(1),
      '<a>\n <b>\n  <c/>\n </b>\n <p><i><c/></i> é</p>\n <s xml:space="preserve"> <c/></s>\n</a>\n',
    );
    const bytes = parseDocument('<a>é€</a>').toBytes({ encoding: 'ISO-8859-1' });
    assert.match(
      Buffer.from(bytes).toString('latin1'),
      /^<\?xml version="1.0" encoding="ISO-8859-1"\?><a>é&#(8364|x20AC);<\/a>$/,
    );
  });

  it('does not recurse on depth', () => {
    const text = `${'<a>'.repeat(30_000)}t${'</a>'.repeat(30_000)}`;
    const copy: Element = rootOf(text).cloneNode(true);
    copy.normalize();
    assert.deepEqual(
      [copy.toString() === text, copy.textContent, copy.getElementsByTagName('a').length],
      [true, 't', 29_999],
    );
  });
});
