import type { Vocabulary } from './vocabulary';

export default {
  title: 'XML Signature and Encryption',
  namespaces: [
    { uri: 'http://www.w3.org/2000/09/xmldsig#', title: 'XML Signature', prefixes: 'ds dsig' },
    { uri: 'http://www.w3.org/2001/04/xmlenc#', title: 'XML Encryption', prefixes: 'xenc' },
    { uri: 'urn:oasis:names:tc:SAML:2.0:assertion', title: 'SAML 2.0 assertions', prefixes: 'saml saml2' },
    { uri: 'urn:oasis:names:tc:SAML:2.0:protocol', title: 'SAML 2.0 protocol', prefixes: 'samlp saml2p' },
  ],
  ids: 'wsu:Id',
} satisfies Vocabulary;
