//! Solves the programs that could improve the answer, cheapest first, until the budget is spent.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::closure::Closure;
use super::effort::{Budget, Effort};
use super::fact::{Fact, Ground};
use super::programs::{deep_methods, methods, sphere_problems, strengthened, with_spheres};
use crate::exact::model::{Method, Model};
use crate::exact::problem::{Family, Kind, Problem};
use crate::exact::rules::Rule;
use crate::prove::constructions::easy_code;
use crate::prove::cost;
use crate::solver::Solver;
use crate::system::Task;

/// Programs are considered for this many of the nearest neighbours, which may be this many detours away.
const NEAREST: usize = 300;
const PROGRAM_DETOURS: u8 = 1;
/// The question's own programs come no later than those of this cost: their bound rules out most of the others.
const OWN_TURN: u64 = 20_000;

/// What a search draws on.
pub(crate) trait Sources {
    /// What solves the programs.
    fn solver(&self) -> Solver;
    /// What the program proves, or `None` if it could not be solved.
    fn solve(&self, model: &Model, task: &Task) -> Option<Answer>;
    /// The programs for this problem whose certificates are at hand, and so cost nothing.
    fn stored(&self, problem: &Problem) -> Vec<Model>;
    /// The size of a known code. It steers the search, and enters no proof.
    fn code_size(&self, problem: &Problem) -> Option<BigInt>;
    /// A bound that the user takes on trust, and its source.
    fn trusted(&self, problem: &Problem) -> Option<(BigInt, String)>;
}

#[derive(Clone)]
pub(crate) struct Answer {
    pub bound: BigInt,
    pub is_settled: bool,
    /// The time ran out, and more of it may give a better bound.
    pub is_cut_short: bool,
}

pub(crate) struct Search<'a> {
    sources: &'a dyn Sources,
    task: &'a Task<'a>,
    trusts: bool,
    /// What each program that was asked for cost. It counts the same whether or not it was at hand.
    costs: HashMap<String, u64>,
    /// Whether every program that was asked for was solved.
    is_complete: bool,
}

/// A program that may be solved for a node.
struct Candidate {
    place: usize,
    model: Model,
    cost: u64,
    has_spheres: bool,
}

impl<'a> Search<'a> {
    /// The best fact found, and whether nothing cut the search short. A graph has none unless its program is solved.
    pub fn run(
        problem: &Problem,
        effort: Effort,
        trusts: bool,
        sources: &'a dyn Sources,
        task: &'a Task,
    ) -> (Option<Arc<Fact>>, bool) {
        let mut search = Self { sources, task, trusts, costs: HashMap::new(), is_complete: true };
        let fact = match Closure::around(problem) {
            Some(closure) => Some(named_as(problem, search.improve(closure, effort.budget(), |_| true))),
            None => {
                let strongest_first = methods(problem).iter().rev();
                let models = strongest_first.filter_map(|&method| Model::new(problem.clone(), method).ok());
                let stored = sources.stored(problem);
                let mut affordable = models.filter(|model| {
                    cost::with_solver(model, sources.solver()) <= effort.budget().own || stored.contains(model)
                });
                affordable.find_map(|model| search.solve(model, vec![])).map(|(fact, _)| Arc::new(fact))
            }
        };
        (fact, search.is_complete && !task.deadline.has_passed())
    }

    /// Programs are solved only for the families that `admits` accepts.
    fn improve(&mut self, mut closure: Closure, budget: Budget, admits: fn(Family) -> bool) -> Arc<Fact> {
        if self.trusts {
            let trusted = closure.nodes.iter().enumerate().filter_map(|(place, node)| {
                let (bound, source) = self.sources.trusted(&node.fact.problem)?;
                Some((place, Fact::new(node.fact.problem.clone(), bound, Ground::Trust(source), vec![])))
            });
            closure.learn(trusted.collect_vec());
        }
        if budget.neighbours > 0 && self.could_help(&closure, 0) {
            self.take_stored(&mut closure);
            let mut left = budget.neighbours;
            for candidate in candidates(&closure, budget, admits) {
                let is_own = is_question(&closure, candidate.place) && candidate.cost <= budget.own;
                if (is_own || candidate.cost <= left)
                    && !self.task.deadline.has_passed()
                    && self.could_help(&closure, candidate.place)
                {
                    let (before, place, limit) =
                        (self.spent(), candidate.place, if is_own { budget.own } else { left });
                    let facts = self.attempt(candidate, limit, if is_own { budget.neighbours } else { left / 2 });
                    closure.learn(facts.into_iter().map(|fact| (place, fact)));
                    left = left.saturating_sub(if is_own { 0 } else { self.spent() - before });
                }
            }
        }
        Arc::clone(&closure.nodes[0].fact)
    }

    fn spent(&self) -> u64 {
        self.costs.values().sum()
    }

    /// No bound passes a code that exists.
    fn could_help(&self, closure: &Closure, place: usize) -> bool {
        let is_open = |place: usize| {
            let problem = &closure.nodes[place].fact.problem;
            let (easy, listed) = (easy_code(problem), self.sources.code_size(problem));
            closure.would_help(
                place,
                listed.filter(|listed| problem.relation().is_stronger(&easy, listed)).unwrap_or(easy),
            )
        };
        is_open(0) && is_open(place)
    }

