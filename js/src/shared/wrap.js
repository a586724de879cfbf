// How the plug-ins enter an engine's methods, and leave them again.

/**
 * Wraps a method, and returns the function that unwraps it. If someone has wrapped it since, ours stays in their chain
 * and only passes calls on.
 * @param {any} target @param {string} name
 * @param {(self: any, inner: () => any, ...values: any[]) => any} wrapper @returns {() => void}
 */
export function wrap(target, name, wrapper) {
  const [earlier, wasOwn] = [target[name], Object.hasOwn(target, name)];
  let active = true;
  /** @this {unknown} @param {unknown[]} values */
  function ours(...values) {
    return active ? wrapper(this, () => earlier.apply(this, values), ...values) : earlier.apply(this, values);
  }
  target[name] = ours;
  return () => {
    active = false;
    if (target[name] !== ours) return;
    if (wasOwn) target[name] = earlier;
    else delete target[name];
  };
}

/**
 * Shares a change to an engine's classes among its users: the first makes it, and the last takes it back.
 * @param {() => (() => void)[]} change Gives the functions that take it back.
 * @returns {() => () => void} Adds a user, and gives the function that removes it, to be called once.
 */
export function shared(change) {
  /** @type {(() => void)[]} */
  let undoings = [];
  let users = 0;
  return () => {
    if (users++ === 0) undoings = change();
    return () => {
      if (--users === 0) undoings.forEach((undo) => undo());
    };
  };
}
