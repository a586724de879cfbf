//! What the names in an include start with.

use super::value::{found, schema};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

const DEFAULT: &str = "ltc";
const LONGEST: usize = 32;

/// The value of `shader.prefix`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Prefix(String);

impl Prefix {
    /// These would give a name that GLSL reserves, or one that an include uses for something else.
    pub(crate) const TAKEN: [&str; 6] = ["gl", "webgl", "tangent", "second", "inverse", "schlick"];

    /// Whether it is `ltc`.
    pub fn is_default(&self) -> bool {
        self.0 == DEFAULT
    }

    /// Shader text with this prefix on each name that starts with `ltc`, `Ltc` or `LTC_` and goes on as ours do.
    pub fn apply(&self, text: &str) -> String {
        let capitalised = self.0[..1].to_uppercase() + &self.0[1..];
        let forms = [("ltc", self.0.clone()), ("Ltc", capitalised), ("LTC_", self.0.to_uppercase() + "_")];
        let rename = |word: &str| {
            let renamed = forms.iter().find_map(|(ours, theirs)| {
                let rest = word.strip_prefix(ours)?;
                rest.starts_with(|next: char| next.is_ascii_uppercase() || next.is_ascii_digit())
                    .then(|| format!("{theirs}{rest}"))
            });
            renamed.unwrap_or_else(|| word.to_owned())
        };
        text.split_inclusive(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').map(rename).collect()
    }
}

impl Default for Prefix {
    fn default() -> Self {
        Self(DEFAULT.into())
    }
}

impl<'de> Deserialize<'de> for Prefix {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let value = toml::Value::deserialize(source)?;
        let text = value.as_str().unwrap_or_default();
        let is_word = text.starts_with(|first: char| first.is_ascii_lowercase())
            && text.len() <= LONGEST
            && text.chars().all(|letter| letter.is_ascii_alphanumeric());
        if !is_word {
            let expected = format!("a small letter and then up to {} letters or digits", LONGEST - 1);
            return Err(D::Error::custom(format!("found {}, expected {expected}", found(&value))));
        }
        if Self::TAKEN.contains(&text.to_lowercase().as_str()) {
            return Err(D::Error::custom(format!("{text:?} would give names that are taken; choose another")));
        }
        Ok(Self(text.to_owned()))
    }
}

schema!([] Prefix, { "type": "string", "pattern": "^[a-z][A-Za-z0-9]{0,31}$" });

#[cfg(test)]
mod tests {
    use super::Prefix;

    #[test]
    fn only_the_start_of_one_of_our_names_changes() {
        assert_eq!(
            Prefix("clearCoat".into())
                .apply("LtcLobe a = ltcLookup(-LTC_PI, ltc12); // ltcbake's LTCs, my_ltcQuad, LTC_LTC_X"),
            "ClearCoatLobe a = clearCoatLookup(-CLEARCOAT_PI, clearCoat12); // ltcbake's LTCs, my_ltcQuad, CLEARCOAT_LTC_X"
        );
    }
}
