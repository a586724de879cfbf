//! `ltcbake compare` on folders: its report, `--out` and `--update`.

use crate::compare_formats::{WIDTH, highlight, pfm, png, srgb};
use crate::support::sandbox::{NO_DRIVER, Sandbox};
use serde_json::json;
use std::fs;

fn picture(scale: f32) -> Vec<u8> {
    pfm(WIDTH, &Vec::from_iter(highlight().iter().map(|pixel| pixel.map(|value| value * scale))))
}

fn with_files(files: &[(&str, &[u8])]) -> Sandbox {
    let sandbox = Sandbox::new("");
    files.iter().for_each(|(name, bytes)| sandbox.write(name, bytes));
    sandbox
}

fn names(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path(folder)).unwrap();
    let mut names = Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[test]
fn folders_match_by_stem_without_a_device() {
    let (right, shown) = (picture(1.0), png(&highlight(), srgb));
    let sandbox = with_files(&[("want/a.1.pfm", &right), ("got/a.1.PNG", &shown), ("got/extra.pfm", &right)]);
    let run = sandbox.run_with(&NO_DRIVER, &["compare", "want", "got"]).exits(0, &["extra.pfm has no expected"]);
    assert!(run.stdout.contains("clipped at 1"), "{}", run.stdout);

    sandbox.write("want/b.pfm", &right);
    assert_eq!(sandbox.run("compare want got --json").exits(5, &["1 of 2"]).json()["images"][1]["missing"], true);
    sandbox.write("got/b.pfm", picture(1.2));
    let report = sandbox.run("compare want got --json").exits(5, &[]).json();
    let summary = |index: usize| ["name", "passed", "causes"].map(|key| report["images"][index][key].clone());
    assert_eq!(json!([summary(0), summary(1)]), json!([["a.1", true, []], ["b", false, ["scale"]]]));
    assert_eq!(report["report_version"], 1);
    sandbox.run("compare want got --max-flip 1 --max-local-flip 1 --max-levels 255 --max-energy 21").ok();
    sandbox.run("compare want got --max-flip 1 --max-local-flip 1 --max-levels 255 --max-energy 19").exits(5, &[]);

    sandbox.write("got/b.png", &shown);
    sandbox.run("compare want got").exits(3, &["b.pfm", "b.png", "same stem"]);
    sandbox.write("empty/notes.txt", "");
    sandbox.run("compare empty want").exits(5, &["holds no"]);
    sandbox.run("compare want nowhere").exits(3, &["nowhere"]);
    sandbox.run("compare want got/b.pfm").exits(2, &["two pictures or two folders"]);
    sandbox.run("compare want want --tier dual").exits(2, &["not from ltcbake scenes"]);
}

#[test]
fn the_page_stands_alone_keeps_names_as_text_and_spares_the_inputs() {
    let name = "<img src=x onerror='a'>&{{pictures}}";
    let (want, got) = (format!("want/{name}.pfm"), format!("got/{name}.pfm"));
    let sandbox = with_files(&[(&want, &picture(1.0)), (&got, &picture(2.0))]);
    sandbox.run("compare want got --out page").exits(5, &["index.html"]);
    assert_eq!(names(&sandbox, "page"), [format!("{name}.difference.png"), "index.html".into()]);
    let page = sandbox.text("page/index.html");
    assert!(page.contains("&lt;img src=x onerror=&#39;a&#39;&gt;&amp;{{pictures}}") && !page.contains("<img src=x"));
    assert_eq!((page.matches("src=\"").count(), page.matches("src=\"data:image/png").count()), (3, 3));

    std::os::unix::fs::symlink("got", sandbox.path("link")).unwrap();
    for out in ["want", "got/new/deeper", "link", "page/new/../../want"] {
        sandbox.run(&format!("compare want got --out {out}")).exits(2, &["outside"]);
    }
    assert_eq!([names(&sandbox, "want").len(), names(&sandbox, "got").len()], [1, 1]);
    sandbox.write("a.pfm", picture(1.0));
    sandbox.write("a.difference.png", png(&highlight(), srgb));
    sandbox.run("compare a.pfm a.difference.png --out .").exits(2, &["a.difference.png"]);
}

#[test]
fn update_copies_everything_or_nothing() {
    let (old, new) = (png(&highlight(), srgb), picture(2.0));
    let sandbox = with_files(&[("want/a.png", &old), ("got/a.pfm", &new), ("got/b.pfm", &new[..99])]);
    sandbox.run("compare want got --update").exits(3, &["b.pfm"]);
    sandbox.write("got/b.pfm", picture(f32::NAN));
    sandbox.run("compare want got --update").exits(5, &["Nothing was updated"]);
    sandbox.run("compare want/a.png got/a.pfm --update").exits(2, &["extension"]);
    assert!(names(&sandbox, "want") == ["a.png"] && sandbox.read("want/a.png") == old);

    sandbox.write("got/b.pfm", &new);
    for folder in ["want", "fresh/goldens"] {
        sandbox.run(&format!("compare {folder} got --update")).exits(0, &["updated"]);
        assert!(names(&sandbox, folder) == ["a.pfm", "b.pfm"] && sandbox.read(&format!("{folder}/a.pfm")) == new);
    }
    assert_eq!(sandbox.run("compare want got --update --json").ok().json()["updated"], json!([]));

    sandbox.run("compare one.pfm got/a.pfm").exits(3, &["one.pfm"]);
    sandbox.run("compare one.pfm got/a.pfm --update").ok();
    assert!(sandbox.read("one.pfm") == new);
}
