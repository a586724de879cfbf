//! The difference pictures, and a page that needs no other file.

use super::Verdict;
use super::view::{View, Views};
use crate::format::output;
use crate::{Error, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use std::path::{Path, PathBuf};

pub(super) const FILE_NAME: &str = "index.html";

const PAGE: &str = include_str!("page.html");

impl Verdict {
    /// Writes `index.html` and the difference picture into `folder`, and returns the page's path. A verdict from a
    /// [`Comparison`](super::Comparison) has its pictures only if that had an `out`.
    pub fn write_page(&self, folder: impl AsRef<Path>) -> Result<PathBuf> {
        write(folder.as_ref(), std::slice::from_ref(self))
    }
}

pub(super) fn difference_path(folder: &Path, name: &str) -> PathBuf {
    folder.join(format!("{}.difference.png", name.replace(std::path::is_separator, "_")))
}

/// Returns the page's path. Failures come first on it.
pub(super) fn write(folder: &Path, verdicts: &[Verdict]) -> Result<PathBuf> {
    let path = folder.join(FILE_NAME);
    let encode = |view: &Option<View>| view.as_ref().map(View::to_png).transpose().map_err(Error::io("encode", &path));
    let (failed, passed): (Vec<_>, Vec<_>) = verdicts.iter().partition(|verdict| !verdict.passed);
    let mut sections = String::new();
    for verdict in failed.iter().chain(&passed) {
        let Views { expected, actual, difference } = &verdict.views;
        let pictures = [encode(expected)?, encode(actual)?, encode(difference)?];
        let beside = difference_path(folder, &verdict.name);
        match &pictures[2] {
            Some(png) => output::write_whole(&beside, png)?,
            // One from an earlier run would mislead.
            None => drop(std::fs::remove_file(beside)),
        }
        sections += &section(verdict, pictures.map(|png| png.map(|png| BASE64_STANDARD.encode(png))));
    }
    let title = format!("{} of {} pictures match", passed.len(), verdicts.len());
    output::write_whole(&path, fill("page", &[("title", &title), ("sections", &sections)]).as_bytes())?;
    Ok(path)
}

/// `pictures` are the expected one, the actual one and their difference, in base 64.
fn section(verdict: &Verdict, pictures: [Option<String>; 3]) -> String {
    let figure = |caption: &str, png: &Option<String>| {
        png.as_ref().map_or(String::new(), |png| fill("figure", &[("caption", caption), ("png", png)]))
    };
    let pictures = match &pictures {
        [Some(expected), Some(actual), difference @ Some(_)] => {
            fill("slider", &[("expected", expected), ("actual", actual)]) + &figure("Difference, by FLIP", difference)
        }
        [expected, actual, _] => figure("Expected", expected) + &figure("Actual", actual),
    };
    let remarks: String = verdict.remarks().map(|remark| fill("remark", &[("text", &escape(&remark))])).collect();
    let values = [
        ("state", if verdict.passed { "pass" } else { "fail" }),
        ("name", &escape(&verdict.name)),
        ("figures", &escape(&verdict.figures())),
        ("remarks", &remarks),
        ("pictures", &pictures),
    ];
    fill("section", &values)
}

/// The part of page.html under `<!-- part NAME -->`, with a value for each `{{key}}`. Values are not searched for keys.
fn fill(part: &str, values: &[(&str, &str)]) -> String {
    let template = PAGE.split("<!-- part ").find_map(|text| text.strip_prefix(part)?.strip_prefix(" -->"));
    let mut pieces = template.unwrap_or_default().trim_start().split("{{");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (key, rest) in pieces.filter_map(|piece| piece.split_once("}}")) {
        text.extend(values.iter().filter(|(name, _)| *name == key).map(|(_, value)| *value).chain([rest]));
    }
    text
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}
