//! The `codebounds` program.

/// Exact arithmetic makes millions of small allocations, on which this is much faster than the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    codebounds::run_command_line()
}
