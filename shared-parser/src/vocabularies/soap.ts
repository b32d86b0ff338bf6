import type { Vocabulary } from './vocabulary';

export default {
  title: 'SOAP',
  namespaces: [
    { uri: 'http://schemas.xmlsoap.org/soap/envelope/', title: 'SOAP 1.1', prefixes: 'soap soapenv SOAP-ENV' },
    { uri: 'http://www.w3.org/2003/05/soap-envelope', title: 'SOAP 1.2', prefixes: 'env soap12' },
    { uri: 'http://schemas.xmlsoap.org/soap/encoding/', title: 'SOAP 1.1 encoding', prefixes: 'soapenc SOAP-ENC' },
    { uri: 'http://www.w3.org/2005/08/addressing', title: 'WS-Addressing', prefixes: 'wsa' },
  ],
} satisfies Vocabulary;
