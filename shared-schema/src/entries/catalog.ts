// OASIS XML Catalogs.
export { type CatalogFile, catalogsNamedIn, isCatalog, readCatalogFile } from '../catalog/catalog-file';
export { Catalogs } from '../catalog/catalogs';
