import type { Vocabulary } from './vocabulary';

export default {
  title: 'Jakarta EE',
  namespaces: [{ uri: 'https://jakarta.ee/xml/ns/jakartaee' }],
  extensions: 'xjb',
  searchedExtensions: 'tld',
  keys: { headingChildren: 'servlet-name filter-name param-name' },
  official: [
    {
      namespaces: 'https://jakarta.ee/xml/ns/jakartaee',
      roots: 'web-app',
      versions: '5.0 6.0 6.1',
      address: 'https://jakarta.ee/xml/ns/jakartaee/web-app_{1_0}.xsd',
    },
    {
      namespaces: 'https://jakarta.ee/xml/ns/jakartaee',
      roots: 'beans',
      versions: '3.0 4.0',
      address: 'https://jakarta.ee/xml/ns/jakartaee/beans_{1_0}.xsd',
    },
    {
      namespaces: 'https://jakarta.ee/xml/ns/jakartaee',
      roots: 'faces-config',
      versions: '4.0 4.1',
      address: 'https://jakarta.ee/xml/ns/jakartaee/web-facesconfig_{1_0}.xsd',
    },
    {
      namespaces: 'https://jakarta.ee/xml/ns/persistence',
      roots: 'persistence',
      versions: '3.0 3.2',
      address: 'https://jakarta.ee/xml/ns/persistence/persistence_{1_0}.xsd',
    },
    {
      namespaces: 'https://jakarta.ee/xml/ns/persistence/orm',
      roots: 'entity-mappings',
      versions: '3.0 3.1 3.2',
      address: 'https://jakarta.ee/xml/ns/persistence/orm/orm_{1_0}.xsd',
    },
    {
      namespaces: 'http://xmlns.jcp.org/xml/ns/javaee',
      roots: 'web-app',
      versions: '4.0',
      address: 'https://xmlns.jcp.org/xml/ns/javaee/web-app_{1_0}.xsd',
    },
  ],
} satisfies Vocabulary;
