// XML Schema.
export { checkSchemaDocument } from '../xsd/compile';
export { XsdSchema } from '../xsd/instance/xsd-schema';
export { schemaForSchemas } from '../xsd/meta';
export { Loader, type SchemaEntry, schemaSet, type SchemaSet } from '../xsd/schema-set';
export { documentationAt } from '../xsd/documents/documentation';
