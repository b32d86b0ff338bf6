import type { Vocabulary } from './vocabulary';

export default {
  title: 'ROS',
  extensions: 'urdf xacro srdf',
  searchedExtensions: 'launch',
  sharedExtensions: 'sdf world',
  sharedRoots: 'sdf',
} satisfies Vocabulary;
