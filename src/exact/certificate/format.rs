//! The text of a certificate.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;

use super::grammar::{BLANKS, read_natural, require_spelling, stray_character};
use super::{Certificate, Dyadic, MatrixMultiplier, Multipliers, Rejection};
use crate::exact::decimal::{MAX_DIGITS, read_integer};
use crate::exact::error::excerpt;
use crate::exact::families::covering::Origin;
use crate::exact::kernel::Label;
use crate::exact::model::ModelReader;

/// A graph's vertices and a border.
const MAX_MATRIX_ROWS: usize = 1001;
/// Well over the rows of the largest program.
const MAX_ROWS: usize = 2_000_000;
const MAX_NUMBERS: usize = 4_000_000;
/// The blocks of the largest programs on four words that can be solved have a few times fewer entries.
const MAX_NUMBERS_OF_STEP: usize = 40_000_000;

impl Certificate {
    /// Sizes, `suppose`, `pair-rank` and programs that are reduced by tableaux came after version 1, whose checkers do not know them.
    pub(super) fn is_version_1(&self) -> bool {
        self.model.set_size().is_none()
            && self.model.size().is_none()
            && !self.model.supposes()
            && !self.model.origins().contains(&Origin::PairRank)
    }

    pub(super) fn write_version_1(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "codebounds certificate 1\n{}", self.model.to_lines().join("\n"))?;
        writeln!(f, "claim {} {}", self.model.problem().relation(), self.claim)?;
        self.write_multipliers(f)?;
        writeln!(f, "end")
    }

    pub(super) fn write_multipliers(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(solver) = &self.solver {
            writeln!(f, "solver {solver}")?;
        }
        for (name, multiplier) in &self.multipliers.rows {
            writeln!(f, "row {name} {multiplier}")?;
        }
        let zero = Dyadic::default();
        for MatrixMultiplier { name, labels, vectors } in &self.multipliers.matrices {
            writeln!(f, "matrix {name} {}", labels.iter().format(" "))?;
            for vector in vectors {
                let whole = std::iter::repeat_n(&zero, labels.len().saturating_sub(vector.len())).chain(vector);
                writeln!(
                    f,
                    "vector {}",
                    whole.skip_while(|entry| entry.is_zero() && !self.is_version_1()).format(" ")
                )?;
            }
        }
        Ok(())
    }
}

/// One of the `versions`, and the numbered lines between the first and `end`, without comments.
pub(super) fn body_of<'a>(
    text: &'a str,
    versions: &[&str],
) -> Result<(&'a str, impl Iterator<Item = (&'a str, usize)> + use<'a>), Rejection> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    let lines = lines.map(|line| line.trim_matches(BLANKS)).zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#'));
    let stray = lines.clone().find_map(|(line, number)| Some((u32::from(stray_character(line)?), number)));
    let first = lines.next().map_or("", |(line, _)| line);
    let ["codebounds", "certificate", version] = first.split_whitespace().take(4).collect_vec()[..] else {
        return Err(Rejection("this is not a certificate: it does not begin `codebounds certificate`".to_owned()));
    };
    if !versions.contains(&version) {
        let (version, known) = (excerpt(version), versions.join(", "));
        return Err(Rejection(format!(
            "its format version is {version}, and this release reads {known}; try a newer codebounds"
        )));
    }
    if let Some((code, number)) = stray {
        return Err(Rejection(format!("line {number}: the character U+{code:04X} is not allowed here; retype it")));
    }
    if lines.clone().last().is_none_or(|(line, _)| line != "end") {
        return Err(Rejection("the last line is not `end`: the file is cut off, or has text after it".to_owned()));
    }
    Ok((version, lines.tuple_windows().map(|(line, _next)| line)))
}

pub(super) fn read_certificate<'a>(
    mut reader: Reader,
    lines: impl Iterator<Item = (&'a str, usize)>,
) -> Result<Certificate, Rejection> {
    for (line, number) in lines {
        reader.take(line).map_err(|cause| Rejection(format!("line {number}: {cause}")))?;
    }
    reader.finish()
}

