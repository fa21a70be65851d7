//! The comments at the top of a generated file, which name its program and its scaling.

use itertools::Itertools;

use super::Recipe;
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::model::{Model, ModelReader};

const MAGIC: &str = "codebounds sdpa ";
/// The second may have `suppose` lines, which a reader of the first would pass over.
const VERSIONS: [&str; 2] = ["1", "2"];
/// SDPA fails on a comment of over 254 characters.
const LINE_LENGTH: usize = 160;
const MAX_LOG: i64 = 300;

/// What a generated file says of itself. It is believed only once the file's numbers match.
pub(crate) struct Header {
    pub model: Model,
    pub recipe: Recipe,
}

impl Header {
    pub(super) fn to_comments(&self) -> Vec<String> {
        let Recipe { size_log, density_log, shift_log } = self.recipe;
        let shift = shift_log.map_or("none".to_owned(), |log| log.to_string());
        let mut comments = vec![format!("{MAGIC}{}", VERSIONS[usize::from(self.model.supposes())])];
        comments.extend(self.model.to_lines().iter().flat_map(|line| fold(line)));
        comments.push(format!("scaling size {size_log} density {density_log} shift {shift}"));
        comments
    }

    /// `None` if the comments do not claim that codebounds wrote the file. Other people's comments are passed over.
    pub fn from_comments(comments: &[String]) -> Result<Option<Self>, InputError> {
        let comments = comments.iter().map(|comment| comment.trim_start_matches(['*', '"']).trim());
        let mut comments = comments.skip_while(|comment| !comment.starts_with(MAGIC));
        let Some(version) = comments.next().map(|first| first[MAGIC.len()..].trim()) else { return Ok(None) };
        require!(
            VERSIONS.contains(&version),
            "the file's format version is {}, and this release reads versions 1 and 2; try a newer codebounds",
            excerpt(version)
        );
        let mut model = ModelReader::default();
        for line in unfold(comments) {
            let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((&line, ""));
            if keyword == "scaling" {
                let recipe = read_recipe(rest).ok_or_else(|| InputError(format!("{} is damaged", excerpt(&line))))?;
                return Ok(Some(Self { model: model.finish()?, recipe }));
            }
            model.take(keyword, rest.trim())?;
        }
        Err(InputError("the header has no `scaling` line; name the program with --problem and --method".to_owned()))
    }
}

fn read_recipe(text: &str) -> Option<Recipe> {
    let log = |word: &str| word.parse().ok().filter(|log| (-MAX_LOG..=MAX_LOG).contains(log));
    let ["size", size, "density", density, "shift", shift] = text.split_whitespace().collect_array()? else {
        return None;
    };
    let shift_log = if shift == "none" { None } else { Some(log(shift)?) };
    Some(Recipe { size_log: log(size)?, density_log: log(density)?, shift_log })
}

/// Short ASCII lines: other bytes become `%XX`, and a long line goes on in lines that begin with `+`.
fn fold(line: &str) -> Vec<String> {
    let escape = |keep_spaces: bool| -> String {
        let is_plain = |byte: u8| (byte.is_ascii_graphic() && byte != b'%') || (keep_spaces && byte == b' ');
        line.bytes()
            .map(|byte| if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") })
            .collect()
    };
    if escape(true).len() <= LINE_LENGTH {
        return vec![escape(true)];
    }
    let escaped = escape(false);
    let starts = (0..escaped.len()).step_by(LINE_LENGTH);
    let piece = |start: usize| &escaped[start..escaped.len().min(start + LINE_LENGTH)];
    starts.map(|start| format!("{}{}", if start == 0 { "" } else { "+" }, piece(start))).collect()
}

fn unfold<'a>(comments: impl Iterator<Item = &'a str>) -> impl Iterator<Item = String> {
    let joined = comments.map(str::to_owned).coalesce(|line, next| match next.strip_prefix('+') {
        Some(rest) => Ok(line + rest),
        None => Err((line, next)),
    });
    joined.map(|line| {
        let mut pieces = line.split('%');
        let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
        for piece in pieces {
            match piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
                Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
                None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
            }
        }
        String::from_utf8_lossy(&bytes).into_owned()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::problem::Problem;
    use crate::exact::programs::Method;

    #[test]
    fn long_and_foreign_names_survive_as_short_ascii() {
        let graph = crate::input::graph::read_dimacs("p edge 3 1\ne 1 3").unwrap();
        let problem = Problem::from_graph(&"Lovász 100% ".repeat(40).replace(' ', " + x"), graph).unwrap();
        let model = Model::new(problem, Method::Theta).unwrap();
        let recipe = Recipe { size_log: 3, density_log: -2, shift_log: Some(-30) };
        let comments = Header { model: model.clone(), recipe }.to_comments();
        assert!(comments.iter().all(|comment| comment.is_ascii() && comment.len() < 200));
        let header = Header::from_comments(&comments).unwrap().unwrap();
        assert_eq!((header.model, header.recipe), (model, recipe));
    }

    #[test]
    fn other_headers_are_absent_or_refused() {
        let read = |lines: &[&str]| Header::from_comments(&lines.iter().map(|line| line.to_string()).collect_vec());
        assert!(read(&["problem A(5,3)"]).unwrap().is_none());
        assert!(read(&["codebounds sdpa 3"]).is_err());
        assert!(read(&["codebounds sdpa 1", "problem A(5,3)", "method laurent"]).is_err());
    }
}
