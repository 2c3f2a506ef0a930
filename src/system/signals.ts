export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * A request to stop that comes during `work` is dropped, since Node hands out signals only from its event loop. So
 * `work` is either over in a moment, or waits for a program that gets the same signal.
 */
export function withoutInterruption<Result>(work: () => Result): Result {
  const ignore = () => {};
  for (const signal of STOP_SIGNALS) process.on(signal, ignore);
  try {
    return work();
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, ignore);
  }
}
