import { isMainThread } from 'node:worker_threads';

// The same file is the program and each of its worker threads.
if (isMainThread) void import('./program.js').then(({ runProgram }) => runProgram(process.argv));
else void import('./pool.js').then(({ runWorker }) => runWorker());
