// This has moved to shared-schema/src/binding. Import it from the entry below.
import { hasSchema, type Subject } from '@xylem/schema/binding';

export { hasSchema, type Subject };
