//! The types of config values. Each refuses what it does not allow while it is parsed, so that the error has a line.

use serde::de::{Deserialize, Deserializer, Error};
use toml::Value;

/// Describes a value for an error message, briefly and without control characters.
pub(super) fn found(value: &Value) -> String {
    match value {
        Value::String(text) => format!("{:?}", text.chars().take(70).collect::<String>()),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => format!("{number:?}"),
        Value::Boolean(flag) => flag.to_string(),
        other => format!("a value of type {}", other.type_str()),
    }
}

/// "; did you mean ...?" for the name nearest to `typed`, if any is near.
pub(crate) fn suggestion<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let typed = typed.chars().take(70).collect::<String>().to_lowercase();
    let scored = names.into_iter().map(|name| (strsim::jaro_winkler(&typed, &name.to_lowercase()), name));
    let nearest = scored.filter(|(score, _)| *score > 0.7).max_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map(|(_, name)| format!("; did you mean `{name}`?")).unwrap_or_default()
}

fn number_in<'de, D: Deserializer<'de>>(source: D, min: f64, max: f64, whole: bool) -> Result<f64, D::Error> {
    let value = Value::deserialize(source)?;
    let number = value.as_float().or(value.as_integer().map(|integer| integer as f64));
    // Adding zero turns -0 into 0, so that both give the same manifest.
    let allowed = number.filter(|number| (min..=max).contains(number) && (!whole || number.fract() == 0.0));
    allowed.map(|number| number + 0.0).ok_or_else(|| {
        let kind = if whole { "a whole number" } else { "a number" };
        D::Error::custom(format!("found {}, expected {kind} from {min} to {max}", found(&value)))
    })
}

/// Gives a type its JSON Schema, which only `ltcbake schema` needs.
macro_rules! schema {
    ([$($generics:tt)*] $type:ty, $schema:tt) => {
        #[cfg(feature = "cli")]
        impl<$($generics)*> schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!($schema)
            }
        }
    };
}
pub(crate) use schema;

/// A whole number in `MIN..=MAX`; `8.0` counts as `8`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Whole<const MIN: u32, const MAX: u32>(pub u32);

impl<'de, const MIN: u32, const MAX: u32> Deserialize<'de> for Whole<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Ok(Self(number_in(source, MIN.into(), MAX.into(), true)? as u32))
    }
}

schema!([const MIN: u32, const MAX: u32] Whole<MIN, MAX>, { "type": "integer", "minimum": MIN, "maximum": MAX });

/// A number between `MIN` and `MAX` thousandths; `1` counts as `1.0`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Real<const MIN: u32, const MAX: u32>(pub f64);

impl<const MIN: u32, const MAX: u32> Real<MIN, MAX> {
    const RANGE: (f64, f64) = (MIN as f64 / 1000.0, MAX as f64 / 1000.0);
}

impl<'de, const MIN: u32, const MAX: u32> Deserialize<'de> for Real<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        number_in(source, Self::RANGE.0, Self::RANGE.1, false).map(Self)
    }
}

schema!([const MIN: u32, const MAX: u32] Real<MIN, MAX>, { "type": "number", "minimum": Self::RANGE.0, "maximum": Self::RANGE.1 });

/// The position in `names` of the string that `source` holds, in any case.
pub(crate) fn position_in<'de, D: Deserializer<'de>>(source: D, names: &[&str]) -> Result<usize, D::Error> {
    let value = Value::deserialize(source)?;
    let text = value.as_str().unwrap_or_default().trim();
    names.iter().position(|name| name.eq_ignore_ascii_case(text)).ok_or_else(|| {
        let hint = suggestion(text, names.iter().copied());
        D::Error::custom(format!("found {}, expected one of \"{}\"{hint}", found(&value), names.join("\", \"")))
    })
}

/// Defines an enum that is written as one of a few strings.
macro_rules! choice {
    ($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad([$($text),*][*self as usize])
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                Ok(Self::ALL[$crate::format::keys::value::position_in(source, &[$($text),*])?])
            }
        }

        $crate::format::keys::value::schema!([] $name, { "type": "string", "enum": [$($text),*] });
    };
}
pub(crate) use choice;

/// Whether `name` is a file name that every system allows, and that is inert in a path, a comment or a string.
pub fn is_plain_file_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let numbered_port = matches!(stem.as_bytes(), [b'c', b'o', b'm', n] | [b'l', b'p', b't', n] if n.is_ascii_digit());
    let windows_device = numbered_port || matches!(stem.as_str(), "con" | "prn" | "aux" | "nul");
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte))
        && !stem.is_empty()
        && !name.starts_with('-')
        && !name.ends_with('.')
        && !windows_device
}

/// The stem of the output files.
#[derive(Clone, Debug)]
pub(crate) struct Name(pub String);

impl Name {
    const MAX_LENGTH: usize = 64;
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        match Value::deserialize(source)? {
            Value::String(name) if name.len() <= Self::MAX_LENGTH && is_plain_file_name(&name) => Ok(Self(name)),
            other => Err(D::Error::custom(format!(
                "found {}, expected 1 to {} ASCII letters, digits, '_', '-' or '.', not starting with '-' or '.', not \
                 ending with '.', and no Windows device name such as \"nul\"",
                found(&other),
                Self::MAX_LENGTH
            ))),
        }
    }
}

schema!([] Name, { "type": "string", "pattern": "^[A-Za-z0-9_][A-Za-z0-9_.-]*$", "maxLength": Self::MAX_LENGTH });
