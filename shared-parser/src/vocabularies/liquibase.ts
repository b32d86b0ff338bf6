import type { Vocabulary } from './vocabulary';

export default {
  title: 'Liquibase',
  official: [
    {
      namespaces: 'http://www.liquibase.org/xml/ns/dbchangelog',
      address: 'https://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd',
    },
  ],
} satisfies Vocabulary;
