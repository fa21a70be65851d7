//! More digits when they are needed, and no work lost when a solve is stopped.
#![cfg(feature = "full")]

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use codebounds::{BatchOptions, BestOptions, Error, Event, Method, Model, Monitor, Outcome, best, prove_all};
use tempfile::tempdir;

/// Double-double leaves its integer open, and it is solved in a moment.
const LARGE: (&str, Method) = ("A1000000(6,3)", Method::Schrijver);
const SMALL: (&str, Method) = ("A(12,4)", Method::Schrijver);

#[derive(Clone, Default)]
struct Heard {
    iterations: Vec<usize>,
    messages: String,
}

type Stop = Option<(usize, fn(&Monitor))>;

/// Runs `work` with a monitor that stops it at that step, counted over all its solves.
fn listen<T>(stop: Stop, work: impl FnOnce(&Monitor) -> T) -> (T, Heard) {
    let (own, heard) = (Arc::new(OnceLock::new()), Arc::new(Mutex::new(Heard::default())));
    let (monitor, notes) = (Arc::clone(&own), Arc::clone(&heard));
    let listener = move |event: Event| match (event, &mut *notes.lock().unwrap()) {
        (Event::Iteration { iteration, .. }, heard) => {
            heard.iterations.push(iteration);
            if let Some((_, stop)) = stop.filter(|&(at, _)| at == heard.iterations.len()) {
                stop(monitor.get().unwrap());
            }
        }
        (Event::Note(message) | Event::Warning(message), heard) => heard.messages.push_str(message),
        _ => {}
    };
    let result = work(own.get_or_init(|| Monitor::new(listener)));
    (result, heard.lock().unwrap().clone())
}

fn bound((problem, method): (&str, Method), folder: &Path, stop: Stop) -> (Result<Outcome, Error>, Heard) {
    let (mut options, mut found) = (BatchOptions::default(), None);
    options.out = Some(folder.to_owned());
    let models = [Model::new(problem.parse().unwrap(), method).unwrap()];
    listen(stop, |monitor| {
        let keep = |outcome| {
            found = Some(outcome);
            Ok::<_, Error>(())
        };
        prove_all(&models, &options, monitor, keep).map(|()| found.unwrap())
    })
}

/// The certificate of a run that nothing stops, and its steps.
fn unbroken(case: (&str, Method)) -> (String, Vec<usize>) {
    let folder = tempdir().unwrap();
    let (outcome, heard) = bound(case, folder.path(), None);
    (text_of(&outcome.unwrap()), heard.iterations)
}

fn text_of(outcome: &Outcome) -> String {
    fs::read_to_string(outcome.certificate.as_ref().unwrap()).unwrap()
}

fn checkpoints(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|ending| ending == "checkpoint")).collect()
}

fn longest_mantissa(certificate: &str) -> usize {
    let mantissas = certificate.split_whitespace().filter_map(|word| word.trim_start_matches('-').split_once('p'));
    mantissas
        .filter(|(digits, _)| digits.bytes().all(|byte| byte.is_ascii_digit()))
        .map(|(digits, _)| digits.len())
        .max()
        .unwrap()
}

#[test]
fn quad_double_takes_over_and_settles_a_large_code() {
    let (certificate, iterations) = unbroken(LARGE);
    assert!(!certificate.contains("# not settled"));
    assert!(iterations.iter().copied().eq(1..=iterations.len()), "another attempt began: {iterations:?}");
    assert!(longest_mantissa(&certificate) < 60);
}

#[test]
fn a_small_code_keeps_few_bits_and_twelve_digits() {
    let folder = tempdir().unwrap();
    let outcome = bound(SMALL, folder.path(), None).0.unwrap();
    assert!(longest_mantissa(&text_of(&outcome)) <= 26);
    assert!(outcome.proof.unwrap().gap() < 1e-12);
}

