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
  official: [
    {
      namespaces: 'http://www.springframework.org/schema/beans',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/beans/spring-beans.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/context',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/context/spring-context.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/aop',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/aop/spring-aop.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/tx',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/tx/spring-tx.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/mvc',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/mvc/spring-mvc.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/util',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/util/spring-util.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/cache',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/cache/spring-cache.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/jdbc',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/jdbc/spring-jdbc.xsd',
    },
    {
      namespaces: 'http://www.springframework.org/schema/jee',
      isCompanion: true,
      address: 'https://www.springframework.org/schema/jee/spring-jee.xsd',
    },
  ],
} satisfies Vocabulary;
