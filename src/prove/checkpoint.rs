//! The file in which a long solve keeps its state, so that a later run goes on from it.
//!
//! Three lines of text give the format, the program and the attempts so far. The solver's numbers follow in binary, and
//! a checksum ends the file. Nothing in it is trusted: it only tells the solver where to start.

use std::cell::OnceCell;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::time::{Duration, Instant};

use flate2::Crc;
use itertools::Itertools;

use super::attempts::Attempt;
use super::scaling::{Recipe, Scaled};
use crate::exact::model::Model;
use crate::sdpa::{Number, Source};
use crate::solver::builtin::{Keeper, Snapshot};
use crate::solver::linear::Real;
use crate::system::{Monitor, atomic, files};

const FORMAT: &str = "codebounds checkpoint 1";
/// Less work than this is not worth a file.
const SHORTEST_INTERVAL: Duration = Duration::from_millis(500);
/// The solver works this many times as long as the last write took, so writing costs 2% at most.
const WORK_PER_WRITE: u32 = 50;

/// What a file held.
pub(super) struct Saved {
    /// The last is the one that was under way.
    pub attempts: Vec<Attempt>,
    pub snapshot: Snapshot,
    fingerprint: u32,
}

impl Saved {
    /// `None` if there is no file, or after a warning that it cannot be used.
    pub fn read(path: &Path, model: &Model, monitor: &Monitor) -> Option<Self> {
        let saved = match fs::read(path) {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => return None,
            Err(error) => Err(error.to_string()),
            Ok(bytes) => Self::parse(&bytes, model).map_err(str::to_owned),
        };
        saved.inspect_err(|reason| monitor.warn(format_args!("{} is ignored: {reason}", path.display()))).ok()
    }

    fn parse(bytes: &[u8], model: &Model) -> Result<Self, &'static str> {
        const DAMAGED: &str = "it is damaged";
        let (body, sum) = bytes.split_last_chunk().ok_or(DAMAGED)?;
        let (format, program, attempts, numbers) =
            body.splitn(4, |&byte| byte == b'\n').collect_tuple().ok_or(DAMAGED)?;
        if format != FORMAT.as_bytes() {
            return Err("it is not a checkpoint in this release's format");
        }
        if checksum(body) != u32::from_le_bytes(*sum) {
            return Err(DAMAGED);
        }
        let (lines, fingerprint): (Vec<String>, u32) = serde_json::from_slice(program).or(Err(DAMAGED))?;
        if lines != model.to_lines() {
            return Err("it is for another program");
        }
        let attempts: Vec<Fields> = serde_json::from_slice(attempts).or(Err(DAMAGED))?;
        let attempts = attempts.into_iter().map(from_fields).collect_vec();
        let snapshot = Snapshot(numbers.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect());
        if attempts.is_empty() { Err(DAMAGED) } else { Ok(Self { attempts, snapshot, fingerprint }) }
    }

    /// Another release may build or scale the same model differently.
    pub fn fits(&self, scaled: &Scaled) -> bool {
        self.fingerprint == fingerprint(scaled)
    }
}

/// Writes the checkpoints of one attempt.
pub(super) struct Writer<'a> {
    /// `None` if none are wanted, or one could not be written.
    path: Option<&'a Path>,
    scaled: &'a Scaled<'a>,
    attempts: &'a [Attempt],
    monitor: &'a Monitor,
    fingerprint: OnceCell<u32>,
    due: Instant,
}

impl<'a> Writer<'a> {
    pub fn new(path: Option<&'a Path>, scaled: &'a Scaled, attempts: &'a [Attempt], monitor: &'a Monitor) -> Self {
        Self { path, scaled, attempts, monitor, fingerprint: OnceCell::new(), due: Instant::now() + SHORTEST_INTERVAL }
    }
}

impl Keeper for Writer<'_> {
    fn is_due(&self) -> bool {
        Instant::now() >= self.due
    }

    fn keep(&mut self, snapshot: &dyn Fn() -> Snapshot) {
        let Some(path) = self.path else { return };
        let fingerprint = self.fingerprint.get_or_init(|| fingerprint(self.scaled));
        let started = Instant::now();
        let program = serde_json::json!([self.scaled.built.model().to_lines(), fingerprint]);
        let attempts = serde_json::json!(self.attempts.iter().map(fields).collect_vec());
        let mut bytes = format!("{FORMAT}\n{program}\n{attempts}\n").into_bytes();
        bytes.extend(snapshot().0.into_iter().flat_map(f64::to_le_bytes));
        bytes.extend(checksum(&bytes).to_le_bytes());
        // If the folder cannot be made, the write says so.
        let _ = fs::create_dir_all(atomic::folder_of(path));
        if let Err(error) = files::save(path, |out| out.write_all(&bytes)) {
            self.monitor.warn(format_args!("the solver goes on without checkpoints: {error}"));
            self.path = None;
        }
        self.due = Instant::now() + SHORTEST_INTERVAL.max(started.elapsed() * WORK_PER_WRITE);
    }
}

type Fields = (i64, i64, Option<i64>, bool);

fn fields(&Attempt { recipe: Recipe { size_log, density_log, shift_log }, is_wide }: &Attempt) -> Fields {
    (size_log, density_log, shift_log, is_wide)
}

fn from_fields((size_log, density_log, shift_log, is_wide): Fields) -> Attempt {
    Attempt { recipe: Recipe { size_log, density_log, shift_log }, is_wide }
}

fn checksum(bytes: &[u8]) -> u32 {
    let mut crc = Crc::new();
    crc.update(bytes);
    crc.sum()
}

/// A checksum of the numbers that the solver sees.
fn fingerprint(sdp: &dyn Source) -> u32 {
    let mut crc = Crc::new();
    sdp.blocks().iter().for_each(|shape| crc.update(&(shape.size() as u64).to_le_bytes()));
    sdp.costs().iter().for_each(|cost| crc.update(&f64::from_number(Number::Rational(cost)).to_le_bytes()));
    sdp.for_each_entry(&mut |(matrix, block, row, column), value| {
        crc.update([matrix, block, row, column].map(u32::to_le_bytes).as_flattened());
        crc.update(&f64::from_number(value).to_le_bytes());
    });
    crc.sum()
}
