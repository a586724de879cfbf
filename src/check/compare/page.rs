//! The difference pictures, and a page that needs no other file.

use super::{Image, Verdict};
use crate::format::output;
use crate::{Error, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

pub(super) const FILE_NAME: &str = "index.html";

const PAGE: &str = include_str!("page.html");

/// A picture as a screen shows it.
#[derive(Clone)]
pub(super) struct View {
    size: [usize; 2],
    pixels: Vec<[u8; 3]>,
}

/// Whichever pictures a verdict has.
#[derive(Clone, Debug, Default)]
pub(super) struct Views {
    pub expected: Option<View>,
    pub actual: Option<View>,
    pub difference: Option<View>,
}

impl View {
    pub fn new(of: &Image, pixels: Vec<[u8; 3]>) -> Self {
        Self { size: of.size(), pixels }
    }

    fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size[0] as u32, self.size[1] as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(file)
    }
}

impl fmt::Debug for View {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "View({:?})", self.size)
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
