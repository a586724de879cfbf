//! From the bytes that editors save to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and gives every line end as `\n`. The no-break
/// spaces that come with text pasted from a web page become plain ones.
///
/// Anything else is read as Windows-1252. That guess cannot misread a setting unnoticed: GLSL, keys and
/// values are all ASCII, so other bytes are in a comment, in the name of a file that must exist, or an error.
pub(super) fn decode(bytes: &[u8]) -> String {
    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let unmarked: &Encoding = match (zeros_from(0), zeros_from(1)) {
        (even, odd) if odd > even && odd > bytes.len() / 8 => UTF_16LE,
        (even, _) if even > bytes.len() / 8 => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
    unmarked.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ")
}
