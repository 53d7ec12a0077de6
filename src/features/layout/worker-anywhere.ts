/** Starts a worker whose script may be on another origin. The script-tag build does so in place of `new Worker`. */
export function workerAnywhere(address: string, options: WorkerOptions): Worker {
  if (new URL(address).origin === location.origin) return new Worker(address, options);
  // A worker's own script must be of the page's origin, but it may import from any.
  const stub = URL.createObjectURL(new Blob([`import ${JSON.stringify(address)};`], { type: 'text/javascript' }));
  try {
    return new Worker(stub, options);
  } finally {
    URL.revokeObjectURL(stub);
  }
}
