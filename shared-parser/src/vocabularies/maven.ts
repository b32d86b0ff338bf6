import type { Vocabulary } from './vocabulary';

// Ant's build files have the same root.
export default {
  title: 'Maven POM',
  namespaces: [{ uri: 'http://maven.apache.org/POM/4.0.0', prefixes: 'pom' }],
  elementNamespace: /^http:\/\/maven\.apache\.org\//,
  roots: 'project',
  extensions: 'pom',
  roles: { structure: 'project target properties dependencies dependency plugins plugin build' },
  certainRoles: { structure: '*' },
  keys: { namingChildren: 'artifactid' },
} satisfies Vocabulary;
