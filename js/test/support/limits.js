// Tests that several engines' files share.
import assert from "node:assert/strict";
import { test } from "node:test";

/** Tests that each error in the record which `measure` gives is under `limit`, and prints them. */
export function testErrors(title, limit, measure) {
  test(title, async (context) => {
    const errors = await measure();
    context.diagnostic(JSON.stringify(errors));
    assert.ok(Object.keys(errors).length > 0 && Object.values(errors).every((it) => it < limit), JSON.stringify(errors));
  });
}
