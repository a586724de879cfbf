//! What `compare` says is wrong.

use crate::compare_formats::{HEIGHT, Pixels, WIDTH, highlight, pfm, srgb};
use crate::support::sandbox::Sandbox;
use ltcbake::compare::{Cause, Cause::*, Comparison, Image, Limits, Verdict};
use std::f32::consts::PI;

fn floats(pixels: &Pixels) -> Image {
    Image::from_linear(WIDTH, HEIGHT, pixels.as_flattened()).unwrap()
}

fn codes(pixels: &Pixels) -> Image {
    let codes = pixels.as_flattened().iter().map(|&value| (255.0 * srgb(value)).round() as u8);
    Image::from_srgb8(WIDTH, HEIGHT, &Vec::from_iter(codes)).unwrap()
}

fn changed(pixels: &Pixels, mut change: impl FnMut(usize, f32) -> f32) -> Pixels {
    pixels.iter().enumerate().map(|(index, pixel)| pixel.map(|value| change(index, value))).collect()
}

fn scaled(pixels: &Pixels, scale: f32) -> Pixels {
    changed(pixels, |_, value| value * scale)
}

fn upside_down(width: usize, pixels: &Pixels) -> Pixels {
    pixels.rchunks(width).flatten().copied().collect()
}

fn judge(expected: &Image, actual: &Image) -> Verdict {
    Verdict::new("picture", expected, actual, Limits::DEFAULT)
}

