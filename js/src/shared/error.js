/** Every error that this package throws on purpose. */
export class LtcbakeError extends Error {
  /** @param {string} message @param {ErrorOptions} [options] */
  constructor(message, options) {
    super(`ltcbake: ${message}`, options);
    this.name = "LtcbakeError";
  }
}

/**
 * Throws unless an engine's shader text has all that a plug-in relies on.
 * @param {string} engine Its name and version.
 * @param {string} where The name of the text.
 * @param {string | undefined} text
 * @param {(string | RegExp)[]} hooks
 * @returns {void}
 */
export function requireHooks(engine, where, text = "", hooks) {
  const missing = hooks.find((hook) => (typeof hook === "string" ? !text.includes(hook) : !hook.test(text)));
  if (missing !== undefined) {
    throw new LtcbakeError(
      `${engine} has no \`${String(missing)}\` in ${where}, so its lights cannot be replaced. ` +
        "Use a version that the README lists as tested, or a newer ltcbake.",
    );
  }
}

/**
 * Fills in a place in our own shader text, and throws if there is none.
 * @param {string} text @param {string | RegExp} place @param {string} filling @returns {string}
 */
export function filled(text, place, filling) {
  const result = text.replaceAll(place, filling);
  if (result === text) throw new LtcbakeError(`the package's shader has no \`${String(place)}\`, so its build is damaged`);
  return result;
}
