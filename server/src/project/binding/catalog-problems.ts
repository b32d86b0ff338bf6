// This has moved to shared-schema/src/binding. Import it from the entry below.
import { describeCatalog } from '@xylem/schema/binding';

export { describeCatalog };
