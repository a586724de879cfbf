//! Estimates what the macros expand to, because the preprocessor cannot be stopped once it has begun.

use std::collections::HashMap;

use super::Fault;
use super::text::{MAX_DEPTH, tokens};

const MAX_TOKENS: f64 = 2e6;

struct Definition<'a> {
    parameters: Vec<&'a str>,
    body: Vec<&'a str>,
}

#[derive(Clone, Copy, Default)]
struct Growth {
    tokens: f64,
    /// How many times the most used parameter is repeated.
    copies: f64,
}

#[derive(Default)]
struct Macros<'a> {
    /// Conditions are not evaluated, so a name counts as the largest of its definitions.
    definitions: HashMap<&'a str, Vec<Definition<'a>>>,
    known: HashMap<&'a str, Growth>,
}

/// Refuses cleaned text that would expand to millions of tokens.
pub(super) fn check(source: &str) -> Result<(), Fault> {
    let (mut macros, mut code) = (Macros::default(), Vec::new());
    for line in source.lines() {
        match tokens(line).collect::<Vec<_>>().as_slice() {
            ["#", "define", name, rest @ ..] => {
                let takes_arguments = line.contains(&format!("{name}("));
                let end = rest.iter().position(|&token| token == ")").filter(|_| takes_arguments);
                let (list, body) = rest.split_at(end.map_or(0, |end| end + 1));
                let parameters = list.iter().copied().filter(|token| !["(", ",", ")"].contains(token)).collect();
                macros.definitions.entry(name).or_default().push(Definition { parameters, body: body.to_vec() });
            }
            other => code.extend_from_slice(other),
        }
    }
    match macros.measure(&code, &[], 0) {
        Some(_) => Ok(()),
        None => Err(Fault::new("the macros expand to too much text, or they or the brackets are nested too deep")),
    }
}

impl<'a> Macros<'a> {
    fn measure(&mut self, text: &[&'a str], parameters: &[&'a str], depth: usize) -> Option<Growth> {
        let mut uses: HashMap<&str, f64> = parameters.iter().map(|&name| (name, 0.0)).collect();
        // How many times the text in each open bracket is repeated.
        let mut repeats = Vec::new();
        let (mut total, mut copies) = (0.0, 1.0_f64);
        for &token in text {
            let repeat = repeats.last().copied().unwrap_or(1.0);
            let mut growth = Growth { tokens: 1.0, copies: 1.0 };
            match (token, uses.get_mut(token)) {
                ("(", _) => repeats.push(repeat * copies.max(1.0)),
                (")", _) => drop(repeats.pop()),
                (_, Some(count)) => *count += repeat,
                _ if self.definitions.contains_key(token) => growth = self.growth(token, depth + 1)?,
                _ => {}
            }
            total += repeat * growth.tokens;
            copies = growth.copies;
            if total > MAX_TOKENS || repeats.len() > 2 * MAX_DEPTH {
                return None;
            }
        }
        // A body that ends in a macro's name hands the next arguments to it.
        Some(Growth { tokens: total, copies: uses.into_values().fold(copies, f64::max) })
    }

    fn growth(&mut self, name: &'a str, depth: usize) -> Option<Growth> {
        if let Some(&known) = self.known.get(name) {
            return Some(known);
        }
        if depth > MAX_DEPTH {
            return None;
        }
        // A macro is not expanded inside itself.
        let mut most = Growth { tokens: 1.0, copies: 1.0 };
        self.known.insert(name, most);
        for Definition { parameters, body } in self.definitions.get_mut(name).map(std::mem::take)? {
            let growth = self.measure(&body, &parameters, depth)?;
            most = Growth { tokens: most.tokens.max(growth.tokens), copies: most.copies.max(growth.copies) };
        }
        self.known.insert(name, most);
        Some(most)
    }
}
