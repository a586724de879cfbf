//! Damaged, foreign, oversized and newer files.

use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use crate::support::{output_of, python};
use ltcbake::internals::{Ktx, Manifest, NpyTable};
use ltcbake::{Bake, Config, Error};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{RngSeed, TestRunner};

const TEXTURE: &str = "out/ltc_aniso.ktx2";
const MANIFEST: &str = "out/ltc_aniso.json";

fn patched(sandbox: &Sandbox, offset: usize, word: u32) -> Vec<u8> {
    let mut bytes = sandbox.read(TEXTURE);
    bytes[offset..offset + 4].copy_from_slice(&word.to_le_bytes());
    bytes
}

fn inflate(sandbox: &Sandbox, name: &str) {
    std::fs::File::options().write(true).open(sandbox.path(name)).unwrap().set_len(1 << 33).unwrap();
}

#[test]
fn every_reader_explains_a_bad_folder_before_it_opens_a_device() {
    type Damage = fn(&Sandbox);
    let damages: [(Damage, &str); 16] = [
        (|it| it.write(TEXTURE, &it.read(TEXTURE)[..500]), "ltc_aniso.ktx2: a damaged or truncated KTX2 file"),
        (|it| it.write(TEXTURE, ""), "truncated"),
        (|it| it.write(TEXTURE, "\u{89}PNG and so on"), "not a KTX2 file"),
        (|it| it.write(TEXTURE, patched(it, 12, 37)), "expected RGBA16F or RGBA32F"),
        (|it| it.write(TEXTURE, patched(it, 20, u32::MAX)), "too large"),
        (|it| it.write(TEXTURE, patched(it, 1000, 0x1234_5678)), "does not match the manifest's hash"),
        (|it| inflate(it, TEXTURE), "too large"),
        (|it| inflate(it, MANIFEST), "too large"),
        (|it| inflate(it, "out/ltc_aniso.glsl"), "too large"),
        (|it| std::fs::remove_file(it.path(TEXTURE)).unwrap(), "cannot read"),
        (|it| std::fs::remove_file(it.path(MANIFEST)).unwrap(), "no ltcbake manifest"),
        (|it| it.write(MANIFEST, &it.read(MANIFEST)[..300]), "not a valid manifest"),
        (|it| it.write(MANIFEST, "{ \"name\": \"left-pad\" }"), "not an ltcbake manifest"),
        (|it| it.edit_manifest(|manifest| manifest["format_version"] = 2.into()), "format version 2 is newer"),
        (|it| it.edit_manifest(|manifest| manifest["name"] = "../x".into()), "not a plain file name"),
        (|it| it.edit_manifest(|manifest| manifest["table"]["resolution"]["phi"] = 4.into()), "expected 9x4x9 3D"),
    ];
    let whole = Sandbox::baked(TINY);
    for (damage, phrase) in damages {
        let sandbox = Sandbox::new("");
        whole
            .contents()
            .keys()
            .map(|name| format!("out/{name}"))
            .for_each(|name| sandbox.write(&name, whole.read(&name)));
        damage(&sandbox);
        for command in ["verify", "inspect", "render"] {
            sandbox.run_with(&NO_DRIVER, &[command, "out"]).exits(3, &[phrase]);
        }
    }
    whole.forge("ltc_aniso.glsl", b"not a shader");
    whole.run("verify out").exits(3, &["ltc_aniso.glsl", "does not compile"]);
}

fn save_npy(sandbox: &Sandbox, array: &str) -> Vec<u8> {
    output_of(python("numpy", &format!("numpy.save(sys.argv[1], {array})")).arg(sandbox.path("table.npy")));
    sandbox.read("table.npy")
}

const GOOD_ARRAY: &str = "numpy.ones((2, 2, 2, 2, 3, 3), 'f4')";

