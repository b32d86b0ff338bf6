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
  grammars: [
    {
      file: 'maven-pom.rnc',
      newFile: /^pom\.xml$|\.pom$/,
      when: [
        { namespaces: 'http://maven.apache.org/POM/4.0.0', roots: 'project' },
        { roots: 'project', path: /\/pom\.xml$|\.pom$/ },
        { roots: 'project', child: 'modelVersion' },
      ],
    },
    {
      file: 'maven-settings.rnc',
      when: [
        {
          namespaces: `http://maven.apache.org/SETTINGS/1.0.0 http://maven.apache.org/SETTINGS/1.1.0
          http://maven.apache.org/SETTINGS/1.2.0`,
          roots: 'settings',
        },
        { roots: 'settings', path: /\/\.(?:m2|mvn)\/settings\.xml$/ },
      ],
    },
  ],
  official: [
    { namespaces: 'http://maven.apache.org/POM/4.1.0', address: 'https://maven.apache.org/xsd/maven-4.1.0.xsd' },
    {
      namespaces: 'http://maven.apache.org/ASSEMBLY/2.1.1',
      address: 'https://maven.apache.org/xsd/assembly-2.1.1.xsd',
    },
    {
      namespaces: 'http://maven.apache.org/ASSEMBLY/2.2.0',
      address: 'https://maven.apache.org/xsd/assembly-2.2.0.xsd',
    },
    {
      namespaces: 'http://maven.apache.org/TOOLCHAINS/1.1.0',
      address: 'https://maven.apache.org/xsd/toolchains-1.1.0.xsd',
    },
    { namespaces: 'http://maven.apache.org/SITE/2.0.0', address: 'https://maven.apache.org/xsd/site-2.0.0.xsd' },
  ],
  starter: {
    files: /\/pom\.xml$|\.pom$/,
    lines: [
      '<project xmlns="http://maven.apache.org/POM/4.0.0"',
      '\txmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
      '\txsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">',
      '\t<modelVersion>4.0.0</modelVersion>',
      '\t<groupId>«com.example»</groupId>',
      '\t<artifactId>«app»</artifactId>',
      '\t<version>«1.0-SNAPSHOT»</version>‸',
      '</project>',
    ],
  },
} satisfies Vocabulary;
