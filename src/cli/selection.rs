//! The arguments that choose problems and methods.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::batch::{Shard, expand_leniently, read_list};
use crate::exact::model::{Inequality, Method, Model, Space};
use crate::exact::problem::Problem;
use crate::prove::Outcome;

#[derive(clap::Args)]
pub(super) struct Problems {
    /// Such as 'A3(12,4)', 'A(17,6,7)', 'K4(7,1)', 'N(4,3,3)', 'L5(4,3)', 'avoid(16,8)', 'cap(5)' or 'alpha(graph.col)'.
    /// Any number may be a range: 'A3(6..16,4..10)'
    #[arg(required_unless_present = "from", value_name = "PROBLEM")]
    pub problems: Vec<String>,

    /// Also take problems from this file: one problem or range a line, and # begins a comment
    #[arg(long, value_name = "FILE")]
    pub from: Option<PathBuf>,
}

/// What was asked for, in order and each once.
pub(super) struct Request<T> {
    pub items: Vec<T>,
    /// The cells that are over a limit. Each fails alone, unless there is nothing else.
    pub refused: Vec<Outcome>,
}

impl<T> Request<T> {
    fn new(items: Vec<T>, refused: Vec<Outcome>) -> Result<Self> {
        match refused.first().map(|first| &first.bound) {
            Some(Err(error)) if items.is_empty() => Err(error.clone().into()),
            _ => Ok(Self { items, refused }),
        }
    }
}

impl Problems {
    pub fn request(&self) -> Result<Request<Problem>> {
        let problems: Vec<_> = self.problems.iter().map(|text| expand_leniently(text)).try_collect()?;
        let listed = self.from.as_deref().map(read_list).transpose()?;
        let (problems, refused): (Vec<_>, Vec<_>) = problems.into_iter().chain(listed).flatten().partition_result();
        let refused = refused.into_iter().map(|error| Outcome::new(None, Err(error.into())));
        Request::new(problems.into_iter().unique().collect(), refused.collect())
    }
}

#[derive(clap::Args)]
pub(super) struct Selection {
    #[command(flatten)]
    pub problems: Problems,

    /// delsarte, schrijver, schrijver-square, schrijver-trace, laurent, nplus, ntilde; for K: linear, pairs-lp, pairs,
    /// triples, lasserre; for alpha: theta, theta-prime; or all of these. On four words: quadruples, pairs-of-pairs,
    /// two-fixed [default: schrijver, lasserre, theta-prime; laurent for N and L]
    #[arg(short, long = "method", value_name = "M[,M...]", value_delimiter = ',')]
    pub methods: Vec<String>,

    /// For K: sphere, van-wee, pair-covering, induced (the best found by a search), 'induced(sphere@0+sphere@1,2)',
    /// or your own, 'own(2,1,1>=2)' [default: sphere, and van-wee if binary]
    #[arg(long, value_name = "I[,I...]")]
    pub inequalities: Vec<String>,
}

impl Selection {
    /// Any fault of the request as a whole is found here, before work starts.
    pub fn request(&self) -> Result<Request<Model>> {
        let Request { items: problems, mut refused } = self.problems.request()?;
        refuse_stray_inequalities(&problems, &self.inequalities)?;
        let mut models = Vec::new();
        for problem in problems {
            let inequalities = inequalities_for(&problem, &self.inequalities)?;
            for method in self.methods_for(&problem)? {
                match Model::new(problem.clone(), method) {
                    Ok(model) if inequalities.is_empty() => models.push(model),
                    Ok(model) => models.push(model.with_inequalities(inequalities.clone())?),
                    Err(too_long) if Method::every_for(&problem).contains(&method) => {
                        refused.push(Outcome {
                            problem: Some(problem.clone()),
                            ..Outcome::new(None, Err(too_long.into()))
                        });
                    }
                    Err(error) => return Err(error.into()),
                }
            }
        }
        Request::new(models, refused)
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
    /// The first part reports what is refused.
    pub fn select<T>(&self, request: Request<T>, share: fn(Shard, Vec<T>) -> Vec<T>) -> Request<T> {
        let Some(shard) = self.shard else { return request };
        let items = share(shard, request.items);
        if items.is_empty() {
            super::output::note("this shard has nothing to do: there are more shards than programs");
        }
        Request { items, refused: if shard.is_first() { request.refused } else { vec![] } }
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
