// Tests that several engines' files share.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BROAD_LIGHTS, LIMITS } from "../pages/stage.js";

/** @typedef {number | Record<string, number>} Limit One for all values, or one for each name that must be there. */

export const ALL = ["quick", "table", "precise"];

/** @param {string[]} names @param {number} limit @returns {Limit} */
export const each = (names, limit) => Object.fromEntries(names.map((name) => [name, limit]));

/** @param {string[]} shadings @param {Record<string, number>} limits @returns {Limit} */
export const limitsOf = (shadings, limits = LIMITS) => Object.fromEntries(shadings.map((name) => [name, limits[name]]));

/** @param {string[]} lights Of those for broad lobes. @returns {Limit} */
export const broadLimits = (lights = Object.keys(BROAD_LIGHTS)) => each(lights, LIMITS.broad);

/** @param {number | object} values A number, a list or a record. @param {Limit} limit @returns {boolean} It is false of none. */
export function allBelow(values, limit) {
  const record = typeof values === "object" ? values : [values];
  const limits = Object.entries(typeof limit === "number" ? each(Object.keys(record), limit) : limit);
  return limits.length > 0 && limits.every(([name, most]) => typeof record[name] === "number" && record[name] < most);
}

/**
 * @param {(name: string, ...values: unknown[]) => Promise<any>} call From `inBrowser`.
 * @returns {(title: string, request: any[], expected: Limit | ((result: any) => boolean)) => void} Adds a test that makes
 *   this call and prints its result, which must be below a limit, or else make a function give true.
 */
export const checker = (call) => (title, request, expected) => {
  test(title, async (context) => {
    const result = await call(...request);
    context.diagnostic(JSON.stringify(result));
    assert.equal(typeof expected === "function" ? expected(result) : allBelow(result, expected), true, JSON.stringify(result));
  });
};

/** @param {Record<string, RegExp>} patterns @returns {(messages: Record<string, string>) => boolean} Whether each is our error. */
export const refusedWith = (patterns) => (messages) =>
  Object.entries(patterns).every(([name, { source }]) => new RegExp(`^LtcbakeError: .*${source}`).test(messages[name]));