#[test]
fn generic_mistakes_are_named_in_floats_and_in_codes_and_nothing_else_is() {
    let truth = highlight();
    let mut random = fastrand::Rng::with_seed(1);
    let linear = |value: f32| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
    let is_blotted = |index: usize| (30..40).contains(&(index % WIDTH)) && (25..35).contains(&(index / WIDTH));
    let cases: [(&str, Pixels, &[Cause]); 15] = [
        ("dim", scaled(&truth, 1.0 / PI), &[Scale]),
        ("bright", scaled(&truth, PI * PI), &[Scale]),
        ("a little bright", scaled(&truth, 1.1), &[Scale]),
        ("noisy and dim", changed(&truth, |_, value| value * (0.47 + 0.06 * random.f32())), &[Scale]),
        ("black", scaled(&truth, 0.0), &[Dark]),
        ("encoded", changed(&truth, |_, value| srgb(value)), &[Srgb]),
        ("decoded", changed(&truth, |_, value| linear(value)), &[Srgb]),
        ("flipped", upside_down(WIDTH, &truth), &[UpsideDown]),
        ("mirrored", truth.chunks(WIDTH).flat_map(|row| row.iter().rev()).copied().collect(), &[Mirrored]),
        ("turned", truth.iter().rev().copied().collect(), &[UpsideDown, Mirrored]),
        ("flipped and dim", scaled(&upside_down(WIDTH, &truth), 0.5), &[UpsideDown, Scale]),
        ("noise", changed(&truth, |_, value| value * (0.5 + random.f32())), &[]),
        ("blotch", changed(&truth, |index, value| if is_blotted(index) { 0.8 } else { value }), &[]),
        ("stripes", changed(&truth, |index, _| 20.0 + 10.0 * (index as f32 * 0.4).sin()), &[]),
        ("grey", changed(&truth, |_, _| 0.5), &[]),
    ];
    let mut misses = Vec::new();
    for (expected, actual) in
        [floats, codes].into_iter().flat_map(|first| [(first, floats as fn(&_) -> _), (first, codes)])
    {
        let same = judge(&expected(&truth), &actual(&truth));
        assert!(same.passed && same.causes.is_empty(), "{same}");
        for (name, pixels, causes) in &cases {
            let verdict = judge(&expected(&truth), &actual(pixels));
            if verdict.passed || verdict.causes != *causes {
                misses.push(format!("{name}: {verdict}"));
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));

    let message = &judge(&floats(&truth), &floats(&cases[0].1)).messages[0];
    assert!(message.contains("3.14 times too dark") && message.contains("divided by pi twice"), "{message}");
}

#[test]
fn odd_pictures_are_judged_soundly() {
    let (truth, black) = (highlight(), floats(&scaled(&highlight(), 0.0)));
    assert!(judge(&black, &black).passed);
    let lit = judge(&black, &floats(&truth));
    assert!(!lit.passed && lit.causes.is_empty() && lit.differences.unwrap().energy_percent.is_finite(), "{lit}");
    assert_eq!(judge(&black, &Image::from_linear(1, 1, &[0.0]).unwrap()).causes, [Size]);
    assert!(Image::from_linear(2, 2, &[0.0; 5]).is_err());

    let broken = floats(&changed(&truth, |index, value| if index == 50 { f32::NAN } else { value }));
    assert_eq!(judge(&floats(&truth), &broken).causes, [NotFinite]);
    assert_eq!(judge(&broken, &broken).causes, [NotFinite]);

    // At an exposure of 1 these would be all black and all white.
    for extreme in [1e-5, 1e6].map(|scale| scaled(&truth, scale)) {
        assert_eq!(judge(&floats(&extreme), &floats(&upside_down(WIDTH, &extreme))).causes, [UpsideDown]);
    }
}

#[test]
#[ignore = "slow"]
fn scenes_bring_their_masks_limits_and_mistakes() {
    const SIZE: usize = 48;
    let sandbox = Sandbox::new("");
    sandbox.run(&format!("scenes --size {SIZE}")).ok();
    let manifest: serde_json::Value = serde_json::from_slice(&sandbox.read("scenes/scenes.json")).unwrap();
    let read = |file: &serde_json::Value| -> Pixels {
        Image::open(sandbox.path("scenes").join(file.as_str().unwrap())).unwrap().pixels().collect()
    };
    let mut random = fastrand::Rng::with_seed(1);
    let (mut misses, mut named) = (Vec::new(), std::collections::BTreeSet::new());
    for scene in manifest["scenes"].as_array().unwrap() {
        let (name, truth, mask) = (scene["name"].as_str().unwrap(), read(&scene["picture"]), read(&scene["mask"]));
        let judge = |pixels: &Pixels| {
            sandbox.write("shot.pfm", pfm(SIZE, pixels));
            let comparison = Comparison::new(sandbox.path(&format!("scenes/{name}.exr")), sandbox.path("shot.pfm"));
            comparison.run().unwrap().images.remove(0)
        };
        let mut expect = |label: &str, pixels: &Pixels, causes: &[&str]| {
            let verdict = judge(pixels);
            if Vec::from_iter(verdict.causes.iter().map(Cause::to_string)) != causes {
                misses.push(format!("{label} should be {causes:?}: {verdict}"));
            }
        };
        let backdrop = changed(&truth, |index, value| if mask[index][0] > 0.5 { value } else { 3.0 });
        sandbox.write(&format!("shots/{name}.pfm"), pfm(SIZE, &backdrop));
        expect("noise", &changed(&truth, |_, value| value * (0.5 + random.f32()) + 0.02 * random.f32()), &[]);
        if name == "one_sided" {
            expect("ambient light", &changed(&truth, |_, value| value + 0.03), &["leak"]);
        }
        if truth.iter().zip(&mask).any(|(pixel, mask)| pixel[0] * mask[0] > 0.01) {
            expect("dim", &scaled(&truth, 1.0 / PI), &["scale"]);
        }
        for mistake in scene["mistakes"].as_array().unwrap() {
            let (cause, pixels) = (mistake["cause"].as_str().unwrap(), read(&mistake["picture"]));
            let label = mistake["variant"].as_str().unwrap();
            // A scene also stores mistakes that only a stricter tier, or another scene, fails.
            if judge(&pixels).passed {
                continue;
            }
            named.insert(cause);
            // An engine has errors of its own.
            expect(label, &changed(&pixels, |index, value| value * (1.0 + 0.01 * (index as f32).sin())), &[cause]);
            if cause == "isotropic" {
                expect("isotropic and bright", &scaled(&pixels, PI), &[cause, "scale"]);
            }
            if cause == "fresnel" || cause == "leak" {
                let further = pixels.iter().zip(&truth).map(|(wrong, right)| {
                    [0, 1, 2].map(|channel| right[channel] + 0.6 * (wrong[channel] - right[channel]))
                });
                let partial: Pixels = further.collect();
                if !judge(&partial).passed {
                    expect(&format!("a part of {label}"), &partial, &[cause]);
                }
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
    assert_eq!(Vec::from_iter(named), ["fresnel", "isotropic", "leak", "roughness", "tangent"]);

    let report = sandbox.run("compare scenes shots --tier precise --max-flip 0.5 --json").ok().json();
    let limits = &report["images"][0]["limits"];
    assert!(limits["levels"] == manifest["scenes"][0]["limits"]["precise"]["levels"] && limits["flip"] == 0.5);

    let picture = format!("scenes/{}", manifest["scenes"][0]["picture"].as_str().unwrap());
    for paths in ["scenes shots".into(), "scenes/masks shots".into(), format!("{picture} {picture}")] {
        sandbox.run(&format!("compare {paths} --update")).exits(2, &["never updated"]);
    }
}
