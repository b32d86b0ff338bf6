import { SEGMENT_WORKER_MARK, WORKER_MARK } from './worker-mark';

// The same file is the program and each of its worker threads.
if (process.argv[2] === WORKER_MARK) void import('./pool.js').then(({ runWorker }) => runWorker());
else if (process.argv[2] === SEGMENT_WORKER_MARK)
  void import('./large/segments.js').then(({ runSegmentWorker }) => runSegmentWorker());
else void import('./program.js').then(({ runProgram }) => runProgram(process.argv));
