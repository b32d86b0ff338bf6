import type { Vocabulary } from './vocabulary';

export default {
  title: 'MSBuild',
  namespaces: [{ uri: 'http://schemas.microsoft.com/developer/msbuild/2003' }],
  elementNamespace: /^http:\/\/schemas\.microsoft\.com\/developer\/msbuild\//,
  roots: 'Project',
  extensions: 'csproj vbproj fsproj vcxproj sqlproj projitems props targets slnx wixproj',
  searchedExtensions: 'shproj proj pubxml vcproj',
  sharedExtensions: 'filters props targets proj',
  roles: { structure: 'Project PropertyGroup ItemGroup ItemDefinitionGroup Target PackageReference' },
  certainRoles: { structure: '*' },
  keys: { names: 'include update' },
} satisfies Vocabulary;
