/** As in the package's `peerDependencies`. */
const VERSION = '3.4';

/** Runs an import that needs the optional peer `name`, and says how to get that if it is missing. */
export async function importPeer<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_MODULE_NOT_FOUND' || !message.includes(name)) throw error;
    throw new Error(`The server needs ${name}. Install it beside flow-elements: npm install ${name}@${VERSION}`, {
      cause: error,
    });
  }
}
