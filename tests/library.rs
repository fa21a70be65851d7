//! What the library adds to the command line: events, cancellation, and results as data.
#![cfg(feature = "full")]

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};

use codebounds::{
    BatchOptions, CheckOptions, Checked, Error, Event, Method, Model, Monitor, Options, Outcome, Problem,
    ReportOptions, Solver, VerifyOptions, check_files, generate, prove_all, prove_with, report, solve_file, verify,
};
use tempfile::tempdir;

fn models(range: &str) -> Vec<Model> {
    Problem::expand(range).unwrap().into_iter().map(|problem| Model::new(problem, Method::Schrijver).unwrap()).collect()
}

fn batch(models: &[Model], folder: &Path, monitor: &Monitor) -> (Vec<Outcome>, Result<(), Error>) {
    let (mut options, mut outcomes) = (BatchOptions::default(), Vec::new());
    options.out = Some(folder.to_owned());
    let ending = prove_all(models, &options, monitor, |outcome| {
        outcomes.push(outcome);
        Ok(())
    });
    (outcomes, ending)
}

/// A monitor that cancels its own work at the first event that `is_time` accepts.
fn cancelling(is_time: fn(Event) -> bool) -> Monitor {
    let own: Arc<OnceLock<Monitor>> = Arc::default();
    let shared = Arc::clone(&own);
    own.get_or_init(|| {
        Monitor::new(move |event| shared.get().iter().filter(|_| is_time(event)).for_each(|own| own.cancel()))
    })
    .clone()
}

#[test]
fn a_batch_tells_of_its_progress_and_reuses_its_folder() {
    let (folder, counts) = (tempdir().unwrap(), Arc::new(Mutex::new(Vec::new())));
    let heard = Arc::clone(&counts);
    let monitor = Monitor::new(move |event| {
        if let Event::Batch { done, total, .. } = event {
            heard.lock().unwrap().push((done, total));
        }
    });
    for is_second_run in [false, true] {
        let (outcomes, ending) = batch(&models("A4(6..7,4)"), folder.path(), &monitor);
        assert_eq!(ending, Ok(()));
        assert_eq!(outcomes[1].bound.as_ref().unwrap().to_string(), "A4(7,4) <= 169");
        assert!(outcomes.iter().all(|outcome| outcome.reused == is_second_run && outcome.certificate.is_some()));
    }
    assert_eq!(*counts.lock().unwrap(), [(0, 2), (1, 2), (2, 2)].repeat(2));

    let mut accepted = 0;
    let count = |checked| {
        accepted += usize::from(matches!(checked, Checked::Code(outcome) if outcome.bound.is_ok()));
        Ok::<_, Error>(())
    };
    check_files(&[folder.path().to_owned()], &CheckOptions::default(), &monitor, count).unwrap();
    assert_eq!(accepted, 2);
    let report = report(folder.path(), &ReportOptions::default(), &monitor).unwrap();
    assert_eq!(report.entries()[1].known_lower(), Some(&128.into()));
}

#[test]
fn a_solve_ends_when_it_is_cancelled() {
    let monitor = cancelling(|event| matches!(event, Event::Iteration { iteration: 3, .. }));
    assert_eq!(prove_with(&models("A4(7,4)")[0], &Options::default(), &monitor).unwrap_err(), Error::Cancelled);
}

#[test]
fn a_cancelled_batch_keeps_what_it_finished_and_starts_no_more() {
    let folder = tempdir().unwrap();
    let monitor = cancelling(|event| matches!(event, Event::Batch { done: 1, .. }));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (outcomes, ending) = pool.install(|| batch(&models("A4(5..7,4)"), folder.path(), &monitor));
    assert_eq!((outcomes.len(), ending), (1, Err(Error::Cancelled)));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn every_operation_heeds_a_cancelled_monitor() {
    let (folder, monitor) = (tempdir().unwrap(), Monitor::default());
    monitor.cancel();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let (problem, certificates) = (stored.join("version-1/cap_2.schrijver.dat-s"), stored.join("certificates-1"));
    let mut external = Options::default();
    external.solver = Solver::Csdp;
    let endings = [
        generate(&models("A4(5,4)"), folder.path(), &monitor, |_| Ok(())).map(drop),
        solve_file(&problem, &folder.path().join("a.sol"), &Options::default(), &monitor).map(drop),
        prove_with(&models("A3(12,4)")[0], &external, &monitor).map(drop),
        verify(&problem, &problem.with_extension("sol"), &VerifyOptions::default(), &monitor).map(drop),
        report(&certificates, &ReportOptions::default(), &monitor).map(drop),
        check_files(&[certificates], &CheckOptions::default(), &monitor, |_| Ok(())),
    ];
    assert_eq!(endings.to_vec(), vec![Err(Error::Cancelled); 6]);
}

#[test]
fn each_call_takes_its_own_neos_options() {
    let mut options = Options::default();
    options.solver = Solver::Neos;
    for email in ["first", "second"] {
        options.neos.email = Some(email.to_owned());
        let error = prove_with(&models("A4(7,4)")[0], &options, &Monitor::default()).unwrap_err();
        assert!(error.to_string().contains(&format!("`{email}` is not an e-mail address")), "{error}");
    }
}
