//! Keeps users' text as text, for the two programs that read a job script.

use std::ffi::OsStr;

/// One word on one line: `sbatch` looks for directives in lines without regard to quotes.
pub fn for_bash(word: &OsStr) -> String {
    match word.to_str().filter(|text| !text.contains(char::is_control)) {
        Some(text) => format!("'{}'", text.replace('\'', r"'\''")),
        None => format!("$'{}'", word.as_encoded_bytes().escape_ascii()),
    }
}

/// A value in an `#SBATCH` line. There `$` means nothing, and a backslash protects the next character.
pub fn for_sbatch(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::ffi::OsStrExt;
    use std::process::Command;

    use super::*;

    #[test]
    fn bash_reads_back_every_byte() {
        let every_byte: Vec<u8> = (1..=255).collect();
        let printable: Vec<u8> = (b' '..=b'~').collect();
        for word in [&every_byte[..], &printable, b"\x01f", b"\\", b"", "Lovász".as_bytes()] {
            let quoted = for_bash(OsStr::from_bytes(word));
            let output = Command::new("bash").arg("-c").arg(format!("printf %s {quoted}")).output().unwrap();
            assert_eq!(output.stdout, word);
            assert!(!quoted.contains(['\n', '\r']));
        }
    }
}
