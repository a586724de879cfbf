//! What is checked in the source as text, where the user's lines are still known.

use super::Fault;

pub(super) const MAX_DEPTH: usize = 200;
/// Each operator of a statement is a level of recursion in glslang.
const MAX_STATEMENT_TOKENS: usize = 40_000;
const BINDINGS: [&str; 6] = ["uniform", "buffer", "shared", "layout", "varying", "attribute"];

pub(super) fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Words, and every other visible character by itself.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start();
        let first = text.chars().next()?;
        let length = if is_word(first) { text.find(|c| !is_word(c)).unwrap_or(text.len()) } else { first.len_utf8() };
        let (token, rest) = text.split_at(length);
        text = rest;
        Some(token)
    })
}

/// A name that starts no word of the source.
pub(super) fn unused_name(source: &str) -> String {
    let longest = tokens(source)
        .filter_map(|token| token.strip_prefix("ltc"))
        .map(|rest| rest.len() - rest.trim_start_matches('x').len());
    format!("ltc{}", "x".repeat(longest.max().unwrap_or(0) + 1))
}

/// Drops comments, `#version`, `#line` and `#pragma`, and puts each directive on one line. No other line moves.
pub(super) fn clean(source: &str) -> Result<String, Fault> {
    if let Some(at) = source.find('\0') {
        return Err(Fault::at(source[..at].matches('\n').count() + 1, "the source has a NUL byte; is it a text file?"));
    }
    let mut cleaned = String::new();
    for (line, number) in without_comments(source)?.lines().zip(1..) {
        let mut words = tokens(line);
        match (words.next(), words.next()) {
            (Some("#"), Some("include")) => {
                return Err(Fault::at(number, "#include is not supported: paste what the BRDF needs into its file"));
            }
            (Some("#"), Some("version" | "line" | "pragma")) => {}
            // Outside ASCII, glslang's messages would cut characters in half.
            _ => cleaned.extend(line.chars().map(|c| if c.is_ascii() { c } else { '@' })),
        }
        cleaned.push('\n');
    }
    Ok(cleaned)
}

fn without_comments(mut rest: &str) -> Result<String, Fault> {
    let mut kept = String::new();
    // The line ends that were taken out of the current line, which follow it instead.
    let mut owed = 0;
    let (mut first_visible, mut in_comment) = (None, false);
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        if rest.starts_with("\\\n") {
            (owed, length) = (owed + 1, 2);
        } else if character == '\n' {
            kept += &"\n".repeat(owed + 1);
            (owed, first_visible, in_comment) = (0, None, false);
        } else if in_comment || rest.starts_with("//") {
            in_comment = true;
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Fault::at(kept.matches('\n').count() + owed + 1, "this comment is never closed");
            length = comment.find("*/").ok_or_else(unclosed)? + 4;
            owed += rest[..length].matches('\n').count();
            kept.push(' ');
            if first_visible != Some('#') {
                kept += &"\n".repeat(std::mem::take(&mut owed));
            }
        } else {
            first_visible = first_visible.or((!character.is_whitespace()).then_some(character));
            kept.push(if character == '\r' { ' ' } else { character });
        }
        rest = &rest[length..];
    }
    Ok(kept)
}

/// Refuses bindings, a `main` and extreme nesting in preprocessed text. Returns the last line that declares `brdf`.
pub(super) fn screen(preprocessed: &str) -> Result<Option<usize>, Fault> {
    let (mut depth, mut length, mut definition) = (0_usize, 0, None);
    for (line, number) in preprocessed.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with('#')) {
        for token in tokens(line) {
            length += 1;
            match token {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                ";" => length = 0,
                "brdf" if depth == 0 => definition = Some(number),
                "main" if depth == 0 => {
                    return Err(Fault::at(number, "the source must not have a `main`: ltcbake calls `brdf` itself"));
                }
                _ if token.starts_with("gl_")
                    || depth == 0 && (BINDINGS.contains(&token) || token == "in" || token == "out") =>
                {
                    let cause = "it sees only view, light and alpha, so make this a constant";
                    return Err(Fault::at(number, format!("a BRDF cannot have bindings (`{token}`): {cause}")));
                }
                _ => {}
            }
            if depth > MAX_DEPTH {
                return Err(Fault::at(number, format!("brackets are nested more than {MAX_DEPTH} deep")));
            }
            if length > MAX_STATEMENT_TOKENS {
                return Err(Fault::at(number, format!("this statement has over {MAX_STATEMENT_TOKENS} tokens")));
            }
        }
    }
    Ok(definition)
}
