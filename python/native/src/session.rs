//! Runs a call of the library while the interpreter goes on.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use codebounds::{Error, Event, Monitor};
use pyo3::prelude::*;

use crate::errors::{bad_input, raised};

/// Short enough for Ctrl-C to seem immediate.
const POLL: Duration = Duration::from_millis(50);
/// As on the command line.
const MAX_THREADS_PER_CORE: usize = 4;

/// The kind of an event, and its text.
type Message = (&'static str, String);

/// The threads that a call may use, and who hears of its progress.
#[pyclass(frozen, module = "codebounds._native")]
pub struct Session {
    jobs: Option<NonZeroUsize>,
    listener: Py<PyAny>,
}

#[pymethods]
impl Session {
    #[new]
    fn new(jobs: Option<i64>, listener: Py<PyAny>) -> PyResult<Self> {
        let count = |jobs| usize::try_from(jobs).ok().and_then(NonZeroUsize::new);
        let jobs = jobs.map(|jobs| count(jobs).ok_or_else(|| raised(bad_input("jobs must be at least 1"))));
        Ok(Self { jobs: jobs.transpose()?, listener })
    }
}

impl Session {
    /// The work has a pool of its own, so that a forked process can call again. This thread waits without the
    /// interpreter's lock, and takes it to pass on events and to look for signals.
    pub fn run<T: Send>(&self, py: Python, work: impl FnOnce(&Monitor) -> Result<T, Error> + Send) -> PyResult<T> {
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let threads = self.jobs.map_or(cores, |jobs| jobs.get().min(MAX_THREADS_PER_CORE * cores));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|_| raised(bad_input("cannot start threads; lower jobs")))?;
        let (sender, receiver) = mpsc::channel();
        let (end, receiver) = (sender.clone(), Mutex::new(receiver));
        let monitor =
            Monitor::new(move |event| message(event).into_iter().for_each(|new| drop(sender.send(Some(new)))));
        std::thread::scope(|scope| {
            let worker = scope.spawn(|| {
                let result = pool.install(|| work(&monitor));
                drop(end.send(None));
                result
            });
            let listen = || loop {
                match py.detach(|| receiver.lock().map_or(Ok(None), |receiver| receiver.recv_timeout(POLL))) {
                    Ok(Some(message)) => drop(self.listener.call1(py, message)?),
                    Err(RecvTimeoutError::Timeout) if !worker.is_finished() => {}
                    _ => return PyResult::Ok(()),
                }
                py.check_signals()?;
            };
            let heard = listen().inspect_err(|_| monitor.cancel());
            let result = py.detach(|| worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            heard.and(result.map_err(raised))
        })
    }
}

fn message(event: Event) -> Option<Message> {
    Some(match event {
        Event::Started(task) => ("task", task.to_owned()),
        Event::Building { task, rows, .. } => ("task", format!("{task}: building, {rows} rows")),
        Event::Iteration { task, iteration, gap, .. } => ("task", format!("{task}: step {iteration}, gap {gap:.0e}")),
        Event::Batch { done, total, .. } if total > 1 => ("batch", format!("{done}/{total}")),
        Event::Note(text) => ("note", text.to_owned()),
        Event::Warning(text) => ("warning", text.to_owned()),
        _ => return None,
    })
}