#[test]
fn a_solve_goes_on_in_any_precision_as_if_it_had_not_stopped() {
    let (certificate, iterations) = unbroken(LARGE);
    for at in (1..iterations.len()).rev().step_by(iterations.len() / 8) {
        let folder = tempdir().unwrap();
        assert_eq!(bound(LARGE, folder.path(), Some((at, Monitor::cancel))).0.unwrap_err(), Error::Cancelled);
        let (outcome, heard) = bound(LARGE, folder.path(), None);
        assert_eq!(heard.iterations, iterations[at..]);
        assert_eq!(text_of(&outcome.unwrap()), certificate);
        assert!(checkpoints(folder.path()).is_empty());
    }
}

#[test]
fn what_is_cut_short_is_proven_and_is_not_final() {
    let ((certificate, iterations), folder) = (unbroken(SMALL), tempdir().unwrap());
    let at = iterations.len() - 3;
    let early = bound(SMALL, folder.path(), Some((at, Monitor::wind_up))).0.unwrap();
    assert_eq!(early.settled, Some(false));
    assert!(text_of(&early).ends_with("# not settled\n# cut short\n"));

    let (late, heard) = bound(SMALL, folder.path(), None);
    assert_eq!((text_of(&late.unwrap()), &heard.iterations[..]), (certificate, &iterations[at..]));
    assert!(bound(SMALL, folder.path(), None).0.unwrap().reused);
}

#[test]
fn a_worthless_iterate_gives_no_certificate_but_is_kept() {
    let folder = tempdir().unwrap();
    let outcome = bound(SMALL, folder.path(), Some((1, Monitor::wind_up))).0.unwrap();
    assert!(outcome.bound.is_err() && outcome.certificate.is_none());
    assert_eq!(bound(SMALL, folder.path(), None).1.iterations[0], 2);
}

#[test]
fn damaged_and_foreign_checkpoints_are_ignored_with_a_word() {
    let stopped = |case| {
        let folder = tempdir().unwrap();
        bound(case, folder.path(), Some((2, Monitor::cancel))).0.unwrap_err();
        let path = checkpoints(folder.path()).remove(0);
        (path.file_name().unwrap().to_owned(), fs::read(path).unwrap())
    };
    let (name, good) = stopped(SMALL);
    let (mut flipped, mut later) = (good.clone(), good.clone());
    flipped[good.len() / 2] ^= 1;
    later["codebounds checkpoint ".len()] = b'9';
    for (bytes, reason) in [
        (vec![], "damaged"),
        (good[..good.len() - 8].to_vec(), "damaged"),
        (flipped, "damaged"),
        (later, "format"),
        (stopped(("A(11,4)", Method::Schrijver)).1, "another program"),
    ] {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join(&name), bytes).unwrap();
        let (outcome, heard) = bound(SMALL, folder.path(), None);
        assert!(heard.messages.contains("is ignored") && heard.messages.contains(reason), "{}", heard.messages);
        assert_eq!((heard.iterations[0], outcome.unwrap().settled), (1, Some(true)));
        assert!(checkpoints(folder.path()).is_empty());
    }
}

#[test]
fn a_search_that_is_cut_short_is_incomplete_and_goes_on() {
    let search = |folder: &Path, stop| {
        let mut options = BestOptions::default();
        options.batch.out = Some(folder.to_owned());
        listen(stop, |monitor| best(&"A4(7,4)".parse().unwrap(), &options, monitor).unwrap())
    };
    let (whole, all) = search(tempdir().unwrap().path(), None);
    // Halfway through the longest solve, where its integer is not yet settled.
    let last = (0..all.iterations.len()).max_by_key(|&step| all.iterations[step]).unwrap();
    let at = last - all.iterations[last] / 2;
    let folder = tempdir().unwrap();
    assert_eq!(search(folder.path(), Some((at, Monitor::wind_up))).0.settled, Some(false));
    assert_eq!(checkpoints(&folder.path().join("programs")).len(), 1);

    let (resumed, rest) = search(folder.path(), None);
    assert_eq!(rest.iterations, all.iterations[at..]);
    assert_eq!((resumed.bound.unwrap().integer(), resumed.settled), (whole.bound.unwrap().integer(), None));
    assert!(checkpoints(&folder.path().join("programs")).is_empty());
}
