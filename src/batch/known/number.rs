//! A whole number as a spreadsheet shows it.

use num_bigint::BigInt;

use crate::exact::error::{InputError, excerpt};

/// Well over the digits of the largest space.
const MAX_LENGTH: usize = 200;
const NO_NUMBER: [&str; 7] = ["", "-", "\u{2013}", "\u{2014}", "?", "na", "n/a"];

/// `None` for a cell that gives no bound. Where commas part the cells, a comma in a number is no decimal sign.
pub(super) fn read(text: &str, commas_part_cells: bool) -> Result<Option<BigInt>, InputError> {
    if NO_NUMBER.iter().any(|sign| sign.eq_ignore_ascii_case(text)) {
        return Ok(None);
    }
    // Three zeros could be a group of thousands.
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
    let digits = match whole.chars().find(|c| !c.is_ascii_digit()) {
        Some(sign) => ungrouped(whole, sign, commas_part_cells),
        None => Some(whole.to_owned()),
    };
    let number = digits.filter(|digits| digits.len() <= MAX_LENGTH).and_then(|digits| digits.parse().ok());
    number.map(Some).ok_or_else(|| {
        InputError(format!("{} is not plainly a whole number; write all its digits and nothing else", excerpt(text)))
    })
}

fn ungrouped(text: &str, sign: char, commas_part_cells: bool) -> Option<String> {
    let groups: Vec<_> = text.split(sign).collect();
    let is_no_decimal_sign = match sign {
        '.' => groups.len() > 2,
        ',' => groups.len() > 2 || commas_part_cells,
        _ => sign.is_whitespace() || matches!(sign, '\'' | '\u{2019}'),
    };
    let in_threes = (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
    Some(groups.concat()).filter(|digits| is_no_decimal_sign && in_threes && digits.bytes().all(|b| b.is_ascii_digit()))
}
