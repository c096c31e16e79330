/** Makes the main thread print its process's peak memory, in KiB, as it exits. */
export const REPORT_MEMORY = `data:text/javascript,
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));`;
