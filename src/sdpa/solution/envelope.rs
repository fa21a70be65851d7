//! Undoes what mail programs do to text, keeping the line numbers where it can.

use std::borrow::Cow;

use itertools::Itertools;

pub fn open(text: &str) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    let declares_encoding = |line: &str| {
        line.split_once(':').is_some_and(|(name, value)| {
            name.eq_ignore_ascii_case("content-transfer-encoding")
                && value.trim().eq_ignore_ascii_case("quoted-printable")
        })
    };
    if text.lines().any(declares_encoding) {
        text = text.replace("=\n", "").replace("=20", " ").replace("=09", "\t").replace("=3D", "=").into();
    }
    if text.starts_with('>') || text.contains("\n>") {
        text = text.split('\n').map(|line| line.trim_start_matches(['>', ' '])).join("\n").into();
    }
    if text.contains("<pre>") || text.contains("</pre>") {
        text = text.replace("<pre>", "\n").replace("</pre>", "\n").into();
    }
    text
}
