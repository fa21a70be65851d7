//! Which programs a folder has certificates for, by their first lines alone. Each is checked when it is used.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;

use itertools::Itertools;
use num_bigint::BigInt;

use super::Subject;
use crate::exact::certificate::Certificate;
use crate::exact::model::Model;
use crate::exact::problem::Problem;

/// For each problem, the models and what their certificates claim.
pub(super) struct Index(HashMap<Problem, Vec<(Model, BigInt)>>);

impl Index {
    pub fn read(folder: &Path) -> Self {
        let paths = fs::read_dir(folder).into_iter().flatten().filter_map(|entry| Some(entry.ok()?.path()));
        let is_program =
            |name: &str| name.ends_with(".cert") && !name.contains(".best.") && !name.contains(".witness.");
        let paths = paths.filter(|path| path.file_name().and_then(|name| name.to_str()).is_some_and(is_program));
        let found = paths.sorted().filter_map(|path| {
            let Certificate { model, claim, .. } = outline(&path)?;
            (Subject::Program(&model).path_in(folder) == path).then_some((model, claim))
        });
        Self(found.into_group_map_by(|(model, _)| model.problem().clone()))
    }

    pub fn of(&self, problem: &Problem) -> impl Iterator<Item = &(Model, BigInt)> + use<'_> {
        self.0.get(problem).into_iter().flatten()
    }
}

/// The certificate without its multipliers, which we write last.
fn outline(path: &Path) -> Option<Certificate> {
    let is_before = |line: &String| !matches!(line.split(' ').next(), Some("row" | "matrix" | "end"));
    let mut lines = BufReader::new(File::open(path).ok()?).lines().map_while(Result::ok).take_while(is_before);
    (lines.join("\n") + "\nend").parse().ok()
}
