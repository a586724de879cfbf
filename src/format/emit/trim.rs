//! Cuts the include's GLSL down to some functions and what they need. Comments stay with what they describe.

use crate::format::functions::COMPANIONS;
use std::collections::BTreeSet;

/// The lines between two empty ones, outside any braces: a function, a struct, some constants, or only a comment.
#[derive(Default)]
struct Paragraph<'a> {
    lines: Vec<&'a str>,
    /// How many headings stand before it or in it.
    section: usize,
    defines: Vec<&'a str>,
    uses: Vec<&'a str>,
}

fn our_names(code: &str) -> impl Iterator<Item = &str> {
    let words = code.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    words.filter(|word| ["ltc", "Ltc", "LTC_"].iter().any(|start| word.starts_with(start)))
}

fn paragraphs(source: &str) -> Vec<Paragraph<'_>> {
    let (mut all, mut open) = (Vec::new(), Paragraph::default());
    let (mut depth, mut section) = (0, 0);
    for line in source.lines().chain([""]) {
        if line.is_empty() && depth == 0 {
            all.push(Paragraph { section, ..std::mem::take(&mut open) });
            continue;
        }
        section += usize::from(line.starts_with("// ----"));
        let code = line.split("//").next().unwrap_or_default();
        if depth == 0 && !code.starts_with(' ') {
            // The last name before any bracket or value is the one that is declared.
            open.defines.extend(code.split(['(', '=', '{']).next().and_then(|head| our_names(head).last()));
        }
        open.uses.extend(our_names(code));
        open.lines.push(line);
        depth = depth + code.matches('{').count() - code.matches('}').count();
    }
    all.retain(|paragraph| !paragraph.lines.is_empty());
    all
}

/// The parts of `source` that define `wanted` or anything that those use, and the comments that head their sections.
pub(super) fn trim<'a>(source: &'a str, wanted: impl IntoIterator<Item = &'a str>) -> String {
    let all = paragraphs(source);
    let (mut kept, mut pending) = (BTreeSet::new(), Vec::from_iter(wanted));
    while let Some(name) = pending.pop() {
        if let Some(at) = all.iter().position(|it| it.defines.contains(&name)).filter(|&at| kept.insert(at)) {
            pending.extend(&all[at].uses);
            pending.extend(COMPANIONS.iter().filter(|pair| all[at].defines.contains(&pair.0)).map(|pair| pair.1));
        }
    }
    let sections = BTreeSet::from_iter(kept.iter().map(|&at| all[at].section));
    let stays =
        |(at, it): &(usize, &Paragraph)| kept.contains(at) || (it.defines.is_empty() && sections.contains(&it.section));
    Vec::from_iter(all.iter().enumerate().filter(stays).map(|(_, it)| it.lines.join("\n") + "\n")).join("\n")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_function_keeps_what_it_calls_with_the_comments_and_not_what_a_comment_names() {
        let parts = [
            "// ---- One ----\n// About it.\n",
            "// A number.\nconst float LTC_A = 1.0;\n",
            "struct LtcB {\n    float b; // as ltcD has it\n};\n",
            "// Unlike ltcD.\nLtcB ltcC(LtcB b) {\n    b.b = LTC_A;\n\n    return b;\n}\n",
            "// ---- Two ----\n",
            "LtcB ltcD(LtcB b) {\n    return b;\n}\n",
        ];
        assert_eq!(super::trim(&parts.join("\n"), ["ltcC"]), parts[..4].join("\n"));
        assert_eq!(super::trim(&parts.join("\n"), ["ltcD"]), [0, 2, 4, 5].map(|at| parts[at]).join("\n"));
    }
}