    fn take_stored(&mut self, closure: &mut Closure) {
        for place in (0..closure.nodes.len()).filter(|&place| is_question(closure, place)).collect_vec() {
            let stored = self.sources.stored(&closure.nodes[place].fact.problem).into_iter();
            let facts =
                stored.filter_map(|model| fact_of(self.sources.solve(&model, self.task)?.bound, model, vec![]).into());
            closure.learn(facts.map(|fact| (place, fact)).collect_vec());
        }
    }

    /// `limit` is for the program, and `for_spheres` for the bounds that go into it.
    fn attempt(&mut self, Candidate { model, has_spheres, .. }: Candidate, limit: u64, for_spheres: u64) -> Vec<Fact> {
        if has_spheres {
            let problems = sphere_problems(model.problem());
            let budget =
                Budget { own: 0, neighbours: for_spheres / problems.len().max(1) as u64, has_four_words: false };
            let closures = problems.iter().filter_map(Closure::around);
            let spheres = closures
                .map(|closure| self.improve(closure, budget, |family| family == Family::ConstantWeight))
                .collect_vec();
            return Vec::from_iter(
                with_spheres(&model, &spheres).and_then(|model| self.solve(model, spheres)).map(|(fact, _)| fact),
            );
        }
        let strongest =
            Some(strengthened(&model)).filter(|strongest| cost::of(strongest) <= limit).unwrap_or(model.clone());
        let found = self.solve(strongest.clone(), vec![]);
        // A stronger program that was not solved to the end may prove less than the one that `bound` runs.
        let is_open = found.as_ref().is_none_or(|(_, is_settled)| !is_settled)
            && methods(model.problem()).last() == Some(&model.method());
        let default = Model::new(model.problem().clone(), Method::default_for(model.problem())).ok();
        let other =
            default.filter(|default| is_open && *default != strongest).and_then(|default| self.solve(default, vec![]));
        found.into_iter().chain(other).map(|(fact, _)| fact).collect()
    }

    fn solve(&mut self, model: Model, premises: Vec<Arc<Fact>>) -> Option<(Fact, bool)> {
        self.costs.entry(model.to_lines().join("\n")).or_insert_with(|| cost::of(&model));
        let answer = self.sources.solve(&model, self.task);
        self.is_complete &= answer.as_ref().is_some_and(|answer| !answer.is_cut_short);
        answer.map(|Answer { bound, is_settled, .. }| (fact_of(bound, model, premises), is_settled))
    }
}

fn fact_of(bound: BigInt, model: Model, premises: Vec<Arc<Fact>>) -> Fact {
    Fact::new(model.problem().clone(), bound, Ground::Program(Box::new(model)), premises)
}

/// Whether the node is the question, or the same code with a parity check.
fn is_question(closure: &Closure, place: usize) -> bool {
    let kind = |place: usize| closure.nodes[place].fact.problem.kind();
    match *kind(0) {
        Kind::Packing { q: 2, n, d } => *kind(place) == Kind::Packing { q: 2, n: n + d % 2, d: d + d % 2 },
        _ => place == 0,
    }
}

fn candidates(closure: &Closure, budget: Budget, admits: fn(Family) -> bool) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    let near = closure
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| node.detours <= PROGRAM_DETOURS && admits(node.fact.problem.family()));
    for (place, node) in near.take(NEAREST) {
        let problem = &node.fact.problem;
        let limit = budget.neighbours.max(if is_question(closure, place) { budget.own } else { 0 });
        let priced = |methods: &[Method]| {
            let models = methods.iter().filter_map(|&method| Model::new(problem.clone(), method).ok());
            models.filter_map(|model| Some((cost::if_below(&model, limit)?, model))).collect_vec()
        };
        let mut affordable = priced(methods(problem));
        let spheres = affordable.last().filter(|_| !sphere_problems(problem).is_empty()).cloned();
        affordable.extend(priced(if budget.has_four_words { deep_methods(problem) } else { &[] }));
        candidates.extend(affordable.into_iter().map(|(cost, model)| Candidate {
            place,
            model,
            cost,
            has_spheres: false,
        }));
        candidates.extend(spheres.map(|(cost, model)| Candidate { place, model, cost, has_spheres: true }));
    }
    // Spheres take programs of their own, and make a long proof, so only programs on four words come later.
    let turn = |candidate: &Candidate| {
        let is_early = is_question(closure, candidate.place) && candidate.model.set_size() != Some(4);
        if is_early { candidate.cost.min(OWN_TURN) } else { candidate.cost }
    };
    candidates.sort_by_key(|candidate| (candidate.model.set_size() == Some(4), candidate.has_spheres, turn(candidate)));
    candidates
}

/// The search knows one name for a constant weight problem, and the user may have asked by another.
fn named_as(problem: &Problem, fact: Arc<Fact>) -> Arc<Fact> {
    if fact.problem == *problem {
        return fact;
    }
    Arc::new(Fact::new(problem.clone(), fact.bound.clone(), Ground::Rule(Rule::Embed), vec![fact]))
}
