// What the index is asked by. A document depends on a key as it does on a file, and is checked again when that changes.

const PREFIX = 'index ';

export const Key = {
  /** The schemas of a namespace. */
  namespace: (uri: string): string => `${PREFIX}namespace ${uri}`,
  /** The schemas with this file name. */
  name: (name: string): string => `${PREFIX}name ${name.toLowerCase()}`,
  /** The files that claim a public identifier, for themselves or for another. */
  publicId: (id: string): string => `${PREFIX}public ${id}`,
  /** The files that a rule of the setting `references` connects. */
  references: (ruleId: string): string => `${PREFIX}references ${ruleId}`,
  /** The files that link to a canonical URI. */
  target: (uri: string): string => `${PREFIX}target ${uri}`,
};

export const isKey = (dependency: string): boolean => dependency.startsWith(PREFIX);

/** By its name. Such files, and the catalogs among them, are indexed first. */
export const isSchemaFile = (uri: string): boolean =>
  /\.(?:xsd|rng|rnc|dtd|mod|ent|cat)$|catalog[^/]*\.xml$/i.test(uri);
