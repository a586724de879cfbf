//! Output folders as other systems keep them, and as several bakes share them.

use crate::support::sandbox::{BINARY, NO_DRIVER, Sandbox, TINY};
use ltcbake::{Bake, Config, Error};
use std::fs;
use std::io::{BufRead, BufReader};
use std::ops::ControlFlow;
use std::process::{Child, Stdio};

#[test]
fn a_checkout_with_crlf_opens_and_is_up_to_date() {
    let sandbox =
        Sandbox::baked(&format!("{TINY}output = {{ languages = ['hlsl', 'wgsl'], containers = ['c', 'npy'] }}"));
    let report = sandbox.run("inspect out").ok().stdout;
    assert_eq!(sandbox.convert_to_crlf("out"), 6);
    let checked_out = sandbox.contents();
    assert_eq!(sandbox.run("inspect out").ok().stdout, report);
    sandbox.bake_with(&NO_DRIVER).exits(0, &["up to date"]);
    assert_eq!(sandbox.contents(), checked_out);

    // Any other change is still damage.
    let include = sandbox.text("out/ltc_aniso.glsl");
    sandbox.write("out/ltc_aniso.glsl", include.replacen("\r\n", "\r", 1));
    sandbox.run("inspect out").exits(3, &["does not match"]);

    // The ledger alone is enough to tell which files are stale.
    fs::remove_file(sandbox.path("out/ltc_aniso.json")).unwrap();
    sandbox.write("ltc.toml", TINY);
    sandbox.bake().ok();
    assert_eq!(sandbox.contents(), Sandbox::baked(TINY).contents());
}

/// Loaded into the binary, this makes every relative path ignore case and keep the spelling that it was created with.
#[cfg(target_os = "linux")]
const IGNORES_CASE: &str = r#"
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
static const char *fold(const char *path, char *out) {
    if (!path || !*path || *path == '/') return path;
    strcpy(out, path);
    for (char *part = out; *part; part += *part == '/') {
        char parent[4096];
        size_t length = strcspn(part, "/");
        snprintf(parent, sizeof parent, "./%.*s", (int)(part - out), out);
        DIR *folder = opendir(parent);
        for (struct dirent *entry; folder && (entry = readdir(folder));)
            if (strlen(entry->d_name) == length && !strncasecmp(entry->d_name, part, length))
                memcpy(part, entry->d_name, length);
        if (folder) closedir(folder);
        part += length;
    }
    return out;
}
#define FOLD(path) fold(path, (char[4096]){0})
#define REAL(name) ((int (*)())dlsym(RTLD_NEXT, #name))
int open64(const char *path, int flags, int mode) { return REAL(open64)(FOLD(path), flags, mode); }
int statx(int at, const char *path, int flags, int mask, void *to) {
    return REAL(statx)(at, FOLD(path), flags, mask, to);
}
int mkdir(const char *path, int mode) { return REAL(mkdir)(FOLD(path), mode); }
int unlink(const char *path) { return REAL(unlink)(FOLD(path)); }
int rename(const char *from, const char *to) { return REAL(rename)(FOLD(from), FOLD(to)); }
int linkat(int a, const char *from, int b, const char *to, int flags) {
    return REAL(linkat)(a, FOLD(from), b, FOLD(to), flags);
}
"#;

/// Compiles C that stands in for another file system, and returns the value for `LD_PRELOAD`.
#[cfg(target_os = "linux")]
pub fn mock(sandbox: &Sandbox, source: &str) -> String {
    sandbox.write("mock.c", source);
    crate::containers::compile(sandbox, "-std=gnu11 -shared -fPIC mock.c -o mock.so -ldl");
    sandbox.path("mock.so").to_str().unwrap().to_owned()
}

