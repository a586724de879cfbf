//! Resolves the `#ifdef` lines of glsl/runtime, so that an include holds only the code of its own table.

/// `source` without its `#ifdef` and `#endif` lines, and without what they enclose unless `defined` has their name.
pub(super) fn resolve(source: &str, defined: &[&str]) -> String {
    let mut open = Vec::new();
    let mut text = String::new();
    for line in source.lines() {
        if let Some(name) = line.strip_prefix("#ifdef ") {
            open.push(defined.contains(&name));
        } else if line == "#endif" {
            open.pop().expect("every #endif in glsl/runtime has its #ifdef");
        } else if open.iter().all(|&kept| kept) {
            assert!(!line.starts_with('#'), "glsl/runtime has no directive but #ifdef and #endif: {line}");
            text += line;
            text.push('\n');
        }
    }
    assert!(open.is_empty(), "every #ifdef in glsl/runtime has its #endif");
    text
}

#[cfg(test)]
mod tests {
    use super::resolve;

    #[test]
    fn a_line_stays_if_every_name_around_it_is_defined() {
        let source = "a\r\n#ifdef X\r\nb\r\n#ifdef Y\nc\n#endif\n#endif\r\nd\n";
        assert_eq!(
            [&[][..], &["X"], &["Y"], &["X", "Y"]].map(|names| resolve(source, names)),
            ["a\nd\n", "a\nb\nd\n", "a\nd\n", "a\nb\nc\nd\n"]
        );
    }
}
