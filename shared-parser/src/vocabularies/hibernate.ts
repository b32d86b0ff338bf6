import type { Vocabulary } from './vocabulary';

export default {
  title: 'Hibernate',
  official: [
    { roots: 'hibernate-mapping', address: 'https://hibernate.org/dtd/hibernate-mapping-3.0.dtd' },
    { roots: 'hibernate-configuration', address: 'https://hibernate.org/dtd/hibernate-configuration-3.0.dtd' },
  ],
} satisfies Vocabulary;
