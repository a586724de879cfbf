//! Configs as people write and save them.

use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use crate::support::{output_of, python, repository};
use ltcbake::{Config, Error};

#[test]
fn a_file_as_people_save_it_is_the_same_config() {
    let clean = format!("# r\u{e9}glages\n{TINY}table.alpha_max = 1.0\noutput.precision = \"half\"\n");
    let sandbox = Sandbox::baked(&clean);
    let utf16 = |bom: &str, order: fn(u16) -> [u8; 2]| {
        format!("{bom}{clean}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.chars().map(|letter| letter as u8).collect(),
        clean.replace(' ', "\u{a0}").into_bytes(),
        clean.replace("half", "Half").into_bytes(),
        clean.replace("1.0", "1").replace("= 4", "= 4.0").into_bytes(),
    ];
    for variant in variants {
        sandbox.write("ltc.toml", variant);
        // Being up to date means that a bake would write the same bytes.
        sandbox.bake_with(&NO_DRIVER).exits(0, &["up to date"]);
    }
}

#[test]
fn a_mistake_exits_2_before_any_device_and_says_where_and_what() {
    let mistakes: [(&str, &[&str]); 26] = [
        ("\n[fit]\nstesp = 3", &["ltc.toml:3: fit.stesp: unknown key", "`samples`", "did you mean `steps`?"]),
        ("[tabel]", &["ltc.toml:1: tabel: unknown key", "did you mean `table`?"]),
        ("[fit]\noptimiser = 'sgd'", &["did you mean `optimizer`?"]),
        ("[fit]\nsteps = 'many'", &["ltc.toml:2: fit.steps: found \"many\", expected a whole number from 1 to 100000"]),
        ("fit.steps = 2.5", &["found 2.5, expected a whole number"]),
        ("fit.samples = 4097", &["fit.samples", "from 16 to 4096"]),
        ("fit.seed = -1", &["fit.seed", "found -1"]),
        ("fit.clip_to_horizon = 'yes'", &["fit.clip_to_horizon", "expected a boolean"]),
        ("\ntable.alpha_max = nan", &["ltc.toml:2: table.alpha_max: found NaN, expected a number from 0.05 to 4"]),
        ("table.alpha_max = inf", &["found inf"]),
        ("table.resolution = 8", &["table.resolution", "such as { theta = 8"]),
        ("table.resolution = [4, 5, 6, 7]", &["table.resolution: found an array", "such as { theta = 8"]),
        ("\n[[fit]]\nsteps = 4", &["ltc.toml:2: fit: found an array, expected a table"]),
        ("table = []", &["table: found an array"]),
        ("output = ['float']", &["output: found an array"]),
        ("[table]\nprecision = 'half'", &["ltc.toml:2: table.precision: unknown key", "it belongs under [output]"]),
        ("[fit]\nname = 'a'", &["fit.name: unknown key", "it belongs at the top"]),
        ("table.resolution.phi = 65", &["table.resolution.phi", "from 2 to 64"]),
        ("output.precision = 'hlaf'", &["\"half\", \"float\"", "did you mean `half`?"]),
        ("output.languages = ['glsl', 'msl']", &["output.languages[1]", "found \"msl\""]),
        (
            "\n\n[table]\nresolution = { theta = 64, phi = 64, alpha = 64, ratio = 5 }",
            &["ltc.toml:4: table.resolution", "at most 1048576"],
        ),
        ("[fit]\nsteps = 100000\nsamples = 4096\ndirections = 256", &["ltc.toml:1: fit:", "at most 1.32e13"]),
        ("[table]\nlayout = 'isotropic'\nresolution.phi = 8", &["ltc.toml:3: table.resolution.phi", "no such axis"]),
        ("table = { layout = 'isotropic', alpha_max = 2 }", &["table.alpha_max", "expected 1"]),
        ("output.layered = true", &["output.layered", "only with layout = \"isotropic\""]),
        ("name = 'a'\nname = 'b'", &["ltc.toml:2: not valid TOML", "duplicate", "name = 'b'"]),
    ];
    for (config, phrases) in mistakes {
        let sandbox = Sandbox::new(config);
        sandbox.bake_with(&NO_DRIVER).exits(2, phrases);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn a_name_cannot_leave_the_folder_or_carry_code() {
    let long = "a".repeat(65);
    for name in [
        "",
        "..",
        "../x",
        "/tmp/x",
        "a\\b",
        "C:x",
        ".hidden",
        "-rf",
        "a b",
        "a\n#error",
        "a*/",
        "$(x)",
        "a\"",
        "é",
        "nul",
        "COM1.x",
        "x.",
        &long,
    ] {
        let Err(Error::Config(error)) = Config::from_toml(&format!("name = {name:?}")) else {
            panic!("{name:?} was allowed")
        };
        assert_eq!((error.line, error.key.as_deref()), (Some(1), Some("name")));
    }
    assert_eq!(Config::from_toml("name = 'Brushed-steel_v2.1'").unwrap().name(), "Brushed-steel_v2.1");
}

#[test]
fn a_missing_or_huge_config_is_refused() {
    let sandbox = Sandbox::new("");
    sandbox.run("build absent.toml").exits(3, &["cannot read absent.toml"]);
    std::fs::File::create(sandbox.path("ltc.toml")).unwrap().set_len(1 << 32).unwrap();
    sandbox.bake().exits(2, &["ltc.toml: the file is too large; the limit is 1048576 bytes"]);
    sandbox.write("ltc.toml", format!("a = {}", "[".repeat(500_000)));
    sandbox.bake().exits(2, &["not valid TOML"]);
}

#[test]
fn the_default_config_states_the_defaults() {
    let describe = |config: Config| format!("{config:?}");
    let empty = describe(Config::from_toml("").unwrap());
    assert_eq!(describe(Config::default()), empty);
    let text = std::fs::read_to_string(repository("config/default.toml")).unwrap();
    let uncommented = ["learning_rate", "density_weight", "clip_to"]
        .iter()
        .fold(text, |text, key| text.replace(&format!("# {key}"), key));
    assert_eq!(describe(Config::from_toml(&uncommented).unwrap()), empty);
}

#[test]
fn the_papers_literal_schedule_is_within_the_limits() {
    let text = std::fs::read_to_string(repository("config/paper.toml")).unwrap();
    let lines: Vec<&str> =
        text.lines().map(|line| line.strip_prefix("# ").filter(|it| it.contains(" = ")).unwrap_or(line)).collect();
    assert!(
        format!("{:?}", Config::from_toml(&lines.join("\n")).unwrap())
            .contains("steps: 10000, samples: 2048, directions: 64")
    );
}

#[test]
fn the_schema_accepts_the_presets_and_refuses_mistakes() {
    let sandbox = Sandbox::new("");
    sandbox.write("schema.json", sandbox.run("schema").ok().stdout);
    let is_valid = |config: &str| {
        let json = serde_json::to_string(&toml::from_str::<toml::Value>(config).unwrap()).unwrap();
        let script = "import json; schema = json.load(open(sys.argv[1])); v = jsonschema.Draft7Validator; v.check_schema(schema)\n\
                      print(v(schema).is_valid(json.loads(sys.argv[2])), end='')";
        output_of(python("jsonschema", script).arg(sandbox.path("schema.json")).arg(json)) == b"True"
    };
    for preset in ["default", "dual", "paper", "isotropic", "quick"] {
        assert!(is_valid(&std::fs::read_to_string(repository(&format!("config/{preset}.toml"))).unwrap()), "{preset}");
    }
    for mistake in ["fit.stesp = 3", "fit.samples = 5000", "table.layout = 'flat'", "name = '../x'"] {
        assert!(!is_valid(mistake), "{mistake}");
    }
}

#[test]
fn the_manual_describes_every_key() {
    fn keys(schema: &serde_json::Value, prefix: &str) -> Vec<String> {
        let Some(members) = schema["properties"].as_object() else { return vec![prefix[1..].to_owned()] };
        members.iter().flat_map(|(key, member)| keys(member, &format!("{prefix}.{key}"))).collect()
    }
    let manual = std::fs::read_to_string(repository("docs/config.md")).unwrap();
    let keys = keys(&ltcbake::internals::schema(), "");
    assert!(keys.len() > 20);
    keys.iter().for_each(|key| assert!(manual.contains(&format!("`{key}`")), "{key}"));
}