fn named(name: &str, more: &str) -> String {
    format!("name = '{name}'\n{TINY}{more}")
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_ignores_case_takes_the_new_spelling() {
    let sandbox = Sandbox::baked(&named("Brushed", "output.languages = ['hlsl']\noutput.containers = ['npy']"));
    let library = mock(&sandbox, IGNORES_CASE);
    let bake = |fault: &str| sandbox.bake_with(&[("LD_PRELOAD", &library), ("LTCBAKE_FAULT", fault)]);
    let (earlier, config) = (sandbox.contents(), named("brushed", "output.containers = ['npy']"));
    sandbox.write("ltc.toml", &config);
    for fault in ["rename:2", "rename:3", "rename:8"] {
        bake(fault).exits(3, &["cannot replace"]);
        assert_eq!(sandbox.contents(), earlier, "{fault}");
    }
    assert_ne!(bake("kill:4").code, Some(0));
    bake("").exits(0, &["baked"]);
    assert_eq!(sandbox.contents(), Sandbox::baked(&config).contents());
    bake("").exits(0, &["up to date"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_ignores_case_keeps_files_that_are_not_the_tables() {
    let sandbox = Sandbox::baked(&named("Brushed", "table.layout = 'paper'"));
    let library = mock(&sandbox, IGNORES_CASE);
    sandbox.write("out/MINE.glsl", "mine");
    let earlier = sandbox.contents();
    for (name, phrase) in [("brushed_1", "belongs to the table \"Brushed\""), ("mine", "did not write this")] {
        sandbox.write("ltc.toml", named(name, ""));
        sandbox.bake_with(&[("LD_PRELOAD", &library)]).exits(3, &[phrase]);
        assert_eq!(sandbox.contents(), earlier);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_heeds_case_keeps_both_spellings() {
    let sandbox = Sandbox::baked(&named("Brushed", ""));
    let mut both = sandbox.contents();
    both.extend(Sandbox::baked(&named("brushed", "")).contents());
    // A ledger that comes from a folder that ignored case may list the other spelling.
    sandbox.write("out/.brushed.ltcbake", sandbox.read("out/.Brushed.ltcbake"));
    for more in ["output.languages = ['hlsl']", ""] {
        sandbox.write("ltc.toml", named("brushed", more));
        sandbox.bake().ok();
    }
    assert_eq!(sandbox.contents(), both);
    for name in ["Brushed", "brushed"] {
        assert_eq!(sandbox.run(&format!("inspect out/{name}.json --json")).ok().json()["name"], name);
    }
}

#[test]
fn a_manifest_is_found_and_a_depfile_is_checked_in_either_case() {
    let sandbox = Sandbox::new(&named("Brushed", ""));
    for depfile in ["LTC.toml", "OUT/brushed.JSON", "out/new/../brushed.ktx2"] {
        sandbox.run(&format!("build ltc.toml --out out --depfile {depfile}")).exits(2, &["would overwrite"]);
    }
    sandbox.bake().ok();
    fs::rename(sandbox.path("out/Brushed.json"), sandbox.path("out/BRUSHED.JSON")).unwrap();
    sandbox.run("inspect out").ok();
}

fn hold(sandbox: &Sandbox, name: &str) -> fs::File {
    let file = fs::File::options().write(true).open(sandbox.path(name)).unwrap();
    file.lock().unwrap();
    file
}

/// Starts a bake, and returns once it has said that it is waiting.
fn start_waiting(sandbox: &Sandbox, config: &str) -> Child {
    let arguments = ["build", config, "--out", "out", "--quiet"];
    let mut child = sandbox.tool(BINARY).args(arguments).stderr(Stdio::piped()).spawn().unwrap();
    let mut messages = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(messages.any(|line| line.unwrap() == "waiting for another bake into out"));
    child
}

#[test]
fn a_bake_waits_for_the_folders_lock_and_for_the_first_releases() {
    for (lock, name) in [("out/.ltcbake", "other"), ("out/.ltc_aniso.ltcbake", "ltc_aniso")] {
        let sandbox = Sandbox::baked(TINY);
        let (earlier, held) = (sandbox.contents(), hold(&sandbox, lock));
        sandbox.write("ltc.toml", named(name, "fit.seed = 2"));
        let mut waiting = start_waiting(&sandbox, "ltc.toml");
        assert!(waiting.try_wait().unwrap().is_none() && sandbox.contents() == earlier);
        held.unlock().unwrap();
        assert!(waiting.wait().unwrap().success() && sandbox.contents() != earlier);
    }
}

#[cfg(unix)]
#[test]
fn the_first_ctrl_c_ends_a_wait() {
    let sandbox = Sandbox::baked(TINY);
    let (earlier, _held) = (sandbox.contents(), hold(&sandbox, "out/.ltcbake"));
    sandbox.write("ltc.toml", named("other", ""));
    let mut waiting = start_waiting(&sandbox, "ltc.toml");
    crate::support::output_of(sandbox.tool("sh").args(["-c", "kill -INT $0", &waiting.id().to_string()]));
    assert_eq!(waiting.wait().unwrap().code(), Some(130));
    assert_eq!(sandbox.contents(), earlier);
}

#[test]
fn the_progress_callback_ends_a_wait_after_the_fit() {
    let sandbox = Sandbox::baked(TINY);
    let (earlier, mut held, mut calls_when_done) = (sandbox.contents(), None, 0);
    let bake = Bake::new(Config::from_toml(&named("other", "")).unwrap(), sandbox.path("out"));
    let outcome = bake.run_with_progress(|share| {
        held.get_or_insert_with(|| hold(&sandbox, "out/.ltcbake"));
        calls_when_done += u32::from(share == 1.0);
        // The fit itself reports its end fewer times than this.
        if calls_when_done > 8 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert!(matches!(outcome, Err(Error::Interrupted)));
    assert_eq!(sandbox.contents(), earlier);
}

#[test]
fn of_two_tables_that_race_for_a_file_one_is_refused() {
    let configs = [named("a", "table.layout = 'paper'"), named("a_1", "")];
    let sandbox = Sandbox::new("");
    sandbox.write("out/.ltcbake", "");
    let held = hold(&sandbox, "out/.ltcbake");
    let racers = [0, 1].map(|number| {
        sandbox.write(&format!("{number}.toml"), &configs[number]);
        start_waiting(&sandbox, &format!("{number}.toml"))
    });
    held.unlock().unwrap();
    let codes = racers.map(|mut racer| racer.wait().unwrap().code().unwrap());
    assert!(codes == [0, 3] || codes == [3, 0], "{codes:?}");
    assert_eq!(sandbox.contents(), Sandbox::baked(&configs[usize::from(codes[1] == 0)]).contents());
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_system_without_locks_draws_one_warning() {
    let expected = Sandbox::baked(TINY).contents();
    let sandbox = Sandbox::new(TINY);
    for code in ["ENOLCK", "ENOSYS", "EOPNOTSUPP"] {
        let source = format!("#include <errno.h>\nint flock(int file, int how) {{ errno = {code}; return -1; }}\n");
        let arguments = ["build", "ltc.toml", "--out", "out", "--force", "--json"];
        let run = sandbox.run_with(&[("LD_PRELOAD", &mock(&sandbox, &source))], &arguments).ok();
        assert_eq!(run.stderr.matches("warning: cannot lock out").count(), 1, "{run:?}");
        assert_eq!(run.json()["warnings"].as_array().unwrap().len(), 1);
        assert_eq!(sandbox.contents(), expected);
    }
}
