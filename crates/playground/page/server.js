// Requests to the program. Their paths are relative, so each carries the link's token.

const TIMEOUT_SECONDS = 20;

/**
 * The reply to `path`, as JSON. It throws an error whose message is for the user.
 * @param {string} path
 * @param {string} [text] what to work on
 * @returns {Promise<any>}
 */
export async function ask(path, text) {
  const method = text === undefined ? "GET" : "POST";
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const response = await fetch(path, { method, body: text, signal }).catch((cause) => {
    const message = signal.aborted
      ? `the language gave no answer in ${TIMEOUT_SECONDS} seconds`
      : "the program has stopped; copy your text, start it again and open its new link";
    throw new Error(message, { cause });
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/**
 * A function that runs `work`, but never twice at once. Calls during a run give one more run.
 * @param {() => Promise<void>} work
 */
export function oneAtATime(work) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
