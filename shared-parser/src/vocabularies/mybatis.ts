import type { Vocabulary } from './vocabulary';

export default {
  title: 'MyBatis',
  official: [
    { roots: 'mapper', attribute: 'namespace', address: 'https://mybatis.org/dtd/mybatis-3-mapper.dtd' },
    { roots: 'configuration', path: /\/mybatis-config\.xml$/, address: 'https://mybatis.org/dtd/mybatis-3-config.dtd' },
    {
      namespaces: 'http://mybatis.org/schema/mybatis-spring',
      isCompanion: true,
      address: 'https://mybatis.org/schema/mybatis-spring.xsd',
    },
  ],
} satisfies Vocabulary;
