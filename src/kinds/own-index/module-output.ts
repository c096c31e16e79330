/** Runs a module's code. What it prints goes to standard error, since standard output is for results. */
export function withOutputAside<Result>(call: () => Result): Result {
  const { stdout, stderr } = process;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is only put back.
  const { write } = stdout;
  stdout.write = stderr.write.bind(stderr);
  try {
    return call();
  } finally {
    stdout.write = write;
  }
}
