import type { Vocabulary } from './vocabulary';

export default {
  title: 'Spring',
  namespaces: [
    { uri: 'http://www.springframework.org/schema/beans', title: 'Spring beans', prefixes: 'beans' },
    { uri: 'http://www.springframework.org/schema/context', title: 'Spring context', prefixes: 'context' },
    { uri: 'http://www.springframework.org/schema/aop', title: 'Spring AOP', prefixes: 'aop' },
    { uri: 'http://www.springframework.org/schema/tx', title: 'Spring transactions', prefixes: 'tx' },
    { uri: 'http://www.springframework.org/schema/mvc', title: 'Spring MVC', prefixes: 'mvc' },
    { uri: 'http://www.springframework.org/schema/util', title: 'Spring utilities', prefixes: 'util' },
  ],
  elementNamespace: /^http:\/\/www\.springframework\.org\/schema\//,
  roles: { structure: '*' },
  references: 'bean depends-on factory-bean bean/parent ref/local',
} satisfies Vocabulary;
