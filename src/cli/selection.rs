//! The arguments that choose problems and methods.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::assuming::Assuming;
use crate::batch::{Request, Shard};
use crate::exact::decimal::read_integer;
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::exact::programs::Method;
use crate::input::folder::is_named_as_certificate;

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

impl Problems {
    pub fn request(&self) -> Result<Request<Problem>> {
        Ok(Request::read_with(&self.problems, self.from.as_deref(), &super::output::monitor())?)
    }
}

#[derive(clap::Args)]
pub(super) struct Selection {
    #[command(flatten)]
    pub problems: Problems,

    #[arg(short, long = "method", value_name = "M[,M...]", value_delimiter = ',', help = methods_help())]
    pub methods: Vec<String>,

    /// For K: sphere, van-wee, pair-covering, pair-rank, induced (the best found by a search), 'induced(sphere@0+sphere@1,2)',
    /// or your own, 'own(2,1,1>=2)' [default: sphere, and van-wee if binary]
    #[arg(long, value_name = "I[,I...]")]
    pub inequalities: Vec<String>,

    /// Try to show that no code has exactly M words
    #[arg(long, value_name = "M", value_parser = size)]
    pub size: Option<BigInt>,

    #[command(flatten)]
    pub assuming: Assuming,
}

pub(super) fn size(text: &str) -> Result<BigInt, &'static str> {
    read_integer(text).filter(BigInt::is_positive).ok_or("give a number of words, from 1 on")
}

fn methods_help() -> String {
    let programs = Method::ALL.iter().filter(|method| method.is_program());
    let (small, large): (Vec<_>, Vec<_>) = programs.partition(|method| method.words() < 4);
    let [small, large] = [small, large].map(|methods: Vec<&Method>| methods.iter().join(", "));
    format!(
        "{small}; or all of these that apply. On four words: {large} [default: by family, such as schrijver for A and lasserre for K]"
    )
}

impl Selection {
    /// Any fault of the request as a whole is found here, before work starts.
    pub fn request(&self) -> Result<Request<Model>> {
        let (assumptions, plain) = (self.assuming.assumptions()?, self.problems.request()?);
        Ok(plain.programs(&self.methods, &self.inequalities)?.restricted(self.size.as_ref(), &assumptions)?)
    }

    /// The same, but certificates may stand in the place of the problems.
    pub fn request_or_certificates(&self) -> Result<Request<Model>> {
        let (files, others): (Vec<_>, Vec<_>) =
            self.problems.problems.iter().map(PathBuf::from).partition(|path| is_named_as_certificate(path));
        if files.is_empty() {
            return self.request();
        }
        let has_flags = !self.methods.is_empty() || !self.inequalities.is_empty() || self.size.is_some();
        let is_alone = others.is_empty() && self.problems.from.is_none() && self.assuming.assumptions()?.is_empty();
        ensure!(
            is_alone && !has_flags,
            "a certificate names its own programs; give it no problem, method, size or assumption"
        );
        Ok(Request::of_certificates(&files)?)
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
