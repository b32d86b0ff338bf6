// This has moved to shared-schema/src/binding. Import it from the entry below.
import { bind, schemaProblems } from '@xylem/schema/bind';

export { bind, schemaProblems };