#[derive(Default)]
pub(super) struct Reader {
    model: ModelReader,
    claim: Option<(String, BigInt)>,
    solver: Option<String>,
    multipliers: Multipliers,
    numbers: usize,
    /// Whether the lines are a step of version 2, in which a vector may leave out its leading zeros.
    is_step: bool,
}

impl Reader {
    /// For the lines under a step, which has named the problem and the claim.
    pub fn of_step(problem: &str, relation: &str, claim: BigInt) -> Self {
        let mut reader = Self { claim: Some((relation.to_owned(), claim)), is_step: true, ..Self::default() };
        reader.model.problem = Some(problem.to_owned());
        reader
    }

    fn take(&mut self, line: &str) -> Result<(), String> {
        let (keyword, rest) = line.split_once(BLANKS).unwrap_or((line, ""));
        let rest = rest.trim_start_matches(BLANKS);
        if self.model.take(keyword, rest).map_err(|error| error.0)? {
            return require_spelling(keyword, rest).map_err(|error| error.0);
        }
        let words = rest.split_whitespace().take(MAX_MATRIX_ROWS + 2).collect_vec();
        let Multipliers { rows, matrices } = &mut self.multipliers;
        self.numbers += words.len();
        if words.len() > MAX_MATRIX_ROWS + 1
            || rows.len() + matrices.len() + usize::from(matches!(keyword, "row" | "matrix")) > MAX_ROWS
            || self.numbers > if self.is_step { MAX_NUMBERS_OF_STEP } else { MAX_NUMBERS }
        {
            return Err("more multipliers than any program has".to_owned());
        }
        match (keyword, &words[..]) {
            ("claim", [relation, bound]) if self.claim.is_none() => {
                let bound = read_integer(bound).ok_or_else(|| not_an_integer(bound))?;
                self.claim = Some((relation.to_string(), bound));
            }
            ("solver", [name]) => self.solver = Some(name.to_string()),
            ("row", [name, multiplier]) => rows.push((name.to_string(), Dyadic::read(multiplier)?)),
            ("matrix", [name, labels @ ..]) => {
                let labels = labels.iter().copied().map(read_label).try_collect()?;
                matrices.push(MatrixMultiplier { name: name.to_string(), labels, vectors: vec![] });
            }
            ("vector", entries) => {
                let matrix = matrices.last_mut().ok_or("a vector before any matrix")?;
                let size = matrix.labels.len();
                if entries.len() > size || entries.len() < size && !self.is_step || matrix.vectors.len() == size {
                    return Err(format!("this matrix takes at most {size} vectors, of {size} numbers each"));
                }
                matrix.vectors.push(entries.iter().copied().map(Dyadic::read).try_collect()?);
            }
            _ => return Err(format!("{} is unknown, incomplete or repeated", excerpt(line))),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Certificate, Rejection> {
        // These add nothing, and checkers need not agree on whether a block with no rows exists.
        self.multipliers.matrices.retain(|matrix| !matrix.labels.is_empty());
        let model = self.model.finish()?;
        let (stated, claim) = self.claim.ok_or_else(|| Rejection("there is no `claim` line".to_owned()))?;
        let relation = model.problem().relation();
        if stated != relation.to_string() {
            return Err(Rejection(format!(
                "a claim on {} needs {relation}, not {}",
                model.problem(),
                excerpt(&stated)
            )));
        }
        let certificate = Certificate { model, claim, solver: self.solver, multipliers: self.multipliers };
        if !self.is_step && !certificate.is_version_1() {
            return Err(Rejection(format!(
                "this program needs version {} of the certificate",
                if certificate.model.supposes() { 4 } else { 2 }
            )));
        }
        Ok(certificate)
    }
}

pub(super) fn not_an_integer(word: &str) -> String {
    format!("{} is not an integer of at most {MAX_DIGITS} digits", excerpt(word))
}

fn read_label(word: &str) -> Result<Label, String> {
    match word {
        "border" => Ok(Label::Border),
        _ if word.starts_with('[') => Ok(Label::Tableaux(word.into())),
        _ => read_natural(word).map(Label::Index).ok_or_else(|| format!("{} does not name a row", excerpt(word))),
    }
}
