//! Keeps users' text as text in each format.

use itertools::Itertools;

use crate::system::escape::code_point;
pub(super) use crate::system::escape::visible;

/// Letters beyond ASCII that LaTeX sets with no package.
const LATEX_LETTERS: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                             ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž";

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
        '‡' => "$\\ddagger$".to_owned(),
        '§' => "\\S{}".to_owned(),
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
    use super::*;

    #[test]
    fn markup_becomes_text() {
        assert_eq!(html("<a b='c'>&\u{1b}"), "&lt;a b=&#39;c&#39;&gt;&amp;[U+001B]");
        assert_eq!(markdown("a|b <i> *c* <= $d$"), r"a\|b &lt;i&gt; \*c\* <= \$d\$");
        assert_eq!(latex(r"\input{x}_ő汉 <= 5%"), r"\texttt{\char92}input$\{$x$\}$\_ő{[U+6C49]} $\le$ 5\%");
    }
}
