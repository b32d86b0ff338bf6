// This has moved to shared-schema/src/binding. Import it from the entry below.
import { doctypeOptionsFor } from '@xylem/schema/binding';

export { doctypeOptionsFor };
