import type { Vocabulary } from './vocabulary';

export default {
  title: 'RDF',
  namespaces: [
    { uri: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#', prefixes: 'rdf' },
    { uri: 'http://www.w3.org/2000/01/rdf-schema#', title: 'RDF Schema', prefixes: 'rdfs' },
    { uri: 'http://www.w3.org/2002/07/owl#', title: 'OWL', prefixes: 'owl' },
    { uri: 'http://www.w3.org/2004/02/skos/core#', title: 'SKOS', prefixes: 'skos' },
    { uri: 'http://xmlns.com/foaf/0.1/', title: 'FOAF', prefixes: 'foaf' },
    { uri: 'http://purl.org/dc/elements/1.1/', title: 'Dublin Core', prefixes: 'dc' },
    { uri: 'http://purl.org/dc/terms/', title: 'Dublin Core terms', prefixes: 'dcterms dct' },
    { uri: 'http://creativecommons.org/ns#', title: 'Creative Commons', prefixes: 'cc' },
  ],
  searchedExtensions: 'rdf',
  ids: 'rdf:ID',
  keys: { descriptions: 'about' },
} satisfies Vocabulary;
