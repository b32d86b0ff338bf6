import type { Vocabulary } from './vocabulary';

export default {
  title: 'ROS',
  extensions: 'urdf xacro',
} satisfies Vocabulary;
