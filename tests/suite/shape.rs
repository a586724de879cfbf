//! The shape of the source, as docs/architecture.md gives it.

use crate::support::repository;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the crate's root.
type Module = Vec<String>;

/// Each module under `path`, with every path in it that starts at `crate` or `super`. Unit tests may use anything.
fn uses(path: &Path, module: Module, found: &mut Vec<(Module, Module)>) {
    for path in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let user = [&module[..], &Vec::from_iter((stem != "mod").then(|| stem.clone()))].concat();
        if path.is_dir() && stem != "tests" {
            uses(&path, user, found);
        } else if path.extension().is_some_and(|it| it == "rs") && stem != "tests" {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines().filter(|it| !it.contains("//"));
            // In `a::{b, c}`, both names get the part before the brace.
            let code = code.collect::<String>().replace(", ", ",");
            for word in code.split([' ', '(', '<', '&', ';']) {
                let (stem, names) = word.split_once('{').unwrap_or((word, ""));
                for name in names.split([',', '}']) {
                    let parts = Vec::from_iter(format!("{stem}{name}").split("::").map(str::to_owned));
                    let root = match parts[0].as_str() {
                        "crate" => &[],
                        "super" => &user[..user.len() - 1],
                        _ => continue,
                    };
                    found.push((user.clone(), [root, &parts[1..]].concat()));
                }
            }
        }
    }
}

#[test]
fn no_modules_of_one_folder_use_each_other_in_a_circle() {
    for folder in ["src", "benches/measure"] {
        let mut found = Vec::new();
        uses(&repository(folder), Vec::new(), &mut found);
        let mut graph: BTreeMap<&[String], BTreeSet<&[String]>> = BTreeMap::new();
        for (user, used) in &found {
            // The two count as the siblings in which their paths part.
            if let Some(at) = user.iter().zip(used).position(|(a, b)| a != b) {
                graph.entry(&user[..=at]).or_default().insert(&used[..=at]);
            }
        }
        assert!(graph.len() > 5, "{graph:?}");
        while let Some(leaf) = graph.keys().copied().find(|it| graph[it].iter().all(|used| !graph.contains_key(used))) {
            graph.remove(leaf);
        }
        assert!(graph.is_empty(), "these are in a circle, or use one: {:?}", graph.keys());
    }
}
