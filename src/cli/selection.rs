//! The arguments that choose problems and methods.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::batch::{Shard, expand_leniently, read_list};
use crate::exact::model::{Inequality, Method, Model, Space};
use crate::exact::problem::Problem;

#[derive(clap::Args)]
pub(super) struct Selection {
    /// Such as 'A3(12,4)', 'A(17,6,7)', 'K4(7,1)', 'avoid(16,8)', 'cap(5)' or 'alpha(graph.col)'.
    /// Any number may be a range: 'A3(6..16,4..10)'
    #[arg(required_unless_present = "from", value_name = "PROBLEM")]
    pub problems: Vec<String>,

    /// Also take problems from this file: one problem or range a line, and # begins a comment
    #[arg(long, value_name = "FILE")]
    pub from: Option<PathBuf>,

    /// delsarte, schrijver, schrijver-square, schrijver-trace, laurent, nplus, ntilde; for K: linear, pairs-lp, pairs,
    /// triples, lasserre; for alpha: theta, theta-prime; or all [default: schrijver, lasserre, theta-prime]
    #[arg(short, long = "method", value_name = "M[,M...]", value_delimiter = ',')]
    pub methods: Vec<String>,

    /// For K: sphere, van-wee, pair-covering, induced (the best found by a search), 'induced(sphere@0+sphere@1,2)',
    /// or your own, 'own(2,1,1>=2)' [default: sphere, and van-wee if binary]
    #[arg(long, value_name = "I[,I...]")]
    pub inequalities: Vec<String>,
}

impl Selection {
    /// Every model asked for, in order and each once. Any fault is found here, before work starts.
    pub fn models(&self) -> Result<Vec<Model>> {
        let problems: Vec<_> = self.problems.iter().map(|text| expand_leniently(text)).try_collect()?;
        let listed = self.from.as_deref().map(read_list).transpose()?;
        let problems: Vec<Problem> = problems.into_iter().chain(listed).flatten().try_collect()?;
        let problems = problems.into_iter().unique().collect_vec();
        refuse_stray_inequalities(&problems, &self.inequalities)?;
        let mut models = Vec::new();
        for problem in problems {
            let inequalities = inequalities_for(&problem, &self.inequalities)?;
            for method in self.methods_for(&problem)? {
                let model = Model::new(problem.clone(), method)?;
                models.push(if inequalities.is_empty() {
                    model
                } else {
                    model.with_inequalities(inequalities.clone())?
                });
            }
        }
        Ok(models)
    }

    fn methods_for(&self, problem: &Problem) -> Result<Vec<Method>> {
        let mut methods = Vec::new();
        for name in &self.methods {
            match name.trim().eq_ignore_ascii_case("all") {
                true => methods.extend(Method::all_for(problem)),
                false => methods.push(name.parse()?),
            }
        }
        Ok(if methods.is_empty() { vec![Method::default_for(problem)] } else { methods.into_iter().unique().collect() })
    }
}

#[derive(clap::Args)]
pub(super) struct Sharding {
    /// Do only part I of N parts of like cost, with I from 1; the parts are the same on every machine
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl Sharding {
    pub fn select(&self, models: Vec<Model>) -> Vec<Model> {
        let Some(shard) = self.shard else { return models };
        let models = shard.select(models);
        if models.is_empty() {
            super::output::note("this shard has nothing to do: there are more shards than programs");
        }
        models
    }
}

pub(super) fn refuse_stray_inequalities(problems: &[Problem], lists: &[String]) -> Result<()> {
    let is_used = lists.is_empty() || problems.iter().any(|problem| Space::of(problem).is_some());
    ensure!(is_used, "--inequalities is for covering problems, such as K4(7,1)");
    Ok(())
}

/// What the values of `--inequalities` mean for this problem; nothing if it is not a covering problem.
pub(super) fn inequalities_for(problem: &Problem, lists: &[String]) -> Result<Vec<Inequality>> {
    let mut inequalities = Vec::new();
    for item in lists.iter().filter(|_| Space::of(problem).is_some()).flat_map(|list| Inequality::split_list(list)) {
        let found = item.trim().eq_ignore_ascii_case("induced").then(|| Inequality::best_induced(problem)).flatten();
        let inequality = found.map_or_else(|| item.parse(), Ok)?;
        if !inequalities.contains(&inequality) {
            inequalities.push(inequality);
        }
    }
    Ok(inequalities)
}