#[test]
fn verify_explains_a_bad_numpy_file() {
    let sandbox = Sandbox::new("");
    let good = save_npy(&sandbox, GOOD_ARRAY);
    let files = [
        (good[..200].to_vec(), "truncated"),
        (b"PK\x03\x04".to_vec(), "not a NumPy file"),
        ([b"\x93NUMPY\x09", &good[7..]].concat(), "version 9 is newer"),
        (b"\x93NUMPY\x02\0\xff\xff\xff\xff".to_vec(), "oversized"),
        (save_npy(&sandbox, "numpy.ones((8, 8))"), "found shape [8, 8]"),
        (save_npy(&sandbox, &format!("numpy.asfortranarray({GOOD_ARRAY})")), "found Fortran order"),
        (save_npy(&sandbox, &format!("{GOOD_ARRAY}.astype('i4')")), "expected float32 or float64"),
        (save_npy(&sandbox, &format!("{GOOD_ARRAY} * numpy.nan")), "matrix 0 is not finite"),
    ];
    for (bytes, phrase) in files {
        sandbox.write("table.npy", bytes);
        sandbox.run("verify --npy table.npy").exits(3, &["table.npy", phrase]);
    }
}

/// Gives `check` thousands of seeded variations of `sample`: a few bytes overwritten, a piece spliced in or the end
/// cut off. Half of the changes fall in the first 200 bytes, where the headers are.
fn for_mutations(sample: &[u8], check: impl Fn(&[u8])) {
    let pieces = prop::sample::select(vec![
        "",
        "\0",
        "9999999999",
        "-",
        "nan",
        "[[[",
        "\"",
        "\n",
        "=",
        "é",
        "\u{10ffff}",
        "1e999",
    ]);
    let byte = prop_oneof![any::<u8>(), Just(0), Just(255), b'0'..=b'9'];
    let edits = (prop::collection::vec((any::<Index>(), any::<bool>(), byte), 0..4), any::<Index>(), pieces, 0..8);
    let config =
        ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() };
    let outcome = TestRunner::new(config).run(&edits, |(overwrites, place, piece, kind)| {
        let mut bytes = sample.to_vec();
        for (at, early, value) in overwrites {
            bytes[at.index(if early { sample.len().min(200) } else { sample.len() })] = value;
        }
        let at = place.index(sample.len());
        match kind {
            0 => bytes.truncate(at),
            1..4 => drop(bytes.splice(at..at, piece.bytes())),
            _ => {}
        }
        check(&bytes);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn any_config_is_either_explained_or_stays_in_its_folder() {
    let sandbox = Sandbox::new("");
    let sample = "name = \"a\"\n[table]\nresolution = { theta = 8, phi = 64 }\nalpha_max = 1.5\n[fit]\nsteps = 96\n[output]\nlanguages = [\"hlsl\"]\n";
    for_mutations(sample.as_bytes(), |bytes| {
        sandbox.write("ltc.toml", bytes);
        match Config::from_file(sandbox.path("ltc.toml")) {
            Ok(config) => {
                assert!(Bake::new(config, "out").outputs().iter().all(|path| path.parent() == Some("out".as_ref())))
            }
            Err(error) => assert!(matches!(&error, Error::Config(it) if !it.message.is_empty()), "{error}"),
        }
    });
}

/// Each variation of `sample` must be refused with a reason, or be sound.
fn assert_explained_or<T>(sample: &[u8], parse: fn(&[u8]) -> Result<T, String>, is_sound: impl Fn(T) -> bool) {
    for_mutations(sample, |bytes| assert!(parse(bytes).map_or_else(|reason| !reason.is_empty(), &is_sound)));
}

#[test]
fn any_manifest_is_either_explained_or_names_plain_files() {
    let is_plain = |name: &String| !name.contains(['/', '\\']) && !name.starts_with('.');
    assert_explained_or(&Sandbox::baked(TINY).read(MANIFEST), Manifest::parse, |it| it.textures.iter().all(is_plain));
}

#[test]
fn any_ktx2_file_is_either_explained_or_consistent() {
    for supercompression in ["none", "zstd"] {
        let sample = Sandbox::baked(&format!("{TINY}output.supercompression = '{supercompression}'")).read(TEXTURE);
        assert_explained_or(&sample, Ktx::parse, |ktx| ktx.texels.decode().len() as u64 == ktx.texels.shape().texels());
    }
}

#[test]
fn any_numpy_file_is_either_explained_or_can_be_shaded() {
    let cases = crate::support::device::random_cases(1);
    assert_explained_or(&save_npy(&Sandbox::new(""), GOOD_ARRAY), NpyTable::parse, |it| it.shade(&cases).len() == 1);
}
