import type { Vocabulary } from './vocabulary';

export default {
  title: 'Tools for Java',
  official: [
    { roots: 'module', path: /\/checkstyle[^/]*\.xml$/, address: 'https://checkstyle.org/dtds/configuration_1_3.dtd' },
    { roots: 'suite', path: /\/testng[^/]*\.xml$/, address: 'https://testng.org/testng-1.0.dtd' },
    { roots: 'ivy-module', address: 'https://ant.apache.org/ivy/schemas/ivy.xsd' },
    { namespaces: 'http://pmd.sourceforge.net/ruleset/2.0.0', address: 'https://pmd.sourceforge.io/ruleset_2_0_0.xsd' },
  ],
} satisfies Vocabulary;
