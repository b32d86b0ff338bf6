export const BINDING_CODES = [
  'broken-schema',
  'download-not-allowed',
  'misspelt-schema-location',
  'no-schema',
  'schema-namespace-mismatch',
  'unpaired-schema-location',
  'unreadable-catalog',
  'unreadable-schema',
  'unsupported-schema',
  'unused-schema',
] as const;
