//! Keeps users' text as text in a terminal and in CSV.

use itertools::Itertools;

/// Spells out control characters, and those that end a line or turn the direction of writing.
pub fn visible(text: &str) -> String {
    let is_hidden = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_hidden(c) { code_point(c) } else { c.to_string() }).collect()
}

/// Whole lines, with nothing in them that a terminal would take for a command.
pub fn for_terminal(text: impl ToString) -> String {
    text.to_string().lines().map(|line| visible(&line.replace('\t', " "))).join("\n") + "\n"
}

pub fn code_point(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

/// One row, with its line end. An apostrophe goes before what a spreadsheet would run as a formula.
pub fn csv_line(fields: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let field = |text: &str| {
        let is_number = text.parse::<f64>().is_ok_and(f64::is_finite);
        let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number;
        let text = format!("{}{}", if is_formula { "'" } else { "" }, visible(text));
        if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    };
    fields.into_iter().map(|text| field(text.as_ref())).join(",") + "\n"
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn formulas_are_disarmed_and_numbers_are_not() {
        let line = csv_line(["=1+1", " @x", "-2 x(1) >= 0", "-2.5e-3", "<=", "\t=1"]);
        assert_eq!(line, "'=1+1,' @x,'-2 x(1) >= 0,-2.5e-3,<=,'[U+0009]=1\n");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn a_csv_reader_gets_the_fields_back(fields in prop::collection::vec("[a-z,;\"'<é][ -~]{0,8}", 1..5)) {
            let line = csv_line(&fields);
            let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(line.as_bytes());
            prop_assert_eq!(reader.records().exactly_one().ok().unwrap().unwrap(), fields);
        }
    }
}
