/** The argument of a worker thread, which no shell can pass. Asking `isMainThread` would load all of Node's streams. */
export const WORKER_MARK = '\0worker';
/** The same for a thread that helps with one large file. */
export const SEGMENT_WORKER_MARK = '\0segments';
