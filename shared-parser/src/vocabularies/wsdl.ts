import type { Vocabulary } from './vocabulary';

export default {
  title: 'WSDL 1.1',
  namespaces: [
    { uri: 'http://schemas.xmlsoap.org/wsdl/', prefixes: 'wsdl' },
    { uri: 'http://schemas.xmlsoap.org/wsdl/soap/', title: 'WSDL binding for SOAP 1.1', prefixes: 'soap' },
    { uri: 'http://schemas.xmlsoap.org/wsdl/soap12/', title: 'WSDL binding for SOAP 1.2', prefixes: 'soap12' },
  ],
  extensions: 'wsdl',
  links: { import: 'location' },
} satisfies Vocabulary;
