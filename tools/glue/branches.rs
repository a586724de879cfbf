//! The texts that an engine's preprocessor can make of one with directives.

use std::collections::BTreeSet;

/// The branches around a line, each as the line of its `#if` and its number there.
type Path = Vec<(usize, usize)>;

/// One text without directives for each branch. It takes that branch and those around it, and elsewhere the first.
pub fn each_taken(text: &str) -> Vec<String> {
    let mut path = Path::new();
    let mut lines = Vec::new();
    for (number, line) in text.lines().enumerate() {
        match (line.get(..3), path.last_mut()) {
            (Some("#if"), _) => path.push((number, 0)),
            (Some("#el"), Some((_, branch))) => *branch += 1,
            (Some("#en"), _) => drop(path.pop()),
            _ if line.starts_with('#') => {}
            _ => lines.push((path.clone(), line)),
        }
    }
    let taking = |taken: &Path| {
        let chosen = |start| taken.iter().find(|(other, _)| *other == start).map_or(0, |&(_, branch)| branch);
        let kept = lines.iter().filter(|(path, _)| path.iter().all(|&(start, branch)| chosen(start) == branch));
        kept.flat_map(|&(_, line)| [line, "\n"]).collect()
    };
    BTreeSet::from_iter(lines.iter().map(|(path, _)| taking(path))).into_iter().collect()
}
