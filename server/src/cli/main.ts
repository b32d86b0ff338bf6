import { WORKER_MARK } from './worker-mark';

// The same file is the program and each of its worker threads.
if (process.argv[2] === WORKER_MARK) void import('./pool.js').then(({ runWorker }) => runWorker());
else void import('./program.js').then(({ runProgram }) => runProgram(process.argv));
