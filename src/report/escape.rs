//! Keeps users' text as text in each format.

use itertools::Itertools;

/// Letters beyond ASCII that LaTeX sets with no package.
const LATEX_LETTERS: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                             ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž";

/// Spells out control characters, and those that end a line or turn the direction of writing.
pub(crate) fn visible(text: &str) -> String {
    let is_hidden = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_hidden(c) { code_point(c) } else { c.to_string() }).collect()
}

fn code_point(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

/// One row, with its line end. An apostrophe goes before what a spreadsheet would run as a formula.
pub(crate) fn csv_line(fields: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let field = |text: &str| {
        let is_number = text.parse::<f64>().is_ok_and(f64::is_finite);
        let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number;
        let text = format!("{}{}", if is_formula { "'" } else { "" }, visible(text));
        if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    };
    fields.into_iter().map(|text| field(text.as_ref())).join(",") + "\n"
}

pub(super) fn html(text: &str) -> String {
    let entities = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&#39;")];
    entities.iter().fold(visible(text), |text, (sign, entity)| text.replace(sign, entity))
}

pub(super) fn markdown(text: &str) -> String {
    let sign = |c: char| match c {
        '&' | '<' | '>' => html(&c.to_string()),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '~' | '^' | '#' | '@' => format!("\\{c}"),
        _ => c.to_string(),
    };
    let word =
        |word: &str| if matches!(word, "<=" | ">=") { word.to_owned() } else { word.chars().map(sign).collect() };
    visible(text).split(' ').map(word).join(" ")
}

pub(super) fn latex(text: &str) -> String {
    let sign = |c: char| match c {
        '#' | '%' | '&' | '_' | '$' => format!("\\{c}"),
        '<' | '>' | '|' => format!("${c}$"),
        '{' | '}' => format!("$\\{c}$"),
        // The text font has other signs in these places.
        '\\' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        // Bare, these would be read as arguments of the `\\` that ends the row before.
        '[' | ']' | '*' => format!("{{{c}}}"),
        '†' => "$\\dagger$".to_owned(),
        _ if c.is_ascii() || LATEX_LETTERS.contains(c) => c.to_string(),
        _ => format!("{{{}}}", code_point(c)),
    };
    let word = |word: &str| match word {
        "<=" => "$\\le$".to_owned(),
        ">=" => "$\\ge$".to_owned(),
        _ => word.chars().map(sign).collect::<String>().replace("--", "-{}-{}"),
    };
    visible(text).split(' ').map(word).join(" ")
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

    #[test]
    fn markup_becomes_text() {
        assert_eq!(html("<a b='c'>&\u{1b}"), "&lt;a b=&#39;c&#39;&gt;&amp;[U+001B]");
        assert_eq!(markdown("a|b <i> *c* <= $d$"), r"a\|b &lt;i&gt; \*c\* <= \$d\$");
        assert_eq!(latex(r"\input{x}_ő汉 <= 5%"), r"\texttt{\char92}input$\{$x$\}$\_ő{[U+6C49]} $\le$ 5\%");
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
