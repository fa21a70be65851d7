//! Assumptions in the spellings that papers use.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::{Captures, Regex};

use crate::exact::error::InputError;
use crate::exact::model::Assumption;

const SIGNS: [(&str, &str); 12] = [
    ("≤", "<="),
    ("⩽", "<="),
    (r"\leq", "<="),
    (r"\le", "<="),
    ("=<", "<="),
    ("≥", ">="),
    ("⩾", ">="),
    (r"\geq", ">="),
    (r"\ge", ">="),
    ("==", "="),
    ("\u{2212}", "-"),
    ("·", "*"),
];

impl Assumption {
    /// Reads what `--assume` takes. Beyond [`str::parse`] that is `A8`, `A_{8}`, `≤`, decimals, and a chain such as
    /// `1 <= A_8 <= 5`, which gives two assumptions.
    pub fn read(text: &str) -> Result<Vec<Self>, InputError> {
        static PATTERNS: LazyLock<[Regex; 4]> = LazyLock::new(|| {
            [r"([AB])(?:_?[({\[] *([0-9]+) *[)}\]]|([0-9]+))", r"([0-9]*)\.([0-9]+)", r"\([0-9, ]*\)", "[<>=]+"]
                .map(|pattern| Regex::new(pattern).expect("the pattern is valid"))
        });
        let [index, decimal, brackets, relation] = &*PATTERNS;
        let text =
            SIGNS.iter().fold(text.trim().trim_matches('$').to_owned(), |text, (old, new)| text.replace(old, new));
        let text = index.replace_all(&text, "${1}_$2$3");
        let text = decimal.replace_all(&text, |found: &Captures| {
            let digits = format!("{}{}", &found[1], &found[2]);
            format!("{:0>1}/1{}", digits.trim_start_matches('0'), "0".repeat(found[2].len()))
        });
        let text = brackets.replace_all(&text, |found: &Captures| found[0].replace(' ', ""));
        let (sides, relations) = (relation.split(&text).collect_vec(), relation.find_iter(&text).collect_vec());
        if relations.len() < 2 {
            return Ok(vec![text.parse()?]);
        }
        let link = |(pair, sign): (&[&str], regex::Match)| format!("{}{}{}", pair[0], sign.as_str(), pair[1]).parse();
        sides.windows(2).zip(relations).map(link).collect()
    }

    /// Every distance is a multiple of `divisor`.
    pub fn divisible(divisor: usize) -> Result<Self, InputError> {
        format!("distances divisible by {divisor}")
            .parse()
            .map_err(|_| InputError("a divisor must be at least 1".to_owned()))
    }

    /// The dual distance is at least `least`, which means that `B_j` is 0 for `0 < j < least`.
    pub fn dual_distance(least: usize) -> Result<Self, InputError> {
        format!("dual distance >= {least}")
            .parse()
            .map_err(|_| InputError("a dual distance must be at least 1".to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str) -> String {
        Assumption::read(text).unwrap().iter().join("; ")
    }

    #[test]
    fn a_text_is_kept_as_far_as_a_certificate_can_hold_it() {
        for text in ["A_8 <= 100", "A_8<=100", "2*A_4 + 1/3 = A_6/2 - B_1", "x(10) = 0", "x(8) <= 1/2000"] {
            assert_eq!(shown(text), text);
        }
        assert_eq!(shown(r"$A_{8} + A12 \le 0.25 B(2)$"), "A_8 + A_12 <= 25/100 B_2");
        assert_eq!(shown("1 ≤ A_8 ≤ 5"), "1 <= A_8; A_8 <= 5");
        assert_eq!(shown("x(4, 0,0,0) == 0.0"), "x(4,0,0,0) = 0/10");
    }

    #[test]
    fn a_refusal_names_the_place() {
        for (text, place) in
            [("A_8 * A_9 <= 1", "`* A_9"), ("A_8 <=", "its end"), ("C_8 = 1", "`C_8"), ("A_8 != 1", "`!=")]
        {
            let fault = Assumption::read(text).unwrap_err().to_string();
            assert!(fault.contains(&format!("at {place}")), "{fault}");
        }
    }
}
