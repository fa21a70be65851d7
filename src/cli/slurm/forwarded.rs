//! The arguments that `slurm` hands on to `bound` or `best`, as the user typed them.

use std::ffi::OsString;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, Error, FromArgMatches};

use crate::cli::best::Search;
use crate::cli::selection::Selection;
use crate::cli::solving::Solving;

/// It adds no argument of its own. It reads those of `Selection`, `Solving` and `Search`, so a new one cannot be forgotten.
pub struct Forwarded {
    /// Options as `--name=value`, then `--` and the problems.
    pub words: Vec<OsString>,
}

impl FromArgMatches for Forwarded {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let shared = Search::augment_args(Solving::augment_args(Selection::augment_args(Command::new("bound"))));
        let (mut options, mut problems) = (Vec::new(), Vec::new());
        for argument in shared.get_arguments() {
            let id = argument.get_id().as_str();
            // The script takes the number of threads from Slurm.
            if id == "jobs" || matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }
            let values = matches.get_raw(id).into_iter().flatten().map(OsString::from);
            match argument.get_long() {
                None => problems.extend(values),
                Some(name) if !argument.get_action().takes_values() => options.push(format!("--{name}").into()),
                Some(name) => {
                    options.extend(values.map(|value| [format!("--{name}=").into(), value].into_iter().collect()))
                }
            }
        }
        Ok(Self { words: [options, vec!["--".into()], problems].concat() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

impl Args for Forwarded {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}
