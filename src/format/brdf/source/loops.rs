//! Keeps the optimiser from deleting a loop whose results are unused, which would hide one that never ends.

use super::text::{tokens, unused_name};

/// Makes each loop of preprocessed text write to an output of its own. No line moves.
pub(super) fn pin(source: &str) -> String {
    let name = unused_name(source);
    let mut declaration = Some(format!("layout(location = 1) out int {name}; "));
    let mut pinned = String::new();
    // For each open bracket, whether it follows `for`.
    let mut brackets = Vec::new();
    let mut previous = ["", ""];
    for line in source.lines() {
        let mut rest = line;
        for token in tokens(line).filter(|_| !line.trim_start().starts_with('#')) {
            let (gap, after) = rest.split_once(token).unwrap_or_default();
            rest = after;
            pinned.extend(declaration.take());
            pinned += gap;
            // A condition that declares a variable cannot follow a comma.
            if previous == ["while", "("] && token != "bool" {
                pinned += &format!("{name}++, ");
            }
            if token == "(" {
                brackets.push(previous[1] == "for");
            } else if token == ")" && brackets.pop() == Some(true) {
                pinned += &format!("{}{name}++", if previous[1] == ";" { "" } else { ", " });
            }
            pinned += token;
            previous = [previous[1], token];
        }
        pinned.extend([rest, "\n"]);
    }
    pinned
}
