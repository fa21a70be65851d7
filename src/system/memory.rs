//! How much memory there is, and who may use it.

use std::fmt::Display;
use std::fs;
use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use super::{Error, Monitor, threads};

/// What the program holds before any work: its code, its threads' stacks and the allocator's first segments.
const OWN_BYTES: u64 = 100_000_000;

/// The least that the machine, the control group and the process's limits give, and which of them that is.
static LIMIT: LazyLock<Option<(u64, &str)>> = LazyLock::new(|| {
    let limits =
        [(machine(), "this machine has"), (control_group(), "the control group allows"), (process(), "ulimit allows")];
    limits.into_iter().filter_map(|(bytes, source)| Some((bytes?, source))).min()
});

/// The bytes that running work is expected to need. Memory belongs to the process, so all calls share this.
static RESERVED: Mutex<u64> = Mutex::new(0);

fn reserved() -> MutexGuard<'static, u64> {
    RESERVED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Memory that is set aside until this is dropped.
pub struct Reservation(u64);

impl Drop for Reservation {
    fn drop(&mut self) {
        *reserved() -= self.0;
    }
}

/// Whether [`reserve`] would ever grant `bytes`.
pub fn could_hold(bytes: u64) -> bool {
    LIMIT.is_none_or(|(limit, _)| bytes.saturating_add(OWN_BYTES) <= limit)
}

/// Waits until `bytes` fit beside the work that is running, and fails at once if they never will.
pub fn reserve(bytes: u64, purpose: impl Display, monitor: &Monitor) -> Result<Reservation, Error> {
    let Some((limit, source)) = *LIMIT else { return Ok(Reservation(0)) };
    let fits = |others: u64| bytes.saturating_add(others + OWN_BYTES) <= limit;
    if !fits(0) {
        let [needed, limit] = [bytes.saturating_add(OWN_BYTES), limit].map(|bytes| bytes as f64 / 1e9);
        return Err(Error::Failed(format!(
            "{purpose} needs about {needed:.1} GB of memory, and {source} {limit:.1} GB; give it more, or choose a smaller program"
        )));
    }
    loop {
        threads::help_while(|| !fits(*reserved()) && !monitor.is_cancelled());
        monitor.check()?;
        let mut reserved = reserved();
        if fits(*reserved) {
            *reserved += bytes;
            return Ok(Reservation(bytes));
        }
    }
}

fn machine() -> Option<u64> {
    let text = fs::read_to_string("/proc/meminfo").ok()?;
    let kibibytes: u64 = text.split_once("MemTotal:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024)
}

fn control_group() -> Option<u64> {
    limit_of_groups(&fs::read_to_string("/proc/self/cgroup").ok()?, Path::new("/sys/fs/cgroup"))
}

/// A group is bound by its ancestors' limits too. A line is `0::PATH` in version 2, and `N:memory:PATH` in version 1.
fn limit_of_groups(memberships: &str, root: &Path) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => (root.to_owned(), "memory.max"),
            "memory" => (root.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group: &Path| fs::read_to_string(root.join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(read).min()
    };
    memberships.lines().filter_map(limit).min()
}

#[cfg(unix)]
fn process() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()
}

#[cfg(not(unix))]
fn process() -> Option<u64> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_on_the_way_up_binds() {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("job/memory.max", "2000\n"),
            ("job/step/memory.max", "max\n"),
            ("memory/old/memory.limit_in_bytes", "500"),
        ] {
            let path = root.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        assert_eq!(limit_of_groups("0::/job/step\n", root.path()), Some(2000));
        assert_eq!(limit_of_groups("5:cpu:/job\n4:memory:/old\n", root.path()), Some(500));
        assert_eq!(limit_of_groups("0::/other\n", root.path()), None);
    }
}
